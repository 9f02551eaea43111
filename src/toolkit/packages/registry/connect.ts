// Chooses the client for a project. A private package must never be asked of another registry.
import fs from 'node:fs';
import { join } from 'node:path';

import { CodemodError } from '../../errors.js';
import { listFoldersUpwards, unlessMissing } from '../../project/paths.js';
import { Stage } from '../../project/stage.js';
import { findEnclosingWorkspace } from '../find-enclosing-workspace.js';
import {
  findWorkspaceRoot,
  listEnclosingPackages,
} from '../find-workspace-root.js';
import { commandOf, detectChoice, listChoices } from '../package-manager.js';
import { MissingToolError } from '../run-tool.js';
import { createIsolatedNpmClient, createNpmClient } from './npm-client.js';
import { createPnpmClient } from './pnpm-client.js';
import type { RegistryClient } from './types.js';
import { readYarnSettings } from './yarn-settings.js';

/** The files in which each package manager can name a registry that npm does not see. */
const SETTINGS_FILES: Readonly<Record<string, readonly string[]>> = {
  bun: ['bunfig.toml', '.bunfig.toml', '.config/.bunfig.toml'],
  pnpm: ['pnpm-workspace.yaml', '.config/pnpm/rc', '.config/pnpm/config.yaml'],
  yarn: ['.yarnrc.yml', '.yarnrc'],
};

/** Signs of pnpm in a project that has neither a lock file nor a workspace. */
const PNPM_TRACES = ['.pnpmfile.cjs', '.pnpmfile.mjs', 'node_modules/.pnpm'];

/** A file or a variable of the package manager that mentions a registry. */
function findRegistryMention(root: string, tool: string): string | undefined {
  const { HOME, USERPROFILE } = process.env;
  const files = [...listFoldersUpwards(root), HOME, USERPROFILE].flatMap(
    (folder) =>
      folder
        ? (SETTINGS_FILES[tool] ?? []).map((name) => join(folder, name))
        : [],
  );

  return (
    files.find((path) =>
      /^[^#\n]*(registr|scopes)/im.test(
        unlessMissing(() => fs.readFileSync(path, 'utf8')) ?? '',
      ),
    ) ??
    Object.keys(process.env).find(
      (name) =>
        name.toLowerCase().startsWith(`${tool}_`) && /registr/i.test(name),
    )
  );
}

/** The package that holds the root, and the folder that tells its package manager. */
function locatePackage(root: string): { folder: string; workspace: string } {
  const packages = listEnclosingPackages(root);
  const [folder = root] = packages;
  const hasManager = (path: string) => listChoices(new Stage(path)).length > 0;
  const own = findWorkspaceRoot(folder);

  if (own !== folder || hasManager(own)) return { folder, workspace: own };

  // An example or a fixture that was never installed goes by the project around it.
  return {
    folder,
    workspace:
      findEnclosingWorkspace(folder) ?? packages.find(hasManager) ?? folder,
  };
}

/** Like `locatePackage`, with the command of the package manager. */
export function locateProject(root: string): {
  folder: string;
  tool: string;
  workspace: string;
} {
  const { folder, workspace } = locatePackage(root);
  const tools = [...new Set(listChoices(new Stage(workspace)).map(commandOf))];

  if (tools.length > 1)
    throw new CodemodError(
      `${workspace} has files of ${tools.join(' and ')}, so it is unclear whose registry to use. Delete the stale ones, or set "packageManager" in package.json.`,
    );

  const usesPnpm = PNPM_TRACES.some((path) =>
    fs.existsSync(join(workspace, path)),
  );

  return { folder, tool: tools[0] ?? (usesPnpm ? 'pnpm' : 'npm'), workspace };
}

function connect(root: string, scratch: string, name: string): RegistryClient {
  const { folder, tool, workspace } = locateProject(root);
  const project = new Stage(workspace);
  let obstacle = `${tool} is not supported`;
  let remedy = 'Move that setting to .npmrc';

  try {
    if (tool === 'pnpm')
      return createPnpmClient(scratch, { folder, workspace });
    if (tool === 'yarn')
      return createIsolatedNpmClient(
        scratch,
        readYarnSettings(folder, detectChoice(project, undefined), name),
      );
  } catch (error) {
    if (!(error instanceof MissingToolError)) throw error;
    obstacle = error.message;
    remedy = `Install the project's version of ${tool}`;
  }

  const mention = tool === 'npm' ? undefined : findRegistryMention(root, tool);

  if (mention)
    throw new CodemodError(
      `${mention} may name a registry that only ${tool} knows, and ${obstacle}. Nothing was fetched. ${remedy}, or give a local path.`,
    );

  // For a member, npm reads the .npmrc of the workspace. For any other package it reads its own.
  const isMember = findWorkspaceRoot(folder) === workspace;

  return createNpmClient(
    scratch,
    isMember ? [folder, workspace] : [workspace, folder],
  );
}

/**
 * Gives the project's client, which is set up on first use.
 *
 * @param scratch An empty folder for the client to work in.
 * @param name The package that is to be fetched, if it has a name.
 */
export function connectLazily(
  root: string,
  scratch: string,
  name = '',
): () => RegistryClient {
  let client: RegistryClient | undefined;

  return () => (client ??= connect(root, scratch, name));
}
