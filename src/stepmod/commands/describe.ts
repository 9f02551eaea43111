import type { Information } from '../../toolkit/cli/execute.js';
import {
  formatHeading,
  formatOption,
  formatSteps,
  indent,
} from '../../toolkit/cli/format-recipe.js';
import { formatDiff } from '../../toolkit/cli/format-report.js';
import { paint, quoteArgument } from '../../toolkit/cli/terminal.js';
import * as libraries from '../../toolkit/libraries.js';
import { loadRecipe } from '../../toolkit/recipes/load-recipe.js';
import { toFlag } from '../../toolkit/recipes/resolve-options.js';
import type { Example, Recipe } from '../../toolkit/recipes/types.js';
import { findCodemod, listBuiltIns } from './find-codemod.js';

function toData({
  description,
  displayName,
  effortMinutes,
  examples = [],
  maintainers = [],
  name,
  options = {},
  tags = [],
}: Recipe): object {
  const specs = Object.entries(options).map(([key, spec]): [string, object] => [
    key,
    { ...spec, pattern: spec.pattern?.source },
  ]);

  return {
    name,
    displayName,
    description,
    tags,
    maintainers,
    effortMinutes,
    options: Object.fromEntries(specs),
    examples,
  };
}

export async function listCommand(): Promise<Information> {
  const recipes: Recipe[] = [];

  for (const path of listBuiltIns().values())
    recipes.push(await loadRecipe(path, process.cwd()));

  return {
    data: { recipes: recipes.map(toData) },
    lines: [
      ...recipes.flatMap(({ description = '', name }) => [
        paint('bold', name),
        `  ${description.replace(/(?<=\.) .*/s, '')}`,
      ]),
      '',
      '`stepmod describe NAME` shows options and examples, and `stepmod run -t NAME` runs one.',
    ],
  };
}

function formatExample(
  typed: string,
  { after, before, options = {}, title }: Example,
): string[] {
  const { createPatch, OMIT_HEADERS } = libraries.diff();
  const flags = Object.entries(options).map(
    ([name, value]) => `${toFlag(name)}=${quoteArgument(String(value))}`,
  );

  return [
    '',
    title ? `Example: ${title}` : 'Example',
    ...indent([
      ['stepmod run -t', quoteArgument(typed), ...flags].join(' '),
      ...Object.entries(after).flatMap(([path, text]) => [
        '',
        path,
        ...formatDiff(
          createPatch(
            path,
            before[path] ?? '',
            text ?? '',
            undefined,
            undefined,
            { headerOptions: OMIT_HEADERS },
          ),
        ).filter((line) => !/@@ -\d|No newline at end/.test(line)),
      ]),
    ]),
  ];
}

export async function describeCommand(typed: string): Promise<Information> {
  const recipe = await loadRecipe(
    findCodemod(process.cwd(), typed),
    process.cwd(),
  );
  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? ['', title, ...indent(lines)] : [];

  return {
    data: toData(recipe),
    lines: [
      ...formatHeading(recipe),
      ...(recipe.tags?.length ? [`Tags: ${recipe.tags.join(', ')}`] : []),
      ...(recipe.effortMinutes
        ? [`By hand: about ${recipe.effortMinutes} min for each file`]
        : []),
      ...section(
        'Options',
        Object.entries(recipe.options ?? {}).flatMap(([name, spec]) =>
          formatOption(name, spec),
        ),
      ),
      ...section('Steps', formatSteps(recipe)),
      ...(recipe.examples ?? []).flatMap((example) =>
        formatExample(typed, example),
      ),
    ],
  };
}
