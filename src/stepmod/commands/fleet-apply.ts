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
import { isPlan, type Plan, planRecipe } from '../../toolkit/recipes/plan.js';
import type { RecipeReport } from '../../toolkit/recipes/results.js';
import { runPlan } from '../../toolkit/recipes/run-recipe.js';
import { tuneV8 } from '../../toolkit/runner/tune-v8.js';
import { withScratchFolder } from './apply-recipe.js';
import { planRun } from './plan-run.js';
import type { UpgradeRequest } from './plan-upgrade.js';
import type { FileSettings } from './read-run-settings.js';

export type FleetJob = FileSettings & {
  readonly codemod: Parameters<typeof planRun>[1] | UpgradeRequest;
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

/** Why nothing of a plan ran. Empty where something did. */
function listObstacles(plan: Plan, report: RecipeReport): string[] {
  const { name } = plan.recipe;
  const { skipped } = report.recipes.find((own) => own.name === name) ?? {};

  if (skipped) return [`Skipped ${name}: ${skipped}.`];

  const inner = plan.steps.map((step) =>
    isPlan(step) ? listObstacles(step, report) : [],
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
  let plan;

  if ('transforms' in codemod) {
    plan = await planRun(root, codemod);
  } else {
    const { planUpgrade } = await import('./plan-upgrade.js');
    const upgrade = await planUpgrade(codemod, root, scratch);

    ({ ignorePatterns, warnings: notes } = upgrade);
    if (!upgrade.recipe) return { ...NOTHING, notes };
    plan = planRecipe({ recipe: upgrade.recipe });
  }

  const report = await runPlan(
    plan,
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
  const { changes, errors, recipes, reports, tables, tasks, todos } = report;
  const hasChanges = changes.length > 0;

  for (const { message, path } of reports) console.log(`${path}: ${message}`);

  return {
    effortMinutes: recipes.reduce((sum, own) => sum + own.effortMinutes, 0),
    errors,
    hasChanges,
    notes: [...notes, ...report.notes],
    obstacle: hasChanges ? undefined : listObstacles(plan, report).join(' '),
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
