// What a run knows about the file at hand, which `z(source)` and the helpers are not told.
import { parse, type ParseSettings } from '../parse/parse.js';
import type { ParserChoice } from '../parse/parsers.js';
import { print } from '../print/printer.js';
import type { Node } from '../tree/node.js';
import { NodePath } from './path.js';

export type CurrentFile = ParseSettings & {
  readonly onTodo?: (line: number, message: string) => void;
  readonly trees?: SharedTree | undefined;
};

/** Hands one transform's tree on to the next, for as long as none changes it. */
export class SharedTree {
  #isLent = false;
  #last: { file: Node; parser: ParserChoice; source: string } | undefined;

  /** Each transform may get the tree once. Its second parse of the same text must not see its own edits. */
  nextTransform(): void {
    this.#isLent = false;
  }

  parse(source: string, parser: ParserChoice): Node {
    if (this.#isLent) return parse(source, parser, current);
    this.#isLent = true;

    const last = this.#last;

    if (
      last?.source === source &&
      last.parser === parser &&
      isUnchanged(last.file, source)
    )
      return last.file;
    this.#last = { file: parse(source, parser, current), parser, source };

    return this.#last.file;
  }
}

function isUnchanged(file: Node, source: string): boolean {
  try {
    return print(file) === source;
  } catch {
    return false;
  }
}

let current: CurrentFile = {};

export function setCurrentFile(file: CurrentFile): void {
  current = file;
}

export function parseInContext(
  source: string,
  parser: ParserChoice,
  path: string | undefined,
): Node {
  if (path) return parse(source, parser, { ...current, path });

  return current.trees?.parse(source, parser) ?? parse(source, parser, current);
}

/** Reports work that needs a person, at a path, a node or a line. Outside a run it is a warning. */
export function todo(place: object | number, message: string): void {
  let line: number | undefined =
    typeof place === 'number' ? place : (place as Node)['loc']?.start.line;

  // A node that was built has no position, and one above it has.
  for (
    let path = place;
    path instanceof NodePath && !line;
    path = path.parentPath
  )
    line = path.value?.loc?.start.line;

  if (current.onTodo) current.onTodo(line ?? 1, String(message));
  else process.emitWarning(`Line ${line ?? 1}: ${message}`, 'CodemodTodo');
}
