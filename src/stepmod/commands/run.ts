import { choose } from '../../toolkit/cli/ask.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { formatFindings } from '../../toolkit/cli/format-recipe.js';
import { formatChanges } from '../../toolkit/cli/format-report.js';
import { createProgress, type Progress } from '../../toolkit/cli/progress.js';
import { canPrompt, count, print } from '../../toolkit/cli/terminal.js';
import { decodeText } from '../../toolkit/encoding.js';
import { errorCode } from '../../toolkit/errors.js';
import type { Environment } from '../../toolkit/recipes/environment.js';
import {
  mayBeRecipe,
  RECIPE_FOUND,
} from '../../toolkit/recipes/load-recipe.js';
import { formatLog, type RecipeReport } from '../../toolkit/recipes/report.js';
import {
  isResolvedRecipe,
  listSteps,
  type ResolvedRecipe,
} from '../../toolkit/recipes/resolve-recipe.js';
import { writeTables } from '../../toolkit/recipes/tables.js';
import { DEFAULT_WORKERS } from '../../toolkit/runner/pool.js';
import type { JobResult } from '../../toolkit/runner/protocol.js';
import { runSafeguarded } from '../safeguards/run-safeguarded.js';
import { findRoot } from './find-codemod.js';
import { readRunSettings } from './read-run-settings.js';
import { resolveCodemods } from './resolve-codemods.js';
import type { RunCommandOptions } from './run-options.js';

export async function runCommand(options: RunCommandOptions): Promise<Outcome> {
  const root = findRoot(options.projectRoot);

  // A plain transform should load in the workers alone, which saves time and contains its crashes.
  const resolved = await resolveCodemods(root, options, mayBeRecipe);
  const fileSettings = readRunSettings(options);

  try {
    return await runOverFiles(resolved, root, options, fileSettings);
  } catch (error) {
    if (errorCode(error) !== RECIPE_FOUND) throw error;
  }

  return runOverFiles(
    await resolveCodemods(root, options),
    root,
    options,
    fileSettings,
  );
}

/** Runs a recipe over the files that the flags select, and sums it up. */
export async function runOverFiles(
  resolved: ResolvedRecipe,
  root: string,
  options: RunCommandOptions,
  fileSettings = readRunSettings(options),
): Promise<Outcome & { readonly report: RecipeReport }> {
  const { check, json, silent } = options;
  const progress = createProgress(!silent && !json);
  const onFailure = chooseOnFailure(resolved, options);
  const dryRun = Boolean(options.dryRun || options.dry || check);
  const report = await runSafeguarded(
    options,
    resolved,
    { dryRun, projectRoot: root, withDiffs: options.dryRun ? 'all' : false },
    {
      ...fileSettings,
      choose: canPrompt() && !json ? choose : undefined,
      onFailure,
      onResult: createResultPrinter(progress, options),
      seconds: options.seconds,
      workers: {
        output: chooseWorkerOutput(options),
        size: options.cpus ?? DEFAULT_WORKERS,
      },
    },
  ).finally(() => progress.clear());
  const isUnwritten =
    dryRun || (onFailure !== 'continue' && report.files.failed > 0);

  if (options.tables) writeTables(options.tables, report.tables);

  return {
    details: silent ? [] : formatFindings(report),
    hasFailed:
      (check && report.changes.length > 0) ||
      (options.failOnTodos && report.todos.length > 0),
    isSummaryWhole:
      !options.dryRun || report.changes.length + report.tasks.length === 0,
    report,
    summary: silent ? [] : summarize(report, isUnwritten, options),
  };
}

function chooseOnFailure(
  { steps }: ResolvedRecipe,
  { bail }: RunCommandOptions,
): Environment['onFailure'] {
  if (bail !== undefined) return bail ? 'stop' : 'continue';

  // The steps of a recipe depend on each other, so it lands whole or not at all.
  const hasSeveralSteps = steps.some(
    (step) => isResolvedRecipe(step) && listSteps(step).length > 1,
  );

  return hasSeveralSteps ? 'finish' : 'continue';
}

/** With `--json`, standard output is for the report alone. */
function chooseWorkerOutput({ json, silent }: RunCommandOptions) {
  if (silent) return 'ignore';

  return json ? 2 : 1;
}

function formatResult(
  path: string,
  result: JobResult,
  verbosity: number,
): string[] {
  const lines = result.findings.flatMap(([, finding]) =>
    finding.kind === 'log' ? formatLog(path, finding.message) : [],
  );

  if (verbosity >= (result.status === 'changed' ? 1 : 2))
    lines.push(`${result.status.padEnd(9)} ${path}`);
  if (result.status === 'failed' && verbosity >= 2 && result.failure.stack)
    lines.push(result.failure.stack);

  return lines;
}

/** Prints each file's result as it comes, and moves the progress bar. */
function createResultPrinter(
  progress: Progress,
  options: RunCommandOptions,
): Environment['onResult'] {
  const { json, silent, verbosity } = options;
  let done = 0;

  return (path, result, total) => {
    const lines = silent ? [] : formatResult(path, result, verbosity);

    if (result.status === 'changed' && options.print) {
      const { output } = result;

      lines.push(decodeText('read' in output ? output.read() : output, path));
    }

    if (lines.length > 0) progress.clear();
    print(lines, json ? 'stderr' : 'stdout');
    done++;
    progress.update(done, total);

    // A recipe may take several passes.
    if (done === total) {
      done = 0;
      progress.clear();
    }
  };
}

function summarize(
  { changes, files, recipes, results }: RecipeReport,
  isUnwritten: boolean,
  { check }: RunCommandOptions,
): string[] {
  // The details say why a recipe was skipped, and there is nothing to count.
  if (results.length === 0 && recipes.some(({ skipped }) => skipped)) return [];

  const counts = Object.entries(files).map(
    ([status, amount]) =>
      `${amount} ${status === 'changed' && isUnwritten ? 'would change' : status}`,
  );

  return [
    ...(check ? formatChanges(changes) : []),
    `${count(results.length, 'file')}: ${counts.join(', ')}.${isUnwritten ? ' Nothing was written.' : ''}`,
  ];
}
