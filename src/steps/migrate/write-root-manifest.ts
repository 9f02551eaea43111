import { relocateCommand } from '../../scaffolder/migration/layout.js';
import {
  ADDON_KEYS,
  pick,
  V1_KEYS,
} from '../../scaffolder/migration/manifest-keys.js';
import { listOwnScripts } from '../../scaffolder/migration/node-requires.js';
import {
  isRepositoryTool,
  isTypePackage,
} from '../../scaffolder/migration/package-roles.js';
import { atLeast } from '../../scaffolder/migration/ranges.js';
import {
  type Scripts,
  sortScripts,
} from '../../scaffolder/migration/scripts.js';
import { MINIMUMS } from '../../scaffolder/migration/tools.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { withoutScope } from '../../scaffolder/workspace/package-kinds.js';
import {
  createRootScripts,
  runScriptIn,
} from '../../scaffolder/workspace/scripts.js';
import type { Value } from '../../toolkit/config/key-path.js';
import { writeJson } from '../../toolkit/config/write-json.js';
import { readModule } from '../../toolkit/modules/read-module.js';
import { packageOf } from '../../toolkit/modules/specifier.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { addRootScripts } from '../add-root-scripts.js';

/** Where the addon was the whole repository, its package.json stays as the workspace's, with the linters and the release tools. A workspace gets the scripts that it lacks. */
export function writeRootManifest(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, manifest, source } = migration;

  if (source !== '.') return addRootScripts(project, migration);

  const { dependencies, devDependencies } = manifest.value;
  const scripts = listScripts(migration);
  const tools = pick(devDependencies, isRepositoryTool);
  const parsesWithBabel = '@babel/eslint-parser' in tools;
  const imported = listRootImports(project, migration);
  const isNeeded = (name: string) =>
    isRepositoryTool(name) ||
    imported.has(name) ||
    // The root's tsconfig.json extends these.
    /^typescript$|^@tsconfig\/|-tsconfig$/.test(name) ||
    // An override can stand for the root's range.
    manifest.text.includes(`"$${name}"`) ||
    (parsesWithBabel && name.startsWith('@babel/')) ||
    (!isTypePackage(name) &&
      !name.includes('ember') &&
      Object.values(scripts).some((command) =>
        command.split(/\s/).includes(name),
      ));

  const value = {
    ...pick(
      manifest.value,
      (key) => !ADDON_KEYS.includes(key) && !V1_KEYS.includes(key),
    ),
    name: `${withoutScope(addon.name)}-workspace`,
    private: true,
    scripts,
    devDependencies: Object.fromEntries(
      Object.entries(
        pick({ ...dependencies, ...devDependencies }, isNeeded),
      ).map(([name, range]) => [
        name,
        MINIMUMS[name] ? atLeast(range, MINIMUMS[name]) : range,
      ]),
    ),
  };

  return [
    {
      kind: 'edit',
      path: manifest.path,
      text: writeJson(manifest, value as Value),
    },
  ];
}

/** The packages that the configs and scripts outside the two packages load. */
function listRootImports(
  project: Project,
  { addon, testApp }: Migration,
): ReadonlySet<string> {
  const paths = listOwnScripts(project, '.', (path) =>
    [addon, testApp].every(({ location }) => !path.startsWith(`${location}/`)),
  );

  return new Set(
    paths
      .flatMap((path) => readModule(project, path)?.references ?? [])
      .flatMap(({ specifier }) => packageOf(specifier) ?? []),
  );
}

/** Every script keeps its name, so that CI can still call it. */
function listScripts({
  addon,
  manifest,
  packageManager,
  testApp,
  typescript,
  repository,
}: Migration): Scripts {
  const { all, app } = sortScripts(manifest.value.scripts as Scripts);
  const usual = createRootScripts(packageManager, repository.versionRunner);
  const forward = (to: string, name: string) =>
    runScriptIn(packageManager, to, name) +
    (packageManager === 'npm' ? ' --' : '');
  const scripts: Record<string, string> = {};

  for (const [name, command] of Object.entries(all)) {
    if (name in app) scripts[name] = forward(testApp.name, name);
    else if (typescript && /^(tsc|glint|ember-tsc)( --noEmit)?$/.test(command))
      scripts[name] = [addon, testApp]
        .map((part) => runScriptIn(packageManager, part.name, 'lint:types'))
        .join(' && ');
    else scripts[name] = relocateCommand(command, '.', { addon, testApp });
  }

  const generated = {
    build: usual['build'] as string,
    start: forward(testApp.name, 'start'),
    test: forward(testApp.name, 'test'),
  };

  const missing = pick(usual, (name) => name !== 'lint:fix' && !all[name]);

  return { ...scripts, ...missing, ...generated };
}
