import { CodemodError } from '../errors.js';
import type { TransformModule } from './transform.js';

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

  const [extensions, words] = ['extensions', 'words'].map((key) => {
    const list: unknown[] | undefined =
      trait(key) === undefined ? undefined : [trait(key)].flat();

    if (list?.some((item) => typeof item !== 'string'))
      throw new CodemodError(`${name}: "${key}" must be a list of strings.`);

    return list?.length ? (list as string[]) : undefined;
  });

  return { default: transform, extensions, parser: trait('parser'), words };
}
