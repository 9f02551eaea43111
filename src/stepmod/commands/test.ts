import fs from 'node:fs';
import { resolve } from 'node:path';

import type { Outcome } from '../../toolkit/cli/execute.js';
import { formatChanges, formatDiff } from '../../toolkit/cli/format-report.js';
import { count, paint } from '../../toolkit/cli/terminal.js';
import { UsageError } from '../../toolkit/errors.js';
import {
  leavesRoot,
  relativeTo,
  resolveRoot,
} from '../../toolkit/project/paths.js';
import { testFixtures } from '../../toolkit/testing/test-fixtures.js';
import { findCodemod, findRoot } from './find-codemod.js';

export type TestCommandOptions = {
  readonly dryRun?: boolean | undefined;
  readonly folder?: string | undefined;
  readonly projectRoot: string;
  readonly seconds?: number | undefined;
  readonly transform?: string | undefined;
  readonly update?: boolean | undefined;
};

const colours = { failed: 'red', passed: 'green', updated: 'yellow' } as const;

export async function testCommand(
  options: TestCommandOptions,
): Promise<Outcome> {
  const { dryRun, folder = '.', transform, update } = options;
  const root = findRoot(options.projectRoot);
  const found = [resolve(root, folder), resolve(folder)].find(fs.existsSync);

  if (!found) throw new UsageError(`${folder} does not exist.`);
  if (!fs.statSync(found).isDirectory())
    throw new UsageError(
      `${folder} is not a folder. Give the folder of the fixtures, and name a codemod with -t.`,
    );

  const report = await testFixtures(found, {
    codemod: transform && findCodemod(root, transform),
    dryRun,
    root: leavesRoot(relativeTo(root, resolveRoot(found))) ? found : root,
    timeout: options.seconds,
    update,
  });
  const { changes, fixtures } = report;
  const totals = Object.keys(colours).flatMap((status) => {
    const { length } = fixtures.filter((fixture) => fixture.status === status);

    return length > 0 ? `${length} ${status}` : [];
  });

  return {
    details: [
      ...fixtures.map(
        ({ name, status }) =>
          `${paint(colours[status], status.padEnd(7))} ${name}`,
      ),
      ...formatChanges(changes),
      ...changes.flatMap(({ diff }) => (diff ? formatDiff(diff) : [])),
    ],
    isSummaryWhole: true,
    report,
    summary: [
      `${count(fixtures.length, 'fixture')}: ${totals.join(', ')}.${dryRun && changes.length > 0 ? ' Nothing was written.' : ''}`,
    ],
  };
}
