import fs from 'node:fs';
import { basename, join } from 'node:path';

import { CodemodError, describeCause } from '../errors.js';
import { relativeTo } from '../project/paths.js';

/** Its paths are absolute, and need not exist. */
export type Fixture = {
  /** Its place below the folder that was searched. */
  readonly name: string;
  /** For a pair of files, the name that the codemod sees. */
  readonly fileName: string | undefined;
  readonly input: string;
  readonly options: string;
  readonly output: string;
};

const PAIR = /^(.+)\.(input|output)((?:\.d)?\.[^.]+)$/;
const SKIPPED = new Set(['.git', 'node_modules']);

function listEntries(folder: string): fs.Dirent[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (cause) {
    throw new CodemodError(
      `Cannot look for fixtures in ${folder}: ${describeCause(cause)}.`,
      { cause },
    );
  }
}

/** Whether a folder is a fixture with `input/` and `output/`. */
function isProjectFixture(
  top: string,
  folder: string,
  subfolders: readonly string[],
): boolean {
  const hasInput = subfolders.includes('input');
  const hasOutput = subfolders.includes('output');
  const place = join(basename(top), relativeTo(top, folder));

  // Outside a folder of fixtures, a lone folder of either name may be anything.
  return /fixtures/i.test(place)
    ? hasInput || hasOutput
    : hasInput && hasOutput;
}

/** The fixtures such as `NAME.input.js` and `NAME.output.js`. Either file is enough. */
function listFilePairs(
  top: string,
  folder: string,
  entries: readonly fs.Dirent[],
): Fixture[] {
  const pairs = new Map<string, Fixture>();

  for (const entry of entries) {
    const match = PAIR.exec(entry.name);

    if (!match || entry.isDirectory()) continue;

    const [, scenario, , extension] = match;
    const fileName = `${scenario}${extension}`;

    pairs.set(fileName, {
      fileName,
      input: join(folder, `${scenario}.input${extension}`),
      name: relativeTo(top, join(folder, fileName)),
      options: join(folder, `${scenario}.options.json`),
      output: join(folder, `${scenario}.output${extension}`),
    });
  }

  return [...pairs.values()];
}

function listFixtures(top: string, folder: string): Fixture[] {
  const entries = listEntries(folder);
  const subfolders = entries
    .filter((entry) => entry.isDirectory() && !SKIPPED.has(entry.name))
    .map(({ name }) => name);

  if (isProjectFixture(top, folder, subfolders))
    return [
      {
        fileName: undefined,
        input: join(folder, 'input'),
        name: folder === top ? basename(top) : relativeTo(top, folder),
        options: join(folder, 'options.json'),
        output: join(folder, 'output'),
      },
    ];

  return [
    ...listFilePairs(top, folder, entries),
    ...subfolders.flatMap((name) => listFixtures(top, join(folder, name))),
  ];
}

/** Fails where there are none, since a test of nothing proves nothing. */
export function findFixtures(top: string): Fixture[] {
  const fixtures = listFixtures(top, top);

  if (fixtures.length > 0) return fixtures;

  throw new CodemodError(
    `There are no fixtures in ${top}. Add NAME.input.js and NAME.output.js, or a folder with input/ and output/.`,
  );
}
