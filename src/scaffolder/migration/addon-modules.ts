// The modules in a migrated addon's src/, found as ember-cli's loader found them.
import { posix } from 'node:path';

import {
  isRelative,
  withoutExtension,
} from '../../toolkit/modules/specifier.js';
import type { Project } from '../../toolkit/project/types.js';
import { listNames } from './files.js';
import type { Migration } from './types.js';

const EXTENSIONS = ['.ts', '.gts', '.js', '.gjs', '.hbs', '.d.ts'];

export type AddonModules = {
  /** The addon's src/, from the root. */
  readonly folder: string;
  /** The files in it. */
  readonly names: ReadonlySet<string>;
  /** The path within src/ that a specifier spells. `undefined` where it names something else. */
  locate(specifier: string, importer: string): string | undefined;
  /** The file in src/ that a specifier means. */
  resolve(specifier: string, importer: string): string | undefined;
};

export function readAddonModules(
  project: Project,
  { addon, hooks }: Migration,
): AddonModules {
  const folder = `${addon.location}/src`;
  const names = new Set(listNames(project, folder));

  function locate(specifier: string, importer: string): string | undefined {
    if (isRelative(specifier))
      return importer.startsWith(`${folder}/`)
        ? posix.join(importer.slice(folder.length + 1), '..', specifier)
        : undefined;

    const prefix = [hooks.moduleName, addon.name].find((name) =>
      `${specifier}/`.startsWith(`${name}/`),
    );

    return prefix && posix.join('.', specifier.slice(prefix.length));
  }

  function resolve(specifier: string, importer: string): string | undefined {
    const path = locate(specifier, importer);

    if (path === undefined || names.has(path)) return path;

    return [path.replace(/\.js$/, ''), posix.join(path, 'index')]
      .flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))
      .find((name) => names.has(name));
  }

  return { folder, locate, names, resolve };
}

/** The name of the file that the build makes of a module. */
export function builtNameOf(name: string): string {
  return `${withoutExtension(name)}.js`;
}

/** Whether the file is a template that is a module of its own, and no part of a component. */
export function isLoneTemplate(name: string): boolean {
  return (
    name.endsWith('.hbs') &&
    (!name.startsWith('components/') || name.endsWith('/template.hbs'))
  );
}
