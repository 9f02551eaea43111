// A fixture's files, byte for byte.
import fs from 'node:fs';
import { join } from 'node:path';

import { decodeText, isText } from '../encoding.js';
import { diffTexts } from '../project/diff.js';
import { childOf } from '../project/paths.js';

export type FileTree = ReadonlyMap<
  string,
  { readonly bytes: Uint8Array; readonly isExecutable: boolean }
>;

export function readFile(location: string, path: string): FileTree {
  const isExecutable = Boolean(fs.statSync(location).mode & 0o100);

  return new Map([[path, { bytes: fs.readFileSync(location), isExecutable }]]);
}

/** Links count as what they lead to. */
export function readTree(root: string, folder = '.'): FileTree {
  return new Map(
    fs
      .readdirSync(join(root, folder))
      .sort()
      .flatMap((name) => {
        const path = childOf(folder, name);

        return [
          ...(fs.statSync(join(root, path)).isDirectory()
            ? readTree(root, path)
            : readFile(join(root, path), path)),
        ];
      }),
  );
}

/** Shows what a terminal would hide. */
const reveal = (text: string) =>
  text
    .replaceAll('\r', '␍')
    .replace(/[ \t]+$/gm, (space) => '·'.repeat(space.length));

function describeDifference(
  path: string,
  expected?: Uint8Array,
  actual?: Uint8Array,
): string {
  if (!actual) return `${path} is missing.\n`;
  if (!expected) return `${path} should not be there.\n`;
  if (!isText(expected) || !isText(actual))
    return `Binary file ${path} differs.\n`;

  const before = decodeText(expected, path);
  const after = decodeText(actual, path);

  if (before === after)
    return `${path} differs in its encoding or byte-order mark.\n`;

  const isOnlySpace = before.replace(/\s/g, '') === after.replace(/\s/g, '');

  return isOnlySpace
    ? diffTexts(path, reveal(before), reveal(after))
    : diffTexts(path, before, after);
}

/** Empty where the two are the same. */
export function diffTrees(expected: FileTree, actual: FileTree): string {
  return [...new Set([...expected.keys(), ...actual.keys()])]
    .sort()
    .map((path) => {
      const wanted = expected.get(path)?.bytes;
      const found = actual.get(path)?.bytes;

      return wanted && found && Buffer.compare(wanted, found) === 0
        ? ''
        : describeDifference(path, wanted, found);
    })
    .join('');
}
