// An imported `z` and the helpers are not told which file a transform works on.
// They learn it from the async context, so runs that overlap stay apart.
import { AsyncLocalStorage } from 'node:async_hooks';

import { parse, type ParseSettings } from '../parse/parse.js';
import type { ParserChoice } from '../parse/parsers.js';
import type { Node } from '../tree/node.js';
import { NodePath } from './path.js';
import type { SharedTree } from './shared-tree.js';

export type CurrentFile = ParseSettings & {
  readonly onTodo?: (line: number, message: string) => void;
  readonly sharedTree?: SharedTree | undefined;
  /**
   * Once this file is done, gives the one that its run is at. The events of a
   * child process or socket keep the context of the file that opened it.
   */
  readonly successor?: () => CurrentFile | undefined;
};

const context = new AsyncLocalStorage<CurrentFile>();

/** Makes `file` the current one within `work`, and within all that it awaits. */
export function withCurrentFile<Result>(
  file: CurrentFile,
  work: () => Result,
): Result {
  return context.run(file, work);
}

function getCurrentFile(): CurrentFile {
  const file = context.getStore() ?? {};

  return file.successor?.() ?? file;
}

/** Parses with the current file's settings. A `path` stands in for that file's own. */
export function parseInContext(
  source: string,
  parser: ParserChoice,
  path: string | undefined,
  parserOptions?: object,
): Node {
  const file = getCurrentFile();

  if (path || parserOptions)
    return parse(source, parser, {
      ...file,
      parserOptions,
      path: path || file.path,
    });
  if (file.sharedTree) return file.sharedTree.parse(source, parser, file);

  return parse(source, parser, file);
}

/** Reports work that needs a person, at a path, a node or a line. Outside a run it is a warning. */
export function todo(place: object | number, message: string): void {
  const { onTodo } = getCurrentFile();
  const line = lineOf(place) ?? 1;

  if (onTodo) onTodo(line, String(message));
  else process.emitWarning(`Line ${line}: ${message}`, 'CodemodTodo');
}

function lineOf(place: object | number): number | undefined {
  if (typeof place === 'number') return place;
  if (!(place instanceof NodePath)) return (place as Node)['loc']?.start.line;

  // A node that was built has no position, so take that of one above it.
  for (let path = place; path; path = path.parentPath) {
    const line = path.value?.loc?.start.line;

    if (line) return line;
  }

  return undefined;
}
