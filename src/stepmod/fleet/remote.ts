import fs from 'node:fs';

import { CodemodError, IneligibleError } from '../../toolkit/errors.js';
import { git } from './git.js';
import type { Repository } from './repository-list.js';
import type { ProcessContext } from './run-process.js';

export type Remote = {
  /** `undefined` for a checkout with a detached HEAD. */
  readonly defaultBranch: string | undefined;
  readonly head: string;
  /** The campaign branch's commit, if that branch exists. */
  readonly tip: string | undefined;
};

const COMMIT_ID = /^(\w+)$/;
const SYMBOLIC_REF = /^ref: refs\/heads\/(.+)/;

/** Each line of `git ls-remote` is a value, a tab and a ref. A symbolic ref has two lines. */
function findInListing(
  listing: string,
  ref: string,
  form: RegExp,
): string | undefined {
  for (const line of listing.split('\n')) {
    const [value = '', name] = line.split('\t');
    const found = form.exec(value)?.[1];

    if (name === ref && found) return found;
  }

  return undefined;
}

/** Asks a repository for its branches, and refuses a campaign branch that is its default one. */
export async function readRemote(
  { address, localPath }: Repository,
  branch: string,
  context: ProcessContext,
): Promise<Remote> {
  if (localPath && !fs.existsSync(localPath))
    throw new CodemodError(
      `${localPath} does not exist. Give a path or a whole git URL.`,
    );

  const ref = `refs/heads/${branch}`;
  const listing = await git(
    ['ls-remote', '--symref', '--', address, 'HEAD', ref],
    context,
  );
  const head = findInListing(listing, 'HEAD', COMMIT_ID);
  const defaultBranch = findInListing(listing, 'HEAD', SYMBOLIC_REF);
  const tip = findInListing(listing, ref, COMMIT_ID);
  const alias = findInListing(listing, ref, SYMBOLIC_REF);

  if (!head) {
    const branches = await git(
      ['ls-remote', '--heads', '--', address],
      context,
    );

    if (!branches) throw new IneligibleError('It has no commits.');

    throw new CodemodError(
      'It has branches, but its HEAD names none of them. Set its default branch.',
    );
  }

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
  context: ProcessContext,
): Promise<boolean> {
  if (!localPath) return false;
  if (fs.existsSync(`${localPath}/.git`)) return true;

  const isBare = await git(
    [`--git-dir=${localPath}`, 'rev-parse', '--is-bare-repository'],
    context,
  );

  return isBare.trim() !== 'true';
}
