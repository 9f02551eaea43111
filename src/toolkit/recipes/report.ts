import { formatTodo, type Todo as PlainTodo } from '../project/todos.js';
import type { Report } from '../project/types.js';
import type { FileResult, Row } from '../runner/transform.js';

export { formatTodo };

/** Work that needs a person. The line counts in the file as the run leaves it. */
export type Todo = PlainTodo & { readonly recipe: string };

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

/** A `Report`, with what each recipe did and what its steps found. */
export type RecipeReport = Report & {
  /** How many files ended in each status. */
  readonly files: Readonly<Record<FileResult['status'], number>>;
  readonly recipes: readonly RecipeResult[];
  /** The messages of `api.report()`. */
  readonly reports: readonly {
    readonly path: string;
    readonly message: string;
  }[];
  /** One for each file that was visited. */
  readonly results: readonly {
    readonly path: string;
    readonly status: 'changed' | 'failed' | 'skipped';
    /** The recipes that changed it, or the one that failed on it. */
    readonly recipes: readonly string[];
    readonly logs: readonly string[];
  }[];
  /** The counters of `api.stats()`. */
  readonly stats: Readonly<Record<string, number>>;
  readonly tables: Readonly<Record<string, readonly Row[]>>;
  readonly todos: readonly Todo[];
};

/** What the transforms of a run have to tell the user. */
export type Messages = Pick<RecipeReport, 'reports' | 'todos'>;

/** The tag of a recipe that only holds what the command line names, and is not reported. */
export const WRAPPER_TAG = 'command line';

export function formatLog(path: string, message: string): string {
  return `${path}: ${message}`;
}

export function formatLogs({ reports }: Messages): string[] {
  return reports.map(({ message, path }) => formatLog(path, message));
}

export function formatMessages(messages: Messages): string[] {
  return [...formatLogs(messages), ...messages.todos.map(formatTodo)];
}
