// What code that runs in Node, such as index.js or a blueprint, loads.
import { posix } from 'node:path';

import type { PackageJson } from '@codemod-utils/json';

import { readModule } from '../../toolkit/modules/read-module.js';
import { isRelative, packageOf } from '../../toolkit/modules/specifier.js';
import { createIgnoreTest } from '../../toolkit/project/git-ignore.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { listFiles } from './files.js';

export type Requires = {
  readonly files: ReadonlySet<string>;
  readonly packages: ReadonlySet<string>;
};

/** The file that a relative specifier names. */
export function resolveRequire(
  project: Project,
  importer: string,
  specifier: string,
): string | undefined {
  const stem = posix.join(posix.dirname(importer), specifier);

  return isRelative(specifier) && !leavesRoot(stem)
    ? ['', '.js', '.json', '/index.js']
        .map((ending) => posix.normalize(stem + ending))
        .find((path) => project.kindOf(path) === 'file')
    : undefined;
}

/** Follows the requires of the entries, as far as they stay in `folder`. */
export function followRequires(
  project: Project,
  folder: string,
  entries: readonly string[],
): Requires {
  const files = new Set(entries);
  const packages = new Set<string>();

  for (const path of files) {
    if (!/\.[cm]?js$/.test(path)) continue;

    for (const { specifier } of readModule(project, path)?.references ?? []) {
      const name = packageOf(specifier);

      if (name) packages.add(name);

      const file = resolveRequire(project, path, specifier);

      if (file && !isRelative(posix.relative(`/${folder}`, `/${file}`)))
        files.add(file);
    }
  }

  return { files, packages };
}

/** The scripts that ember-cli runs for the blueprints. What lies in `files/` are templates. */
export function isBlueprintScript(path: string): boolean {
  return /\.c?js$/.test(path) && !/\/[\w-]*files\//.test(path);
}

/** The files that a package.json offers to Node, from its folder. */
export function listNodeEntries({ bin, main }: PackageJson): string[] {
  const commands = typeof bin === 'string' ? [bin] : Object.values(bin ?? {});

  return [...commands, main].filter((path) => typeof path === 'string');
}

/** The author's Node scripts that pass `isWanted`: no links, nothing that git ignores, and none of Yarn's. */
export function listOwnScripts(
  project: Project,
  folder: string,
  isWanted: (path: string) => boolean,
): string[] {
  const isIgnored = createIgnoreTest(project);

  return listFiles(project, folder).filter(
    (path) =>
      /\.[cm]?js$/.test(path) &&
      !path.startsWith('.yarn/') &&
      isWanted(path) &&
      project.realPath(path) === path &&
      !isIgnored(path),
  );
}
