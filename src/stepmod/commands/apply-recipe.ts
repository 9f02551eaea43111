// What `install` and `upgrade` share: fetching into a temporary folder, and the question before the commit.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { choose, confirm, type Consent } from '../../toolkit/cli/ask.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import {
  formatFindings,
  formatHeading,
  formatSteps,
  indent,
} from '../../toolkit/cli/format-recipe.js';
import {
  countChanges,
  formatPreview,
} from '../../toolkit/cli/format-report.js';
import { canPrompt, paint, print } from '../../toolkit/cli/terminal.js';
import { formatLogs, type RecipeReport } from '../../toolkit/recipes/report.js';
import { resolveRecipe } from '../../toolkit/recipes/resolve-recipe.js';
import { writeTables } from '../../toolkit/recipes/tables.js';
import type { RecipeUse } from '../../toolkit/recipes/types.js';
import { DEFAULT_WORKERS } from '../../toolkit/runner/pool.js';
import {
  runSafeguarded,
  type Safeguards,
} from '../safeguards/run-safeguarded.js';

export type ApplyOptions = Consent &
  Safeguards & {
    readonly babelConfig?: boolean | undefined;
    readonly dryRun?: boolean | undefined;
    readonly ignorePatterns: readonly string[];
    readonly install: boolean;
    readonly projectRoot: string;
    readonly seconds: number;
    readonly tables?: string | undefined;
  };

export async function withScratchFolder<T>(
  work: (folder: string) => Promise<T>,
): Promise<T> {
  const folder = fs.realpathSync(
    fs.mkdtempSync(join(tmpdir(), 'stepmod-fetch-')),
  );
  const remove = () => fs.rmSync(folder, { force: true, recursive: true });

  process.once('exit', remove);

  try {
    return await work(folder);
  } finally {
    process.off('exit', remove);
    remove();
  }
}

/** Shows the steps, the diff and the commands, asks, and commits all or nothing. */
export async function applyRecipe(
  use: RecipeUse,
  options: ApplyOptions,
  warnings: readonly string[] = [],
): Promise<Outcome> {
  const {
    babelConfig,
    dryRun,
    ignorePatterns,
    json,
    projectRoot,
    seconds,
    yes,
  } = options;
  const resolved = resolveRecipe(use);
  const show = (lines: readonly string[]) => print(json ? [] : [...lines, '']);
  const steps = indent(formatSteps(use.recipe));

  show(formatHeading(use.recipe));
  if (steps.length > 0) show(steps);

  async function review(preview: RecipeReport): Promise<void> {
    if (preview.changes.length + preview.tasks.length === 0) return;

    show(formatPreview(preview));
    if (!yes)
      print(
        warnings.map((warning) => paint('yellow', warning)),
        'stderr',
      );
    await confirm('Apply this?', options);
  }

  const report = await runSafeguarded(
    options,
    resolved,
    { dryRun, projectRoot, withDiffs: dryRun && 'all' },
    {
      choose: canPrompt() && !json ? choose : undefined,
      onFailure: 'finish',
      seconds,
      selection: { gitignore: true, ignorePatterns, paths: ['.'] },
      settings: { babelConfig },
      skipsInstall: !options.install,
      workers: { output: json ? 2 : 1, size: DEFAULT_WORKERS },
    },
    json && yes ? undefined : review,
  );
  const hasFailed = report.files.failed > 0;

  if (options.tables) writeTables(options.tables, report.tables);

  return {
    details: [...formatLogs(report), ...formatFindings(report)],
    isSummaryWhole: hasFailed,
    report: {
      ...report,
      notes: [...(yes || dryRun ? warnings : []), ...report.notes],
    },
    summary: [
      hasFailed
        ? 'Nothing was written. Mend those files, or leave them out with --ignore-pattern.'
        : `${countChanges(report)}. \`stepmod undo\` takes that back.`,
    ],
  };
}
