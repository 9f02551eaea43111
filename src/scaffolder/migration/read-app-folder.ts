// Sorts the files in app/ into those that the build can write, and those that stay.
import { readModule } from '../../toolkit/modules/read-module.js';
import type { Project } from '../../toolkit/project/types.js';
import { builtNameOf, readAddonModules } from './addon-modules.js';
import { isModule, listNames } from './files.js';
import { readReexport } from './read-reexport.js';
import type { Migration } from './types.js';

export type AppReexport = {
  readonly exports: readonly string[];
  /** The built module that it passes on. */
  readonly module: string;
  /** The file in app/. */
  readonly name: string;
};

export type AppFolder = {
  /** Those that pass on a module which the addon does not have. */
  readonly broken: readonly string[];
  /** Those with code of their own, and each further name for one module. */
  readonly kept: readonly string[];
  readonly reexports: readonly AppReexport[];
};

export function readAppFolder(
  project: Project,
  migration: Migration,
): AppFolder {
  const modules = readAddonModules(project, migration);
  const folder = `${migration.addon.location}/app`;
  const names = listNames(project, folder).filter(
    (name) => isModule(name) && !name.startsWith('styles/'),
  );
  const present = new Set(names.map(builtNameOf));
  const byModule = new Map<string, AppReexport>();
  const broken = new Set<string>();

  for (const name of names) {
    const path = `${folder}/${name}`;
    const reexport = readReexport(project, path);

    if (!reexport || !modules.locate(reexport.specifier, path)) continue;

    const target = modules.resolve(reexport.specifier, path);

    if (!target) {
      broken.add(name);
      continue;
    }

    const module = builtNameOf(target);
    // The build gives a module one name in the app, and its own name goes first.
    const isFirstName =
      builtNameOf(name) === module ||
      (!byModule.has(module) && !present.has(module));

    if (reexport.hasComments || !isFirstName) continue;

    const file = `${modules.folder}/${target}`;
    const exports = keepExisting(project, file, reexport.names);

    byModule.set(module, { exports, module, name });
  }

  const generated = new Set([...byModule.values()].map(({ name }) => name));
  const kept = names.filter(
    (name) => !generated.has(name) && !broken.has(name),
  );

  return { broken: [...broken], kept, reexports: [...byModule.values()] };
}

/** ember-cli's loader gave `undefined` for an export that is not there. A bundler fails. */
function keepExisting(
  project: Project,
  path: string,
  names: readonly string[],
): readonly string[] {
  if (names.every((name) => name === 'default')) return names;

  const exports = readModule(project, path)?.exports;

  if (!exports || exports.stars.length > 0) return names;

  return names.filter((name) => name === 'default' || exports.values.has(name));
}
