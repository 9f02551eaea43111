import { toFlag } from '../recipes/resolve-options.js';
import { toUse } from '../recipes/resolve-recipe.js';
import { formatTodo, type RecipeReport } from '../recipes/report.js';
import type { OptionSpec, Recipe, RecipeStep } from '../recipes/types.js';
import { formatTask } from '../project/run-tasks.js';
import { count, paint } from './terminal.js';

const TODO_HEADINGS = [
  [undefined, 'Left to do by hand:'],
  ['code', 'Still in code and configs:'],
  ['prose', 'Still in documents and comments:'],
] as const;

export const indent = (lines: readonly string[]): string[] =>
  lines.flatMap((line) => line.split('\n')).map((line) => line && `  ${line}`);

/** A step's title, then any description. Empty for a step without a title. */
function describeStep(step: RecipeStep): string[] {
  const use = toUse(step);

  if (use) {
    const title = use.recipe.displayName ?? use.recipe.name;
    const folder = use.scope?.folder ?? '.';

    return [folder === '.' ? title : `${title} (in ${folder})`];
  }

  const description =
    'description' in step && step.description
      ? [paint('dim', step.description)]
      : [];

  if ('title' in step && step.title) return [step.title, ...description];
  if ('command' in step)
    return [`Run ${formatTask({ args: [], ...step })}`, ...description];

  return [];
}

/** The steps that have a title, and the recipes among them. */
export function formatSteps(recipe: Recipe): string[] {
  return recipe.steps
    .map(describeStep)
    .filter((lines) => lines.length > 0)
    .flatMap(([title, ...rest], index) => [
      `${index + 1}. ${title}`,
      ...indent(rest).map((line) => ` ${line}`),
    ]);
}

export function formatHeading({
  description,
  displayName,
  maintainers = [],
  name,
}: Recipe): string[] {
  return [
    paint('bold', displayName ?? name),
    ...(description ? [description] : []),
    ...(maintainers.length > 0
      ? [`Maintained by ${maintainers.join(', ')}`]
      : []),
  ];
}

export function formatOption(name: string, spec: OptionSpec): string[] {
  const facts = [
    spec.choices?.join(' | ') ?? spec.type,
    ...(spec.required ? ['required'] : []),
    ...(spec.default === undefined
      ? []
      : [`by default ${JSON.stringify(spec.default)}`]),
  ];

  return [
    `${toFlag(name)} (${facts.join(', ')})`,
    ...indent(spec.description ? [spec.description] : []),
  ];
}

/** What a run found, beside its changes. */
export function formatFindings({
  recipes,
  stats,
  tables,
  todos,
}: RecipeReport): string[] {
  const minutes = recipes.reduce(
    (sum, { effortMinutes }) => sum + effortMinutes,
    0,
  );

  return [
    ...new Set(
      recipes.flatMap(({ folder = '.', name, skipped }) =>
        skipped
          ? `Skipped ${name}${folder === '.' ? '' : ` in ${folder}`}: ${skipped}.`
          : [],
      ),
    ),
    ...TODO_HEADINGS.flatMap(([kind, heading]) => {
      const group = todos.filter(({ leftover }) => leftover === kind);

      return group.length > 0
        ? [paint('yellow', heading), ...indent(group.map(formatTodo))]
        : [];
    }),
    ...Object.entries(stats).map(([name, quantity]) => `${name}: ${quantity}`),
    ...Object.entries(tables).map(
      ([name, rows]) => `The table ${name} has ${count(rows.length, 'row')}.`,
    ),
    ...(minutes >= 1
      ? [
          `The changes save about ${count(Math.round(minutes), 'minute')} of editing.`,
        ]
      : []),
  ];
}
