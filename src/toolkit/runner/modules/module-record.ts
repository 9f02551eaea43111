import { setImmediate } from 'node:timers/promises';

/** Nothing, or a promise where the work waits for a top-level `await`. */
export type Pending = Promise<unknown> | undefined;

/** One module, which runs once. */
export class ModuleRecord {
  readonly module: { exports: unknown };
  hasAwait = false;
  /** The modules that run before it. */
  imports: readonly { record: ModuleRecord }[] = [];
  /** The exports that an ES module declares. Its code may still replace `module.exports`. */
  namespace: object | undefined;
  #failure: { error: unknown } | undefined;
  #pending: Pending;
  #run: (() => Pending) | undefined;

  constructor(module: { exports: unknown }, run?: () => Pending) {
    this.module = module;
    this.#run = run;
  }

  /** Evaluates it as the root of a graph. */
  start(): Pending {
    // The set grows while the loop runs.
    const graph = new Set<ModuleRecord>([this]);

    for (const { imports } of graph)
      for (const { record } of imports) graph.add(record);

    if (![...graph].some((record) => record.hasAwait && record.#run))
      return this.evaluate();

    // An async generator needs a moment to reach its first `yield`. Only then does it resume in its turn.
    return setImmediate().then(() => this.evaluate());
  }

  /** In a cycle it returns at once, and the caller sees the exports so far. */
  evaluate(): Pending {
    const run = this.#run;

    if (this.#failure) throw this.#failure.error;
    if (!run) return this.#pending;
    this.#run = undefined;

    try {
      this.#pending = run()?.then(() => {
        this.#pending = undefined;
      });
    } catch (error) {
      this.#failure = { error };
      throw error;
    }

    return this.#pending;
  }
}
