// Functions cannot be sent to a worker, so it is told where to find each one.
import { isAbsolute, resolve } from 'node:path';

import { Minimatch } from 'minimatch';

import { CodemodError } from '../errors.js';
import { relativeTo } from '../project/paths.js';
import { toModule } from '../runner/to-module.js';
import {
  type BoundTransform,
  type FileInfo,
  hasExtension,
  type RunSettings,
  type Scans,
  type TransformModule,
} from '../runner/transform.js';
import { loadRecipe } from './load-recipe.js';
import { toUse } from './plan.js';
import type {
  FileTest,
  OptionValues,
  Recipe,
  ScanStep,
  TransformStep,
} from './types.js';

export type TransformAddress = {
  /** Those of each recipe on the way to the step, the outermost first. */
  readonly options: readonly OptionValues[];
  readonly scans: Scans;
} & (
  | { readonly home: string; readonly trail: readonly number[] }
  /** Crosses to a worker only where the step names a module and no recipe tests files. */
  | {
      readonly files: readonly (readonly FileTest[])[];
      readonly step: ScanStep | TransformStep;
    }
);

const loaded = new Map<string, Promise<Recipe>>();

async function follow(home: string, trail: readonly number[], root: string) {
  if (!loaded.has(home)) loaded.set(home, loadRecipe(home, root));

  let recipe = await loaded.get(home);
  let step: Recipe['steps'][number] | undefined;
  const files: (readonly FileTest[])[] = [];

  for (const index of trail) {
    files.push(recipe?.files ?? []);
    step = recipe?.steps[index];
    recipe = step && toUse(step)?.recipe;
  }

  if (!step || !('transform' in step || 'scan' in step))
    throw new CodemodError(
      `${home} must give the same steps each time that it is loaded.`,
    );

  return { files, step };
}

function compileTest(
  test: FileTest,
  options: OptionValues,
): (file: FileInfo) => boolean {
  if (typeof test === 'function') return (file) => test(file, options);
  if (typeof test !== 'string') return ({ source }) => source.search(test) >= 0;

  const glob = new Minimatch(test.replace(/^(!?)\.\//, '$1'), {
    dot: true,
    matchBase: true,
  });

  return ({ path }) => glob.match(path);
}

async function loadOwn(
  step: ScanStep | TransformStep,
): Promise<TransformModule> {
  const source = 'scan' in step ? step.scan : step.transform;

  if (typeof source !== 'string') return toModule(source, 'A step');
  if ('rewrite' in step && step.rewrite)
    return (await import('../runner/rewrite.js')).createRewrite(step.rewrite);

  const { loadModule } = await import('../runner/load-module.js');

  return toModule(await loadModule(source), source);
}

export async function loadTransform(
  address: TransformAddress,
  settings: RunSettings,
): Promise<BoundTransform> {
  const root = settings.root ?? process.cwd();
  const { files, step } =
    'home' in address
      ? await follow(address.home, address.trail, root)
      : address;
  const own = await loadOwn(step);
  const options = address.options.at(-1) ?? {};

  if ('isPlain' in step) return { ...own, options };

  const given = toModule({ ...step, default: own.default }, 'A step');
  const extensions = given.extensions ?? own.extensions ?? settings.extensions;
  const tests = files.flatMap((list, level) =>
    list.map((test) => compileTest(test, address.options[level] ?? {})),
  );

  return {
    accepts: (file) =>
      hasExtension(file.path, extensions) && tests.every((test) => test(file)),
    default: own.default,
    extensions,
    isScan: 'scan' in step,
    options,
    // As in jscodeshift, a module's own parser wins.
    parser: own.parser ?? step.parser,
    pathOf: (path) =>
      'absolutePaths' in step
        ? resolve(root, path)
        : isAbsolute(path)
          ? relativeTo(root, path)
          : path,
    scans: address.scans,
    sharesTree: 'scan' in step || typeof step.transform !== 'string',
    words: given.words ?? own.words,
  };
}
