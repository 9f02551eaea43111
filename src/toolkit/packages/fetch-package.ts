// Gets a package with the user's own package manager and git, so that their registry and sign-in apply. No script of it runs.
import fs from 'node:fs';
import { join } from 'node:path';

import { isRecord } from '../config/key-path.js';
import {
  CodemodError,
  describeCause,
  errorCode,
  errorMessage,
} from '../errors.js';
import { fetchGit } from './fetch-git.js';
import type { SourceCheck } from './registry/confirm-source.js';
import type { RegistryClient, RemotePackage } from './registry/types.js';
import { hideCredentials } from './run-tool.js';
import { unpack } from './unpack.js';

export type PackageSource =
  | {
      readonly kind: 'git';
      readonly url: string;
      readonly ref?: string | undefined;
      readonly subfolder?: string | undefined;
    }
  | ({ readonly kind: 'npm' } & RemotePackage)
  | { readonly kind: 'tarball'; readonly path: string };

/** Supplied by this tool, so never installed for a recipe. */
const SUPPLIED = new Set([
  '@blitzjs/installer',
  'blitz',
  'create-v2-addon-repo',
  'jscodeshift',
  'recast',
  'zmod',
]);

/** What `install` was given, where that is not a path. `undefined` where it is nothing known. */
export function parseSource(typed: string): PackageSource | undefined {
  const [location = '', ref] = typed.split('#');
  const [, repository, subfolder] =
    /^(?:github:)?(\w[\w-]*\/[\w.-]+)(?:\/(.+))?$/.exec(location) ?? [];

  if (/^https?:\/\/.*\.(tgz|tar\.gz)$/.test(typed))
    return { kind: 'npm', url: typed };
  if (
    /^((git\+)?(https?|ssh|file)|git):\/\/|^\w[\w.-]*@[\w.-]+:/.test(location)
  )
    return { kind: 'git', ref, url: location.replace(/^git\+/, '') };
  if (repository)
    return {
      kind: 'git',
      ref,
      subfolder,
      url: `https://github.com/${repository.replace(/(\.git)?$/, '.git')}`,
    };

  const [, name, range = 'latest'] =
    /^((?:@\w[\w.-]*\/)?\w[\w.-]*)(?:@([\w.^~<>=*| +-]+))?$/.exec(typed) ?? [];

  return name && !/^[^@]*\.([cm]?ts|tsx|json|tgz)$/.test(typed)
    ? { kind: 'npm', name, range }
    : undefined;
}

/**
 * Unpacks or clones below the scratch folder, and gives the package's folder.
 *
 * @param registry Gives a client that works in the same scratch folder.
 */
export async function fetchPackage(
  source: PackageSource,
  scratch: string,
  registry: () => RegistryClient,
): Promise<string> {
  const folder = join(scratch, 'package');

  if (source.kind === 'git') {
    fs.mkdirSync(folder);

    try {
      fetchGit(source, folder);
    } catch (error) {
      throw new CodemodError(hideCredentials(errorMessage(error)));
    }

    return join(folder, source.subfolder ?? '.');
  }

  if (source.kind === 'npm') await registry().download(source, folder);
  else await unpack(source.path, folder);

  return folder;
}

export function readOwnManifest(folder: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(
      fs
        .readFileSync(join(folder, 'package.json'), 'utf8')
        .replace(/^\uFEFF/, ''),
    );

    return isRecord(value) ? value : {};
  } catch (cause) {
    if (errorCode(cause) === 'ENOENT') return {};
    throw new CodemodError(
      `Cannot read the package.json in ${folder}: ${describeCause(cause)}.`,
      { cause },
    );
  }
}

/** Installs a fetched package's dependencies into the scratch folder above it. */
export function installDependenciesOf(
  folder: string,
  registry: () => RegistryClient,
  check: SourceCheck,
): void {
  const { dependencies } = readOwnManifest(folder);
  const needed = Object.entries(
    isRecord(dependencies) ? dependencies : {},
  ).filter(([name]) => !SUPPLIED.has(name) && !name.startsWith('@types/'));

  if (needed.length === 0) return;

  check.confirmDependencies(Object.fromEntries(needed));
  registry().install(Object.fromEntries(needed));
}
