import fs from 'node:fs';

import { CodemodError, IneligibleError } from '../../toolkit/errors.js';
import { git } from './git.js';
import type { Repository } from './repository-list.js';
import type { Place } from './run-process.js';

export type Remote = {
  /** `undefined` for a checkout with a detached HEAD. */
  readonly defaultBranch: string | undefined;
  readonly head: string;
  /** The campaign branch's commit, if that branch exists. */
  readonly tip: string | undefined;
};

/** Asks a repository for its branches, and refuses a campaign branch that is its default one. */
export async function readRemote(
  { address, localPath }: Repository,
  branch: string,
  place: Place,
): Promise<Remote> {
  if (localPath && !fs.existsSync(localPath))
    throw new CodemodError(
      `${localPath} does not exist. Give a path or a whole git URL.`,
    );

  const ref = `refs/heads/${branch}`;
  const rows = (
    await git(['ls-remote', '--symref', '--', address, 'HEAD', ref], place)
  )
    .split('\n')
    .map((line) => line.split('\t'));
  const find = (name: string, form: RegExp) =>
    rows
      .map(([value = '', own]) => own === name && form.exec(value)?.[1])
      .find(Boolean) || undefined;
  const [head, tip] = ['HEAD', ref].map((name) => find(name, /^(\w+)$/));
  const [defaultBranch, alias] = ['HEAD', ref].map((name) =>
    find(name, /^ref: refs\/heads\/(.+)/),
  );

  if (!head)
    throw (await git(['ls-remote', '--heads', '--', address], place))
      ? new CodemodError(
          'It has branches, but its HEAD names none of them. Set its default branch.',
        )
      : new IneligibleError('It has no commits.');

  // On macOS and Windows, branches that differ in case are one file.
  if (alias || defaultBranch?.toLowerCase() === branch.toLowerCase())
    throw new CodemodError(
      `${branch} is ${alias ? `another name for ${alias}` : 'its default branch'}. Choose another --branch.`,
    );

  return { defaultBranch, head, tip };
}

/** Whether the list names a repository with a work tree, which a push would change. */
export async function isCheckout(
  { localPath }: Repository,
  place: Place,
): Promise<boolean> {
  if (!localPath) return false;

  return (
    fs.existsSync(`${localPath}/.git`) ||
    (
      await git(
        [`--git-dir=${localPath}`, 'rev-parse', '--is-bare-repository'],
        place,
      )
    ).trim() !== 'true'
  );
}
