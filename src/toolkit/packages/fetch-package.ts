// Gets a package with the user's own npm and git, so that their registry and sign-in apply. No script of it runs.
import fs from 'node:fs';
import { join } from 'node:path';

import { isRecord } from '../config/key-path.js';
import {
  CodemodError,
  describeCause,
  errorCode,
  errorMessage,
} from '../errors.js';
import { cleanGitEnv } from '../git.js';
import * as libraries from '../libraries.js';
import { fetchGit } from './fetch-git.js';

export type PackageSource =
  | {
      readonly kind: 'git';
      readonly url: string;
      readonly ref?: string | undefined;
      readonly subfolder?: string | undefined;
    }
  | { readonly kind: 'npm'; readonly spec: string }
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

const SECONDS = 600;

export function hideCredentials(text: string): string {
  return text.replace(/(?<=:\/\/)[^\s/]*@/g, (user) =>
    user === 'git@' ? user : '***@',
  );
}

/** What `install` was given, where that is not a path. `undefined` where it is nothing known. */
export function parseSource(typed: string): PackageSource | undefined {
  const [location = '', ref] = typed.split('#');
  const [, repository, subfolder] =
    /^(?:github:)?(\w[\w-]*\/[\w.-]+)(?:\/(.+))?$/.exec(location) ?? [];

  if (/^https?:\/\/.*\.(tgz|tar\.gz)$/.test(typed))
    return { kind: 'npm', spec: typed };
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

  return /^(@\w[\w.-]*\/)?\w[\w.-]*(@[\w.^~<>=*| +-]+)?$/.test(typed) &&
    !/^[^@]*\.([cm]?ts|tsx|json|tgz)$/.test(typed)
    ? { kind: 'npm', spec: typed }
    : undefined;
}

/** Gives what the command printed. */
export function runTool(
  command: string,
  args: readonly string[],
  cwd: string,
): string {
  const { error, status, stderr, stdout } = libraries
    .crossSpawn()
    .sync(command, args, {
      cwd,
      encoding: 'utf8',
      env: {
        ...cleanGitEnv(),
        ...(!process.stdin.isTTY && { GIT_TERMINAL_PROMPT: '0' }),
      },
      maxBuffer: 256 * 1024 * 1024,
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: SECONDS * 1000,
    });

  if (status === 0) return stdout;

  const lines = (stderr ?? '')
    .split('\n')
    .filter(
      (line) =>
        line.trim() && !/^npm (warn|notice)|log of this run/i.test(line),
    );
  const cause =
    errorCode(error) === 'ENOENT'
      ? `${command} is not installed`
      : error
        ? describeCause(error)
        : lines.slice(0, 3).join(' ');

  throw new CodemodError(
    hideCredentials(`\`${command} ${args[0]}\` failed: ${cause}`),
  );
}

export function listPublishedVersions(
  name: string,
  root: string,
): { tags: Record<string, string>; versions: string[] } {
  const info = JSON.parse(
    runTool(
      'npm',
      ['view', '--json', '--', name, 'versions', 'dist-tags'],
      root,
    ) || '{}',
  ) as {
    'dist-tags'?: Record<string, string>;
    versions?: string | string[];
  };

  return {
    tags: info['dist-tags'] ?? {},
    versions: [info.versions ?? []].flat(),
  };
}

/**
 * Unpacks or clones below an empty folder, and gives the package's folder.
 *
 * @param root The project, whose .npmrc applies.
 */
export async function fetchPackage(
  source: PackageSource,
  scratch: string,
  root: string,
): Promise<string> {
  const folder = join(scratch, 'package');

  fs.mkdirSync(folder);

  if (source.kind === 'git') {
    try {
      fetchGit(source, folder);
    } catch (error) {
      throw new CodemodError(hideCredentials(errorMessage(error)));
    }

    return join(folder, source.subfolder ?? '.');
  }

  if (source.kind === 'npm')
    runTool(
      'npm',
      [
        'pack',
        '--ignore-scripts',
        '--loglevel=error',
        `--pack-destination=${scratch}`,
        '--',
        source.spec,
      ],
      root,
    );

  const file =
    source.kind === 'tarball'
      ? source.path
      : join(
          scratch,
          fs.readdirSync(scratch).find((name) => name.endsWith('.tgz')) ?? '',
        );
  const { extract } = libraries.tar();

  try {
    await extract({
      cwd: folder,
      file,
      filter: (_, entry) => 'type' in entry && !entry.type.endsWith('Link'),
      preserveOwner: false,
      strict: true,
      strip: 1,
    });
  } catch (cause) {
    throw new CodemodError(
      `Cannot unpack ${source.kind === 'npm' ? source.spec : file}: ${describeCause(cause)}.`,
      { cause },
    );
  }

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

/** Installs a fetched package's dependencies into the folder above it. */
export function installDependenciesOf(
  folder: string,
  scratch: string,
  root: string,
): void {
  const { dependencies } = readOwnManifest(folder);
  const needed = Object.entries(
    isRecord(dependencies) ? dependencies : {},
  ).filter(([name]) => !SUPPLIED.has(name) && !name.startsWith('@types/'));

  if (needed.length === 0) return;

  fs.writeFileSync(
    join(scratch, 'package.json'),
    JSON.stringify({ dependencies: Object.fromEntries(needed) }),
  );
  if (fs.existsSync(join(root, '.npmrc')))
    fs.copyFileSync(join(root, '.npmrc'), join(scratch, '.npmrc'));
  runTool(
    'npm',
    [
      'install',
      '--ignore-scripts',
      '--legacy-peer-deps',
      '--no-audit',
      '--no-fund',
      '--no-package-lock',
    ],
    scratch,
  );
}
