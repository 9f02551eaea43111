import { blueprintFolder } from '../own-package.js';
import {
  type Blueprint,
  openBlueprint,
  renderBlueprint,
  type RenderedFile,
} from '../toolkit/blueprint/render-blueprint.js';
import { ancestorsOf } from '../toolkit/project/paths.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { createContext } from './context.js';

type Part = 'addon' | 'testApp' | 'workspace';

let blueprint: Blueprint | undefined;

function partOf(path: string): Part {
  if (path.startsWith('__addonLocation__/')) return 'addon';

  return path.startsWith('__testAppLocation__/') ? 'testApp' : 'workspace';
}

export function renderPart(
  project: Project,
  options: Options,
  part: Part,
): RenderedFile[] {
  blueprint ??= openBlueprint(blueprintFolder);

  const paths = blueprint.paths.filter((path) => partOf(path) === part);

  return renderBlueprint(
    { ...blueprint, paths },
    createContext(project, options),
  );
}

/** With `--force`, a file also gives way where a folder is needed in the package. */
export function writePackage(
  project: Project,
  options: Options,
  part: 'addon' | 'testApp',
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
