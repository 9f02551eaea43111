import { posix } from 'node:path';

import type { Source } from '../../code-frame.js';
import { parseStrictJson } from '../../config/parse-json.js';
import { ancestorsOf } from '../../project/paths.js';
import { entriesOf } from '../read-settings.js';
import { parseSpecifier } from '../specifier.js';
import { fieldsOf, type Lock, type Locked, textOf } from './types.js';

/** Format 1 nests the entries by name. Later ones list them by path. */
function listByPath(parent: unknown, folder: string): [string, unknown][] {
  return entriesOf(fieldsOf(parent)['dependencies']).flatMap(
    ([name, entry]) => {
      const path = posix.join(folder, 'node_modules', name);

      return [[path, entry], ...listByPath(entry, path)];
    },
  );
}

export function parseNpmLock(source: Source): Lock {
  const file = fieldsOf(parseStrictJson(source));
  const entries = file['packages']
    ? entriesOf(file['packages'])
    : listByPath(file, '.');
  const byPath = new Map<string, Locked>();

  for (const [path, entry] of entries) {
    const { integrity, name, resolved, version } = fieldsOf(entry);
    const [, installedAs] = /^(?:.*\/)?node_modules\/(.+)$/.exec(path) ?? [];

    if (!installedAs || typeof version !== 'string') continue;

    // Format 1 writes an alias as the version `npm:kit@1.0.0`.
    const { alias, range } = parseSpecifier(version);

    byPath.set(path, {
      integrity: textOf(integrity),
      name: textOf(name) ?? alias ?? installedAs,
      url: textOf(resolved),
      version: range || version,
    });
  }

  return {
    all: [...byPath.values()],
    resolve: ({ folder, name }) =>
      [folder, ...ancestorsOf(folder), '.']
        .flatMap(
          (base) => byPath.get(posix.join(base, 'node_modules', name)) ?? [],
        )
        .slice(0, 1),
  };
}
