import { allowsOlder } from '../../scaffolder/migration/ranges.js';
import { MINIMUMS } from '../../scaffolder/migration/tools.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { versions } from '../../scaffolder/rendering/versions.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { writeOverrides } from '../../scaffolder/workspace/place-override.js';
import {
  createLockSearch,
  readLockFile,
} from '../../scaffolder/workspace/search-lock-file.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import { readOverrides } from '../../toolkit/packages/read-overrides.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Today's plugins call functions that earlier versions lack. */
const OLDEST_BABEL = '7.25.0';

/** ember-load-initializers 3 works with every Ember that Vite builds, but claims 5 and later. Only npm refuses that. */
export function widenPeerRange(
  project: Project,
  { packageManager, testApp }: Migration,
): Change[] {
  const root = readManifest(project)!;
  const app = readManifest(project, testApp.location)!;
  const ember = app.value.devDependencies?.['ember-source'] ?? '';

  if (packageManager !== 'npm' || !allowsOlder(ember, '5.0.0')) return [];

  const text = setJsonValue(
    root,
    ['overrides', 'ember-load-initializers', 'ember-source'],
    `>=${MINIMUMS['ember-source']!.oldest}`,
  );

  return [{ kind: 'edit', path: root.path, text }];
}

/** In the classic build, a locked @embroider/macros would compile the new test helpers, and may not know their macros. */
export function overrideOldMacros(
  project: Project,
  { hasFastBootTests, packageManager, repository, testApp }: Migration,
): Change[] {
  if (!hasFastBootTests) return [];

  const name = '@embroider/macros';
  const workspace = describeWorkspace(project, repository);
  const locked = createLockSearch(
    workspace.repository.lockFile,
    packageManager,
  )(name);

  if (!locked.some((own) => allowsOlder(own, versions[name]))) return [];

  const { devDependencies } = readManifest(project, testApp.location)!.value;
  const parent = {
    asksFor: '^1.0.0',
    name: 'ember-auto-import',
    range: devDependencies!['ember-auto-import']!,
  };

  return writeOverrides(
    project,
    workspace,
    [{ name, parent, replacement: versions[name], through: parent.name }],
    (_override, path) =>
      `An override in ${path} now gives ${parent.name} ${name} ${versions[name]}, which the FastBoot tests need.`,
  );
}

/** npm and Yarn 1 hoist the new Babel plugins to the root, beside an old @babel/core from the lock file. */
export function overrideOldBabel(
  project: Project,
  { packageManager }: Migration,
): Change[] {
  if (packageManager !== 'npm' && packageManager !== 'yarn@1') return [];

  const name = '@babel/core';
  const root = readManifest(project)!;
  const lockFile = readLockFile(project, packageManager);
  const isOld = createLockSearch(
    lockFile,
    packageManager,
  )(name).some((own) => allowsOlder(own, OLDEST_BABEL));
  const isOverridden = readOverrides(project, packageManager).some(
    ({ parent, target }) => !parent && target.name === name,
  );

  if (!isOld || isOverridden) return [];

  const range = `^${versions[name]}`;
  const plugin = '@rollup/plugin-babel';
  // Yarn 1 ignores peer ranges, so a narrower one would not help there.
  const keys =
    packageManager === 'npm'
      ? ['overrides', `${plugin}@${versions[plugin]}`, name]
      : ['resolutions', name];

  return [
    {
      kind: 'edit',
      path: root.path,
      text: setJsonValue(root, keys, range),
    },
    {
      kind: 'note',
      message: `An override in package.json now gives the build ${name} ${range}, because the locked one is too old.`,
    },
  ];
}
