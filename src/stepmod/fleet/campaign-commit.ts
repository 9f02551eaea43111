import { CodemodError } from '../../toolkit/errors.js';
import type { Clone } from './clone.js';
import type { Remote } from './remote.js';
import { type Commit, isSealed, seal } from './seal.js';

export type CampaignCommit = {
  readonly id: string;
  /** Whether the repository's branch holds it already. */
  readonly isPushed: boolean;
  /** Whether that branch ends in a commit that is not the campaign's. */
  readonly isShared: boolean;
  /** The end of that branch. */
  readonly tip: string | undefined;
};

/** Puts the campaign branch on a commit of `tree`, which is an earlier one where nothing is new. */
export async function commitTree(
  clone: Clone,
  remote: Remote,
  { base, message, tree }: Record<'base' | 'message' | 'tree', string>,
): Promise<CampaignCommit> {
  const draft = { message, parents: [base], tree };
  const wanted = { ...draft, message: seal(draft) };
  const fits = (commit: Commit | undefined): commit is Commit =>
    commit?.message === wanted.message && isSealed(commit);
  const local = await clone.readLocalTip();
  const remotes: Commit[] = [];

  if (remote.tip && remote.tip === local?.id && isSealed(local)) {
    remotes.push(local);
  } else if (remote.tip) {
    for await (const commit of clone.readRemoteCommits()) {
      remotes.push(commit);
      if (isSealed(commit)) break;
    }
  }

  if (local && !isSealed(local) && !remotes.some(({ id }) => id === local.id))
    throw new CodemodError(
      'The branch in its clone has a commit that is not from the campaign. Push that yourself, or delete the branch there.',
    );

  const [tip] = remotes;
  const pushed = remotes.find(fits);
  const id =
    (pushed ?? [local].find(fits))?.id ?? (await clone.createCommit(wanted));

  await clone.moveBranch(id);

  return {
    id,
    isPushed: pushed !== undefined,
    isShared: tip !== undefined && !isSealed(tip),
    tip: tip?.id,
  };
}
