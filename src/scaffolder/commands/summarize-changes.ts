import { RECORD_FOLDER } from '../record/format.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import {
  countChanges,
  formatChanges,
} from '../../toolkit/cli/format-report.js';
import type { Report } from '../../toolkit/project/types.js';

/** Lists what changed for the user, which leaves out the record. */
export function summarizeChanges(report: Report, headline: string): Outcome {
  const changes = report.changes.filter(
    ({ path }) => !path.startsWith(`${RECORD_FOLDER}/`),
  );

  return {
    report,
    summary: [
      ...formatChanges(changes),
      `${headline}: ${countChanges({ ...report, changes }) || 'only the record changed'}.`,
    ],
  };
}
