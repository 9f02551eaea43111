// Each commit of a campaign ends in a git trailer with a hash of its tree, its parents
// and its message. That tells it from other people's commits with no stored state, so
// any machine can continue a campaign. An amended or rebased commit keeps the trailer,
// but the hash no longer matches.
import { hashOf } from '../../toolkit/project/fingerprint.js';

export type Commit = {
  readonly id: string;
  readonly message: string;
  readonly parents: readonly string[];
  readonly tree: string;
};

/** The commit's message, with the trailer added. */
export function withTrailer({
  message,
  parents,
  tree,
}: Omit<Commit, 'id'>): string {
  const text = message.trim();
  const hash = hashOf([tree, ...parents, text].join('\n')).slice(0, 20);

  return `${text}\n\nStepmod-Fleet: 1 ${hash}\n`;
}

export function hasValidTrailer(commit: Commit): boolean {
  const message = commit.message.replace(/\nStepmod-Fleet: .*\n$/, '');

  return withTrailer({ ...commit, message }) === commit.message;
}

/** Reads the output of `git cat-file commit`, which has the parents even where the history is cut. */
export function parseCommit(id: string, text: string): Commit {
  const end = text.indexOf('\n\n');
  const values = (name: string) =>
    text.slice(0, end).match(new RegExp(`(?<=^${name} )\\w+`, 'gm')) ?? [];

  return {
    id,
    message: text.slice(end + 2),
    parents: values('parent'),
    tree: values('tree')[0] ?? '',
  };
}
