import { versions } from '../rendering/versions.js';
import { isRecord } from '../toolkit/config/key-path.js';
import { setJsonValue } from '../toolkit/config/set-json-value.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { readManifest } from '../toolkit/packages/manifest.js';
import {
  commandOf,
  detectPackageManager,
} from '../toolkit/packages/package-manager.js';

const PINNED = '@volar/typescript';

/** pnpm and npm give ember-tsc the version that its package pins. Yarn has to be told. */
export function pinTypeChecker(project: Project, options: Options): Change[] {
  const manager = detectPackageManager(project, options.packageManager);
  const manifest = readManifest(project);

  if (
    !manifest ||
    commandOf(manager) !== 'yarn' ||
    options.typescript === false
  )
    return [];

  const { resolutions } = manifest.value;

  if (
    isRecord(resolutions) &&
    Object.keys(resolutions).some((key) => key.includes(PINNED))
  )
    return [];

  const key = `${manager === 'yarn@1' ? '**/' : ''}@glint/ember-tsc/${PINNED}`;

  return [
    {
      kind: 'edit',
      path: manifest.path,
      text: setJsonValue(manifest, ['resolutions', key], versions[PINNED]),
    },
  ];
}
