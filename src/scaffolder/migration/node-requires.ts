// What code that runs in Node, such as index.js or a blueprint, loads.
import { posix } from 'node:path';

import { isRelative, packageOf } from '../../toolkit/modules/specifier.js';
import type { Project } from '../../toolkit/project/types.js';
import { readReferences } from './references.js';

export type Requires = {
  readonly files: ReadonlySet<string>;
  readonly packages: ReadonlySet<string>;
};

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

    for (const { specifier } of readReferences(project, path) ?? []) {
      const name = packageOf(specifier);

      if (name) packages.add(name);
      if (!isRelative(specifier)) continue;

      const stem = posix.join(posix.dirname(path), specifier);
      const file = ['', '.js', '.json', '/index.js']
        .map((ending) => posix.normalize(stem + ending))
        .find((own) => project.kindOf(own) === 'file');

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
