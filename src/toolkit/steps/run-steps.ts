import { checkResult } from '../checks/check-result.js';
import type { Problem } from '../errors.js';
import { listChanges } from '../project/diff.js';
import { normalizePath } from '../project/paths.js';
import { runTasks } from '../project/run-tasks.js';
import {
  openSession,
  type SessionOptions,
  type Session,
} from '../project/session.js';
import { Stage } from '../project/stage.js';
import { takeChanges } from './take-changes.js';
import {
  type Anchored,
  byLikelihood,
  formatTodo,
  readSource,
  relocateTodos,
  type Todo,
} from '../project/todos.js';
import type {
  AsyncStep,
  Change,
  Project,
  Report,
  Step,
  Task,
} from '../project/types.js';

/**
 * Runs the steps over a staged view, commits what they changed, then runs their
 * tasks. A step that throws, or returns anything but a list of changes, leaves
 * the disk as it was. Todos become notes.
 *
 * @example
 * const report = runSteps([addNvmrc], { projectRoot: '.', node: '22' });
 */
export function runSteps<Options extends SessionOptions>(
  steps: readonly Step<Options>[],
  options: Options,
): Report {
  return runJob(options, () => ({ options, steps }));
}

/** What a command does, once it has looked at the project. */
export type Job<Options> = {
  /** What the steps are given. */
  readonly options: Options;
  readonly steps: readonly Step<Options>[];
  /** Takes the todos, which then are no notes. Its changes are part of the commit. */
  readonly takeTodos?: (todos: readonly Todo[]) => readonly Change[];
};

/**
 * Like `runSteps`, for a command that must look at the project first.
 *
 * @param prepare Is called under the lock and after a recovery, with a view
 * that keeps showing the project as it was before the first step. It gives no
 * job where there is nothing to do.
 */
export function runJob<Options>(
  sessionOptions: SessionOptions,
  prepare: (disk: Project) => Job<Options> | undefined,
): Report {
  const run = new Run(sessionOptions);

  try {
    const job = prepare(new Stage(run.stage.root));

    if (job) run.perform(job);
    run.commit();
  } finally {
    run.close();
  }

  return run.finish();
}

/**
 * Like `runSteps`, for steps that wait. One that yields its changes need not hold them all.
 *
 * @param review Sees what is about to happen, and throws to prevent it.
 */
export async function runStepsAsync<Options extends SessionOptions>(
  steps: readonly AsyncStep<Options, Stage>[],
  options: Options,
  review?: (preview: Report) => Promise<void>,
): Promise<Report> {
  const run = new Run(options);

  try {
    for (const step of steps) {
      for await (const change of await step(run.stage, options))
        run.accept(change);
      if (run.isStopped) break;
    }

    if (review && !options.dryRun && !run.isAborted)
      await review(run.preview());
    run.commit();
  } finally {
    run.close();
  }

  return run.finish();
}

class Run {
  readonly stage: Stage;
  isAborted = false;
  isStopped = false;
  readonly #errors: Problem[] = [];
  readonly #notes: string[] = [];
  readonly #runsTasks: boolean;
  readonly #session: Session;
  readonly #tasks: Task[] = [];
  readonly #todos: Anchored<Todo>[] = [];
  #report: Report | undefined;

  constructor(options: SessionOptions) {
    this.#runsTasks = !options.dryRun && !options.defersTasks;
    this.#session = openSession(options);
    this.stage = new Stage(this.#session.root);
  }

  perform<Options>({ options, steps, takeTodos }: Job<Options>): void {
    for (const [index, step] of [...steps].entries()) {
      for (const change of takeChanges(step, index, this.stage, options))
        this.accept(change);
      if (this.isStopped) break;
    }

    if (!this.isAborted) {
      const listTodos = () => this.#listTodos();

      for (const change of checkResult(this.stage, { listTodos }))
        this.accept(change);
    }

    for (const change of takeTodos?.(this.#takeTodos()) ?? [])
      this.accept(change);
  }

  accept(change: Change): void {
    switch (change.kind) {
      case 'abort':
      case 'stop':
        this.isAborted ||= change.kind === 'abort';
        this.isStopped = true;
        break;
      case 'error':
        this.#errors.push({
          path: change.path,
          message: change.message,
          ...(change.frame && { frame: change.frame }),
        });
        break;
      case 'note':
        this.#notes.push(change.message);
        break;
      case 'todo':
        this.#todos.push({
          path: change.path,
          line: change.line ?? 1,
          message: change.message,
          ...(change.leftover && { leftover: change.leftover }),
          source: readSource(this.stage, change.path),
        });
        break;
      case 'task':
        this.#tasks.push({
          command: change.command,
          args: change.args,
          ...(change.cwd && { cwd: change.cwd }),
        });
        break;
      default:
        this.stage.apply(change);
        if (change.kind === 'move') this.#moveTodos(change.path, change.to);
    }
  }

  #moveTodos(from: string, to: string): void {
    const [old, path] = [normalizePath(from), normalizePath(to)];

    for (const [index, todo] of this.#todos.entries())
      if (todo.path === old) this.#todos[index] = { ...todo, path };
  }

  preview(): Report {
    return {
      changes: listChanges(this.stage.root, this.stage.plan(), 'all'),
      dryRun: true,
      errors: this.#errors,
      notes: this.#notes,
      tasks: this.#tasks,
    };
  }

  /** The todos so far, each with its line in the staged file. */
  #listTodos(): Todo[] {
    return relocateTodos(this.#todos, (path) =>
      readSource(this.stage, path),
    ).map(({ leftover, line, message, path }) => ({
      path,
      line,
      message,
      ...(leftover && { leftover }),
    }));
  }

  #takeTodos(): Todo[] {
    const todos = this.#listTodos().sort(byLikelihood);

    this.#todos.length = 0;

    return todos;
  }

  commit(): void {
    for (const todo of this.#takeTodos()) this.#notes.push(formatTodo(todo));
    this.#report = this.#session.finish(
      this.isAborted ? { files: [], prune: [] } : this.stage.plan(),
    );
  }

  close(): void {
    this.stage.close();
    this.#session.close();
  }

  finish(): Report {
    const report = this.#report as Report;
    const tasks = this.isAborted ? [] : this.#tasks;

    return {
      ...report,
      errors: [
        ...this.#errors,
        ...(this.#runsTasks ? runTasks(this.stage.root, tasks) : []),
      ],
      notes: [...report.notes, ...this.#notes],
      tasks,
    };
  }
}
