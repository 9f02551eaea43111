import libraries from '../libraries.cjs';
import type { Project, Report } from '../project/types.js';
import type { FileResult, Row } from '../runner/transform.js';
import { lineageOf, type Plan } from './plan.js';

export type Todo = {
  readonly path: string;
  readonly line: number;
  readonly message: string;
  readonly recipe: string;
};

export type RecipeResult = {
  readonly name: string;
  /** The workspace package that it ran in. */
  readonly folder?: string;
  /** Why it was skipped, if it was. */
  readonly skipped?: string;
  readonly cycles: number;
  /** `false` where it stopped at its bound, with the last cycle still changing files. */
  readonly isSettled: boolean;
  readonly changed: number;
  readonly effortMinutes: number;
};

export type RecipeReport = Report & {
  readonly files: Readonly<Record<FileResult['status'], number>>;
  readonly recipes: readonly RecipeResult[];
  readonly reports: readonly {
    readonly path: string;
    readonly message: string;
  }[];
  readonly results: readonly {
    readonly path: string;
    readonly status: 'changed' | 'failed' | 'skipped';
    /** The recipes that changed it, or the one that failed on it. */
    readonly recipes: readonly string[];
    readonly logs: readonly string[];
  }[];
  readonly stats: Readonly<Record<string, number>>;
  readonly tables: Readonly<Record<string, readonly Row[]>>;
  readonly todos: readonly Todo[];
};

type Progress = {
  changed: Set<string>;
  cycles: number;
  isSettled: boolean;
  skipped?: string;
};

/** Over several steps, a file keeps the last of these that it has had. */
const RANKS = ['skipped', 'unchanged', 'changed', 'failed'] as const;

/** What the steps of a run did and found. */
export class Results {
  hasFailure = false;
  readonly #actors = new Map<string, string[]>();
  readonly #logs = new Map<string, string[]>();
  readonly #progress = new Map<Plan, Progress>();
  readonly #stats = new Map<string, number>();
  readonly #statuses = new Map<string, FileResult['status']>();
  readonly #tables = new Map<string, Row[]>();
  readonly #rowKeys = new Map<string, number>();
  #todos: (Todo & { source?: string | undefined })[] = [];

  of(plan: Plan): Progress {
    return upsert(this.#progress, plan, {
      changed: new Set(),
      cycles: 0,
      isSettled: true,
    });
  }

  setStatus(path: string, status: FileResult['status']): void {
    this.hasFailure ||= status === 'failed';
    if (
      RANKS.indexOf(status) >=
      RANKS.indexOf(this.#statuses.get(path) ?? 'skipped')
    )
      this.#statuses.set(path, status);
  }

  credit(
    path: string,
    plan: Plan,
    status: 'changed' | 'failed',
    name = plan.recipe.name,
  ): void {
    const actors = status === 'failed' ? [] : (this.#actors.get(path) ?? []);

    if (this.#statuses.get(path) !== 'failed' || status === 'failed')
      this.#actors.set(path, [...new Set([...actors, name])]);
    this.setStatus(path, status);
    if (status === 'changed')
      for (const level of lineageOf(plan)) this.of(level).changed.add(path);
  }

  log(path: string, message: string): void {
    upsert(this.#logs, path, []).push(message);
  }

  count(name: string, quantity: number): void {
    this.#stats.set(name, (this.#stats.get(name) ?? 0) + quantity);
  }

  /** A row that an earlier cycle gave is not added again. */
  addRow(plan: Plan, table: string, row: Row): void {
    const cycle = lineageOf(plan).reduce(
      (sum, level) => sum + this.of(level).cycles,
      0,
    );
    const key = JSON.stringify([plan.recipe.name, table, row]);

    if (upsert(this.#rowKeys, key, cycle) === cycle)
      upsert(this.#tables, table, []).push(row);
  }

  /** @param source The text that the line counts in. */
  addTodo(todo: Todo, source: string | undefined): void {
    this.#todos.push({ ...todo, source });
  }

  /** Points each todo at its line in the file as the run leaves it. */
  relocateTodos(project: Project): void {
    let last:
      | { follow: (line: number) => number; path: string; source: string }
      | undefined;

    this.#todos = this.#todos.map(({ source, ...todo }) => {
      if (source === undefined || project.diskPath(todo.path)) return todo;
      if (last?.path !== todo.path || last.source !== source)
        last = {
          follow: followLines(source, project.readText(todo.path) ?? source),
          path: todo.path,
          source,
        };

      return { ...todo, line: last.follow(todo.line) };
    });
  }

  toReport(report: Report): RecipeReport {
    const files = { changed: 0, unchanged: 0, skipped: 0, failed: 0 };
    const todos = new Map(
      this.#todos.map(({ line, message, path, recipe }) => [
        `${path}:${line}:${message}`,
        { path, line, message, recipe },
      ]),
    );

    for (const status of this.#statuses.values()) files[status]++;

    return {
      ...report,
      files,
      recipes: [...this.#progress]
        .filter(([plan]) => plan.parent ?? !plan.recipe.tags?.includes(WRAPPER))
        .map(([{ recipe, scope }, { changed, ...progress }]) => ({
          name: recipe.name,
          ...(scope && { folder: scope.folder }),
          ...progress,
          changed: changed.size,
          effortMinutes: changed.size * (recipe.effortMinutes ?? 0),
        })),
      reports: [...this.#logs].flatMap(([path, logs]) =>
        logs.map((message) => ({ path, message })),
      ),
      results: [...this.#statuses].map(([path, status]) => ({
        path,
        status: status === 'unchanged' ? 'skipped' : status,
        recipes: this.#actors.get(path) ?? [],
        logs: this.#logs.get(path) ?? [],
      })),
      stats: Object.fromEntries(this.#stats),
      tables: Object.fromEntries(this.#tables),
      todos: [...todos.values()].sort((a, b) =>
        a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1,
      ),
    };
  }
}

/** The tag of a recipe that only holds what the command line names, and is not reported. */
export const WRAPPER = 'command line';

function upsert<Key, Item>(map: Map<Key, Item>, key: Key, initial: Item): Item {
  if (!map.has(key)) map.set(key, initial);

  return map.get(key) as Item;
}

function followLines(before: string, after: string): (line: number) => number {
  const split = (text: string) =>
    text.split(/\r\n?|\n/).map((line) => line.trim());
  const parts =
    libraries
      .diff()
      .diffArrays(split(before), split(after), { maxEditLength: 5000 }) ?? [];
  const lines = [0];
  let next = 1;

  for (const [index, { added, count, removed }] of parts.entries()) {
    const replacements = parts[index + 1]?.added
      ? (parts[index + 1]?.count ?? 1)
      : 1;

    for (let step = 0; step < count && !added; step++)
      lines.push(next + (removed ? Math.min(step, replacements - 1) : step));
    if (!removed) next += count;
  }

  return (line) => lines[line] ?? line;
}
