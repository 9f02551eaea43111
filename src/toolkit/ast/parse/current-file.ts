// An imported `z` and the helpers are not told which file a transform works on.
// They learn it from the async context, so runs that overlap stay apart.
import { AsyncLocalStorage } from 'node:async_hooks';

import type { Position } from '../syntax/document.js';
import type { Node } from '../syntax/node.js';
import { isContainer } from './embedded-scripts.js';
import { parse, type ParseSettings } from './parse.js';
import type { ParserChoice } from './parsers.js';

/** What the module graph can tell about the current file's imports. */
export type ModuleLookup = {
  /** A text that is the same for all ways to one value. A specifier is from this file, or else from the root. */
  identify(
    source: string,
    members: readonly string[],
    from: 'file' | 'root',
  ): string;
  /** The same for a variable at the top of this file. */
  identifyLocal(name: string): string;
  /** How this file would name a module that is given from the root. `undefined` for the file itself. */
  relocate(source: string): string | undefined;
};

/** Parses in place of `parse`, and may give the tree that an earlier transform had. */
export type TreeLender = {
  nextTransform(): void;
  parse(source: string, parser: ParserChoice, settings: ParseSettings): Node;
};

/** One edit that a pattern has made. */
export type PatternEdit = {
  /** Why it is the likely cause, should the output not parse. */
  readonly doubt: string | undefined;
  readonly id: string;
  /** The names in use whose declaration it took away. */
  readonly lostNames: readonly string[];
};

export type CurrentFile = ParseSettings & {
  /** For a script within another file: whether the browser gets it as it is, and not as a module. */
  readonly isClassicScript?: boolean | undefined;
  /** For a script within another file: whether the rest of that file may use a name. */
  readonly isUsedByMarkup?: ((name: string) => boolean) | undefined;
  readonly modules?: (() => ModuleLookup) | undefined;
  /** Called before a built-in parser gets a text. */
  readonly onParse?: ((source: string) => void) | undefined;
  /** For a script within another file: where in that file it starts. */
  readonly start?: Position | undefined;
  readonly onTodo?: (line: number, message: string) => void;
  /** The edits that patterns have made, and by their id the reasons to leave others. */
  readonly patternEdits?: {
    readonly made: PatternEdit[];
    readonly vetoes: ReadonlyMap<string, string>;
  };
  readonly sharedTree?: TreeLender | undefined;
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

export function getCurrentFile(): CurrentFile {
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

  if (typeof parser === 'string' && (!path || isContainer(path)))
    file.onParse?.(source);

  if (path || parserOptions)
    return parse(source, parser, {
      ...file,
      parserOptions,
      // A transform passes on the path that it was given, which for a script is that of the file around it.
      path: path && !(file.start && isContainer(path)) ? path : file.path,
    });
  if (file.sharedTree) return file.sharedTree.parse(source, parser, file);

  return parse(source, parser, file);
}

export function hasMarkup(): boolean {
  return getCurrentFile().isUsedByMarkup !== undefined;
}

export function isUsedByMarkup(name: string): boolean {
  return getCurrentFile().isUsedByMarkup?.(name) ?? false;
}

/** `undefined` outside a project. */
export function getModuleLookup(): ModuleLookup | undefined {
  return getCurrentFile().modules?.();
}

/** Where a position in the text that was parsed lies in the current file. */
export function toFilePosition({ column, line }: Position): Position {
  const { start = { column: 0, line: 1 } } = getCurrentFile();

  return {
    column: line === 1 ? start.column + column : column,
    line: start.line + line - 1,
  };
}

/** Runs `work` on a text that starts at a position of the current one. */
export function withinText<Result>(
  position: Position,
  work: () => Result,
): Result {
  const file = { ...getCurrentFile(), start: toFilePosition(position) };

  return withCurrentFile(file, work);
}
