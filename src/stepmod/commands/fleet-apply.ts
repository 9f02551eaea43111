// The process that `fleet run` starts in each clone.
import fs from 'node:fs';

import {
  CodemodError,
  errorMessage,
  IneligibleError,
} from '../../toolkit/errors.js';
import {
  type ApplyEvent,
  type ApplyRequest,
  eventsPathOf,
} from '../fleet/apply-codemod.js';
import type { Applied } from '../fleet/types.js';
import {
  isResolvedRecipe,
  type ResolvedRecipe,
  resolveRecipe,
} from '../../toolkit/recipes/resolve-recipe.js';
import { formatLogs, type RecipeReport } from '../../toolkit/recipes/report.js';
import { runResolvedRecipe } from '../../toolkit/recipes/run-recipe.js';
import { tuneV8 } from '../../toolkit/runner/tune-v8.js';
import { withScratchFolder } from './apply-recipe.js';
import { type CodemodRequest, resolveCodemods } from './resolve-codemods.js';
import type { UpgradeRequest } from './load-upgrade.js';
import type { FileSettings } from './read-run-settings.js';

export type FleetJob = FileSettings & {
  readonly codemod: CodemodRequest | UpgradeRequest;
};

const NOTHING: Applied = {
  effortMinutes: 0,
  errors: [],
  hasChanges: false,
  notes: [],
  tables: {},
  tasks: [],
  todos: [],
};

/** Why nothing of a recipe ran. Empty where something did. */
function listObstacles(
  resolved: ResolvedRecipe,
  report: RecipeReport,
): string[] {
  const { name } = resolved.recipe;
  const { skipped } =
    report.recipes.find((result) => result.name === name) ?? {};

  if (skipped) return [`Skipped ${name}: ${skipped}.`];

  const inner = resolved.steps.map((step) =>
    isResolvedRecipe(step) ? listObstacles(step, report) : [],
  );

  return inner.every(({ length }) => length > 0) ? inner.flat() : [];
}

async function apply(
  { codemod, selection, ...settings }: FleetJob,
  scratch: string,
  emit: (event: ApplyEvent) => void,
): Promise<Applied> {
  const root = process.cwd();
  let notes: readonly string[] = [];
  let ignorePatterns: readonly string[] = [];
  let resolved;

  if ('transforms' in codemod) {
    resolved = await resolveCodemods(root, codemod);
  } else {
    const { loadUpgrade } = await import('./load-upgrade.js');
    const upgrade = await loadUpgrade(codemod, root, scratch);

    ignorePatterns = upgrade.ignorePatterns;
    notes = upgrade.warnings;
    if (!upgrade.recipe) return { ...NOTHING, notes };
    resolved = resolveRecipe({ recipe: upgrade.recipe });
  }

  const report = await runResolvedRecipe(
    resolved,
    { defersTasks: true, projectRoot: root },
    {
      ...settings,
      onFailure: 'finish',
      onFile(file) {
        tuneV8();
        emit({ file });
      },
      onResult: () => emit({}),
      selection: {
        ...selection,
        ignorePatterns: [...selection.ignorePatterns, ...ignorePatterns],
      },
    },
  );
  const { changes, errors, recipes, tables, tasks, todos } = report;
  const hasChanges = changes.length > 0;

  for (const line of formatLogs(report)) console.log(line);

  return {
    effortMinutes: recipes.reduce(
      (sum, result) => sum + result.effortMinutes,
      0,
    ),
    errors,
    hasChanges,
    notes: [...notes, ...report.notes],
    obstacle: hasChanges
      ? undefined
      : listObstacles(resolved, report).join(' '),
    tables,
    tasks,
    todos,
  };
}

function describeError(error: unknown): Applied {
  const message = errorMessage(error).replace(` in ${process.cwd()}`, '');
  const frame = error instanceof CodemodError ? error.frame : undefined;

  return error instanceof IneligibleError
    ? { ...NOTHING, obstacle: message }
    : { ...NOTHING, errors: [{ path: '.', message, frame }] };
}

async function main(): Promise<void> {
  const { job, scratch } = JSON.parse(
    fs.readFileSync(0, 'utf8'),
  ) as ApplyRequest<FleetJob>;
  const events = fs.openSync(eventsPathOf(scratch), 'a');
  const emit = (event: ApplyEvent) =>
    fs.writeFileSync(events, `${JSON.stringify(event)}\n`);

  // Git takes back a change in a clone, so its undo data need not be kept.
  process.env['XDG_STATE_HOME'] = scratch;
  emit({
    applied: await withScratchFolder((folder) =>
      apply(job, folder, emit),
    ).catch(describeError),
  });

  // A timer that the codemod left must not keep the process alive.
  process.stdout.write('', () => process.exit());
}

void main();
