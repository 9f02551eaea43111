import fs from 'node:fs';
import { resolve } from 'node:path';

import type { Outcome } from '../../toolkit/cli/execute.js';
import { formatDiff } from '../../toolkit/cli/format-report.js';
import { count, quoteArgument } from '../../toolkit/cli/terminal.js';
import { decodeText } from '../../toolkit/encoding.js';
import {
  CodemodError,
  describeCause,
  UsageError,
} from '../../toolkit/errors.js';
import type { Trial } from '../learn/check-examples.js';
import type { Operation } from '../learn/edit.js';
import { learn } from '../learn/learn.js';
import { diffTexts } from '../../toolkit/project/diff.js';
import {
  leavesRoot,
  relativeTo,
  resolveLinks,
} from '../../toolkit/project/paths.js';
import { runSteps } from '../../toolkit/steps/run-steps.js';
import type { Step } from '../../toolkit/project/types.js';
import { findRoot } from './find-codemod.js';

export type LearnOptions = {
  readonly after: readonly string[];
  readonly before: readonly string[];
  readonly dryRun?: boolean | undefined;
  readonly force?: boolean | undefined;
  readonly operation?: Operation | undefined;
  readonly out?: string | undefined;
  readonly projectRoot: string;
};

function readExample(root: string, path: string) {
  const location = [resolve(path), resolve(root, path)].find(fs.existsSync);

  try {
    return {
      path,
      source: decodeText(fs.readFileSync(location ?? path), path),
    };
  } catch (cause) {
    throw new UsageError(`Cannot read ${path}: ${describeCause(cause)}.`, {
      cause,
      path,
    });
  }
}

function refusal({ after, before, error, output }: Trial): CodemodError {
  return new CodemodError(
    `No transform was found that turns ${before.path} into ${after.path}, so none was written. Try an example with one change, or see what cannot be learned in docs/writing-codemods/learning.md. ${error ?? 'The best one gives the lines with + in place of those with -.'}`,
    {
      frame: error
        ? undefined
        : formatDiff(diffTexts(after.path, after.source, output)).join('\n'),
      path: before.path,
    },
  );
}

/** Without `out`, the transform is all that goes to standard output. */
export async function learnCommand(options: LearnOptions): Promise<Outcome> {
  const { after, before, dryRun = false, force, operation, out } = options;
  const root = findRoot(options.projectRoot);

  if (before.length !== after.length)
    throw new UsageError('Each --before needs its --after, in the same order.');

  const learned = await learn(
    before.map((path, index) => ({
      after: readExample(root, after[index] as string),
      before: readExample(root, path),
    })),
    operation,
  );
  const { code, trials } = learned;
  const wrong = trials.find(({ verdict }) => verdict === 'wrong');

  if (wrong) throw refusal(wrong);

  const notes = [
    ...learned.notes,
    ...trials.flatMap((trial) =>
      trial.verdict === 'layout'
        ? `For ${trial.before.path} it gives the code of ${trial.after.path}, but not its exact layout or comments.`
        : [],
    ),
  ];

  if (out === undefined)
    return {
      isOutput: true,
      isSummaryWhole: true,
      report: Object.assign(
        { changes: [], dryRun, errors: [], notes, tasks: [] },
        { transform: code },
      ),
      summary: [code.trimEnd()],
    };

  // The file is the whole project here, wherever it lies.
  const target = resolveLinks(resolve(root, out));
  const projectRoot = leavesRoot(relativeTo(root, target))
    ? resolve(target, '..')
    : root;
  const path = relativeTo(projectRoot, target);

  const write: Step<unknown> = (project) => {
    if (!force && project.kindOf(path) && project.readText(path) !== code)
      throw new CodemodError(
        `${out} exists. Choose another name, or overwrite it with --force.`,
        { path },
      );

    return [{ kind: 'write', path, content: code }];
  };

  const report = runSteps([write], {
    dryRun,
    projectRoot,
    withDiffs: dryRun && 'all',
  });

  return {
    report: Object.assign(report, {
      notes: [...report.notes, ...notes],
      transform: code,
    }),
    summary: [
      `Wrote ${out}, which reproduces ${count(trials.length, 'example')}. Try it with:`,
      `  stepmod run -t ${quoteArgument(out)} --dry-run`,
    ],
  };
}
