import { followLines } from './follow-lines.js';
import { peekText } from './peek.js';
import type { Leftover, Project } from './types.js';

export type Todo = {
  readonly path: string;
  readonly line: number;
  readonly message: string;
  /** Given where the place only holds an old path or name, and may mean something else. */
  readonly leftover?: Leftover;
};

/** A todo, with the text that its line counts in. */
export type Anchored<Item> = Item & { readonly source?: string | undefined };

/** What is surely broken comes first, and documents and comments last. */
export function byLikelihood(a: Todo, b: Todo): number {
  const rankOf = ({ leftover }: Todo) =>
    [undefined, 'code', 'prose'].indexOf(leftover);

  return rankOf(a) - rankOf(b);
}

export function formatTodo({ line, message, path }: Todo): string {
  return `${path}:${line}: ${message}`;
}

/** The text that a todo's line counts in. A todo may also be about a folder, or a missing file. */
export function readSource(project: Project, path: string): string | undefined {
  return project.kindOf(path) === 'file' ? peekText(project, path) : undefined;
}

/**
 * Points each todo at its line in the file as the run leaves it.
 *
 * @param readChanged Gives a file's new text, or `undefined` where it has none.
 */
export function relocateTodos<Item extends Todo>(
  todos: readonly Anchored<Item>[],
  readChanged: (path: string) => string | undefined,
): Item[] {
  // The todos of a file follow each other, so they can share one diff.
  let last:
    | { follow: (line: number) => number; path: string; source: string }
    | undefined;

  return todos.map((todo) => {
    const { line, path, source } = todo;

    if (source === undefined) return todo;

    if (last?.path !== path || last.source !== source) {
      const follow = followLines(source, readChanged(path) ?? source);

      last = { follow, path, source };
    }

    return { ...todo, line: last.follow(line), source: undefined };
  });
}
