import { dirname, join, resolve } from 'node:path';

import type { Problem } from '../errors.js';
import { relativeTo, resolveRoot } from '../project/paths.js';
import { runSteps } from '../steps/run-steps.js';
import type { Change, Report } from '../project/types.js';
import { findFixtures, type Fixture } from './find-fixtures.js';
import { findCodemodFor } from './find-codemod.js';
import {
  type Codemod,
  loadCodemod,
  type LoadedCodemod,
} from './load-codemod.js';
import { type FixtureRun, runFixture } from './run-fixture.js';

export type FixtureOptions = {
  /** By default each fixture's place tells. */
  readonly codemod?: Codemod | undefined;
  /** Rewrite the outputs that differ, and do not fail for them. */
  readonly update?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
  /** What the report's paths start from. */
  readonly root?: string | undefined;
  /** The seconds that one file or one function step may take. By default 60. */
  readonly timeout?: number | undefined;
};

/** A `Report` of the outputs that were rewritten, with how each fixture ended. */
export type FixtureReport = Report & {
  readonly fixtures: readonly {
    readonly name: string;
    readonly status: 'failed' | 'passed' | 'updated';
  }[];
};

/** Gives the function that runs a fixture. Each codemod loads once. */
export function createRunner(
  codemod: Codemod | undefined,
  seconds = 60,
): (fixture: Fixture) => Promise<FixtureRun> {
  const loaded = new Map<Codemod, Promise<LoadedCodemod>>();

  return (fixture) =>
    runFixture(fixture, () => {
      const key =
        typeof codemod === 'string'
          ? resolve(codemod)
          : (codemod ?? findCodemodFor(fixture));

      if (!loaded.has(key)) loaded.set(key, loadCodemod(key, seconds));

      return loaded.get(key) as Promise<LoadedCodemod>;
    });
}

function rewriteOutput(
  root: string,
  { fileName, output }: Fixture,
  { actual = new Map(), expected }: FixtureRun,
): Change[] {
  const pathOf = (path: string) =>
    relativeTo(root, fileName ? output : join(output, path));

  return [
    ...[...(expected?.keys() ?? [])]
      .filter((path) => !actual.has(path))
      .map((path): Change => ({ kind: 'delete', path: pathOf(path) })),
    ...[...actual].map(([path, { bytes, isExecutable }]): Change => ({
      kind: 'write',
      path: pathOf(path),
      content: bytes,
      ...(isExecutable && !expected?.has(path) && { mode: 0o755 }),
    })),
  ];
}

/**
 * Runs each fixture in or below a folder, as `stepmod test` does. Those that
 * fail are in the report's `errors`.
 *
 * @example
 * const { errors } = await testFixtures('tests/fixtures', { codemod: recipe });
 */
export async function testFixtures(
  folder: string,
  { codemod, dryRun = false, root, timeout, update }: FixtureOptions = {},
): Promise<FixtureReport> {
  const projectRoot = resolveRoot(root ?? folder);
  const run = createRunner(codemod, timeout);
  const changes: Change[] = [];
  const errors: Problem[] = [];
  const fixtures: FixtureReport['fixtures'][number][] = [];

  for (const fixture of findFixtures(resolveRoot(folder))) {
    const { fileName, input, name } = fixture;
    const result = await run(fixture);
    const isUpdated = update && result.mismatch;
    const fault = isUpdated ? result.fault : (result.mismatch ?? result.fault);

    if (isUpdated) changes.push(...rewriteOutput(projectRoot, fixture, result));
    if (fault)
      errors.push({
        path: relativeTo(projectRoot, fileName ? input : dirname(input)),
        message: `${name}: ${fault.message}`,
        ...(fault.frame && { frame: fault.frame.trimEnd() }),
      });

    const success = isUpdated ? 'updated' : 'passed';

    fixtures.push({ name, status: fault ? 'failed' : success });
  }

  const report = runSteps([() => changes], {
    dryRun: dryRun || changes.length === 0,
    projectRoot,
  });

  return { ...report, dryRun, errors, fixtures };
}
