import { versions } from '../rendering/versions.js';
import { setJsonValue } from '../toolkit/config/set-json-value.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findPackageManager } from '../workspace/describe-workspace.js';
import { readOverrides } from '../workspace/read-overrides.js';
import { readManifest } from '../toolkit/packages/manifest.js';
import {
  commandOf,
  type PackageManager,
} from '../toolkit/packages/package-manager.js';

export const PINNED = '@volar/typescript';

export function resolutionKeyOf(manager: PackageManager): string {
  return `${manager === 'yarn@1' ? '**/' : ''}@glint/ember-tsc/${PINNED}`;
}

/** Unless another is locked, pnpm and npm give ember-tsc the version that its package pins. Yarn has to be told. */
export function pinTypeChecker(project: Project, options: Options): Change[] {
  const manager = findPackageManager(project, options.packageManager);
  const manifest = readManifest(project);

  if (
    !manifest ||
    commandOf(manager) !== 'yarn' ||
    options.typescript === false
  )
    return [];

  const isDecided = readOverrides(project, manager).some(
    ({ parent, target }) =>
      target.name === PINNED && (!parent || parent.name === '@glint/ember-tsc'),
  );

  if (isDecided) return [];

  const key = resolutionKeyOf(manager);

  return [
    {
      kind: 'edit',
      path: manifest.path,
      text: setJsonValue(manifest, ['resolutions', key], versions[PINNED]),
    },
  ];
}
