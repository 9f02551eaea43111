import { convertToMap, convertToObject } from '@codemod-utils/json';

import { packageOf } from '../../toolkit/modules/specifier.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import type { Project } from '../../toolkit/project/types.js';
import { listFiles } from './files.js';
import { listImportedPackages } from './list-imported-packages.js';
import { followRequires, isBlueprintScript } from './node-requires.js';
import {
  IMPLIED_RANGES,
  isRepositoryTool,
  isTypePackage,
  isV1BuildPackage,
  PEER_RANGES,
  servesHooks,
} from './package-roles.js';
import {
  atLeast,
  guessRange,
  including,
  raiseRenderModifiers,
} from './ranges.js';
import { MINIMUMS, TYPESCRIPT } from './tools.js';
import { findSassEntry } from './stylesheets.js';
import type { Migration } from './types.js';

export type Table = Record<string, string>;

type AddonDependencies = {
  readonly dependencies: Table;
  readonly devDependencies: Table;
  readonly peerDependencies: Table;
  readonly peerDependenciesMeta: Record<string, unknown>;
};

/** How a hook finds a nested addon by its name. */
const ADDON_LOOKUP = /(?:\bname\s*===?|AddonByName\()\s*['"](.+?)['"]/g;

export function toMap(table: Partial<Table> | undefined): Map<string, string> {
  return convertToMap(table) as Map<string, string>;
}

export function toTable(map: ReadonlyMap<string, string>): Table {
  return convertToObject(new Map(map)) as Table;
}

/**
 * The addon's own tables, without the tools that build it.
 *
 * @param inTestApp The test app's dependencies. Embroider fails where the addon has another copy of a peer.
 */
export function listAddonDependencies(
  project: Project,
  migration: Migration,
  inTestApp: Table,
): AddonDependencies {
  const { addon, hooks, manifest } = migration;
  const { value } = manifest;
  const dependencies = toMap(value.dependencies);
  const peers = toMap(value.peerDependencies);
  const development = toMap(value.devDependencies);
  const meta = isRecord(value['peerDependenciesMeta'])
    ? { ...value['peerDependenciesMeta'] }
    : {};
  const imported = listImportedPackages(
    project,
    ['src', 'app'].flatMap((name) =>
      listFiles(project, `${addon.location}/${name}`),
    ),
  );
  const hasSass = findSassEntry(project, migration) !== null;
  const { running, unused } = listNodePackages(project, migration);

  for (const name of dependencies.keys()) {
    const isForV1 =
      isV1BuildPackage(name) ||
      servesHooks(name) ||
      unused.has(name) ||
      (hasSass && /^(ember-cli-)?sass$/.test(name));

    if (isForV1 && !imported.has(name) && !running.has(name))
      dependencies.delete(name);
  }

  for (const [name, { isOptional }] of imported) {
    const isDeclared =
      [addon.name, hooks.moduleName].includes(name) ||
      dependencies.has(name) ||
      peers.has(name) ||
      value.optionalDependencies?.[name];

    if (isDeclared) continue;

    // A v1 addon got what only the dummy app declared from each app.
    const peer =
      name in IMPLIED_RANGES
        ? undefined
        : (PEER_RANGES[name] ?? development.get(name));
    const range = peer ? undefined : guessRange(migration, name);

    if (range) dependencies.set(name, range);
    else peers.set(name, peer ?? '*');

    // An unknown name may be an alias. No stranger's package must be installed for it.
    if (!range && (isOptional || !peer)) meta[name] = { optional: true };
  }

  raiseRenderModifiers(dependencies);

  // The build provides Ember. As a peer, a workspace can install a second copy.
  for (const name of ['ember-source', 'ember-cli', 'webpack']) {
    peers.delete(name);
    delete meta[name];
  }

  for (const [name, range] of peers) {
    const tested = inTestApp[name];

    if (!tested) continue;
    development.set(name, tested);
    peers.set(name, including(range, tested));
  }

  return {
    dependencies: toTable(dependencies),
    devDependencies: toTable(listDevelopment(migration, development, peers)),
    peerDependencies: toTable(peers),
    peerDependenciesMeta: meta,
  };
}

/** The packages that its Node code still loads, and those that only idle hooks load. */
function listNodePackages(
  project: Project,
  { addon, hooks, moves }: Migration,
): Record<'running' | 'unused', ReadonlySet<string>> {
  const main = moves.get(hooks.path) ?? hooks.path;
  const follow = (entries: string[]) =>
    followRequires(project, addon.location, entries).packages;
  const scripts = ['blueprints', 'bin', 'config'].flatMap((name) =>
    listFiles(project, `${addon.location}/${name}`).filter(isBlueprintScript),
  );
  const assets = hooks.imports
    .filter(({ path }) => path.startsWith('node_modules/'))
    .flatMap(({ path }) => packageOf(path.replace('node_modules/', '')) ?? []);

  const code = hooks.running.length > 0 ? project.readText(main)! : '';
  // Such as ember-cli-babel, whose transpileTree many hooks call.
  const lookedUp = [...code.matchAll(ADDON_LOOKUP)].map((match) => match[1]!);

  return {
    running: new Set([
      ...lookedUp,
      ...follow([...scripts, ...(hooks.running.length > 0 ? [main] : [])]),
      ...assets,
    ]),
    unused: follow([main]),
  };
}

function listDevelopment(
  { packageManager, source, typescript }: Migration,
  own: ReadonlyMap<string, string>,
  peers: ReadonlyMap<string, string>,
): Map<string, string> {
  const isNeeded = (name: string) =>
    peers.has(name) ||
    (typescript && isTypePackage(name) && !isV1BuildPackage(name)) ||
    // In a workspace, the addon's folder keeps its lint configs.
    (source !== '.' && isRepositoryTool(name));
  const development = new Map([...own].filter(([name]) => isNeeded(name)));

  // pnpm hoists nothing, and would install the newest as peers of other addons.
  // Elsewhere, a second declaration would hold ember-try to this version.
  if (packageManager === 'pnpm') {
    for (const name of ['@glimmer/component', 'ember-source'])
      development.set(name, atLeast(own.get(name), MINIMUMS[name]!));
  }

  if (typescript)
    development.set('typescript', atLeast(own.get('typescript'), TYPESCRIPT));

  return development;
}
