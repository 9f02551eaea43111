import fs from 'node:fs';

import { CodemodError } from '../errors.js';
import { commit } from './commit.js';
import { listChanges } from './diff.js';
import { lockProject } from './lock.js';
import { leavesRoot, relativeTo, resolveRoot } from './paths.js';
import { recover } from './recover.js';
import { findState, locateState } from './state-folder.js';
import type { Plan, Report } from './types.js';

export type SessionOptions = {
  readonly projectRoot: string;
  /** Report the changes, and make none. */
  readonly dryRun?: boolean | undefined;
  /** Whether the report holds diffs. By default it does in a dry run. */
  readonly withDiffs?: boolean | 'all' | undefined;
  /** @internal Report the tasks, and leave running them to the caller. */
  readonly defersTasks?: boolean | undefined;
  /** @internal The id for the run's record, by which `undoRun` finds it. */
  readonly undoRecordId?: string | undefined;
};

/** One run's hold on a project, from before its first read until after its commit. */
export type Session = {
  readonly root: string;
  /** Whether an interrupted commit was taken back on opening. */
  readonly hasRecovered: boolean;
  /** Commits the plan, unless this is a dry run. */
  finish(plan: Plan, reverts?: string): Report;
  close(): void;
};

/** The root of a command that was given --dry-run. */
let previewedRoot: string | undefined;

/** Within `work`, a run that would write in that root fails. A codemod may forget to pass `dryRun` on. */
export async function forbidWrites<Result>(
  projectRoot: string,
  work: () => Promise<Result> | Result,
): Promise<Result> {
  previewedRoot = resolveRoot(projectRoot);

  try {
    return await work();
  } finally {
    previewedRoot = undefined;
  }
}

/** Locks the project, and restores it first if an earlier commit never ended. */
export function openSession(options: SessionOptions): Session {
  const {
    projectRoot,
    dryRun = false,
    undoRecordId,
    withDiffs = dryRun,
  } = options;
  const root = resolveRoot(projectRoot);

  if (!dryRun && previewedRoot && !leavesRoot(relativeTo(previewedRoot, root)))
    throw new CodemodError(
      'The codemod was given --dry-run, but would write: the options of its run lack `dryRun`. Nothing was changed.',
    );

  const state = dryRun ? findState(root) : locateState(root);

  // A dry run on a sound project writes nothing, not even a lock.
  const needsLock = state && (!dryRun || fs.existsSync(state.journal));
  const close = needsLock ? lockProject(state) : () => {};
  let notes: string[];

  try {
    notes = needsLock ? recover(state) : [];
  } catch (error) {
    close();
    throw error;
  }

  return {
    root,
    hasRecovered: notes.length > 0,
    close,
    finish(plan, reverts) {
      const changes = listChanges(root, plan, withDiffs);

      if (state && !dryRun && (changes.length > 0 || reverts))
        commit(state, plan, { id: undoRecordId, reverts });

      return { changes, dryRun, errors: [], notes, tasks: [] };
    },
  };
}
