import { isRecord } from '../config/key-path.js';
import { CodemodError } from '../errors.js';
import type { OptionSpecs, Recipe, RecipeDefinition } from './types.js';

const MAX_CYCLES = 100;
const OPTION_TYPES = new Set(['boolean', 'list', 'number', 'string']);

const isText = (value: unknown) => typeof value === 'string';
const isFunction = (value: unknown) => typeof value === 'function';
const listOf = (test: (item: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(test);

export function isRecipe(value: unknown): value is Recipe {
  return isRecord(value) && value['kind'] === 'recipe';
}

function isStep(step: unknown): boolean {
  if (!isRecord(step)) return isFunction(step);

  const { args = [], command, name, recipe, run, scan, transform } = step;

  return (
    isRecipe(step) ||
    isRecipe(recipe) ||
    isFunction(run) ||
    isFunction(transform) ||
    isText(transform) ||
    (isFunction(scan) && isText(name)) ||
    (isText(command) && listOf(isText)(args))
  );
}

/** For each field of a recipe: a test of its value, and what that asks for in words. */
const fields: Record<string, readonly [(value: unknown) => boolean, string]> = {
  appliesTo: [listOf(isFunction), 'a list of functions'],
  description: [isText, 'text'],
  displayName: [isText, 'text'],
  effortMinutes: [
    (value) => typeof value === 'number' && value >= 0,
    'a number of minutes',
  ],
  examples: [
    listOf(
      (item) =>
        isRecord(item) && isRecord(item['before']) && isRecord(item['after']),
    ),
    'a list of { before, after }',
  ],
  files: [
    listOf(
      (item) => isText(item) || isFunction(item) || item instanceof RegExp,
    ),
    'a list of globs, patterns and functions',
  ],
  isOpen: [() => true, ''],
  kind: [() => true, ''],
  maintainers: [listOf(isText), 'a list of text'],
  maxCycles: [
    (value) =>
      Number.isInteger(value) &&
      Number(value) >= 1 &&
      Number(value) <= MAX_CYCLES,
    `a whole number from 1 to ${MAX_CYCLES}`,
  ],
  name: [
    (value) => isText(value) && /^[a-z0-9.-]+$/.test(value),
    'made of lower-case letters, digits, "." and "-"',
  ],
  options: [
    (value) =>
      isRecord(value) &&
      Object.values(value).every(
        (spec) => isRecord(spec) && OPTION_TYPES.has(String(spec['type'])),
      ),
    'an object of { type }, with the types string, number, boolean and list',
  ],
  steps: [Array.isArray, 'a list'],
  tags: [listOf(isText), 'a list of text'],
};

/**
 * Checks a recipe, and reports all that is wrong with it at once.
 *
 * @example
 * export default defineRecipe({
 *   name: 'add-nvmrc',
 *   options: { node: { type: 'string', default: '22' } },
 *   steps: [
 *     (project, { node }) => [{ kind: 'write', path: '.nvmrc', content: node }],
 *   ],
 * });
 */
export function defineRecipe<
  const Specs extends OptionSpecs = Record<never, never>,
>(definition: RecipeDefinition<Specs>): Recipe {
  // `null` fails every test, so a required field that is missing is reported.
  const given: Record<string, unknown> = {
    name: null,
    steps: null,
    ...(definition as object),
  };
  const problems = Object.entries(given).flatMap(([key, value]) => {
    const [test, shape] = fields[key] ?? [];

    if (!test) return `"${key}" is not a field of a recipe.`;

    return value === undefined || test(value)
      ? []
      : `"${key}" must be ${shape}.`;
  });
  const steps: unknown[] = Array.isArray(given['steps']) ? given['steps'] : [];

  for (const [index, step] of steps.entries())
    if (!isStep(step))
      problems.push(
        `Step ${index + 1} must be a function, a recipe, or one of { run }, { transform }, { name, scan }, { recipe } and { command, args }.`,
      );

  if (problems.length > 0)
    throw new CodemodError(
      `The recipe ${JSON.stringify(given['name'])} is not valid. ${problems.join(' ')}`,
    );

  return Object.freeze({ ...definition, kind: 'recipe' }) as Recipe;
}

/** A recipe's name from any text. */
export function toRecipeName(text: string): string {
  return (
    text
      .toLowerCase()
      .replace(/[^a-z0-9.]+/g, '-')
      .replace(/^-|-$/g, '') || 'recipe'
  );
}
