import { getCurrentFile, toFilePosition } from '../parse/current-file.js';
import type { Node } from '../syntax/node.js';
import { NodePath } from './path.js';

/** By the file's run. */
const reportedLines = new WeakMap<object, Set<number>>();

/** Reports work that needs a person, at a path, a node or a line. Outside a run it is a warning. */
export function todo(place: object | number, message: string): void {
  const file = getCurrentFile();
  const { onTodo } = file;
  const line = lineInFile(place);

  reportedLines.set(
    file,
    (reportedLines.get(file) ?? new Set<number>()).add(line),
  );
  if (onTodo) onTodo(line, String(message));
  else process.emitWarning(`Line ${line}: ${message}`, 'CodemodTodo');
}

/** Like `todo`, for a line that has none yet. */
export function todoOnce(place: object | number, message: string): void {
  if (!reportedLines.get(getCurrentFile())?.has(lineInFile(place)))
    todo(place, message);
}

function lineInFile(place: object | number): number {
  return toFilePosition({ column: 0, line: lineOf(place) ?? 1 }).line;
}

function lineOf(place: object | number): number | undefined {
  if (typeof place === 'number') return place;
  if (!(place instanceof NodePath)) return (place as Node).loc?.start.line;

  // A node that was built has no position, so take that of one above it.
  for (let path: NodePath<unknown> = place; path; path = path.parentPath) {
    const line = (path.value as Node | undefined)?.loc?.start.line;

    if (line) return line;
  }

  return undefined;
}
