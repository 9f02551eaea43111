import { setJsonValue } from '../toolkit/config/set-json-value.js';
import { setYamlValue } from '../toolkit/config/set-yaml-value.js';
import { readGlobList } from '../toolkit/packages/glob-list.js';
import type { PackageManager } from '../toolkit/packages/package-manager.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findPackageManager } from '../scaffolder/workspace/find-package-manager.js';
import { findMissingGlobs } from '../scaffolder/workspace/find-missing-globs.js';

/** Adds globs for the new packages, where the present ones do not cover them. */
export function registerWorkspacePackages(
  project: Project,
  { addon, layout, packageManager, testApp }: Options,
): Change[] {
  if (layout === 'single') return [];

  const manager = findPackageManager(project, packageManager);

  return registerLocations(project, manager, [
    addon.location,
    testApp.location,
  ]);
}

export function registerLocations(
  project: Project,
  manager: PackageManager,
  locations: readonly string[],
): Change[] {
  const list = readGlobList(project, manager);
  const { config, globs: present, keys, path } = list;
  const globs = [
    ...present,
    ...findMissingGlobs(project, manager, list, locations),
  ];

  if (!config)
    return [{ kind: 'create', path, content: createPnpmConfig(globs) }];

  const setValue = manager === 'pnpm' ? setYamlValue : setJsonValue;
  let { text } = config;

  for (const [index, glob] of [...globs.entries()].slice(present.length)) {
    text = setValue({ path, text }, [...keys, index], glob);
  }

  return [{ kind: 'edit', path, text }];
}

/** Written without the YAML editor, which a new workspace then never has to load. */
function createPnpmConfig(globs: readonly string[]): string {
  return `packages:\n${globs.map((glob) => `  - ${JSON.stringify(glob)}\n`).join('')}`;
}
