import { versions } from '../../scaffolder/rendering/versions.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options, PackageOptions } from '../../types/index.js';
import { findPackageManager } from '../../scaffolder/workspace/find-package-manager.js';
import {
  listMembers,
  type Member,
  readMember,
} from '../../scaffolder/workspace/members.js';
import {
  type Override,
  readOverrides,
} from '../../toolkit/packages/read-overrides.js';
import { createLockSearch } from '../../scaffolder/workspace/search-lock-file.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import { commandOf } from '../../toolkit/packages/package-manager.js';

export const PINNED = '@volar/typescript';

export const TYPE_CHECKER = '@glint/ember-tsc';

export const YARN_4_KEYS = {
  narrow: `${TYPE_CHECKER}@npm:${versions[TYPE_CHECKER]}/${PINNED}`,
  wide: `${TYPE_CHECKER}/${PINNED}`,
};

/**
 * Glint's editor plugin asks for the same range as ember-tsc. Yarn 1 gives a
 * range one version, so a resolution holds only if it covers both.
 *
 * @param owner Narrows the keys to the dependencies of one package.
 */
export function listYarn1Keys(owner?: PackageOptions): string[] {
  const narrow = owner?.location === '.' ? '' : `**/${owner?.name}/`;

  return [TYPE_CHECKER, '@glint/tsserver-plugin'].map(
    (parent) => `${owner ? narrow : '**/'}${parent}/${PINNED}`,
  );
}

/** The packages that declare ember-tsc, the root among them. */
export function listCheckedPackages(
  project: Project,
): (Member & { readonly range: string })[] {
  return [readMember(project, '.') ?? [], listMembers(project)]
    .flat()
    .flatMap((member) => {
      const { dependencies, devDependencies } = member.manifest.value;
      const range = { ...dependencies, ...devDependencies }[TYPE_CHECKER];

      return range === undefined ? [] : { ...member, range };
    });
}

/** Unless another is locked, pnpm and npm give ember-tsc the version that its package pins. Yarn has to be told. */
export function pinTypeChecker(
  project: Project,
  options: WithRepository<Pick<Options, 'packageManager' | 'typescript'>>,
): Change[] {
  const manager = findPackageManager(project, options.packageManager);
  const manifest = readManifest(project);

  if (
    !manifest ||
    commandOf(manager) !== 'yarn' ||
    options.typescript === false
  )
    return [];

  const pins = readOverrides(project, manager).filter(
    ({ target }) => target.name === PINNED,
  );

  if (pins.some(({ parent }) => !parent)) return [];

  // Another version of ember-tsc may crash with the pinned Volar.
  const hasOthers = createLockSearch(
    options.repository.lockFile,
    manager,
  )(TYPE_CHECKER).some((version) => version !== versions[TYPE_CHECKER]);
  const resolutions =
    manager === 'yarn@1'
      ? resolveForYarn1(project, pins, hasOthers)
      : resolveForYarn4(pins, hasOthers);
  const { path } = manifest;
  let { text } = manifest;

  for (const [key, version] of resolutions) {
    if (!pins.some(({ keys }) => keys.at(-1) === key))
      text = setJsonValue({ path, text }, ['resolutions', key], version);
  }

  const isStale =
    manager === 'yarn@1' &&
    text !== manifest.text &&
    pins.length > 0 &&
    project.kindOf(`node_modules/${TYPE_CHECKER}/node_modules/${PINNED}`);
  const message = `Delete node_modules before you install. Yarn 1 would leave the copy of ${PINNED} that crashes ember-tsc.`;

  return [
    { kind: 'edit', path, text },
    ...(isStale ? [{ kind: 'note', message } as const] : []),
  ];
}

type Resolution = readonly [key: string, version: string];

function resolveForYarn1(
  project: Project,
  pins: readonly Override[],
  hasOthers: boolean,
): Resolution[] {
  const wide = listYarn1Keys();
  const chosen = pins.find(({ keys }) => keys.at(-1) === wide[0])?.value;

  if (chosen !== undefined || !hasOthers)
    return wide.map((key) => [key, chosen ?? versions[PINNED]]);

  // Only the first package that Yarn meets counts, and that can be any of them.
  return listCheckedPackages(project)
    .filter(({ range }) => range === versions[TYPE_CHECKER])
    .flatMap(listYarn1Keys)
    .map((key) => [key, versions[PINNED]]);
}

function resolveForYarn4(
  pins: readonly Override[],
  hasOthers: boolean,
): Resolution[] {
  if (pins.some(({ parent }) => parent?.name === TYPE_CHECKER)) return [];

  return [[YARN_4_KEYS[hasOthers ? 'narrow' : 'wide'], versions[PINNED]]];
}
