import { versions } from '../../scaffolder/rendering/versions.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import { removeJsonValue } from '../../toolkit/config/remove-json-value.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { findPackageManager } from '../../scaffolder/workspace/find-package-manager.js';
import { listMembers } from '../../scaffolder/workspace/members.js';
import { PINNED, resolutionKeyOf } from '../versions/pin-type-checker.js';

/** Removes the resolution that a scaffold gave Yarn, once no package uses ember-tsc. */
export function unpinTypeChecker(project: Project): Change[] {
  const manifest = readManifest(project);
  const resolutions = manifest?.value['resolutions'];
  const key = resolutionKeyOf(findPackageManager(project));

  if (
    !manifest ||
    !isRecord(resolutions) ||
    resolutions[key] !== versions[PINNED]
  )
    return [];

  const isUsed = [
    manifest,
    ...listMembers(project).map((own) => own.manifest),
  ].some(
    ({ value }) =>
      '@glint/ember-tsc' in { ...value.dependencies, ...value.devDependencies },
  );
  const keys =
    Object.keys(resolutions).length === 1
      ? ['resolutions']
      : ['resolutions', key];

  return isUsed
    ? []
    : [
        {
          kind: 'edit',
          path: manifest.path,
          text: removeJsonValue(manifest, keys),
        },
      ];
}
