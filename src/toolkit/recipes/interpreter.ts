import { isDeepStrictEqual } from 'node:util';

import { CodemodError } from '../errors.js';
import { isInstallTask } from '../packages/package-manager.js';
import { hashOf } from '../project/fingerprint.js';
import { leavesRoot, normalizePath } from '../project/paths.js';
import type { Change, Project } from '../project/types.js';
import { findObstacle, hasSteadyTests } from './applicability.js';
import { callStep } from './call-step.js';
import type { Environment } from './environment.js';
import { type Member, type Passes, selectFiles } from './pass.js';
import { isPlan, type Plan } from './plan.js';
import type { Results } from './results.js';
import { liftChange, viewPackage } from './scope.js';
import type { RecipeChange } from './types.js';

type Changes<Result = void> = AsyncGenerator<Change, Result>;

function refuseToChoose(question: string, choices: readonly string[]): never {
  throw new CodemodError(
    `${question} That needs a terminal to ask in. The choices are ${choices.join(', ')}.`,
  );
}

/** Turns a planned recipe into changes. Each is applied to the project before the next is made. */
export class Interpreter {
  /** For each cycle in progress, what its files held when it began. */
  readonly #cycles: Map<string, string | undefined>[] = [];
  readonly #environment: Environment;
  readonly #passes: Passes;
  readonly #project: Project;
  readonly #results: Results;
  readonly #tasks: Change[] = [];
  #isAborted = false;

  constructor(
    project: Project,
    environment: Environment,
    passes: Passes,
    results: Results,
  ) {
    this.#environment = environment;
    this.#passes = passes;
    this.#project = project;
    this.#results = results;
  }

  async *run(plan: Plan): Changes {
    yield* this.#runRecipe(plan);
    yield* this.#flush();

    if (this.#isOver()) yield { kind: 'abort' };
    else this.#results.relocateTodos(this.#project);
  }

  #isOver(): boolean {
    return (
      this.#isAborted ||
      (this.#results.hasFailure && this.#environment.onFailure !== 'continue')
    );
  }

  #stateOf(path: string): string | undefined {
    const kind = leavesRoot(this.#project.realPath(path))
      ? 'outside'
      : this.#project.kindOf(path);
    const bytes = kind === 'file' ? this.#project.read(path) : undefined;

    return bytes ? hashOf(bytes) : kind;
  }

  #touch(path: string, known?: string): void {
    for (const cycle of this.#cycles)
      if (!cycle.has(path)) cycle.set(path, known ?? this.#stateOf(path));
  }

  async *#flush(): Changes {
    if (this.#isOver()) return;

    for await (const change of this.#passes.flush(this.#project)) {
      if (change.kind === 'write')
        this.#touch(change.path, change.basedOn?.hash);
      yield change;
    }
  }

  async *#runRecipe(plan: Plan): Changes {
    const { maxCycles = 1, name } = plan.recipe;
    const progress = this.#results.of(plan);

    if (!hasSteadyTests(plan) || maxCycles > 1) yield* this.#flush();

    const obstacle = findObstacle(viewPackage(this.#project, plan.scope), plan);

    if (obstacle)
      return void (progress.cycles === 0 && (progress.skipped = obstacle));
    delete progress.skipped;

    if (maxCycles === 1) return yield* this.#runSteps(plan);

    for (let count = 0; count < maxCycles; count++) {
      const before = new Map<string, string | undefined>();

      this.#cycles.push(before);
      yield* this.#runSteps(plan);
      yield* this.#flush();
      this.#cycles.pop();

      if (
        this.#isOver() ||
        [...before].every(([path, state]) => state === this.#stateOf(path))
      )
        return;
    }

    progress.isSettled = false;
    yield {
      kind: 'note',
      message: `${name} stopped at its bound of ${maxCycles} cycles, and the last one still changed files.`,
    };
  }

  async *#runSteps(plan: Plan): Changes {
    let scans: Member['scans'] = {};

    this.#results.of(plan).cycles++;

    for (const [index, step] of plan.steps.entries()) {
      if (this.#isOver()) return;

      if (isPlan(step)) {
        yield* this.#runRecipe(step);
      } else if ('transform' in step || 'scan' in step) {
        // Earlier transforms of the same pass must not see this scan.
        if ('scan' in step) scans = { ...scans };

        const member = { index, plan, scans, step };

        if (!this.#passes.fits(member)) yield* this.#flush();
        this.#passes.add(member);
        if ('scan' in step) yield* this.#flush();
      } else if ('command' in step) {
        yield* this.#accept(
          { kind: 'task', command: step.command, args: step.args ?? [] },
          plan,
        );
      } else {
        yield* this.#flush();
        if (this.#isOver()) return;

        const project = viewPackage(this.#project, plan.scope);
        const changes = await callStep(step, { index, plan }, project, {
          choose: this.#environment.choose ?? refuseToChoose,
          files: () =>
            selectFiles(project, this.#environment).map(({ path }) => path),
          scans,
        });

        for (const change of changes) {
          if (change.kind === 'share')
            scans = {
              ...scans,
              [change.name]: JSON.parse(
                JSON.stringify(change.data ?? {}),
              ) as Record<string, unknown>,
            };
          else yield* this.#accept(change, plan);
        }

        if (changes.some(({ kind }) => kind === 'stop')) return;
      }
    }
  }

  *#accept(
    own: Exclude<RecipeChange, { kind: 'share' }>,
    plan: Plan,
  ): Generator<Change> {
    const change = liftChange(own, plan.scope);
    const results = this.#results;

    switch (change.kind) {
      case 'abort':
      case 'stop':
        this.#isAborted ||= change.kind === 'abort';
        break;
      case 'note':
        yield change;
        break;
      case 'row':
        results.addRow(plan, change.table, change.row);
        break;
      case 'todo': {
        const { line = 1, message, path } = change;
        const source =
          this.#project.kindOf(path) === 'file'
            ? this.#project.readText(path)
            : undefined;

        results.addTodo(
          { line, message, path, recipe: plan.recipe.name },
          source,
        );
        break;
      }
      case 'error':
        results.credit(change.path, plan, 'failed');
        yield change;
        break;
      case 'task':
        if (this.#environment.skipsTasks) break;
        if (this.#environment.skipsInstall && isInstallTask(change)) break;
        // Each cycle, and each recipe that adds dependencies, may ask for the same command.
        if (this.#tasks.some((task) => isDeepStrictEqual(task, change))) break;
        this.#tasks.push(change);
        yield change;
        break;
      default: {
        const paths = (
          change.kind === 'move' ? [change.path, change.to] : [change.path]
        ).map(normalizePath);
        const states = paths.map((path) => this.#stateOf(path));

        for (const path of paths) this.#touch(path);
        yield change;

        for (const [index, path] of paths.entries())
          if (this.#stateOf(path) !== states[index])
            results.credit(path, plan, 'changed');
      }
    }
  }
}
