import fs from 'node:fs';
import { dirname, extname, join } from 'node:path';

import type { Information } from '../../toolkit/cli/execute.js';
import { paint } from '../../toolkit/cli/terminal.js';
import { CodemodError, describeCause } from '../../toolkit/errors.js';
import {
  formatMissing,
  formatResult,
  formatTotals,
  widthOf,
} from '../fleet/format-results.js';
import {
  createReport,
  findMissingShards,
  mergeFolders,
  sumUp,
  withoutInternals,
} from '../fleet/report.js';
import { renderReport } from '../fleet/report-page.js';
import { WorkFolder } from '../fleet/work-folder.js';

export function fleetStatusCommand(workdirs: readonly string[]): Information {
  const folders = workdirs.map((typed) => new WorkFolder(typed));
  const results = mergeFolders(folders).map(({ result }) => result);
  const missingShards = findMissingShards(folders);
  const totals = sumUp(results);
  const width = widthOf(results);

  return {
    data: {
      totals,
      missingShards,
      repositories: results.map(withoutInternals),
    },
    lines: [
      paint('bold', `Status      ${'Repository'.padEnd(width)}  Details`),
      ...results.map((result) => formatResult(result, width)),
      '',
      formatTotals(totals),
      ...formatMissing(missingShards),
    ],
  };
}

/** @param out A folder, or the name of either file. */
export function fleetReportCommand(
  workdirs: readonly string[],
  out = workdirs[0] ?? '.',
): Information {
  const report = createReport(workdirs.map((typed) => new WorkFolder(typed)));
  const base = ['.html', '.json'].includes(extname(out))
    ? out.replace(/\.\w+$/, '')
    : join(out, 'fleet-report');

  try {
    fs.mkdirSync(dirname(base), { recursive: true });
    fs.writeFileSync(`${base}.json`, `${JSON.stringify(report, null, 2)}\n`);
    fs.writeFileSync(`${base}.html`, renderReport(report));
  } catch (cause) {
    throw new CodemodError(
      `Cannot write the report to ${out}: ${describeCause(cause)}.`,
      { cause },
    );
  }

  return {
    data: report,
    lines: [
      formatTotals(report.totals),
      ...formatMissing(report.missingShards),
      `Wrote ${base}.html and ${base}.json.`,
    ],
  };
}
