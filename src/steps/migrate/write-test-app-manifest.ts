import {
  toMap,
  toTable,
} from '../../scaffolder/migration/addon-dependencies.js';
import { checkTypes } from '../../scaffolder/migration/type-checker.js';
import { listInRepoAddons } from '../../scaffolder/migration/in-repo-addons.js';
import { relocatePattern } from '../../scaffolder/migration/layout.js';
import { pick } from '../../scaffolder/migration/manifest-keys.js';
import {
  type Scripts,
  sortScripts,
  translateCommand,
} from '../../scaffolder/migration/scripts.js';
import { listTestAppDependencies } from '../../scaffolder/migration/test-app-dependencies.js';
import { runScript } from '../../scaffolder/workspace/scripts.js';
import type { Value } from '../../toolkit/config/key-path.js';
import { writeJson } from '../../toolkit/config/write-json.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

export function writeTestAppManifest(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, manifest, packageManager, testApp } = migration;
  const generated = readManifest(project, testApp.location)!;
  const { app } = sortScripts(manifest.value.scripts as Scripts);
  const test = `${runScript(packageManager, 'test')}${packageManager === 'npm' ? ' --' : ''}`;
  const scripts = Object.entries(app).map(
    ([name, command]) => [name, translateCommand(command, test)] as const,
  );

  if (migration.typescript) scripts.push(['lint:types', checkTypes(migration)]);

  const dependencies = {
    ...listTestAppDependencies(project, migration),
    ...generated.value.devDependencies,
  };
  const { version = '' } = manifest.value;

  // `*` takes no prerelease, so the published addon would be installed in its place.
  if (dependencies[addon.name] === '*' && version.includes('-'))
    dependencies[addon.name] = `* || >=${version}`;

  const paths = listInRepoAddons(migration).ofDummy.map((path) =>
    relocatePattern(path, testApp.location, migration),
  );
  const value = {
    ...generated.value,
    scripts: toTable(
      toMap({ ...Object.fromEntries(scripts), ...generated.value.scripts }),
    ),
    devDependencies: toTable(toMap(dependencies)),
    ...(paths.length > 0 && { 'ember-addon': { paths } }),
    ...pick(manifest.value, (key) =>
      /^(ember|fastbootDependencies)$/.test(key),
    ),
  };

  return [
    {
      kind: 'edit',
      path: generated.path,
      text: writeJson(generated, value as Value),
    },
  ];
}
