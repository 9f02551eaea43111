import { join, resolve } from 'node:path';

import { runGit, tryGit } from '../git.js';
import type { IgnoreSettings } from '../project/git-ignore.js';
import { ancestorsOf, childOf } from '../project/paths.js';

/** What git knows of the files on disk below a folder. Paths are from the root. */
export type GitListing = {
  /** Whether a file below the folder is tracked, or else not ignored. */
  holdsFiles(folder: string): boolean;
  isSubmodule(folder: string): boolean;
  readonly settings: IgnoreSettings;
  /** `undefined` for a file that is ignored, or not on disk. */
  statusOf(path: string): 'tracked' | 'untracked' | undefined;
};

const SUBMODULE_MODE = '160000';

function readConfig(location: string) {
  const read = (type: string, keys: string) =>
    (tryGit(location, ['config', '-z', type, '--get-regexp', keys]) ?? '')
      .split('\0')
      .map((entry) => entry.split('\n') as [string, string]);
  const config = new Map([
    ...read('--path', '^core\\.excludesfile$'),
    ...read('--bool', '^core\\.(ignorecase|precomposeunicode)$'),
  ]);
  const { HOME, USERPROFILE, XDG_CONFIG_HOME } = process.env;
  const home = HOME ?? USERPROFILE;
  const configHome = XDG_CONFIG_HOME || (home && join(home, '.config'));

  return {
    excludesFile:
      config.get('core.excludesfile') ??
      (configHome && join(configHome, 'git/ignore')),
    ignoresCase: config.get('core.ignorecase') === 'true',
    precomposes: config.get('core.precomposeunicode') === 'true',
  };
}

/** Asks git about a folder of a checkout. Throws where git is missing, or refuses. */
export function readGitListing(root: string, folder: string): GitListing {
  const location = join(root, folder);
  const [prefix = '', toTop = '', exclude = ''] = runGit(
    location,
    ['rev-parse', '--show-prefix', '--show-cdup', '--git-path', 'info/exclude'],
    // The caller reads the message.
    { env: { LC_ALL: 'C' } },
  ).split('\n');
  const { excludesFile, ignoresCase, precomposes } = readConfig(location);
  const entries = runGit(location, [
    // That setting names a program to run.
    ...['-c', 'core.fsmonitor=', 'ls-files', '-z', '-t', '--stage', '--others'],
    ...['--exclude-standard', '--exclude=node_modules'],
  ]).split('\0');

  /** On macOS and Windows, the index and the disk may spell one name differently. */
  function toKey(path: string): string {
    const composed = precomposes ? path.normalize() : path;

    return ignoresCase ? composed.toLowerCase() : composed;
  }

  const folders = new Set<string>();
  const statuses = new Map<string, 'tracked' | 'untracked'>();
  const submodules = new Set<string>();

  // An entry is `? PATH`, or `H MODE HASH STAGE<tab>PATH`. A checkout within this one is `? PATH/`.
  for (const entry of entries.slice(0, -1)) {
    const isTracked = !entry.startsWith('?');
    const path = entry.slice(isTracked ? entry.indexOf('\t') + 1 : 2);
    const key = toKey(childOf(folder, path));

    if (path.endsWith('/')) continue;
    if (isTracked && entry.startsWith(SUBMODULE_MODE, 2)) submodules.add(key);
    else statuses.set(key, isTracked ? 'tracked' : 'untracked');
    for (const ancestor of ancestorsOf(key)) folders.add(ancestor);
  }

  return {
    holdsFiles: (path) => folders.has(toKey(path)),
    isSubmodule: (path) => submodules.has(toKey(path)),
    settings: {
      excludeFiles: [
        ...(excludesFile ? [resolve(location, toTop, excludesFile)] : []),
        resolve(location, exclude),
      ],
      ignoresCase,
      prefix,
    },
    statusOf: (path) => statuses.get(toKey(path)),
  };
}
