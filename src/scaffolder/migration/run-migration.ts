import { type Job, runJob } from '../../toolkit/steps/run-steps.js';
import { formatTodo, type Todo } from '../../toolkit/project/todos.js';
import type { Change, Report, Step } from '../../toolkit/project/types.js';
import type { MigrateOptions } from '../../types/index.js';
import { isV1Addon } from '../workspace/package-kinds.js';
import { chooseAddons } from './choose-v1-addon.js';
import { createMigration } from './create-migration.js';
import type { Migration } from './types.js';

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
  steps: readonly Step<Migration>[],
  options: MigrateOptions,
): MigrationResult {
  let migration: Migration | undefined;
  let todos: readonly Todo[] = [];
  let notes: string[] = [];

  const report = runJob(options, (disk): Job<Migration> | undefined => {
    const addons = chooseAddons(disk, options);
    const v1 = addons.find(isV1Addon);

    if (!v1) {
      notes = addons.map(
        ({ name }) =>
          `${name} is already a v2 addon, so there is nothing to migrate.`,
      );

      return undefined;
    }

    migration = createMigration(disk, options, v1);

    const path = todoFileOf(migration);

    return {
      options: migration,
      steps,
      takeTodos: (taken) => writeTodos(path, (todos = taken)),
    };
  });

  return {
    migration,
    report: { ...report, notes: [...report.notes, ...notes], todos },
  };
}

function writeTodos(path: string, todos: readonly Todo[]): Change[] {
  if (todos.length === 0) return [];

  const lines = [
    '# Left to do after the migration to v2',
    '',
    "Paths are from the workspace's root. Delete this file when you are done.",
    '',
    '```text',
    todos.map(formatTodo).join('\n\n'),
    '```',
    '',
  ];

  return [{ kind: 'create', path, content: lines.join('\n') }];
}
