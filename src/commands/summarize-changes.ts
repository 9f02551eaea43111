import { RECORD_FOLDER } from '../scaffolder/record/format.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import { countChanges, formatChanges } from '../toolkit/cli/format-report.js';
import type { Report } from '../toolkit/project/types.js';

const isInRecord = (path: string) => path.startsWith(`${RECORD_FOLDER}/`);

/** The record holds long lines of Base64, whose diff would bury the others. */
export function withoutRecordDiffs(report: Report): Report {
  return {
    ...report,
    changes: report.changes.map((change) =>
      isInRecord(change.path)
        ? { kind: change.kind, path: change.path }
        : change,
    ),
  };
}

/** Lists what changed for the user, which leaves out the record. */
export function summarizeChanges(report: Report, headline: string): Outcome {
  const changes = report.changes.filter(({ path }) => !isInRecord(path));
  const visible = { ...report, changes };

  return {
    preview: changes.length > 0 ? visible : withoutRecordDiffs(report),
    report,
    summary: [
      ...formatChanges(changes),
      `${headline}: ${countChanges(visible) || 'only the record changed'}.`,
    ],
  };
}
