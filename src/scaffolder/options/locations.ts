import { posix } from 'node:path';

import { UsageError } from '../../toolkit/errors.js';
import { childOf } from '../../toolkit/project/paths.js';

const rules: readonly (readonly [RegExp, string])[] = [
  [/^$|^\.$/, 'it is empty'],
  [/^\/|^[a-z]:/i, 'it is an absolute path'],
  [/^\.\.(\/|$)/, 'it leaves that folder'],
  [
    /(^|\/)(node_modules|bower_components)(\/|$)/i,
    'package managers skip that folder',
  ],
  [/(^|\/)\./, 'build tools skip folders that start with a dot'],
  [
    /[*?[\]{}()!#%\\]/,
    'build tools read * ? [ ] { } ( ) ! # and % as patterns',
  ],
  [
    /[<>:"|]|[^ -~\u00a0-\uffff]/,
    'Windows forbids < > : " | and control characters',
  ],
  [
    /[. ](\/|$)/,
    'Windows forbids a folder name that ends with a dot or a space',
  ],
  [
    /(^|\/)(aux|con|nul|prn|com\d|lpt\d)(\.|\/|$)/i,
    'Windows reserves that name',
  ],
];

/**
 * Turns what the user typed into a path from the root, such as `packages/ui/button`.
 *
 * @param folder What the typed path is relative to. The root is `.`.
 */
export function resolveLocation(
  flag: string,
  folder: string,
  typed: unknown,
): string {
  if (typeof typed !== 'string') throw new UsageError(`${flag} needs a path.`);

  const path = posix
    .normalize(typed.trim().replaceAll('\\', '/'))
    .replace(/(?<=.)\/$/, '');
  const reason = rules.find(([pattern]) => pattern.test(path))?.[1];

  if (reason === undefined) return childOf(folder, path);

  const [parent, example] =
    folder === '.'
      ? ['the root', 'packages/button']
      : [`${folder}/`, 'ui/button'];

  throw new UsageError(
    `${flag} ${JSON.stringify(typed)} cannot be used below ${parent}: ${reason}. Try a path like ${example}.`,
  );
}
