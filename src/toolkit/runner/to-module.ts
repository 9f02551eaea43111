import { CodemodError } from '../errors.js';
import type { Transform, TransformModule } from './transform.js';

/** A transform with options of any type, or its whole module. */
export type TransformOrModule = Transform<any> | TransformModule;

/** Accepts a function, with its traits as properties, or a module. */
export function toModule(exported: any, name: string): TransformModule {
  const transform = [
    exported?.default?.default,
    exported?.default,
    exported,
  ].find((value) => typeof value === 'function');
  const trait = (key: string) =>
    exported[key] ?? exported.default?.[key] ?? transform[key];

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
    parser: trait('parser'),
    words: listTrait('words'),
  };
}
