import { join } from 'node:path';

import { createTwoFilesPatch } from 'diff';
import { format } from 'prettier';

import { createFolder, readJson, writeTree } from '../../helpers/files.js';
import { run } from '../../helpers/shell.js';

/** For each case, `{ text }` or `{ error }`. */
export function applyAll(engine, cases) {
  const cwd = createFolder();

  writeTree(cwd, { 'cases.json': JSON.stringify(cases) });
  run(
    [
      process.execPath,
      join(import.meta.dirname, 'apply.js'),
      engine,
      'cases.json',
      'results.json',
    ],
    { cwd },
  );

  return readJson(cwd, 'results.json');
}

/** After Prettier, without blank lines, and whether or not objects were wrapped. */
async function normalize(text, path) {
  let pretty = text;

  for (const parser of /\.tsx?$/.test(path)
    ? ['typescript']
    : ['babel-flow', 'babel-ts']) {
    try {
      pretty = await format(text.replace(/^\s*$\n/gm, ''), {
        objectWrap: 'collapse',
        parser,
      });
      break;
    } catch {
      // What no parser reads is compared as it is.
    }
  }

  return `${pretty
    .replaceAll('\r\n', '\n')
    .replace(/^\s*$\n/gm, '')
    .trim()}\n`;
}

/** A diff or an error, or nothing where the result is the expected one. */
export async function findMismatch({ error, text }, expected, path) {
  if (error) return error;

  const [wanted, got] = [
    await normalize(expected, path),
    await normalize(text, path),
  ];

  return wanted === got
    ? undefined
    : createTwoFilesPatch('expected', 'actual', wanted, got, '', '', {
        context: 2,
      });
}
