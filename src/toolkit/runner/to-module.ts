import { CodemodError } from '../errors.js';
import type { Transform, TransformModule } from './transform.js';

type Exports = Readonly<Record<string, unknown>> | null | undefined;

/** Accepts a function, with its traits as properties, or a module. */
export function toModule(exported: unknown, name: string): TransformModule {
  const outer = exported as Exports;
  const inner = outer?.['default'] as Exports;
  const transform = [inner?.['default'], inner, outer].find(
    (value) => typeof value === 'function',
  ) as (Exports & Transform) | undefined;
  const trait = (key: string) =>
    outer?.[key] ?? inner?.[key] ?? transform?.[key];

  if (!transform)
    throw new CodemodError(
      `${name} must export its transform function as the default export, or a recipe from defineRecipe().`,
    );

  function listTrait(key: string): string[] | undefined {
    if (trait(key) === undefined) return undefined;

    const list: unknown[] = [trait(key)].flat();

    if (!list.every((item) => typeof item === 'string'))
      throw new CodemodError(`${name}: "${key}" must be a list of strings.`);

    return list.length > 0 ? list : undefined;
  }

  return {
    default: transform,
    extensions: listTrait('extensions'),
    parser: trait('parser') as TransformModule['parser'],
    words: listTrait('words'),
  };
}
