import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

import { isRecord } from '../config/key-path.js';
import { readJson } from '../config/parse-json.js';
import { decodeText } from '../encoding.js';
import { CodemodError, errorMessage } from '../errors.js';
import type { OptionValues } from '../recipes/types.js';
import type { Fixture } from './find-fixtures.js';
import type { LoadedCodemod } from './load-codemod.js';
import { diffTrees, readFile, readTree, type FileTree } from './file-trees.js';

export type Fault = {
  readonly message: string;
  readonly frame?: string | undefined;
};

export type FixtureRun = {
  /** What the codemod gave, unless it failed. */
  readonly actual?: FileTree;
  readonly expected?: FileTree | undefined;
  /** Something that rewriting the output would not mend. */
  readonly fault?: Fault | undefined;
  readonly mismatch?: Fault | undefined;
};

function readOptions(path: string): OptionValues {
  if (!fs.existsSync(path)) return {};

  const options = readJson({
    path,
    text: decodeText(fs.readFileSync(path), path),
  });

  if (isRecord(options)) return options;
  throw new CodemodError(`${path} must hold an object.`);
}

/** Gives `work` a copy of a tree. Its undo data goes with it. */
async function inCopy<T>(
  tree: FileTree,
  work: (root: string) => Promise<T>,
): Promise<T> {
  const folder = fs.mkdtempSync(join(tmpdir(), 'stepmod-fixture-'));
  const root = join(folder, 'project');
  const { XDG_STATE_HOME } = process.env;

  try {
    process.env['XDG_STATE_HOME'] = join(folder, 'state');
    fs.mkdirSync(root);

    for (const [path, { bytes, isExecutable }] of tree) {
      fs.mkdirSync(dirname(join(root, path)), { recursive: true });
      fs.writeFileSync(join(root, path), bytes, {
        mode: isExecutable ? 0o777 : 0o666,
      });
    }

    return await work(root);
  } finally {
    if (XDG_STATE_HOME === undefined) delete process.env['XDG_STATE_HOME'];
    else process.env['XDG_STATE_HOME'] = XDG_STATE_HOME;
    fs.rmSync(folder, { force: true, recursive: true });
  }
}

/** A fixture's input or output. `undefined` where it does not exist. */
function readSide({ fileName }: Fixture, path: string): FileTree | undefined {
  if (!fs.existsSync(path)) return undefined;

  return fileName ? readFile(path, fileName) : readTree(path);
}

function findMismatch(
  { output }: Fixture,
  expected: FileTree | undefined,
  actual: FileTree,
): Fault | undefined {
  if (!expected)
    return {
      message: `${basename(output)} is missing. Write it with stepmod test --update.`,
    };

  const frame = diffTrees(expected, actual);

  return frame
    ? { frame, message: 'The result (+) differs from the output (-).' }
    : undefined;
}

/** Runs a codemod twice on a copy of a fixture's input. It never throws. */
export async function runFixture(
  fixture: Fixture,
  load: () => Promise<LoadedCodemod>,
): Promise<FixtureRun> {
  const { fileName, input, output } = fixture;

  try {
    const given = readSide(fixture, input);
    const expected = readSide(fixture, output);
    const options = readOptions(fixture.options);

    if (!given) return { fault: { message: `${basename(input)} is missing.` } };

    const applyCodemod = await load();

    return await inCopy(given, async (root) => {
      async function run(): Promise<FileTree> {
        await applyCodemod(root, options, [fileName ?? '.']);

        return readTree(root);
      }

      const actual = await run();

      if (fileName && (actual.size > 1 || !actual.has(fileName)))
        return {
          fault: {
            message:
              'The codemod adds or deletes files. Test it with input/ and output/ folders.',
          },
        };

      const again = diffTrees(actual, await run());

      return {
        actual,
        expected,
        fault: again
          ? { frame: again, message: 'A second run changed the result again.' }
          : undefined,
        mismatch: findMismatch(fixture, expected, actual),
      };
    });
  } catch (error) {
    return {
      fault: {
        frame: (error as CodemodError)?.frame,
        message: errorMessage(error),
      },
    };
  }
}
