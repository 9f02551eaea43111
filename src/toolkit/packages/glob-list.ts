import { isRecord, type KeyPath } from '../config/key-path.js';
import type { Project } from '../project/types.js';
import { createMembership, type Membership } from './globs.js';
import {
  type Config,
  readManifest,
  readYamlConfig,
  wrongShape,
} from './manifest.js';
import type { PackageManager } from './package-manager.js';

export const PNPM_WORKSPACE = 'pnpm-workspace.yaml';

/** The workspace's globs, and where they stand. */
export type GlobList = {
  /** Absent where the file that holds the list does not exist yet. */
  readonly config: Config<unknown> | undefined;
  readonly globs: readonly string[];
  readonly keys: KeyPath;
  readonly path: string;
};

export function readGlobList(
  project: Project,
  manager: PackageManager,
): GlobList {
  if (manager === 'pnpm') {
    const config = readYamlConfig(project, PNPM_WORKSPACE);

    if (config) return toList(config, ['packages'], config.value['packages']);

    // pnpm does not read "workspaces", so a new config takes those globs over.
    const { globs } = readGlobList(project, 'npm');

    return { config, globs, keys: ['packages'], path: PNPM_WORKSPACE };
  }

  const config = readManifest(project);

  if (!config)
    return { config, globs: [], keys: ['workspaces'], path: 'package.json' };

  const { workspaces } = config.value;

  return isRecord(workspaces)
    ? toList(config, ['workspaces', 'packages'], workspaces['packages'])
    : toList(config, ['workspaces'], workspaces);
}

/** Which folders are members, where it is not known which package manager the project has. */
export function readMembership(project: Project): Membership {
  const manager = project.kindOf(PNPM_WORKSPACE) ? 'pnpm' : 'npm';

  return createMembership(readGlobList(project, manager).globs, manager);
}

function toList(
  config: Config<unknown>,
  keys: KeyPath,
  value: unknown,
): GlobList {
  const globs = value ?? [];

  if (
    !Array.isArray(globs) ||
    !globs.every((glob) => typeof glob === 'string')
  ) {
    throw wrongShape(config.path, `"${keys.join('.')}"`, 'a list of globs');
  }

  return { config, globs, keys, path: config.path };
}
