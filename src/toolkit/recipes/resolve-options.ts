import type { OptionSpec, OptionValues, Recipe } from './types.js';

export function toFlag(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function findOptionName(
  recipe: Recipe,
  key: string,
): string | undefined {
  return Object.keys(recipe.options ?? {}).find(
    (name) => toFlag(name) === toFlag(key),
  );
}

/** Flags arrive as text. `undefined` where the value is not of the type. */
function convert(type: OptionSpec['type'], value: unknown): unknown {
  if (type === 'list') {
    const items = typeof value === 'string' ? value.split(',') : value;

    return Array.isArray(items) &&
      items.every((item) => typeof item === 'string')
      ? items
      : undefined;
  }

  if (type === 'boolean' && (value === 'true' || value === 'false'))
    return value === 'true';
  if (type === 'number' && typeof value === 'string' && value.trim())
    value = Number(value);

  return typeof value === type && !Number.isNaN(value) ? value : undefined;
}

const needs = {
  boolean: 'true or false',
  list: 'a list of text',
  number: 'one number',
  string: 'one text',
};

/** What an option needs and the value lacks, in words. `undefined` where the value is fine. */
function findUnmetNeed(
  { choices, pattern, type }: OptionSpec,
  value: unknown,
): string | undefined {
  if (value === undefined) return needs[type];

  const items = [value].flat() as (number | string)[];

  if (choices && items.some((item) => !choices.includes(item)))
    return `one of ${choices.join(', ')}`;
  if (pattern && items.some((item) => String(item).search(pattern) < 0))
    return `to match ${pattern}`;

  return undefined;
}

/** The options with their types and defaults, and all that is wrong with them. */
export function resolveOptions(
  recipe: Recipe,
  given: OptionValues,
): { options: OptionValues; problems: string[] } {
  const options: Record<string, unknown> = {};
  const problems: string[] = [];

  for (const [key, value] of Object.entries(given)) {
    const name = findOptionName(recipe, key);

    if (name !== undefined || recipe.isOpen) options[name ?? key] = value;
    else problems.push(`${toFlag(key)} is not one of its options.`);
  }

  for (const [name, spec] of Object.entries(recipe.options ?? {})) {
    const raw = options[name] ?? spec.default;
    const value = convert(spec.type, raw);

    options[name] = value;

    if (raw !== undefined) {
      const need = findUnmetNeed(spec, value);

      if (need)
        problems.push(
          `${toFlag(name)} needs ${need}, and was given ${JSON.stringify(raw)}.`,
        );
    } else if (spec.required) {
      problems.push(
        `${toFlag(name)} is missing.${spec.description ? ` ${spec.description}` : ''}`,
      );
    }
  }

  return { options: Object.freeze(options), problems };
}
