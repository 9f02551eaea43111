// What an addon needs, once, to offer test helpers as NAME/test-support.
import { posix } from 'node:path';

import { isRecord, type Value } from '../../toolkit/config/key-path.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Project } from '../../toolkit/project/types.js';
import { type Edit, inEntrypoints, inJson } from './edits.js';
import { findExposure } from './exposure.js';
import { rangeOf, TEST_HELPERS } from './item-dependencies.js';
import type { Item } from './locate-item.js';
import { withoutExtension } from './module-paths.js';
import { covers } from './rollup-config.js';
import { toSubpathTable } from './subpaths.js';

const SUBPATH = './test-support';

const PEER_RANGE = '>=3.0.0';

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
        [['peerDependencies', TEST_HELPERS], PEER_RANGE],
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

/** The conditions of the addon's main export, for another module. */
function retarget({ addon, rollup }: Item, module: string): Value {
  const convert = (target: unknown): Value =>
    isRecord(target)
      ? Object.fromEntries(
          Object.entries(target).map(([key, own]) => [key, convert(own)]),
        )
      : String(target).replace('/index.', `/${module}.`);
  const main = toSubpathTable(addon.manifest.value.exports)['.'];

  return JSON.stringify(main ?? '').includes('/index.')
    ? convert(main)
    : `./${rollup?.destDir ?? 'dist'}/${module}.js`;
}
