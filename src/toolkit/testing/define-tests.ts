// For mocha, Jest and Vitest with their globals. Without any, the tests are Node's own.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import type { Parser, ParserName } from '../ast/parse/parsers.js';
import { decodeText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import * as libraries from '../libraries.js';
import { resolveRoot } from '../project/paths.js';
import { findEntry } from '../recipes/load-recipe.js';
import { type Applied, applyToText } from '../runner/apply-to-text.js';
import { loadModule } from '../runner/load-module.js';
import { toModule } from '../runner/to-module.js';
import type { FileInfo } from '../runner/transform.js';
import { findFixtures } from './find-fixtures.js';
import type { Codemod } from './load-codemod.js';
import { createRunner } from './test-fixtures.js';

type Declare = (title: string, body: () => unknown) => unknown;

type Options = Record<string, unknown> | null | undefined;

export type TestOptions = { readonly parser?: Parser | ParserName | undefined };

const FIXTURE_EXTENSIONS = ['js', 'jsx', 'ts', 'tsx', 'gjs', 'gts', 'hbs'];

function framework(): { describe: Declare; it: Declare } {
  return ('it' in globalThis ? globalThis : libraries.nodeTest()) as never;
}

/**
 * Runs a transform on one text, as jscodeshift's test utility does. Gives the
 * trimmed output, or an empty text where the transform skips. It is a promise
 * where the transform gives one.
 *
 * @example
 * assert.equal(applyTransform(transform, {}, 'var a;'), 'let a;');
 */
export function applyTransform(
  module: object,
  options: Options,
  input: Partial<FileInfo> | string,
  { parser }: TestOptions = {},
): string | Promise<string> {
  const transform = toModule(module, 'The module');
  const { path = '', source = '' } =
    typeof input === 'string' ? { source: input } : input;
  const toText = ({ isSkipped, output }: Applied) =>
    isSkipped ? '' : output.trim();
  const result = applyToText(
    {
      ...transform,
      options: options ?? {},
      parser: parser ?? transform.parser,
    },
    { path, source },
    { allowsEarlyErrors: true },
  );

  return result instanceof Promise ? result.then(toText) : toText(result);
}

/**
 * Declares a test that the transform turns one text into another. Space at
 * the start and end of the outputs does not count.
 *
 * @example
 * defineInlineTest(transform, {}, 'var a;', 'let a;', 'replaces var');
 */
export function defineInlineTest(
  module: object,
  options: Options,
  input: string,
  expectedOutput: string,
  title = 'transforms correctly',
  testOptions?: TestOptions,
): void {
  framework().it(title, async () =>
    assert.equal(
      await applyTransform(module, options, input, testOptions),
      expectedOutput.trim(),
    ),
  );
}

/**
 * Declares a test of the transform `../NAME` with the fixtures
 * `../__testfixtures__/PREFIX.input.*` and `PREFIX.output.*`, all from `folder`.
 * By default the prefix is the name.
 *
 * @example
 * defineTest(import.meta.dirname, 'no-var');
 */
export function defineTest(
  folder: string,
  name: string,
  options?: Options,
  prefix?: string | null,
  testOptions?: TestOptions,
): void {
  const { describe, it } = framework();
  const base = join(folder, '..', '__testfixtures__', prefix || name);
  const read = (path: string) => decodeText(fs.readFileSync(path), path);

  async function test(): Promise<void> {
    const entry = findEntry(join(folder, '..', name));

    if (!entry)
      throw new CodemodError(
        `There is no transform at ${join(folder, '..', name)}.`,
      );

    const module = toModule(await loadModule(entry), entry);
    const parser = testOptions?.parser ?? module.parser;
    const extension = [
      ...(typeof parser === 'string' ? [parser] : []),
      ...FIXTURE_EXTENSIONS,
    ].find((candidate) => fs.existsSync(`${base}.input.${candidate}`));

    if (!extension)
      throw new CodemodError(`There is no fixture at ${base}.input.js.`);

    const path = `${base}.input.${extension}`;

    assert.equal(
      await applyTransform(
        module,
        options,
        { path, source: read(path) },
        testOptions,
      ),
      read(`${base}.output.${extension}`).trim(),
    );
  }

  const title = prefix
    ? `transforms correctly using "${prefix}" data`
    : 'transforms correctly';

  describe(name, () => {
    it(title, test);
  });
}

/**
 * Declares one test for each fixture that `stepmod test` would find.
 *
 * @param codemod By default each fixture's place tells.
 *
 * @example
 * defineFixtureTests('tests/fixtures', 'src/transform.ts');
 */
export function defineFixtureTests(folder: string, codemod?: Codemod): void {
  const run = createRunner(codemod);

  for (const fixture of findFixtures(resolveRoot(folder)))
    framework().it(fixture.name, async () => {
      const { fault, mismatch } = await run(fixture);
      const { frame, message } = mismatch ?? fault ?? {};

      if (message) throw new Error(frame ? `${message}\n\n${frame}` : message);
    });
}
