// --verify-with: takes a run back where the user's command fails after it.
import { CodemodError, errorMessage } from '../../toolkit/errors.js';
import { createRecordId } from '../../toolkit/project/record.js';
import { findState, locateState } from '../../toolkit/project/state-folder.js';
import type { Report } from '../../toolkit/project/types.js';
import { listStandingRuns, undoRun } from '../../toolkit/project/undo.js';
import {
  addMark,
  listMarks,
  type Mark,
  removeMark,
} from '../../toolkit/project/unverified.js';
import { runCheck } from './run-check.js';

export type Verification = {
  readonly dryRun?: boolean | undefined;
  readonly root: string;
  readonly verifyWith?: string | undefined;
};

/** The runs whose changes stand although their check has not passed, newest first. */
function listUnverified({ dryRun, root }: Verification): Mark[] {
  const state = findState(root);
  const marks = state ? listMarks(state) : [];

  if (!state || marks.length === 0) return [];

  const standing = listStandingRuns(state);

  for (const mark of dryRun ? [] : marks)
    if (!mark.isUnderWay && !standing.includes(mark.recordId)) removeMark(mark);

  return standing.flatMap((id) =>
    marks.filter(({ recordId }) => recordId === id),
  );
}

function describeUnverified(marks: readonly Mark[]): string[] {
  const warnings = marks
    .filter(({ isUnderWay }) => !isUnderWay)
    .map(
      ({ command }) =>
        `The changes of an earlier run stand, although ${command ? `\`${command}\`` : 'its check'} never passed. Repeat that run to check them, or go back with \`stepmod undo\`.`,
    );

  return [...new Set(warnings)];
}

/** Gives the rest of the sentence that tells of the failure. */
function takeBack(root: string, marks: readonly Mark[], run: string): string {
  try {
    for (const mark of marks) {
      undoRun(root, mark.recordId);
      removeMark(mark);
    }
  } catch (error) {
    return `, and ${run} was not taken back. ${errorMessage(error)}`;
  }

  return `, so ${run} was taken back.`;
}

/** A run that changed files answers for itself alone. */
async function checkOwnRun(
  command: string,
  verification: Verification,
  own: Mark,
  { tasks }: Report,
): Promise<void> {
  const { root } = verification;
  const earlier = listUnverified(verification).filter(
    (mark) => !mark.isUnderWay && mark.command === command,
  );
  const failure = await runCheck(command, root);

  if (!failure) return [own, ...earlier].forEach(removeMark);

  const leftovers =
    tasks.length > 0
      ? ["What the recipe's commands did, such as an install, remains."]
      : [];

  throw new CodemodError(
    [
      `\`${command}\` ${failure}${takeBack(root, [own], 'the run')}`,
      ...leftovers,
      ...describeUnverified(listUnverified(verification)),
    ].join(' '),
  );
}

/** A run that finds nothing to change may be the repetition of one that was never verified. */
async function checkEarlierRuns(
  command: string,
  verification: Verification,
): Promise<void> {
  const { root } = verification;
  const earlier = listUnverified(verification);

  if (earlier.length === 0) return;

  const abandoned = earlier.filter(({ isUnderWay }) => !isUnderWay);
  const repeated = abandoned.filter((mark) => mark.command === command);
  const failure = await runCheck(command, root);

  if (!failure) return abandoned.forEach(removeMark);

  const outcome =
    repeated.length > 0
      ? takeBack(root, repeated, 'the earlier run that never passed it')
      : ' on the unverified changes of another run.';

  throw new CodemodError(
    [
      `\`${command}\` ${failure}${outcome}`,
      ...describeUnverified(
        abandoned.filter((mark) => !repeated.includes(mark)),
      ),
    ].join(' '),
  );
}

/**
 * Makes a run, and throws where the command fails after it. With or without a
 * command, the report tells of earlier runs that were never verified.
 *
 * @param run Commits under the id that it is given.
 */
export async function runVerified<Result extends Report>(
  verification: Verification,
  run: (undoRecordId?: string) => Promise<Result> | Result,
): Promise<Result> {
  const { dryRun, root, verifyWith: command } = verification;
  let report: Result;

  if (!command || dryRun) {
    report = await run();
  } else {
    const own = addMark(locateState(root), createRecordId(), command);

    report = await run(own.recordId);

    if (report.changes.length > 0) {
      await checkOwnRun(command, verification, own, report);
    } else {
      removeMark(own);
      await checkEarlierRuns(command, verification);
    }
  }

  return {
    ...report,
    notes: [
      ...describeUnverified(listUnverified(verification)),
      ...report.notes,
    ],
  };
}
