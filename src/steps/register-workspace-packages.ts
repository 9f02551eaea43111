import { posix } from 'node:path';

import { setJsonValue } from '../toolkit/config/set-json-value.js';
import { setYamlValue } from '../toolkit/config/set-yaml-value.js';
import { CodemodError } from '../toolkit/errors.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findMembers } from '../toolkit/packages/find-packages.js';
import { readGlobList } from '../toolkit/packages/glob-list.js';
import { createMembership } from '../toolkit/packages/globs.js';
import { detectPackageManager } from '../toolkit/packages/package-manager.js';

/** Adds globs for the new packages, where the present ones do not cover them. */
export function registerWorkspacePackages(
  project: Project,
  options: Options,
): Change[] {
  const manager = detectPackageManager(project, options.packageManager);
  const { config, globs: present, keys, path } = readGlobList(project, manager);
  const locations = [options.addon.location, options.testApp.location];
  const globs = [...present];

  /** Whether a glob brings in the location, and no package that the user left out. */
  function isFitting(glob: string, location: string): boolean {
    const before = createMembership(globs, manager);
    const after = createMembership([...globs, glob], manager);
    const scope = before.findExclusion(location)
      ? after
      : createMembership([glob], manager);

    return (
      after.includes(location) &&
      findMembers(project, scope).every(
        (folder) =>
          locations.includes(folder) ||
          before.includes(folder) ||
          !after.includes(folder),
      )
    );
  }

  for (const location of locations) {
    const membership = createMembership(globs, manager);

    if (membership.includes(location)) continue;

    const exclusion = membership.findExclusion(location);
    const candidates = exclusion
      ? [location]
      : [`${posix.dirname(location)}/*`, location];
    const glob = candidates.find((candidate) => isFitting(candidate, location));

    if (glob === undefined) {
      throw new CodemodError(
        `${path}: "${exclusion}" keeps ${location} out of the workspace. Choose another location, or narrow that glob.`,
        { path },
      );
    }

    globs.push(glob);
  }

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
