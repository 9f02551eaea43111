import fs from 'node:fs';
import { join } from 'node:path';

import { tryGit } from '../../toolkit/git.js';
import { resolveRoot } from '../../toolkit/project/paths.js';
import type { GitFacts } from '../../types/index.js';

const USUAL_BRANCHES = ['main', 'master', 'trunk', 'develop'];

/** Gives no facts where the root is not the top of a repository, or git is missing. */
export function askGit(projectRoot: string): GitFacts {
  const root = resolveRoot(projectRoot);

  if (!fs.existsSync(join(root, '.git'))) return {};

  const remotes = new Map(
    git(root, 'remote', '--verbose')
      .filter((line) => line.includes(' (fetch)'))
      .map((line) => line.split(/\s/, 2) as [string, string]),
  );
  // In the clone of a fork, `upstream` is the repository that publishes.
  const remote =
    ['upstream', 'origin'].find((name) => remotes.has(name)) ??
    [...remotes.keys()][0];

  return {
    ...findBranches(root, remote),
    repositoryUrl: toRepositoryUrl(remotes.get(remote ?? '') ?? ''),
  };
}

function findBranches(root: string, remote: string | undefined): GitFacts {
  const prefixes = [remote, 'origin'].map((name) => `refs/remotes/${name}/`);
  const targets = new Map(
    git(
      root,
      'for-each-ref',
      '--format=%(refname) %(symref)',
      ...['refs/heads/', ...prefixes].flatMap((prefix) =>
        ['HEAD', ...USUAL_BRANCHES].map((name) => prefix + name),
      ),
    ).map((line) => line.split(' ') as [string, string]),
  );
  const findUsual = (prefix: string) =>
    USUAL_BRANCHES.find((name) => targets.has(prefix + name));
  const remoteBranch = prefixes
    .map((prefix) => targets.get(`${prefix}HEAD`)?.slice(prefix.length))
    .find(Boolean);

  return {
    localBranch:
      remoteBranch ??
      [...prefixes, 'refs/heads/'].map(findUsual).find(Boolean) ??
      git(root, 'symbolic-ref', '--quiet', '--short', 'HEAD')[0],
    remoteBranch,
  };
}

/** The lines that git prints, and none where it fails. */
function git(root: string, ...args: string[]): string[] {
  const output = tryGit(root, args, { seconds: 10 }) ?? '';

  return output.split(/\r?\n/).filter(Boolean);
}

/** A public address without credentials. A local path and an SSH alias have none. */
export function toRepositoryUrl(remote: string): string | undefined {
  const address = remote.includes('://')
    ? remote
    : `ssh://${remote.replace(/:\/?/, '/')}`;

  if (!remote.includes(':') || !URL.canParse(address)) return undefined;

  const { host, hostname, pathname, protocol } = new URL(address);

  if (!/\.[a-z]+$/i.test(hostname)) return undefined;

  // The port of an SSH server says nothing about the web server's.
  const server = protocol.startsWith('http') ? host : hostname;

  return `git+https://${server}${pathname.replace(/(\.git)?\/*$/, '')}.git`;
}
