import { choose } from '../../toolkit/cli/ask.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { formatFindings } from '../../toolkit/cli/format-recipe.js';
import { formatChanges } from '../../toolkit/cli/format-report.js';
import { createProgress } from '../../toolkit/cli/progress.js';
import { canPrompt, count, print } from '../../toolkit/cli/terminal.js';
import { decodeText } from '../../toolkit/encoding.js';
import { isPlan, listSteps, type Plan } from '../../toolkit/recipes/plan.js';
import { runPlan } from '../../toolkit/recipes/run-recipe.js';
import { writeTables } from '../../toolkit/recipes/tables.js';
import type { OptionValues } from '../../toolkit/recipes/types.js';
import { DEFAULT_WORKERS } from '../../toolkit/runner/pool.js';
import type { Outcome as FileOutcome } from '../../toolkit/runner/protocol.js';
import type { RunSettings } from '../../toolkit/runner/transform.js';
import { findRoot } from './find-codemod.js';
import { planRun } from './plan-run.js';
import { readRunSettings } from './read-run-settings.js';

export type RunCommandOptions = Pick<RunSettings, 'babelConfig' | 'parser'> & {
  readonly bail?: boolean | undefined;
  readonly check?: boolean | undefined;
  readonly cpus?: number | undefined;
  /** jscodeshift's `--dry`: no writing, and no diffs either. */
  readonly dry?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
  readonly extensions?: string | undefined;
  readonly flags: OptionValues;
  readonly gitignore: boolean;
  readonly ignoreConfigs: readonly string[];
  readonly ignorePatterns: readonly string[];
  readonly install: boolean;
  readonly options: OptionValues;
  readonly json?: boolean | undefined;
  readonly parserConfig?: string | undefined;
  readonly paths: readonly string[];
  readonly print?: boolean | undefined;
  readonly projectRoot: string;
  readonly seconds: number;
  readonly silent?: boolean | undefined;
  readonly stdin?: boolean | undefined;
  readonly tables?: string | undefined;
  readonly transforms: readonly string[];
  readonly verbosity: number;
};

export async function runCommand(options: RunCommandOptions): Promise<Outcome> {
  const root = findRoot(options.projectRoot);

  return runOverFiles(await planRun(root, options), root, options);
}

/** Runs a plan over the files that the flags select, and sums it up. */
export async function runOverFiles(
  plan: Plan,
  root: string,
  options: RunCommandOptions,
): Promise<Outcome> {
  const { check, json, silent, verbosity } = options;
  const fileSettings = readRunSettings(options);
  const progress = createProgress(!silent && !json);
  let done = 0;

  function onResult(path: string, result: FileOutcome, total: number): void {
    const lines = result.findings.flatMap(([, finding]) =>
      finding.kind === 'log' ? `${path}: ${finding.message}` : [],
    );

    if (verbosity >= (result.status === 'changed' ? 1 : 2))
      lines.push(`${result.status.padEnd(9)} ${path}`);
    if (result.status === 'failed' && verbosity >= 2 && result.failure.stack)
      lines.push(result.failure.stack);
    if (silent) lines.length = 0;
    if (result.status === 'changed' && options.print)
      lines.push(
        decodeText(
          'read' in result.output ? result.output.read() : result.output,
          path,
        ),
      );

    if (lines.length > 0) progress.clear();
    print(lines, json ? 'stderr' : 'stdout');
    progress.update(++done, total);

    // A recipe may take several passes.
    if (done === total) {
      done = 0;
      progress.clear();
    }
  }

  // The steps of a recipe depend on each other, so it lands whole or not at all.
  const isWhole =
    options.bail ??
    plan.steps.some((step) => isPlan(step) && listSteps(step).length > 1);
  const dryRun = Boolean(options.dryRun || options.dry || check);
  const report = await runPlan(
    plan,
    { dryRun, projectRoot: root, withDiffs: Boolean(options.dryRun) },
    {
      choose: canPrompt() && !json ? choose : undefined,
      onFailure: options.bail ? 'stop' : isWhole ? 'finish' : 'continue',
      onResult,
      ...fileSettings,
      workers: {
        output: silent ? 'ignore' : json ? 2 : 1,
        seconds: options.seconds,
        size: options.cpus ?? DEFAULT_WORKERS,
      },
    },
  ).finally(() => progress.clear());
  const isUnwritten = dryRun || (isWhole && report.files.failed > 0);
  const counts = Object.entries(report.files).map(
    ([status, amount]) =>
      `${amount} ${status === 'changed' && isUnwritten ? 'would change' : status}`,
  );
  const isAllSkipped =
    report.results.length === 0 &&
    report.recipes.some(({ skipped }) => skipped);
  const summary = [
    ...(check ? formatChanges(report.changes) : []),
    `${count(report.results.length, 'file')}: ${counts.join(', ')}.${isUnwritten ? ' Nothing was written.' : ''}`,
  ];

  if (options.tables) writeTables(options.tables, report.tables);

  return {
    details: silent ? [] : formatFindings(report),
    hasFailed: check && report.changes.length > 0,
    isSummaryWhole:
      !options.dryRun || report.changes.length + report.tasks.length === 0,
    report,
    summary: silent || isAllSkipped ? [] : summary,
  };
}
