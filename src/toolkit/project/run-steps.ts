import { runTasks } from './run-tasks.js';
import { openSession, type RunOptions } from './session.js';
import { Stage } from './stage.js';
import type { Report, Step, Task } from './types.js';

/** Runs the steps over a staged view, commits what they changed, then runs their tasks. */
export function runSteps<Options extends RunOptions>(
  steps: readonly Step<Options>[],
  options: Options,
): Report {
  const session = openSession(options);
  const { root } = session.state;
  const stage = new Stage(root);
  const notes: string[] = [];
  const tasks: Task[] = [];
  let report: Report;

  try {
    for (const step of steps) {
      const changes = step(stage, options);

      for (const change of changes) {
        if (change.kind === 'note') notes.push(change.message);
        else if (change.kind === 'task')
          tasks.push({ command: change.command, args: change.args });
        else if (change.kind !== 'stop') stage.apply(change);
      }

      if (changes.some(({ kind }) => kind === 'stop')) break;
    }

    report = session.finish(stage.plan());
  } finally {
    session.close();
  }

  return {
    ...report,
    errors: report.dryRun ? [] : runTasks(root, tasks),
    notes: [...report.notes, ...notes],
    tasks,
  };
}
