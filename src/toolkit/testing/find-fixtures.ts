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
const SKIPPED = /^(\.git|node_modules)$/;

/** Fails where there are none, since a test of nothing proves nothing. */
export function findFixtures(top: string): Fixture[] {
  function visit(folder: string): Fixture[] {
    let entries: fs.Dirent[];

    try {
      entries = fs
        .readdirSync(folder, { withFileTypes: true })
        .sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (cause) {
      throw new CodemodError(
        `Cannot look for fixtures in ${folder}: ${describeCause(cause)}.`,
        { cause },
      );
    }

    const folders = entries
      .filter((entry) => entry.isDirectory() && !SKIPPED.test(entry.name))
      .map(({ name }) => name);
    const halves = ['input', 'output'].filter((name) =>
      folders.includes(name),
    ).length;

    // Elsewhere, a lone folder of that name may be anything.
    if (
      halves === 2 ||
      (halves === 1 &&
        /fixtures/i.test(join(basename(top), relativeTo(top, folder))))
    )
      return [
        {
          fileName: undefined,
          input: join(folder, 'input'),
          name: folder === top ? basename(top) : relativeTo(top, folder),
          options: join(folder, 'options.json'),
          output: join(folder, 'output'),
        },
      ];

    const pairs = new Map<string, Fixture>();

    for (const entry of entries) {
      const [, scenario, , extension] =
        (!entry.isDirectory() && PAIR.exec(entry.name)) || [];
      const fileName = `${scenario}${extension}`;

      if (scenario)
        pairs.set(fileName, {
          fileName,
          input: join(folder, `${scenario}.input${extension}`),
          name: relativeTo(top, join(folder, fileName)),
          options: join(folder, `${scenario}.options.json`),
          output: join(folder, `${scenario}.output${extension}`),
        });
    }

    return [
      ...pairs.values(),
      ...folders.flatMap((name) => visit(join(folder, name))),
    ];
  }

  const fixtures = visit(top);

  if (fixtures.length > 0) return fixtures;

  throw new CodemodError(
    `There are no fixtures in ${top}. Add NAME.input.js and NAME.output.js, or a folder with input/ and output/.`,
  );
}
