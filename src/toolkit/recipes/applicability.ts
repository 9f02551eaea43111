import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';

import { CodemodError, errorMessage } from '../errors.js';
import { findDeclarations } from '../packages/dependencies.js';
import { readManifest } from '../packages/manifest.js';
import type { Project } from '../project/types.js';
import type { Plan } from './plan.js';
import type { ProjectTest } from './types.js';

/** Tests that no transform of source files can sway, so that they need not wait for one. */
const steadyTests = new WeakSet<object>();

/** Whether the root, or a member of its workspace, declares a range of the package that overlaps `range`. */
export function dependsOn(name: string, range = '*'): ProjectTest<unknown> {
  if (!validRange(range))
    throw new CodemodError(
      `dependsOn("${name}"): ${JSON.stringify(range)} is not a range of versions.`,
    );

  function test(project: Project): string | true {
    // A tag, a link or a URL tells no version.
    const ranges = findDeclarations(project, name).map((own) =>
      validRange(own.range)
        ? own.range
        : (readManifest(project, `${own.folder}/node_modules/${name}`)?.value
            .version ?? own.range),
    );

    if (ranges.length === 0) return `it does not depend on ${name}`;

    return (
      range === '*' ||
      ranges.some(
        (own) =>
          validRange(own) &&
          intersects(own, range, { includePrerelease: true }),
      ) ||
      `it depends on ${name} ${[...new Set(ranges)].join(' and ')}, not ${range}`
    );
  }

  steadyTests.add(test);

  return test;
}

export function hasFile(path: string): ProjectTest<unknown> {
  const test = (project: Project) =>
    project.kindOf(path) !== undefined || `it has no ${path}`;

  steadyTests.add(test);

  return test;
}

export function hasSteadyTests({ recipe }: Plan): boolean {
  return (recipe.appliesTo ?? []).every((test) => steadyTests.has(test));
}

/** Why the recipe does not apply, if it does not. */
export function findObstacle(
  project: Project,
  { options, recipe }: Plan,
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
    if (typeof result === 'string' || !result)
      return (
        (result as string) || `test ${index + 1} of appliesTo does not hold`
      );
  }

  return undefined;
}
