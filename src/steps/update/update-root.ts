import {
  readWorkspaceRecord,
  writeWorkspaceRecord,
} from '../../scaffolder/record/workspace-record.js';
import { renderRoot } from '../../scaffolder/rendering/render-part.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import type { Base } from '../../toolkit/blueprint/baseline.js';
import type { RenderedFile } from '../../toolkit/blueprint/render-blueprint.js';
import { updateFiles } from '../../toolkit/blueprint/update-files.js';
import { decodeText } from '../../toolkit/encoding.js';
import { createIgnoreTest } from '../../toolkit/project/git-ignore.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { UpdateOptions } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';

const MANIFEST = 'package.json';

/** It goes first, because the workflows depend on whether it pins the package manager. */
export function updateRootManifest(
  project: Project,
  options: WithRepository<UpdateOptions>,
): Change[] {
  return updateRoot(project, options, (path) => path === MANIFEST);
}

export function updateRootFiles(
  project: Project,
  options: WithRepository<UpdateOptions>,
): Change[] {
  return updateRoot(project, options, (path) => path !== MANIFEST);
}

function updateRoot(
  project: Project,
  options: WithRepository<UpdateOptions>,
  isChosen: (path: string) => boolean,
): Change[] {
  const record = readWorkspaceRecord(project);

  if (!record) return [];

  const { bases, executables, marked } = record.readBaseline();
  const workspace = describeWorkspace(project, options.repository);
  const files = renderRoot(options.repository.blueprint, workspace).filter(
    ({ path }) => isChosen(path),
  );
  const before = {
    bases: new Map([...bases].filter(([path]) => isChosen(path))),
    executables: executables.filter(isChosen),
    marked: marked.filter(isChosen),
  };

  keepOwnPin(project, before.bases, files);

  const { baseline, changes } = updateFiles(
    project,
    '.',
    before,
    files,
    createIgnoreTest(project),
  );

  if (baseline === before) return [...changes];

  return [
    ...changes,
    writeWorkspaceRecord(project, {
      ...record,
      packageManager: workspace.manager,
      readBaseline: () => ({
        bases: new Map([
          ...[...bases].filter(([path]) => !isChosen(path)),
          ...baseline.bases,
        ]),
        executables: [
          ...executables.filter((path) => !isChosen(path)),
          ...baseline.executables,
        ],
        marked: [
          ...marked.filter((path) => !isChosen(path)),
          ...baseline.marked,
        ],
      }),
    }),
  ];
}

/**
 * Where the blueprints stop pinning the package manager, a pin that the user
 * has changed is theirs, and no conflict. So the base forgets that it had one.
 */
function keepOwnPin(
  project: Project,
  bases: Map<string, Base>,
  files: readonly RenderedFile[],
): void {
  const pinLine = /^ {2}"packageManager": "(.*)",\n/m;
  const base = bases.get(MANIFEST);
  const next = files.find(({ path }) => path === MANIFEST);

  if (typeof base !== 'string' || !next) return;
  if (pinLine.test(decodeText(next.content, MANIFEST).replaceAll('\r', '')))
    return;

  const generatedPin = pinLine.exec(base)?.[1];

  if (
    generatedPin &&
    !project.readText(MANIFEST)?.includes(`"${generatedPin}"`)
  )
    bases.set(MANIFEST, base.replace(pinLine, ''));
}
