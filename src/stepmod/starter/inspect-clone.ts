// What git says about a clone that is to become a codemod.
import { CodemodError } from '../../toolkit/errors.js';
import { runGit, tryGit } from '../../toolkit/git.js';
import { findCheckout } from '../../toolkit/project/git-ignore.js';

export type Clone = {
  /** The abbreviated commit that holds every tracked file as it is on disk. */
  readonly head: string;
  /** A folder that is ignored whole stands for its files. */
  readonly ignored: readonly string[];
  /** What the clone's own commits added, and what they edited. */
  readonly own: { readonly added: string[]; readonly edited: string[] };
  /** Without submodules. */
  readonly tracked: readonly string[];
};

const MAX_PATHS_SHOWN = 10;
const SUBMODULE_MODE = '160000';

/** One indented path to a line. */
export function formatPaths(paths: readonly string[]): string {
  const lines = paths.slice(0, MAX_PATHS_SHOWN);

  if (paths.length > lines.length)
    lines.push(`and ${paths.length - lines.length} more`);

  return lines.map((line) => `\n  ${line}`).join('');
}

function listPaths(root: string, command: string, ...args: string[]): string[] {
  return runGit(root, [command, '-z', ...args])
    .split('\0')
    .filter(Boolean);
}

/** The flags overrule settings that would hide a change. */
function refuseUncommitted(root: string): void {
  const changed = listPaths(
    root,
    'status',
    '--porcelain',
    '--no-renames',
    '--untracked-files=normal',
    '--ignore-submodules=none',
  ).map((entry) => entry.slice('?? '.length));

  if (changed.length > 0)
    throw new CodemodError(
      `The clone has uncommitted changes. Commit them, or set them aside with \`git stash --include-untracked\`, and run again.${formatPaths(changed)}`,
    );
}

/** `git status` says nothing of an edit to a file whose tag is not `H`. */
function refuseUnwatched(root: string): void {
  const unwatched = listPaths(root, 'ls-files', '-v')
    .filter((entry) => !entry.startsWith('H '))
    .map((entry) => entry.slice('H '.length));

  if (unwatched.length > 0)
    throw new CodemodError(
      `git was told not to look at these files, so they may hold uncommitted changes. Take that back with \`git update-index --no-assume-unchanged\`, \`git update-index --no-skip-worktree\` or \`git sparse-checkout disable\`, and run again.${formatPaths(unwatched)}`,
    );
}

function listTracked(root: string): string[] {
  return listPaths(root, 'ls-files', '--stage')
    .filter((entry) => !entry.startsWith(SUBMODULE_MODE))
    .map((entry) => entry.slice(entry.indexOf('\t') + 1));
}

/** The last commit that came from the remote `upstream`, or else from any remote. */
function findBase(root: string): string | undefined {
  const listTips = (prefix: string) =>
    runGit(root, ['for-each-ref', '--format=%(objectname)', prefix])
      .split('\n')
      .filter(Boolean);
  const upstream = listTips('refs/remotes/upstream');
  const tips = upstream.length > 0 ? upstream : listTips('refs/remotes');

  return tryGit(root, ['merge-base', 'HEAD', ...new Set(tips)])?.trim();
}

function findOwnWork(root: string): Clone['own'] {
  const base = findBase(root) ?? 'HEAD';
  const listChanged = (filter: string) =>
    listPaths(
      root,
      'diff-tree',
      '-r',
      '--name-only',
      `--diff-filter=${filter}`,
      base,
      'HEAD',
    );

  return { added: listChanged('A'), edited: listChanged('MT') };
}

/** Refuses a folder with work that git could not bring back. */
export function inspectClone(root: string): Clone {
  if (findCheckout(root) !== root)
    throw new CodemodError(
      `${root} is not the top of a git repository, so nothing could bring back the files that a fork deletes. Use \`git clone\`, or \`stepmod init\` for a new folder.`,
    );

  refuseUncommitted(root);
  refuseUnwatched(root);

  return {
    head: runGit(root, ['rev-parse', '--short', 'HEAD']).trim(),
    ignored: listPaths(
      root,
      'ls-files',
      '--others',
      '--ignored',
      '--exclude-standard',
      '--directory',
    ).map((path) => path.replace(/\/$/, '')),
    own: findOwnWork(root),
    tracked: listTracked(root),
  };
}
