import { findDocsApp } from '../scaffolder/docs-app/find-docs-app.js';
import { listAddonRecords } from '../scaffolder/record/addon-record.js';
import { openBuiltInBlueprint } from '../scaffolder/rendering/choose-blueprint.js';
import { renderRoot } from '../scaffolder/rendering/render-part.js';
import type { WithRepository } from '../scaffolder/workspace/describe-repository.js';
import { describeWorkspace } from '../scaffolder/workspace/describe-workspace.js';
import { findPackageManager } from '../scaffolder/workspace/find-package-manager.js';
import {
  BUILDER,
  needsRunner,
  RUNNER,
} from '../scaffolder/workspace/scripts.js';
import { childOf } from '../toolkit/project/paths.js';
import type { Change, Project } from '../toolkit/project/types.js';

/**
 * Creates a script that our packages call and the root lacks. That happens where a docs app
 * is the first thing that we add, and where built-in blueprints stand in for ejected ones.
 */
export function addBuildScripts(
  project: Project,
  { repository }: WithRepository<object>,
): Change[] {
  const manager = findPackageManager(project, repository.requestedManager);

  return [BUILDER, ...(needsRunner(manager) ? [RUNNER] : [])]
    .filter((path) => !project.kindOf(path) && isCalled(project, path))
    .flatMap((path) => {
      const chosen = repository.blueprint;
      const blueprint = chosen.paths.includes(path)
        ? chosen
        : openBuiltInBlueprint();

      return renderRoot(
        { ...blueprint, paths: [path] },
        { ...describeWorkspace(project, repository), hasMembers: true },
      );
    })
    .map((file) => ({ kind: 'create', ...file }));
}

function isCalled(project: Project, script: string): boolean {
  const packages = [
    findDocsApp(project) ?? [],
    ...listAddonRecords(project).map(({ addon, testApp }) => [addon, testApp]),
  ];

  return packages
    .flat()
    .some(({ location }) =>
      project.readText(childOf(location, 'package.json'))?.includes(script),
    );
}
