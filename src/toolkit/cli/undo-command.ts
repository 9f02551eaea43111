import type { Outcome } from './execute.js';
import { countChanges } from './format-report.js';
import type { SessionOptions } from '../project/session.js';
import { undo } from '../project/undo.js';

export function undoCommand(options: SessionOptions): Outcome {
  const report = undo(options);

  return { report, summary: [`Undid the last run: ${countChanges(report)}.`] };
}
