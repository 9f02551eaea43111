import { toFlag } from '../recipes/resolve-options.js';
import { toUse } from '../recipes/plan.js';
import type { RecipeReport } from '../recipes/results.js';
import type { OptionSpec, Recipe } from '../recipes/types.js';
import { formatTask } from '../project/run-tasks.js';
import { count, paint } from './terminal.js';

export const indent = (lines: readonly string[]): string[] =>
  lines.flatMap((line) => line.split('\n')).map((line) => line && `  ${line}`);

/** The steps that have a title, and the recipes among them. */
export function formatSteps(recipe: Recipe): string[] {
  return recipe.steps
    .flatMap((step) => {
      const use = toUse(step);

      if (use) {
        const folder =
          use.scope && use.scope.folder !== '.'
            ? ` (in ${use.scope.folder})`
            : '';

        return [[(use.recipe.displayName ?? use.recipe.name) + folder]];
      }

      const title =
        ('title' in step && step.title) ||
        ('command' in step && `Run ${formatTask({ args: [], ...step })}`);

      return title
        ? [
            [
              title,
              ...('description' in step && step.description
                ? [paint('dim', step.description)]
                : []),
            ],
          ]
        : [];
    })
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
    ...(todos.length > 0 ? [paint('yellow', 'Left to do by hand:')] : []),
    ...indent(
      todos.map(({ line, message, path }) => `${path}:${line}: ${message}`),
    ),
    ...Object.entries(stats).map(([name, quantity]) => `${name}: ${quantity}`),
    ...Object.entries(tables).map(
      ([name, rows]) => `The table ${name} has ${count(rows.length, 'row')}.`,
    ),
    ...(minutes >= 1
      ? [
          `By hand, that is about ${count(Math.round(minutes), 'minute')} of work.`,
        ]
      : []),
  ];
}
