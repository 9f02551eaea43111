import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';

import { CodemodError, errorMessage } from '../errors.js';
import {
  type Declaration,
  findDeclarations,
} from '../packages/dependencies.js';
import { readManifest } from '../packages/manifest.js';
import type { Project } from '../project/types.js';
import type { ResolvedRecipe } from './resolve-recipe.js';
import type { ProjectTest } from './types.js';

/** The tests that read no source file, and so need not wait for earlier transforms. */
const sourceFreeTests = new WeakSet<object>();

/** A tag, a link or a URL tells no version, so the installed one stands in for it. */
function findRange(
  project: Project,
  name: string,
  { folder, range }: Declaration,
): string {
  if (validRange(range)) return range;

  const installed = readManifest(project, `${folder}/node_modules/${name}`);

  return installed?.value.version ?? range;
}

/**
 * A test for `appliesTo`: the root, or a member of its workspace, declares a
 * range of the package that overlaps `range`.
 *
 * @example
 * defineRecipe({ name: 'hooks', appliesTo: [dependsOn('react', '>=18')], steps });
 */
export function dependsOn(name: string, range = '*'): ProjectTest<unknown> {
  if (!validRange(range))
    throw new CodemodError(
      `dependsOn("${name}"): ${JSON.stringify(range)} is not a range of versions.`,
    );

  function test(project: Project): string | true {
    const declared = findDeclarations(project, name).map((declaration) =>
      findRange(project, name, declaration),
    );
    const overlaps = (other: string) =>
      validRange(other) &&
      intersects(other, range, { includePrerelease: true });

    if (declared.length === 0) return `it does not depend on ${name}`;
    if (range === '*' || declared.some(overlaps)) return true;

    return `it depends on ${name} ${[...new Set(declared)].join(' and ')}, not ${range}`;
  }

  sourceFreeTests.add(test);

  return test;
}

/** A test for `appliesTo`: the project has a file or a folder at the path. */
export function hasFile(path: string): ProjectTest<unknown> {
  const test = (project: Project) =>
    project.kindOf(path) ? true : `it has no ${path}`;

  sourceFreeTests.add(test);

  return test;
}

/** Whether an earlier transform could change the answer of `appliesTo`. */
export function mayTestSources({ recipe }: ResolvedRecipe): boolean {
  return (recipe.appliesTo ?? []).some((test) => !sourceFreeTests.has(test));
}

/** Why the recipe does not apply, if it does not. */
export function findObstacle(
  project: Project,
  { options, recipe }: ResolvedRecipe,
): string | undefined {
  for (const [index, test] of (recipe.appliesTo ?? []).entries()) {
    let result: unknown;

    try {
      result = test(project, options);
    } catch (cause) {
      if (cause instanceof CodemodError) throw cause;
      throw new CodemodError(
        `${recipe.name}: test ${index + 1} of appliesTo failed: ${errorMessage(cause)}`,
        { cause },
      );
    }

    if (result instanceof Promise)
      throw new CodemodError(
        `${recipe.name}: the tests in appliesTo cannot be async.`,
      );
    if (!result) return `test ${index + 1} of appliesTo does not hold`;
    if (typeof result === 'string') return result;
  }

  return undefined;
}
