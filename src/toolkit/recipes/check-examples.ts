import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { CodemodError } from '../errors.js';
import libraries from '../libraries.cjs';
import { resolveRoot } from '../project/paths.js';
import { Stage } from '../project/stage.js';
import type { Environment } from './environment.js';
import { Interpreter } from './interpreter.js';
import { Passes } from './pass.js';
import { planRecipe } from './plan.js';
import { Results } from './results.js';
import type { Example, Recipe } from './types.js';

const environment: Environment = {
  onFailure: 'finish',
  selection: { gitignore: true, ignorePatterns: [], paths: ['.'] },
  settings: { babelConfig: false },
};

async function findFault(
  recipe: Recipe,
  { after, before, options }: Example,
  stage: Stage,
): Promise<string | undefined> {
  for (const [path, content] of Object.entries(before))
    stage.apply({ kind: 'create', path, content });

  for (const label of ['', ' after a second run']) {
    const results = new Results();
    const interpreter = new Interpreter(
      stage,
      environment,
      new Passes(environment, results),
      results,
    );

    for await (const change of interpreter.run(
      planRecipe({ options, recipe }),
    )) {
      if (change.kind === 'error') return change.message;
      if ('path' in change) stage.apply(change);
    }

    const wanted = { ...before, ...after };

    for (const path of new Set([
      ...Object.keys(wanted),
      ...stage.plan().files.map((file) => file.path),
    ])) {
      const [expected, actual] = [
        wanted[path] ?? undefined,
        stage.readText(path),
      ];

      if (expected !== actual)
        return `${path} differs${label}.\n${libraries.diff().createPatch(path, expected ?? '(no file)\n', actual ?? '(no file)\n', 'expected', 'actual')}`;
    }
  }

  return undefined;
}

/** Runs each example in memory, twice, and fails unless both runs leave exactly its files. No task runs. */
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
