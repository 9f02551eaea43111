import { CodemodError } from '../../toolkit/errors.js';
import type { Project } from '../../toolkit/project/types.js';
import {
  listReferences,
  type ModuleReference,
} from '../../toolkit/recipes/refactorings/module-references.js';

type Cache = Map<string, readonly ModuleReference[] | undefined>;

/** By a file's extension and text, so that a step need not parse what an earlier one left alone. */
const caches = new WeakMap<Project, Cache>();

/** The modules that a script names. `undefined` where it does not parse. */
export function readReferences(
  project: Project,
  path: string,
): readonly ModuleReference[] | undefined {
  const cache: Cache = caches.get(project) ?? new Map<string, undefined>();

  caches.set(project, cache);

  try {
    const text = project.readText(path) ?? '';
    const key = path.slice(-5) + text;

    if (!cache.has(key))
      cache.set(key, undefined).set(key, listReferences(path, text));

    return cache.get(key);
  } catch (error) {
    if (error instanceof CodemodError || error instanceof SyntaxError)
      return undefined;
    throw error;
  }
}

/** Whether the reference is the source of an `import type` or an `export type`. */
export function isTypeImport(
  text: string,
  { kind, start }: ModuleReference,
): boolean {
  return (
    kind === 'comment' ||
    /\b(import|export)\s+type\b[^'";]*['"]$/.test(
      text.slice(Math.max(0, start - 1000), start),
    )
  );
}
