import type { Exported } from '../../toolkit/modules/read-exports.js';
import { type Module, readModule } from '../../toolkit/modules/read-module.js';
import type { Project } from '../../toolkit/project/types.js';
import { isScript } from './files.js';

export type Reexport = {
  readonly hasComments: boolean;
  /** The exports that it passes on, each under its own name. */
  readonly names: readonly string[];
  readonly specifier: string;
};

/** `undefined` where the file does more than pass on exports of one module. */
export function readReexport(
  project: Project,
  path: string,
): Reexport | undefined {
  const module = isScript(path) && readModule(project, path);

  if (!module) return undefined;

  const { exports, hasComments, links } = module;
  const specifier = links[0]?.source;
  const names = [...exports.names.keys()];
  const isPassedOn = ([name, exported]: [string, Exported]) =>
    exported.kind === 'module' && exported.members.join('.') === name;
  const isPlain =
    names.length > 0 &&
    [...exports.names].every(isPassedOn) &&
    links.every(
      ({ kind, source }) => kind !== 'star' && source === specifier,
    ) &&
    !hasOwnCode(module);

  return specifier !== undefined && isPlain
    ? { hasComments, names, specifier }
    : undefined;
}

/** The `export default a` after `import a from 'a'` does not count. */
function hasOwnCode({ exports, links, statementCount }: Module): boolean {
  const isLinked = links.some(
    ({ kind, specifiers }) =>
      kind === 'reexport' &&
      specifiers.some(({ local }) => local === 'default'),
  );
  const allowed = exports.names.has('default') && !isLinked ? 1 : 0;

  return statementCount > links.length + allowed;
}
