// Which codemod a fixture is for, by where the two lie.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

import { CodemodError } from '../errors.js';
import { findEntry } from '../recipes/load-recipe.js';
import type { Fixture } from './find-fixtures.js';

const HOMES = [
  '.',
  'transforms',
  'codemods',
  'src',
  'src/transforms',
  'src/codemods',
];
const DEFAULTS = ['transform', 'src/transform', 'src/index', 'index'];

const isModule = (path: string | undefined) =>
  path !== undefined && /\.([cm]?[jt]s|tsx)$/.test(path);

export function findSubject({ fileName, input, name }: Fixture): string {
  const folders = [dirname(input)];

  for (
    let folder = dirname(input);
    !fs.existsSync(join(folder, 'package.json')) && folder !== dirname(folder);
  )
    folders.push((folder = dirname(folder)));

  // Of `rename-hook.basic.js`, the codemod may be `rename-hook` or `rename`.
  const words = fileName?.split(/(?=[-_.])/).slice(0, -1) ?? [];
  const prefixes = words.map((_, index) =>
    words.slice(0, words.length - index).join(''),
  );
  const inner = folders.slice(
    0,
    Math.max(
      0,
      folders.findIndex((folder) => /fixtures/i.test(basename(folder))),
    ),
  );
  const names = [...inner.map((folder) => basename(folder)), ...prefixes];
  const candidates = folders.flatMap((folder) => [
    ...names.flatMap((own) => HOMES.map((home) => join(folder, home, own))),
    ...DEFAULTS.map((path) => join(folder, path)),
  ]);

  for (const candidate of candidates) {
    const entry = findEntry(candidate);

    if (isModule(entry)) return entry as string;
  }

  throw new CodemodError(
    `Cannot tell which codemod ${name} is for. Name it with -t, or put it in ${names[0] ? `transforms/${names[0]}.ts or ` : ''}transform.ts.`,
  );
}
