import { versions } from '../../scaffolder/rendering/versions.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { describeRepository } from '../../scaffolder/workspace/describe-repository.js';
import { findPackageManager } from '../../scaffolder/workspace/find-package-manager.js';
import { readOverrides } from '../../toolkit/packages/read-overrides.js';
import { createLockSearch } from '../../scaffolder/workspace/search-lock-file.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import {
  commandOf,
  type PackageManager,
} from '../../toolkit/packages/package-manager.js';

export const PINNED = '@volar/typescript';

export const TYPE_CHECKER = '@glint/ember-tsc';

export function resolutionKeyOf(manager: PackageManager): string {
  return `${manager === 'yarn@1' ? '**/' : ''}${TYPE_CHECKER}/${PINNED}`;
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
      target.name === PINNED && (!parent || parent.name === TYPE_CHECKER),
  );

  const others = createLockSearch(
    describeRepository(project).lockFile,
    manager,
  )(TYPE_CHECKER).filter((version) => version !== versions[TYPE_CHECKER]);

  // Yarn 1 narrows a resolution by package, so each scaffold needs its own.
  if (isDecided && (manager !== 'yarn@1' || others.length === 0)) return [];

  const keys =
    others.length === 0
      ? [resolutionKeyOf(manager)]
      : listNarrowKeys(manager, options);
  const { path } = manifest;
  const text = keys.reduce(
    (text, key) =>
      setJsonValue({ path, text }, ['resolutions', key], versions[PINNED]),
    manifest.text,
  );

  return [{ kind: 'edit', path, text }];
}

/** These leave alone another version of ember-tsc, which may crash with the pinned Volar. */
function listNarrowKeys(
  manager: PackageManager,
  { addon, testApp }: Options,
): string[] {
  return manager === 'yarn@4'
    ? [`${TYPE_CHECKER}@npm:${versions[TYPE_CHECKER]}/${PINNED}`]
    : [addon, testApp].map(
        ({ name }) => `**/${name}/${TYPE_CHECKER}/${PINNED}`,
      );
}
