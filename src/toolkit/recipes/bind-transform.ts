// Functions cannot be sent to a worker, so it is told where to find each one.
import { isAbsolute, resolve } from 'node:path';

import { isContainer } from '../ast/parse/embedded-scripts.js';
import { CodemodError } from '../errors.js';
import { compileGlob } from '../glob.js';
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
import { findExportedRecipe, loadRecipe, RECIPE_FOUND } from './load-recipe.js';
import { type StepAddress, toUse } from './resolve-recipe.js';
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
  | StepAddress
  /** Crosses to a worker only where the step names a module and no recipe tests files. */
  | {
      readonly files: readonly (readonly FileTest[])[];
      readonly step: ScanStep | TransformStep;
    }
);

const loaded = new Map<string, Promise<Recipe>>();

/** The step at an address, and the file tests of each recipe on the way to it. */
async function findStep(
  { modulePath, stepIndices }: StepAddress,
  root: string,
) {
  if (!loaded.has(modulePath))
    loaded.set(modulePath, loadRecipe(modulePath, root));

  let recipe = await loaded.get(modulePath);
  let step: Recipe['steps'][number] | undefined;
  const files: (readonly FileTest[])[] = [];

  for (const index of stepIndices) {
    files.push(recipe?.files ?? []);
    step = recipe?.steps[index];
    recipe = step && toUse(step)?.recipe;
  }

  if (!step || !('transform' in step || 'scan' in step))
    throw new CodemodError(
      `${modulePath} must give the same steps each time that it is loaded.`,
    );

  return { files, step };
}

function compileTest(
  test: FileTest,
  options: OptionValues,
): (file: FileInfo) => boolean {
  if (typeof test === 'function') return (file) => test(file, options);
  if (typeof test !== 'string') return ({ source }) => source.search(test) >= 0;

  const glob = compileGlob(test.replace(/^(!?)\.\//, '$1'), {
    matchesAtAnyDepth: true,
    matchesDotFiles: true,
  });

  return ({ path }) => glob.matches(path);
}

async function loadModuleOf(
  step: ScanStep | TransformStep,
): Promise<TransformModule> {
  const source = 'scan' in step ? step.scan : step.transform;

  if (typeof source !== 'string') return toModule(source, 'A step');
  if ('rewrite' in step && step.rewrite)
    return (await import('../runner/rewrite.js')).createRewrite(step.rewrite);

  const { loadModule } = await import('../runner/load-module.js');
  const exported = await loadModule(source);

  if (findExportedRecipe(exported))
    throw Object.assign(
      new CodemodError(
        `${source} exports a recipe, and no transform. Import it, and list it in the steps.`,
      ),
      { code: RECIPE_FOUND },
    );

  return toModule(exported, source);
}

/** Loads a step's transform, and binds it to its recipe's options, file tests and scans. */
export async function loadTransform(
  address: TransformAddress,
  settings: RunSettings,
): Promise<BoundTransform> {
  const root = settings.root ?? process.cwd();
  const { files, step } =
    'modulePath' in address ? await findStep(address, root) : address;
  const module = await loadModuleOf(step);
  const options = address.options.at(-1) ?? {};

  // The traits that the step gives, checked like those of a module.
  const given = toModule({ ...step, default: module.default }, 'A step');

  if ('isPlain' in step)
    return {
      ...(typeof step.transform === 'string' ? module : given),
      options,
    };

  const extensions =
    given.extensions ?? module.extensions ?? settings.extensions;
  const tests = files.flatMap((list, level) =>
    list.map((test) => compileTest(test, address.options[level] ?? {})),
  );

  /** A step for scripts in general also takes those within a file that the user asked for. */
  function takesContainer({ path }: FileInfo, isNamed: boolean): boolean {
    return (
      isContainer(path) &&
      (isNamed || hasExtension(path, settings.extensions)) &&
      (given.extensions ?? module.extensions ?? ['js']).includes('js')
    );
  }

  return {
    accepts(file, isNamed) {
      const isOwn = hasExtension(file.path, extensions);

      if (!isOwn && !takesContainer(file, isNamed)) return false;

      return tests.every((test) => test(file)) && (isOwn || 'scripts');
    },
    default: module.default,
    extensions,
    isScan: 'scan' in step,
    options,
    // As in jscodeshift, the module's parser wins.
    parser: module.parser ?? step.parser,
    pathOf(path) {
      if ('absolutePaths' in step) return resolve(root, path);

      return isAbsolute(path) ? relativeTo(root, path) : path;
    },
    scans: address.scans,
    sharesTree: 'scan' in step || typeof step.transform !== 'string',
    words: given.words ?? module.words,
  };
}
