// The one reader of a module's imports, exports and static values.
import { programOf } from '../ast/edit/names.js';
import { documentOf } from '../ast/edit/pattern/find-matches.js';
import type { Collection } from '../ast/facade/collection.js';
import { z } from '../ast/facade/z.js';
import {
  listScripts,
  MAX_SOURCE_SIZE,
  type Script as EmbeddedScript,
} from '../ast/parse/embedded-scripts.js';
import { parse } from '../ast/parse/parse.js';
import type { NodePath } from '../ast/paths/path.js';
import type { Span } from '../ast/syntax/node.js';
import type { Source } from '../code-frame.js';
import { CodemodError, errorMessage, ParserUnavailable } from '../errors.js';
import type { Project } from '../project/types.js';
import { type Exports, readExports } from './read-exports.js';
import {
  type Import,
  type Link,
  readLinks,
  readRequires,
} from './read-imports.js';
import { type ModuleReference, readReferences } from './read-references.js';
import { Script } from './script.js';
import { listTopStatements } from './syntax.js';

/** All callers share it, so none may change it. Positions count from the start of the file. */
export type Module = Source & {
  readonly comments: readonly Span[];
  readonly exports: Exports;
  readonly hasComments: boolean;
  /** The names that its `import` statements declare. */
  readonly imports: readonly Import[];
  readonly links: readonly Link[];
  readonly references: readonly ModuleReference[];
  /** The variables at its top that a `require` gives their value. */
  readonly requires: readonly Import[];
  /** How many statements it has at its top, links included. */
  readonly statementCount: number;
  /** Its tree and values, for a file that is one script. Each call parses anew, so that the memo holds no tree. */
  script(): Script;
};

/** The characters of text that the memo may hold. The sources of a large addon fit. */
const MEMO_SIZE = 8_000_000;

/** By path and text, oldest first. A result depends on nothing else, so none can be stale. */
const memo = new Map<string, Module>();
let memoSize = 0;

/** Throws for a file beyond the limit, before it is parsed. */
export function checkSize({ path, text }: Source): void {
  if (text.length > MAX_SOURCE_SIZE)
    throw new CodemodError(`${path}: Cannot parse: it is larger than 16 MiB.`, {
      path,
    });
}

/** The todo for a file that does not parse. Any other error is thrown again. */
export function describeUnreadable(error: unknown): {
  line: number;
  message: string;
} {
  const [, line = 1, cause] =
    /(?::(\d+):\d+)?: Cannot parse: (.*)/.exec(errorMessage(error)) ?? [];

  if (cause === undefined) throw error;

  return {
    line: Number(line),
    message: `This file may need the change too, but it does not parse: ${cause}`,
  };
}

/** Unlike `z`, it takes no settings from the transform that may be running. */
export function open(path: string, text: string): Collection {
  checkSize({ path, text });

  return z(parse(text, 'oxc', { path }));
}

type OpenScript = EmbeddedScript & {
  readonly comments: readonly Span[];
  readonly program: NodePath;
  readonly root: Collection;
};

export function openScripts({ path, text }: Source): OpenScript[] {
  return listScripts(path, text).map((script) => {
    const root = open(script.path, script.source);
    const comments = documentOf(root.get())?.comments ?? [];

    return { ...script, comments, program: programOf(root), root };
  });
}

function listReferences({
  comments,
  root,
  source,
  start,
}: OpenScript): ModuleReference[] {
  return readReferences(root, source, comments).map((reference) => ({
    ...reference,
    start: start + reference.start,
    end: start + reference.end,
  }));
}

/** A module's `references` alone, which takes less time. Throws where the text does not parse. */
export function parseReferences(source: Source): ModuleReference[] {
  return openScripts(source).flatMap(listReferences);
}

/** It gives plain data, since a tree takes many times the memory of its text. */
function describe({ path, text }: Source): Omit<Module, 'script'> {
  const scripts = openScripts({ path, text });
  const programs = scripts.map(({ program }) => program);
  const links = scripts.flatMap(({ program, start }) =>
    readLinks(program, start),
  );

  return {
    comments: scripts.flatMap(({ comments, start }) =>
      comments.map((own) => ({
        start: start + own.start,
        end: start + own.end,
      })),
    ),
    exports: readExports(path, programs),
    hasComments: scripts.some(({ comments }) => comments.length > 0),
    imports: links
      .filter(({ kind }) => kind === 'import')
      .flatMap(({ specifiers }) => specifiers)
      .map(({ isType, local, name, source }) => ({
        isType,
        local,
        name,
        source,
      })),
    links,
    path,
    references: scripts.flatMap(listReferences),
    requires: programs.flatMap(readRequires),
    statementCount: programs.flatMap(listTopStatements).length,
    text,
  };
}

function createModule({ path, text }: Source): Module {
  return {
    ...describe({ path, text }),
    script: () => new Script(open(path, text)),
  };
}

function remember(key: string, module: Module): Module {
  memo.set(key, module);
  memoSize += key.length;

  for (const oldest of memo.keys()) {
    if (memoSize <= MEMO_SIZE) break;
    memo.delete(oldest);
    memoSize -= oldest.length;
  }

  return module;
}

/** Throws where the text does not parse. */
export function parseModule(source: Source): Module {
  const key = `${source.path}\0${source.text}`;

  return memo.get(key) ?? remember(key, createModule(source));
}

/** `undefined` where `read` finds a file that is no text, or does not parse. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParserUnavailable) throw error;
    if (error instanceof CodemodError || error instanceof SyntaxError)
      return undefined;
    throw error;
  }
}

/** `undefined` where the text does not parse. */
export function tryParseModule(source: Source): Module | undefined {
  return attempt(() => parseModule(source));
}

/** `undefined` where the file does not parse. A missing file is an empty module. */
export function readModule(project: Project, path: string): Module | undefined {
  return attempt(() =>
    parseModule({ path, text: project.readText(path) ?? '' }),
  );
}

/** The same for a file of which only the static values are needed. */
export function readScript(project: Project, path: string): Script | undefined {
  return attempt(() => new Script(open(path, project.readText(path) ?? '')));
}
