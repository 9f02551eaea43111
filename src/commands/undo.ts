import type { Outcome } from '../toolkit/cli/execute.js';
import { countChanges } from '../toolkit/cli/format-report.js';
import type { RunOptions } from '../toolkit/project/session.js';
import { undo } from '../toolkit/project/undo.js';

export function undoCommand(options: RunOptions): Outcome {
  const report = undo(options);

  return { report, summary: [`Undid the last run: ${countChanges(report)}.`] };
}
