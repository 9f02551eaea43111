import { CodemodError } from '../../toolkit/errors.js';
import {
  type Commit,
  hasValidTrailer,
  withTrailer,
} from './campaign-trailer.js';
import type { Clone } from './clone.js';
import type { Remote } from './remote.js';

export type CampaignCommit = {
  readonly id: string;
  /** Whether the repository's branch holds it already. */
  readonly isPushed: boolean;
  /** Whether that branch ends in a commit that is not the campaign's. */
  readonly isShared: boolean;
  /** The end of that branch. */
  readonly tip: string | undefined;
};

/** Puts the campaign branch on a commit of `tree`, reusing an earlier commit of the campaign that is the same. */
export async function commitTree(
  clone: Clone,
  remote: Remote,
  { base, message, tree }: Record<'base' | 'message' | 'tree', string>,
): Promise<CampaignCommit> {
  const draft = { message, parents: [base], tree };
  const wanted = { ...draft, message: withTrailer(draft) };
  const isWanted = (commit: Commit | undefined): commit is Commit =>
    commit?.message === wanted.message && hasValidTrailer(commit);
  const local = await clone.readLocalTip();
  const remotes: Commit[] = [];

  if (remote.tip && remote.tip === local?.id && hasValidTrailer(local)) {
    remotes.push(local);
  } else if (remote.tip) {
    for await (const commit of clone.readRemoteCommits()) {
      remotes.push(commit);
      if (hasValidTrailer(commit)) break;
    }
  }

  if (
    local &&
    !hasValidTrailer(local) &&
    !remotes.some(({ id }) => id === local.id)
  )
    throw new CodemodError(
      'The branch in its clone has a commit that is not from the campaign. Push that yourself, or delete the branch there.',
    );

  const [tip] = remotes;
  const pushed = remotes.find(isWanted);
  const id =
    (pushed ?? [local].find(isWanted))?.id ??
    (await clone.createCommit(wanted));

  await clone.moveBranch(id);

  return {
    id,
    isPushed: pushed !== undefined,
    isShared: tip !== undefined && !hasValidTrailer(tip),
    tip: tip?.id,
  };
}
