import { inspect } from 'node:util';

import { CodemodError, errorMessage, type Problem } from '../errors.js';
import type { Report } from '../project/types.js';
import { formatDryRun } from './format-report.js';
import { paint, print } from './terminal.js';

export type OutputFlags = {
  readonly dryRun?: boolean | undefined;
  readonly json?: boolean | undefined;
  readonly verbose?: boolean | undefined;
};

/** What a command gives back. The summary is for people, after a run that changed files. */
export type Outcome = {
  readonly report: Report;
  readonly summary: readonly string[];
  /** Printed above the summary, or below a dry run's diffs. */
  readonly details?: readonly string[];
  /** What a dry run shows to people, where that is less than the report. */
  readonly preview?: Report;
  /** Exit with 1 although the report holds no error. */
  readonly hasFailed?: boolean | undefined;
  /** Print the summary and nothing else, whatever the run did. */
  readonly isSummaryWhole?: boolean | undefined;
  /** The summary may be piped to a file, so the notes go to standard error. */
  readonly isOutput?: boolean | undefined;
};

/** What a command that only tells something gives back: data for `--json`, and lines for people. */
export type Information = {
  readonly data: unknown;
  readonly lines: readonly string[];
};

/** Runs a command, prints its outcome or its failure, and sets the exit status. */
export async function execute(
  flags: OutputFlags,
  command: () => Outcome | Promise<Outcome>,
): Promise<void> {
  try {
    printOutcome(flags, await command());
  } catch (error) {
    printFailure(flags, error);
  }
}

/** Like `execute`, for a command that only tells something. */
export async function inform(
  flags: OutputFlags,
  command: () => Promise<Information>,
): Promise<void> {
  try {
    const { data, lines } = await command();

    print(flags.json ? [JSON.stringify(data, null, 2)] : lines);
  } catch (error) {
    printFailure(flags, error);
  }
}

function printOutcome(
  { json }: OutputFlags,
  {
    details = [],
    hasFailed,
    isOutput,
    isSummaryWhole,
    report,
    preview = report,
    summary,
  }: Outcome,
): void {
  const { changes, dryRun, notes } = report;
  const errors = report.errors.map(withPathInMessage);

  if (errors.length > 0 || hasFailed) process.exitCode = 1;
  if (json) return print([JSON.stringify(report, null, 2)]);

  if (isOutput) {
    print(summary);

    return print(
      [
        ...notes.map((note) => paint('yellow', note, 'stderr')),
        ...errors.flatMap(formatProblem),
      ],
      'stderr',
    );
  }

  const hasSummary = isSummaryWhole || (!dryRun && changes.length > 0);
  const body = hasSummary
    ? [...details, ...summary]
    : [...(dryRun ? formatDryRun(preview) : []), ...details];
  const gap = notes.length > 0 && body.length > 0 ? [''] : [];
  const lines = [
    ...notes.map((note) => paint('yellow', note)),
    ...gap,
    ...body,
  ];

  print(
    errors.flatMap((problem) => [...formatProblem(problem), '']),
    'stderr',
  );
  print(
    lines.length > 0 || errors.length > 0 || isSummaryWhole
      ? lines
      : ['Nothing to change.'],
  );
}

export function printFailure(
  { dryRun = false, json, verbose }: OutputFlags,
  error: unknown,
): void {
  const failure =
    error instanceof CodemodError
      ? error
      : new CodemodError(
          `${errorMessage(error)} (run with --verbose for the stack trace)`,
        );
  const { exitCode, message, path } = failure;

  process.exitCode = exitCode;

  if (json) {
    const report: Report = {
      changes: [],
      dryRun,
      errors: [{ path, message }],
      notes: [],
      tasks: [],
    };

    print([JSON.stringify(report, null, 2)]);
  } else {
    print(formatProblem(failure), 'stderr');
  }

  if (verbose) print(['', inspect(error)], 'stderr');
}

/** A step's own `error` may name its file only in `path`. */
function withPathInMessage(problem: Problem): Problem {
  const { message, path } = problem;

  return path === '.' || message.includes(path)
    ? problem
    : { ...problem, message: `${path}: ${message}` };
}

function formatProblem({ frame, message }: Problem): string[] {
  return [
    `${paint('red', 'Error:', 'stderr')} ${message}`,
    ...(frame ? ['', frame] : []),
  ];
}
