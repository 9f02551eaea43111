import { posix } from 'node:path';

import type { PackageOptions } from '../../types/index.js';
import {
  commandOf,
  installTask,
  type PackageManager,
} from '../../toolkit/packages/package-manager.js';
import { formatTask } from '../../toolkit/project/run-tasks.js';

/** npm and Yarn 1 can run scripts neither in dependency order nor side by side. */
export const RUNNER = 'scripts/run-in-workspaces.mjs';

/** Builds what a package depends on, unless that is built already. */
export const BUILDER = 'scripts/build-dependencies.mjs';

export function needsRunner(manager: PackageManager): boolean {
  return manager === 'npm' || manager === 'yarn@1';
}

/** The command that runs one of the current package's scripts. */
export function runScript(manager: PackageManager, script: string): string {
  return manager === 'npm'
    ? `npm run ${script}`
    : `${commandOf(manager)} ${script}`;
}

/** The command that runs one package's script from the root. */
export function runScriptIn(
  manager: PackageManager,
  name: string,
  script: string,
): string {
  if (manager === 'npm') return `npm run ${script} --workspace ${name}`;

  return manager === 'pnpm'
    ? `pnpm --filter ${name} ${script}`
    : `yarn workspace ${name} ${script}`;
}

function runFrom(location: string, script: string): string {
  return `node ${posix.relative(`/${location}`, `/${script}`)}`;
}

/**
 * A package builds the workspace packages that it depends on before it lints or
 * tests, so that each script works alone and never sees a stale build.
 */
export function builderOf({ location }: PackageOptions): string {
  return runFrom(location, BUILDER);
}

/** For ejected blueprints that have no builder. It builds each time. */
export function buildDependencies(
  manager: PackageManager,
  { location, name }: PackageOptions,
): string {
  if (manager === 'pnpm')
    return `pnpm --filter "${name}^..." run --if-present build`;

  return manager === 'yarn@4'
    ? `yarn workspaces foreach --recursive --topological-dev --exclude ${name} run build`
    : `${runFrom(location, RUNNER)} build --dependencies`;
}

export function createRootScripts(
  manager: PackageManager,
  versionRunner: string | undefined,
): Record<string, string> {
  // One at a time: the scripts of packages that are not ours may share a port or a build.
  const [inOrder, together] = {
    npm: [`node ${RUNNER}`, `node ${RUNNER} --parallel`],
    pnpm: [
      'pnpm --recursive --workspace-concurrency=1 run',
      'pnpm --recursive --parallel run',
    ],
    'yarn@1': [`node ${RUNNER}`, `node ${RUNNER} --parallel`],
    'yarn@4': [
      'yarn workspaces foreach --all --topological-dev run',
      'yarn workspaces foreach --all --parallel --interlaced --jobs unlimited run',
    ],
  }[manager];

  return {
    build: `${inOrder} build`,
    lint: `${inOrder} lint`,
    'lint:fix': `${inOrder} lint:fix`,
    start: `${together} start`,
    test: `${inOrder} test`,
    ...(!versionRunner && {
      'test:ember-versions': 'node scripts/test-ember-versions.mjs',
    }),
  };
}

/** In a workspace of our own, these need no order: the builder lets one package wait for another's build. */
export function createConcurrentScripts(
  manager: PackageManager,
): Record<string, string> {
  const run = {
    npm: `node ${RUNNER} --concurrently`,
    pnpm: 'pnpm --recursive --no-sort --stream --aggregate-output run',
    'yarn@1': `node ${RUNNER} --concurrently`,
    'yarn@4': 'yarn workspaces foreach --all --parallel --jobs 4 run',
  }[manager];

  return { lint: `${run} lint`, test: `${run} test` };
}

export function isGeneratedRootScript(command: unknown): boolean {
  return (['npm', 'pnpm', 'yarn@4'] as const).some((manager) =>
    [
      createRootScripts(manager, undefined),
      createConcurrentScripts(manager),
    ].some((scripts) => Object.values(scripts).some((own) => own === command)),
  );
}

export function createReleaseScripts(
  manager: PackageManager,
): Record<string, string> {
  return {
    changeset: 'changeset',
    'release:publish': `${runScript(manager, 'build')} && node scripts/publish-addons.mjs`,
    'release:version': `changeset version && ${formatTask(installTask(manager))}`,
  };
}
