import {
  listAddonDependencies,
  type Table,
  toMap,
  toTable,
} from '../../scaffolder/migration/addon-dependencies.js';
import {
  listAppModules,
  listExports,
  listPublicAssets,
  listRenamedModules,
} from '../../scaffolder/migration/addon-entry-points.js';
import { describeBuild } from '../../scaffolder/migration/build-settings.js';
import type { BuildSettings } from '../../scaffolder/record/build-settings.js';
import {
  ADDON_KEYS,
  pick,
  SHARED_KEYS,
  V1_KEYS,
} from '../../scaffolder/migration/manifest-keys.js';
import { relocateCommand } from '../../scaffolder/migration/layout.js';
import { listPublishedFiles } from '../../scaffolder/migration/published-files.js';
import {
  type Scripts,
  sortScripts,
} from '../../scaffolder/migration/scripts.js';
import { runScript } from '../../scaffolder/workspace/scripts.js';
import { isRecord, type Value } from '../../toolkit/config/key-path.js';
import { writeJson } from '../../toolkit/config/write-json.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { checkTypes } from '../../scaffolder/migration/type-checker.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** Edits the v1 package.json, so that its other keys keep their order and format. */
export function writeAddonManifest(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, manifest, source, testApp } = migration;
  const generated = readManifest(project, addon.location)!;
  const build = describeBuild(project, migration);
  const own = listAddonDependencies(
    project,
    migration,
    readManifest(project, testApp.location)!.value.devDependencies as Table,
  );
  const merge = (field: 'dependencies' | 'devDependencies') =>
    toTable(toMap({ ...own[field], ...generated.value[field] }));
  const dependencies = merge('dependencies');
  const files = listPublishedFiles(project, migration, build);
  const exports = listExports(project, migration, files);
  const { repository } = manifest.value;

  const value = {
    ...pick(
      manifest.value,
      (key) =>
        !V1_KEYS.includes(key) &&
        (source !== '.' ||
          ADDON_KEYS.includes(key) ||
          SHARED_KEYS.includes(key)),
    ),
    ...(isRecord(repository) && {
      repository: { ...repository, directory: addon.location },
    }),
    ...describeTypes(exports),
    exports,
    files,
    scripts: listScripts(migration, generated.value.scripts as Scripts),
    ...own,
    dependencies,
    devDependencies: pick(
      merge('devDependencies'),
      (name) => !dependencies[name],
    ),
    'ember-addon': describeAddon(project, migration, build),
  };
  const isEmpty = (key: string, table: unknown) =>
    key.startsWith('peer') && Object.keys(table as object).length === 0;

  return [
    {
      kind: 'edit',
      path: generated.path,
      text: writeJson(
        manifest,
        pick<unknown>(value, (key, table) => !isEmpty(key, table)) as Value,
      ),
    },
    ...(source === '.' || source === addon.location
      ? []
      : [{ kind: 'delete', path: manifest.path } as const]),
  ];
}

/** For apps whose `moduleResolution` is `node`, which does not read `exports`. */
function describeTypes(exports: Record<string, unknown>): object {
  const typesOf = (key: string) =>
    (exports[key] as { types?: string } | undefined)?.types;
  const folder = typesOf('./*')?.split('/')[1];

  return folder
    ? { typesVersions: { '*': { '*': [`${folder}/*`] } } }
    : { ...(typesOf('.') && { types: typesOf('.') }) };
}

function listScripts(migration: Migration, generated: Scripts): Scripts {
  const { addon, manifest, packageManager, source, testApp } = migration;
  const { others } = sortScripts(manifest.value.scripts as Scripts);
  // In a workspace there is no new root for them.
  const kept =
    source === '.'
      ? {}
      : Object.fromEntries(
          Object.entries(others).map(([name, command]) => [
            name,
            relocateCommand(command, addon.location, { addon, testApp }),
          ]),
        );
  const prepack = [kept['prepack'], generated['prepack']].filter(Boolean);

  return {
    ...(!others['lint'] && { lint: runScript(packageManager, 'lint:package') }),
    ...kept,
    ...generated,
    ...(migration.typescript && { 'lint:types': checkTypes(migration) }),
    prepack: prepack.join(' && '),
  };
}

function describeAddon(
  project: Project,
  migration: Migration,
  build: BuildSettings,
): object {
  const { value } = migration.manifest;
  const settings = isRecord(value['ember-addon']) ? value['ember-addon'] : {};
  const ember = value.peerDependencies?.['ember-source'];
  const assets = listPublicAssets(project, migration, build);
  const renamed = listRenamedModules(project, migration);

  return {
    ...pick<unknown>(settings, (key) => !/^(configPath|main|paths)$/.test(key)),
    version: 2,
    type: 'addon',
    main: 'addon-main.cjs',
    ...(ember && { versionCompatibility: { ember } }),
    'app-js': listAppModules(project, migration),
    ...(assets && { 'public-assets': assets }),
    ...(renamed && { 'renamed-modules': renamed }),
  };
}
