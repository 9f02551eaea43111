import { inspect } from 'node:util';

import { CodemodError, errorMessage } from '../errors.js';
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

function printOutcome(
  { json }: OutputFlags,
  { report, summary }: Outcome,
): void {
  if (report.errors.length > 0) process.exitCode = 1;
  if (json) return print([JSON.stringify(report, null, 2)]);

  const body = report.dryRun
    ? formatDryRun(report)
    : report.changes.length > 0
      ? summary
      : [];
  const gap = report.notes.length > 0 && body.length > 0 ? [''] : [];
  const lines = [
    ...report.notes.map((note) => paint('yellow', note)),
    ...gap,
    ...body,
  ];

  print(
    lines.length > 0 || report.errors.length > 0
      ? lines
      : ['Nothing to change.'],
  );
  print(
    report.errors.map(({ message }) => formatError(message)),
    'stderr',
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
  const { exitCode, frame, message, path } = failure;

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
    print([formatError(message), ...(frame ? ['', frame] : [])], 'stderr');
  }

  if (verbose) print(['', inspect(error)], 'stderr');
}

function formatError(message: string): string {
  return `${paint('red', 'Error:', 'stderr')} ${message}`;
}
