import { getCurrentFile, toFilePosition } from '../parse/current-file.js';
import type { Node } from '../syntax/node.js';
import { NodePath } from './path.js';

/** Reports work that needs a person, at a path, a node or a line. Outside a run it is a warning. */
export function todo(place: object | number, message: string): void {
  const { onTodo } = getCurrentFile();
  const { line } = toFilePosition({ column: 0, line: lineOf(place) ?? 1 });

  if (onTodo) onTodo(line, String(message));
  else process.emitWarning(`Line ${line}: ${message}`, 'CodemodTodo');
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
