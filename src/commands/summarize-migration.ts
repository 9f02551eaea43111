import type { Outcome } from '../toolkit/cli/execute.js';
import { countChanges } from '../toolkit/cli/format-report.js';
import { count, paint, quoteArgument } from '../toolkit/cli/terminal.js';
import { installTask } from '../toolkit/packages/package-manager.js';
import { relativeTo, resolveRoot } from '../toolkit/project/paths.js';
import { formatTask } from '../toolkit/project/run-tasks.js';
import { formatTodo } from '../toolkit/project/todos.js';
import { withoutRecordDiffs } from './summarize-changes.js';
import { runScriptIn } from '../scaffolder/workspace/scripts.js';
import {
  type MigrationResult,
  todoFileOf,
} from '../scaffolder/migration/run-migration.js';

export function summarizeMigration({
  migration,
  report,
}: MigrationResult): Outcome {
  if (!migration) return { report, summary: [] };

  const { addon, packageManager, projectRoot, testApp } = migration;
  const { errors, tasks, todos } = report;
  const way = relativeTo(resolveRoot('.'), projectRoot);
  const isInstalled = tasks.length > 0 && errors.length === 0;
  const commands = [
    ...(way === '.' ? [] : [`cd ${quoteArgument(way)}`]),
    ...(isInstalled ? [] : [formatTask(installTask(packageManager))]),
    runScriptIn(packageManager, testApp.name, 'test'),
  ];

  return {
    details:
      todos.length > 0
        ? [
            ...(report.dryRun ? [''] : []),
            paint('yellow', 'Left to do by hand:'),
            ...todos.map((todo) => `  ${formatTodo(todo)}`),
            ...(report.dryRun ? [] : ['']),
          ]
        : [],
    preview: withoutRecordDiffs(report),
    report,
    summary: [
      `${paint('green', 'Migrated')} ${paint('bold', addon.name)}: ${countChanges(report)}.`,
      `  addon  ${addon.location}`,
      `  tests  ${testApp.location}`,
      '',
      todos.length > 0
        ? paint(
            'yellow',
            `Work is left: ${count(todos.length, 'todo')}, listed above and in ${todoFileOf(migration)}.`,
          )
        : 'No work is left to do by hand.',
      '',
      'Next:',
      ...commands.map((command) => `  ${paint('cyan', command)}`),
    ],
  };
}
