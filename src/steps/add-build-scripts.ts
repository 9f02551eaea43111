import { findDocsApp } from '../scaffolder/docs-app/find-docs-app.js';
import { listAddonRecords } from '../scaffolder/record/addon-record.js';
import {
  chooseBlueprint,
  openBuiltInBlueprint,
} from '../scaffolder/rendering/choose-blueprint.js';
import { renderRoot } from '../scaffolder/rendering/render-part.js';
import { describeWorkspace } from '../scaffolder/workspace/describe-workspace.js';
import { BUILDER, RUNNER } from '../scaffolder/workspace/scripts.js';
import { childOf } from '../toolkit/project/paths.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';

/**
 * Creates a script that our packages call and the root lacks. That happens where a docs app
 * is the first thing that we add, and where built-in blueprints stand in for ejected ones.
 */
export function addBuildScripts(
  project: Project,
  { packageManager }: Pick<Options, 'packageManager' | 'projectRoot'>,
): Change[] {
  const docsApp = findDocsApp(project);
  const packages = [
    ...(docsApp ? [docsApp] : []),
    ...listAddonRecords(project).flatMap(({ addon, testApp }) => [
      addon,
      testApp,
    ]),
  ];
  const isCalled = (path: string) =>
    packages.some(({ location }) =>
      project.readText(childOf(location, 'package.json'))?.includes(path),
    );

  return [BUILDER, RUNNER]
    .filter((path) => !project.kindOf(path) && isCalled(path))
    .flatMap((path) => {
      const chosen = chooseBlueprint(project);
      const blueprint = chosen.paths.includes(path)
        ? chosen
        : openBuiltInBlueprint();

      return renderRoot(
        { ...blueprint, paths: [path] },
        { ...describeWorkspace(project, packageManager), hasMembers: true },
      );
    })
    .map((file) => ({ kind: 'create', ...file }));
}
