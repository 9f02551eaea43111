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

/**
 * A package builds the workspace packages that it depends on before it lints or
 * tests, so that each script works alone and never sees a stale build.
 */
export function buildDependencies(
  manager: PackageManager,
  { location, name }: PackageOptions,
): string {
  if (manager === 'pnpm')
    return `pnpm --filter "${name}^..." run --if-present build`;

  return manager === 'yarn@4'
    ? `yarn workspaces foreach --recursive --topological-dev --exclude ${name} run build`
    : `node ${posix.relative(`/${location}`, `/${RUNNER}`)} build --dependencies`;
}

export function createRootScripts(
  manager: PackageManager,
  versionRunner: string | undefined,
): Record<string, string> {
  // One at a time: two packages may rebuild the same addon.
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

export function isGeneratedRootScript(command: unknown): boolean {
  return (['npm', 'pnpm', 'yarn@4'] as const).some((manager) =>
    Object.values(createRootScripts(manager, undefined)).some(
      (own) => own === command,
    ),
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
