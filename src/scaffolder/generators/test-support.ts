// What an addon needs, once, to offer test helpers as NAME/test-support.
import { posix } from 'node:path';

import { isRecord, type Value } from '../../toolkit/config/key-path.js';
import { CodemodError } from '../../toolkit/errors.js';
import * as libraries from '../../toolkit/libraries.js';
import { lowestVersionOf } from '../../toolkit/packages/specifier.js';
import type { Project } from '../../toolkit/project/types.js';
import { listMembers } from '../workspace/members.js';
import { hasDependency } from '../workspace/package-kinds.js';
import { type Edit, inEntrypoints, inJson } from './edits.js';
import { retarget } from './export-target.js';
import { findExposure } from './exposure.js';
import { rangeOf, TEST_HELPERS } from './item-dependencies.js';
import type { Item } from './locate-item.js';
import { withoutExtension } from './module-paths.js';
import { covers } from './rollup-config.js';
import { toSubpathTable } from './subpaths.js';

const SUBPATH = './test-support';

const LOWEST_PEER = '3.0.0';

export type Addition = {
  /** Absent for the barrel file, which its first export creates. */
  readonly edit?: Edit;
  /** As the item record lists it. */
  readonly id: string;
  readonly isMissing: boolean;
  readonly needsInstall?: boolean;
};

export function listAdditions(project: Project, item: Item): Addition[] {
  if (item.kind !== 'test-helper' || !item.barrel) return [];

  const { addon, barrel, rollup } = item;
  const { path, value } = addon.manifest;
  const { built, isEntrypoint, isExported, module } = exposeBarrel(item);
  const has = (field: string) =>
    isRecord(value[field]) && TEST_HELPERS in value[field];
  const isTable = toSubpathTable(value.exports) === value.exports;
  const target = retarget(item, module);

  return [
    { id: 'barrel', isMissing: !project.kindOf(barrel.path) },
    {
      ...(rollup && { edit: inEntrypoints(rollup.path, built) }),
      id: 'entrypoint',
      isMissing: !isEntrypoint,
    },
    {
      edit: inJson(
        path,
        [
          isTable
            ? [['exports', SUBPATH], target]
            : [['exports'], { '.': value.exports as Value, [SUBPATH]: target }],
        ],
        { isSorted: false },
      ),
      id: 'export',
      isMissing: !isExported,
    },
    {
      edit: inJson(path, [
        [['devDependencies', TEST_HELPERS], rangeOf(item, TEST_HELPERS)],
      ]),
      id: 'devDependency',
      isMissing: !has('dependencies') && !has('devDependencies'),
      needsInstall: true,
    },
    {
      edit: inJson(path, [
        [['peerDependencies', TEST_HELPERS], choosePeerRange(project, item)],
        [['peerDependenciesMeta', TEST_HELPERS], { optional: true }],
      ]),
      id: 'peer',
      isMissing: !has('dependencies') && !has('peerDependencies'),
      needsInstall: true,
    },
  ];
}

/** Throws where apps could not import the helper, or would get it in their builds. */
export function checkTestSupport(item: Item): void {
  const { addon, plainBuild, rollup, stem } = item;
  const { built, canBeEntrypoint, isEntrypoint, isExported } =
    exposeBarrel(item);
  const config = rollup?.path ?? plainBuild?.title;
  const { exports } = addon.manifest.value;

  if (!isEntrypoint && !canBeEntrypoint)
    throw new CodemodError(
      `${config} does not build ${built}, so apps could not import a test helper. Make it an entry point there first.`,
      { path: config },
    );

  if (!isExported && SUBPATH in toSubpathTable(exports))
    throw new CodemodError(
      `"exports" in ${addon.manifest.path} has ${SUBPATH}, but not for ${built}. Add the test helper by hand to the file that it names.`,
      { path: addon.manifest.path },
    );

  if (
    rollup?.appReexports.include &&
    [built, `${stem}.js`].some((own) => covers(rollup.appReexports, [own]))
  )
    throw new CodemodError(
      `appReexports in ${config} covers test-support, so every app would ship the test helper. Exclude it there first.`,
      { path: config },
    );
}

/** It includes the versions that the addon and the packages that depend on it use. */
function choosePeerRange(
  project: Project,
  { addon, repository }: Item,
): string {
  const users = listMembers(project).filter((own) =>
    hasDependency(own, addon.name),
  );
  const used = [addon, ...users].flatMap(({ manifest: { value } }) => {
    const text =
      { ...value.dependencies, ...value.devDependencies }[TEST_HELPERS] ?? '';
    const catalog = repository.catalogs.find(
      ({ specifier }) => specifier === text.replace(/:default$/, ':'),
    );

    return lowestVersionOf(catalog?.ranges.get(TEST_HELPERS) ?? text) ?? [];
  });

  return `>=${libraries.semver().sort([LOWEST_PEER, ...used])[0]}`;
}

function exposeBarrel(item: Item) {
  const { addon, barrel, sourceFolder } = item;
  const file = posix.relative(`/${sourceFolder}`, `/${barrel?.path}`);
  const module = withoutExtension(file);
  const exposure = findExposure(addon, item, file);

  return {
    ...exposure,
    built: `${module}.js`,
    isExported:
      !addon.manifest.value.exports || exposure.specifier === barrel?.specifier,
    module,
  };
}
