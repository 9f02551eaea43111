import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { CodemodError } from '../errors.js';
import * as libraries from '../libraries.js';
import { resolveRoot } from '../project/paths.js';
import { Stage } from '../project/stage.js';
import { selectionOf } from '../runner/find-files.js';
import type { Environment } from './environment.js';
import { Interpreter } from './interpreter.js';
import { PassQueue } from './pass-queue.js';
import { resolveRecipe } from './resolve-recipe.js';
import { Results } from './results.js';
import type { Example, Recipe } from './types.js';

const NO_FILE = '(no file)\n';

const environment: Environment = {
  onFailure: 'finish',
  selection: selectionOf(['.']),
  settings: { babelConfig: false },
};

/** Gives the message of the first error, if there is one. */
async function runInStage(
  recipe: Recipe,
  { options }: Example,
  stage: Stage,
): Promise<string | undefined> {
  const results = new Results();
  const passes = new PassQueue(environment, results);
  const interpreter = new Interpreter(stage, environment, passes, results);

  for await (const change of interpreter.run(
    resolveRecipe({ options, recipe }),
  )) {
    if (change.kind === 'error') return change.message;
    if ('path' in change && change.kind !== 'todo') stage.apply(change);
  }

  return undefined;
}

function findDifference(
  { after, before }: Example,
  stage: Stage,
): { patch: string; path: string } | undefined {
  const wanted = { ...before, ...after };
  const staged = stage.plan().files.map(({ path }) => path);

  for (const path of new Set([...Object.keys(wanted), ...staged])) {
    const expected = wanted[path] ?? undefined;
    const actual = stage.readText(path);

    if (expected === actual) continue;

    const patch = libraries
      .diff()
      .createPatch(
        path,
        expected ?? NO_FILE,
        actual ?? NO_FILE,
        'expected',
        'actual',
      );

    return { patch, path };
  }

  return undefined;
}

async function findFault(
  recipe: Recipe,
  example: Example,
  stage: Stage,
): Promise<string | undefined> {
  for (const [path, content] of Object.entries(example.before))
    stage.apply({ kind: 'create', path, content });

  for (const when of ['', ' after a second run']) {
    const error = await runInStage(recipe, example, stage);

    if (error !== undefined) return error;

    const difference = findDifference(example, stage);

    if (difference)
      return `${difference.path} differs${when}.\n${difference.patch}`;
  }

  return undefined;
}

/**
 * Runs each of a recipe's examples in memory, twice, and fails unless both runs
 * leave exactly the example's files. No task runs.
 *
 * @example
 * it('does what its examples show', () => checkExamples(recipe));
 */
export async function checkExamples(recipe: Recipe): Promise<void> {
  if (!recipe.examples?.length)
    throw new CodemodError(`${recipe.name} has no examples.`);

  const root = resolveRoot(fs.mkdtempSync(join(tmpdir(), 'stepmod-example-')));

  try {
    for (const [index, example] of recipe.examples.entries()) {
      const stage = new Stage(root);
      const fault = await findFault(recipe, example, stage).finally(() =>
        stage.close(),
      );

      if (fault)
        throw new CodemodError(
          `${recipe.name}, example ${example.title ?? index + 1}: ${fault}`,
        );
    }
  } finally {
    fs.rmSync(root, { force: true, recursive: true });
  }
}
