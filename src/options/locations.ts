import { posix } from 'node:path';

import { UsageError } from '../toolkit/errors.js';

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

/** Turns what the user typed into a path from the root, such as `packages/ui/button`. */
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

  if (reason === undefined) return `${folder}/${path}`;

  throw new UsageError(
    `${flag} ${JSON.stringify(typed)} cannot be used below ${folder}/: ${reason}. Try a path like ui/button.`,
  );
}
