import { isDeepStrictEqual } from 'node:util';

import { checkResult } from '../checks/check-result.js';
import { CodemodError } from '../errors.js';
import { isInstallTask } from '../packages/package-manager.js';
import { hashOf } from '../project/fingerprint.js';
import { leavesRoot, normalizePath } from '../project/paths.js';
import { readVersions } from '../project/versions.js';
import { readSource } from '../project/todos.js';
import type { Stage } from '../project/stage.js';
import type { Change, FileChange, Task } from '../project/types.js';
import { findFiles, widen } from '../runner/find-files.js';
import { findObstacle, mayTestSources } from './applicability.js';
import { callStep } from './call-step.js';
import type { Environment, FinalStep } from './environment.js';
import type { PassStep } from './pass.js';
import type { PassQueue } from './pass-queue.js';
import { isResolvedRecipe, type ResolvedRecipe } from './resolve-recipe.js';
import type { Results } from './results.js';
import { liftChange, viewPackage } from './scope.js';
import type { FunctionStep, RecipeChange } from './types.js';

type Changes = AsyncGenerator<Change, void>;

function refuseToChoose(question: string, choices: readonly string[]): never {
  throw new CodemodError(
    `${question} That needs a terminal to ask in. The choices are ${choices.join(', ')}.`,
  );
}

/** Turns a resolved recipe into changes. Each is applied to the project before the next is made. */
export class Interpreter {
  /** For each cycle in progress, what its files held when it began. */
  readonly #cycles: Map<string, string | undefined>[] = [];
  readonly #environment: Environment;
  readonly #passes: PassQueue;
  readonly #project: Stage;
  readonly #results: Results;
  readonly #tasks: Task[] = [];
  #isAborted = false;
  /** The recipe that the checks' changes and todos are credited to. */
  #lastEditor: ResolvedRecipe | undefined;

  constructor(
    project: Stage,
    environment: Environment,
    passes: PassQueue,
    results: Results,
  ) {
    this.#environment = environment;
    this.#passes = passes;
    this.#project = project;
    this.#results = results;
  }

  async *run(resolved: ResolvedRecipe): Changes {
    yield* this.#runRecipe(resolved);
    yield* this.#flush();

    if (this.#isOver()) {
      yield { kind: 'abort' };

      return;
    }

    const { format, review, selection } = this.#environment;
    const readChanged = (path: string) => this.#readChanged(path);

    yield* this.#runFinalStep(review);

    for (const change of checkResult(this.#project, {
      listTodos: () => this.#results.listTodos(readChanged),
      selection,
    }))
      yield* this.#accept(change, this.#lastEditor ?? resolved);

    yield* this.#runFinalStep(format);
    this.#results.relocateTodos(readChanged);
  }

  async *#runFinalStep(step: FinalStep | undefined): Changes {
    for (const change of (await step?.(this.#project)) ?? []) {
      yield change;
      if ('path' in change && !readVersions(this.#project, change.path))
        this.#results.takeBack(change.path);
    }
  }

  #readChanged(path: string): string | undefined {
    return this.#project.diskPath(path)
      ? undefined
      : readSource(this.#project, path);
  }

  #isOver(): boolean {
    return (
      this.#isAborted ||
      (this.#results.hasFailure && this.#environment.onFailure !== 'continue')
    );
  }

  /** A file's hash, or else what kind of thing is at the path. */
  #digestOf(path: string): string | undefined {
    const kind = leavesRoot(this.#project.realPath(path))
      ? 'outside'
      : this.#project.kindOf(path);
    const bytes = kind === 'file' ? this.#project.read(path) : undefined;

    return bytes ? hashOf(bytes) : kind;
  }

  /** Call it before a path changes, so that each cycle can tell whether it changed anything. */
  #rememberBefore(path: string, known?: string): void {
    for (const cycle of this.#cycles)
      if (!cycle.has(path)) cycle.set(path, known ?? this.#digestOf(path));
  }

  /** Runs the transforms that wait, so that what comes next sees their changes. */
  async *#flush(): Changes {
    if (this.#isOver()) return;

    for await (const change of this.#passes.flush(this.#project)) {
      if (change.kind === 'write')
        this.#rememberBefore(change.path, change.basedOn?.hash);
      yield change;
    }
  }

  async *#runRecipe(resolved: ResolvedRecipe): Changes {
    const { maxCycles = 1 } = resolved.recipe;
    const state = this.#results.stateOf(resolved);

    if (mayTestSources(resolved) || maxCycles > 1) yield* this.#flush();

    const project = viewPackage(this.#project, resolved.scope);
    const obstacle = findObstacle(project, resolved);

    if (obstacle) {
      // A recipe that ran in an earlier cycle was not skipped.
      if (state.cycles === 0) state.skipped = obstacle;

      return;
    }

    delete state.skipped;

    if (maxCycles === 1) yield* this.#runSteps(resolved);
    else yield* this.#runCycles(resolved, maxCycles);
  }

  /** Repeats the steps until a cycle changes nothing. */
  async *#runCycles(resolved: ResolvedRecipe, maxCycles: number): Changes {
    for (let count = 0; count < maxCycles; count++) {
      const before = new Map<string, string | undefined>();

      this.#cycles.push(before);
      yield* this.#runSteps(resolved);
      yield* this.#flush();
      this.#cycles.pop();

      if (
        this.#isOver() ||
        [...before].every(([path, digest]) => digest === this.#digestOf(path))
      )
        return;
    }

    this.#results.stateOf(resolved).isSettled = false;
    yield {
      kind: 'note',
      message: `${resolved.recipe.name} stopped at its bound of ${maxCycles} cycles, and the last one still changed files.`,
    };
  }

  async *#runSteps(resolved: ResolvedRecipe): Changes {
    let scans: PassStep['scans'] = {};

    this.#results.stateOf(resolved).cycles++;

    for (const [index, step] of resolved.steps.entries()) {
      if (this.#isOver()) return;

      if (isResolvedRecipe(step)) {
        yield* this.#runRecipe(step);
      } else if ('transform' in step || 'scan' in step) {
        // Earlier transforms of the same pass must not see this scan.
        if ('scan' in step) scans = { ...scans };
        yield* this.#enqueue({ index, resolved, scans, step });
      } else if ('command' in step) {
        yield* this.#accept(
          liftChange(
            { kind: 'task', command: step.command, args: step.args ?? [] },
            resolved.scope,
          ),
          resolved,
        );
      } else {
        yield* this.#flush();
        if (this.#isOver()) return;

        const changes = await this.#call(step, index, resolved, scans);

        for (const change of changes) {
          if (change.kind === 'share')
            scans = { ...scans, [change.name]: copyAsJson(change.data ?? {}) };
          else
            yield* this.#accept(liftChange(change, resolved.scope), resolved);
        }

        if (changes.some(({ kind }) => kind === 'stop')) return;
      }
    }
  }

  async *#enqueue(passStep: PassStep): Changes {
    if (!this.#passes.fits(passStep)) yield* this.#flush();
    this.#passes.add(passStep);

    // The next step may need all that a scan finds.
    if ('scan' in passStep.step) yield* this.#flush();
  }

  #call(
    step: FunctionStep,
    index: number,
    resolved: ResolvedRecipe,
    scans: PassStep['scans'],
  ): Promise<RecipeChange[]> {
    const { choose = refuseToChoose, seconds, selection } = this.#environment;
    const project = viewPackage(this.#project, resolved.scope);

    return callStep(step, { index, resolved, seconds }, project, {
      choose,
      files: ({ wholeProject } = {}) =>
        findFiles(project, wholeProject ? widen(selection) : selection, {
          folder: resolved.scope?.folder,
          onNote: (note) => this.#results.notes.add(note),
        }).map(({ path }) => path),
      scans,
    });
  }

  *#accept(
    change: Exclude<RecipeChange, { kind: 'share' }>,
    resolved: ResolvedRecipe,
  ): Generator<Change> {
    switch (change.kind) {
      case 'abort':
        this.#isAborted = true;
        break;
      case 'stop':
        // It ends only its own recipe, which `#runSteps` sees to.
        break;
      case 'note':
        yield change;
        break;
      case 'row':
        this.#results.addRow(resolved, change.table, change.row);
        break;
      case 'todo':
        this.#addTodo(change, resolved);
        break;
      case 'error':
        this.#results.credit(change.path, resolved, 'failed');
        yield change;
        break;
      case 'task':
        if (!this.#wantsTask(change)) break;
        this.#tasks.push(change);
        yield change;
        break;
      default:
        yield* this.#changeFile(change, resolved);
    }
  }

  #addTodo(
    {
      leftover,
      line = 1,
      message,
      path,
    }: Extract<RecipeChange, { kind: 'todo' }>,
    { recipe }: ResolvedRecipe,
  ): void {
    this.#results.addTodo(
      {
        line,
        message,
        path,
        recipe: recipe.name,
        ...(leftover && { leftover }),
      },
      readSource(this.#project, path),
    );
  }

  #wantsTask(task: Task): boolean {
    const { skipsInstall, skipsTasks } = this.#environment;

    if (skipsTasks || (skipsInstall && isInstallTask(task))) return false;

    // Each cycle, and each recipe that adds dependencies, may ask for the same command.
    return !this.#tasks.some((earlier) => isDeepStrictEqual(earlier, task));
  }

  /** Credits the recipe only where the change makes a difference. */
  *#changeFile(
    change: FileChange,
    resolved: ResolvedRecipe,
  ): Generator<Change> {
    const paths = (
      change.kind === 'move' ? [change.path, change.to] : [change.path]
    ).map(normalizePath);
    const digests = paths.map((path) => this.#digestOf(path));

    for (const path of paths) this.#rememberBefore(path);
    yield change;
    this.#lastEditor = resolved;
    if (change.kind === 'move') this.#results.moveTodos(paths[0]!, paths[1]!);

    for (const [index, path] of paths.entries())
      if (this.#digestOf(path) !== digests[index])
        this.#results.credit(path, resolved, 'changed');
  }
}

/** Shared data looks the same in this process as in a worker. */
function copyAsJson(data: object): Record<string, unknown> {
  return JSON.parse(JSON.stringify(data)) as Record<string, unknown>;
}
