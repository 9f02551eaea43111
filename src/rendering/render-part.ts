import type { PackagePart } from '../record/addon-record.js';
import {
  type Blueprint,
  renderBlueprint,
  type RenderedFile,
} from '../toolkit/blueprint/render-blueprint.js';
import { ancestorsOf } from '../toolkit/project/paths.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import {
  describeWorkspace,
  type Workspace,
} from '../workspace/describe-workspace.js';
import { chooseBlueprint } from './choose-blueprint.js';
import {
  createPackageContext,
  createWorkspaceContext,
  type Packages,
} from './context.js';

export const FOLDERS = {
  addon: '__addonLocation__/',
  generate: '__generate__/',
  testApp: '__testAppLocation__/',
} as const;

export function renderRoot(
  blueprint: Blueprint,
  workspace: Workspace,
): RenderedFile[] {
  const paths = blueprint.paths.filter(
    (path) => !Object.values(FOLDERS).some((folder) => path.startsWith(folder)),
  );

  return renderBlueprint(
    { ...blueprint, paths },
    createWorkspaceContext(workspace),
  );
}

export function renderPackage(
  blueprint: Blueprint,
  workspace: Workspace,
  packages: Packages,
  part: PackagePart,
): RenderedFile[] {
  const paths = blueprint.paths.filter((path) =>
    path.startsWith(FOLDERS[part]),
  );

  return renderBlueprint(
    { ...blueprint, paths },
    createPackageContext(workspace, packages),
  );
}

/** One package of a scaffold. */
export function renderPart(
  project: Project,
  options: Options,
  part: PackagePart,
): RenderedFile[] {
  return renderPackage(
    chooseBlueprint(project),
    describeWorkspace(project, options.packageManager),
    options,
    part,
  );
}

/** With `--force`, a file also gives way where a folder is needed in the package. */
export function writePackage(
  project: Project,
  options: Options,
  part: PackagePart,
): Change[] {
  const files = renderPart(project, options, part);

  if (!options.force) return files.map((file) => ({ kind: 'create', ...file }));

  const folders = new Set(files.flatMap(({ path }) => ancestorsOf(path)));
  const obstacles = [...folders].filter(
    (path) =>
      path.length >= options[part].location.length &&
      project.kindOf(path) === 'file',
  );

  return [
    ...obstacles.map((path): Change => ({ kind: 'delete', path })),
    ...files.map((file): Change => ({ kind: 'write', ...file })),
  ];
}
