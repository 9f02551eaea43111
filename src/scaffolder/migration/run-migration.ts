import { runSteps } from '../../toolkit/project/run-steps.js';
import type { Change, Report, Step } from '../../toolkit/project/types.js';
import { formatTodo } from '../../toolkit/recipes/report.js';
import type { MigrateOptions } from '../../types/index.js';
import { isV1Addon } from '../workspace/package-kinds.js';
import { chooseAddons } from './choose-v1-addon.js';
import { createMigration } from './create-migration.js';
import type { Migration, MigrationStep, Todo } from './types.js';

export type MigrationResult = {
  /** Absent where there was nothing to migrate. */
  readonly migration: Migration | undefined;
  readonly report: Report & { readonly todos: readonly Todo[] };
};

export function todoFileOf({ addon }: Migration): string {
  return `${addon.location}/MIGRATION.md`;
}

/** Runs the steps as one commit, and writes their todos into the project. */
export function runMigration(
  steps: readonly MigrationStep[],
  options: MigrateOptions,
): MigrationResult {
  const todos: Todo[] = [];
  let migration: Migration | undefined;

  // A step, so that it reads the project under the lock and after a recovery.
  const start: Step<MigrateOptions> = (project) => {
    const addons = chooseAddons(project, options);
    const v1 = addons.find(isV1Addon);

    migration = v1 && createMigration(project, options, v1);

    return v1
      ? []
      : [
          ...addons.map(({ name }): Change => ({
            kind: 'note',
            message: `${name} is already a v2 addon, so there is nothing to migrate.`,
          })),
          { kind: 'stop' },
        ];
  };

  const collectTodos =
    (step: MigrationStep): Step<MigrateOptions> =>
    (project) =>
      step(project, migration!).flatMap((change) => {
        if (change.kind !== 'todo') return change;

        const { line = 1, message, path } = change;

        todos.push({ path, line, message });

        return [];
      });

  const writeTodos: Step<MigrateOptions> = () =>
    todos.length === 0
      ? []
      : [
          {
            kind: 'create',
            path: todoFileOf(migration!),
            content: listTodos(todos),
          },
        ];

  const report = runSteps(
    [start, ...steps.map(collectTodos), writeTodos],
    options,
  );

  return { migration, report: { ...report, todos } };
}

function listTodos(todos: readonly Todo[]): string {
  return [
    '# Left to do after the migration to v2',
    '',
    "Paths are from the workspace's root. Delete this file when you are done.",
    '',
    '```text',
    todos.map(formatTodo).join('\n\n'),
    '```',
    '',
  ].join('\n');
}
