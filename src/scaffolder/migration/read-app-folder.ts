// Sorts the files in app/ into those that the build can write, and those that stay.
import { z } from '../../toolkit/ast/facade/z.js';
import type { Project } from '../../toolkit/project/types.js';
import { listExportedNames } from '../generators/barrel.js';
import { readScript } from '../generators/read-script.js';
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
    const module = target && builtNameOf(target);

    if (!module) broken.add(name);
    // The build gives a module one name in the app, and its own name goes first.
    else if (
      !reexport.hasComments &&
      (builtNameOf(name) === module ||
        (!byModule.has(module) && !present.has(module)))
    )
      byModule.set(module, {
        exports: keepExisting(
          project,
          `${modules.folder}/${target}`,
          reexport.names,
        ),
        module,
        name,
      });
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

  const root = readScript(project, path);

  if (!root || root.find(z.ExportAllDeclaration).length > 0) return names;

  const existing = ['default', ...listExportedNames(root)];

  return names.filter((name) => existing.includes(name));
}
