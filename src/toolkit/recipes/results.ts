import {
  type Anchored,
  byLikelihood,
  relocateTodos,
} from '../project/todos.js';
import type { Report } from '../project/types.js';
import type { FileResult, Row } from '../runner/transform.js';
import {
  formatTodo,
  type Messages,
  type RecipeReport,
  type RecipeResult,
  type Todo,
  WRAPPER_TAG,
} from './report.js';
import { lineageOf, type ResolvedRecipe } from './resolve-recipe.js';

/** How far one recipe has come. It ends up as a `RecipeResult`. */
type RecipeState = {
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
  /** What the searches for files have to say. */
  readonly notes = new Set<string>();
  /** By path. */
  readonly #recipeNames = new Map<string, string[]>();
  readonly #logs = new Map<string, string[]>();
  readonly #states = new Map<ResolvedRecipe, RecipeState>();
  readonly #stats = new Map<string, number>();
  readonly #statuses = new Map<string, FileResult['status']>();
  readonly #tables = new Map<string, Row[]>();
  /** The cycle in which each row was first given. */
  readonly #rowCycles = new Map<string, number>();
  #todos: Anchored<Todo>[] = [];

  stateOf(resolved: ResolvedRecipe): RecipeState {
    return getOrInsert(this.#states, resolved, {
      changed: new Set(),
      cycles: 0,
      isSettled: true,
    });
  }

  setStatus(path: string, status: FileResult['status']): void {
    const present = this.#statuses.get(path) ?? 'skipped';

    if (status === 'failed') this.hasFailure = true;
    if (RANKS.indexOf(status) >= RANKS.indexOf(present))
      this.#statuses.set(path, status);
  }

  /** Records who changed a file, or failed on it. A failed file names only the recipe that failed. */
  credit(
    path: string,
    resolved: ResolvedRecipe,
    status: 'changed' | 'failed',
    name = resolved.recipe.name,
  ): void {
    if (status === 'failed') {
      this.#recipeNames.set(path, [name]);
    } else {
      const names = this.#recipeNames.get(path) ?? [];

      if (this.#statuses.get(path) !== 'failed' && !names.includes(name))
        this.#recipeNames.set(path, [...names, name]);
      for (const level of lineageOf(resolved))
        this.stateOf(level).changed.add(path);
    }

    this.setStatus(path, status);
  }

  /** For a file that ends up as it was. */
  takeBack(path: string): void {
    if (this.#statuses.get(path) !== 'changed') return;
    this.#statuses.set(path, 'unchanged');
    this.#recipeNames.delete(path);
    for (const { changed } of this.#states.values()) changed.delete(path);
  }

  log(path: string, message: string): void {
    getOrInsert(this.#logs, path, []).push(message);
  }

  count(name: string, quantity: number): void {
    this.#stats.set(name, (this.#stats.get(name) ?? 0) + quantity);
  }

  /** A row that an earlier cycle gave is not added again. */
  addRow(resolved: ResolvedRecipe, table: string, row: Row): void {
    const cycle = lineageOf(resolved).reduce(
      (sum, level) => sum + this.stateOf(level).cycles,
      0,
    );
    const key = JSON.stringify([resolved.recipe.name, table, row]);

    if (getOrInsert(this.#rowCycles, key, cycle) === cycle)
      getOrInsert(this.#tables, table, []).push(row);
  }

  /** @param source The text that the line counts in. */
  addTodo(todo: Todo, source: string | undefined): void {
    this.#todos.push({ ...todo, source });
  }

  /** The todos so far, each with its line in the file as it is now. */
  listTodos(readChanged: (path: string) => string | undefined): Todo[] {
    return relocateTodos(this.#todos, readChanged);
  }

  moveTodos(from: string, to: string): void {
    this.#todos = this.#todos.map((todo) =>
      todo.path === from ? { ...todo, path: to } : todo,
    );
  }

  relocateTodos(readChanged: (path: string) => string | undefined): void {
    this.#todos = relocateTodos(this.#todos, readChanged);
  }

  /** A todo that several cycles or steps gave is listed once. */
  listMessages(): Messages {
    const todos = new Map<string, Todo>();

    for (const { leftover, line, message, path, recipe } of this.#todos) {
      const todo = {
        path,
        line,
        message,
        recipe,
        ...(leftover && { leftover }),
      };

      todos.set(formatTodo(todo), todo);
    }

    return {
      reports: [...this.#logs].flatMap(([path, logs]) =>
        logs.map((message) => ({ path, message })),
      ),
      todos: [...todos.values()].sort(byPathAndLine).sort(byLikelihood),
    };
  }

  toReport(report: Report): RecipeReport {
    const files = { changed: 0, unchanged: 0, skipped: 0, failed: 0 };
    const { reports, todos } = this.listMessages();

    for (const status of this.#statuses.values()) files[status]++;

    return {
      ...report,
      files,
      notes: [...report.notes, ...this.notes],
      recipes: [...this.#states]
        .filter(([resolved]) => !isWrapper(resolved))
        .map(([resolved, state]) => toRecipeResult(resolved, state)),
      reports,
      results: [...this.#statuses].map(([path, status]) => ({
        path,
        status: status === 'unchanged' ? 'skipped' : status,
        recipes: this.#recipeNames.get(path) ?? [],
        logs: this.#logs.get(path) ?? [],
      })),
      stats: Object.fromEntries(this.#stats),
      tables: Object.fromEntries(this.#tables),
      todos,
    };
  }
}

function isWrapper({ parent, recipe }: ResolvedRecipe): boolean {
  return !parent && (recipe.tags ?? []).includes(WRAPPER_TAG);
}

function toRecipeResult(
  { recipe, scope }: ResolvedRecipe,
  { changed, ...state }: RecipeState,
): RecipeResult {
  return {
    name: recipe.name,
    ...(scope && { folder: scope.folder }),
    ...state,
    changed: changed.size,
    effortMinutes: changed.size * (recipe.effortMinutes ?? 0),
  };
}

function byPathAndLine(a: Todo, b: Todo): number {
  if (a.path === b.path) return a.line - b.line;

  return a.path < b.path ? -1 : 1;
}

function getOrInsert<Key, Item>(
  map: Map<Key, Item>,
  key: Key,
  initial: Item,
): Item {
  if (!map.has(key)) map.set(key, initial);

  return map.get(key) as Item;
}
