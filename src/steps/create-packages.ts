import {
  PACKAGE_PARTS,
  type PackagePart,
} from '../scaffolder/record/addon-record.js';
import { recordScaffold } from '../scaffolder/record/record-scaffold.js';
import { addMissingLines } from '../scaffolder/rendering/add-missing-lines.js';
import { renderPackage } from '../scaffolder/rendering/render-part.js';
import type { WithRepository } from '../scaffolder/workspace/describe-repository.js';
import { describeWorkspace } from '../scaffolder/workspace/describe-workspace.js';
import { hasEquivalent } from '../scaffolder/workspace/has-equivalent.js';
import type { RenderedFile } from '../toolkit/blueprint/render-blueprint.js';
import { ancestorsOf } from '../toolkit/project/paths.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';

/** What a host such as GitHub puts into a new repository. In the single layout, they are kept. */
const STARTER_FILES = ['.gitignore', 'LICENSE.md', 'README.md'];

/** Writes the addon and its test app, and records them for `update` and `remove`. */
export function createPackages(
  project: Project,
  options: WithRepository<Options>,
): Change[] {
  const { repository } = options;
  const workspace = describeWorkspace(project, repository);
  const render = (part: PackagePart) =>
    renderPackage(repository.blueprint, workspace, options, part);
  const files = { addon: render('addon'), testApp: render('testApp') };
  const kept = files.addon.filter(
    ({ path }) =>
      STARTER_FILES.includes(path) && hasEquivalent(project, repository, path),
  );

  return [
    ...PACKAGE_PARTS.flatMap((part) =>
      writePackage(
        project,
        options,
        part,
        files[part].filter((file) => !kept.includes(file)),
      ),
    ),
    ...kept
      .filter(({ path }) => path === '.gitignore')
      .map((file) => addMissingLines(project, file)),
    recordScaffold(project, workspace, options, { files, kept }),
  ];
}

/** With `--force`, a file also gives way where a folder is needed in the package. */
function writePackage(
  project: Project,
  options: Options,
  part: PackagePart,
  files: readonly RenderedFile[],
): Change[] {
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
