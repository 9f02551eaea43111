// Takes each script of a Vue, Svelte, Astro or Markdown file through a transform.
import type { CurrentFile } from '../ast/parse/current-file.js';
import { NodePath } from '../ast/paths/path.js';
import {
  createMarkupTest,
  isDocument,
  listScripts,
  type Script,
} from '../ast/parse/embedded-scripts.js';
import { parse } from '../ast/parse/parse.js';
import { Document } from '../ast/syntax/document.js';
import { CodemodError, errorMessage } from '../errors.js';
import { applySplices, type Splice } from '../lines.js';
import type { FileInfo, Transform } from './transform.js';

/**
 * Work that yields what a transform returns, and is given that back once it has
 * settled. Unlike an async function, it can finish at once, as steps need.
 */
export type Work<Result> = Generator<
  ReturnType<Transform>,
  Result,
  Awaited<ReturnType<Transform>>
>;

export type ScriptSettings = Pick<
  CurrentFile,
  'isClassicScript' | 'isUsedByMarkup' | 'path' | 'start'
>;

function listTopLevelNames(source: string, path: string): Set<string> {
  const { scope } = new NodePath(parse(source, 'oxc', { path })).get('program');

  return new Set(
    Object.keys({ ...scope?.getBindings(), ...scope?.getTypes() }),
  );
}

/** A name that the markup may use, and that the script no longer declares. */
function findLostName(
  { path, source }: Script,
  output: string,
  isUsedByMarkup: (name: string) => boolean,
): string | undefined {
  const kept = listTopLevelNames(output, path);

  return [...listTopLevelNames(source, path)].find(
    (name) => !kept.has(name) && isUsedByMarkup(name),
  );
}

/** A parser's error starts with the script's path and line. This gives the file's. */
function relocateError(
  error: unknown,
  script: Script,
  path: string,
  line: number,
): unknown {
  const message = errorMessage(error);

  if (!message.startsWith(`${script.path}:`)) return error;

  const rest = message
    .slice(script.path.length)
    .replace(/^:(\d+)/, (_, own) => `:${Number(own) + line - 1}`);

  return new CodemodError(path + rest, { cause: error });
}

/** Gives the file's new text, or nothing where the transform skips every script. */
export function* applyToScripts(
  { path, source }: FileInfo,
  apply: (source: string, settings: ScriptSettings) => Work<string | undefined>,
  todo: (line: number, message: string) => void,
): Work<string | undefined> {
  const document = new Document(source, 'oxc', { comments: [] });
  const splices: Splice[] = [];

  for (const script of listScripts(path, source)) {
    const start = document.positionAt(script.start);
    const isUsedByMarkup = isDocument(path)
      ? undefined
      : createMarkupTest(source, script);
    let output;

    try {
      output = yield* apply(script.source, {
        isClassicScript: script.isClassic,
        isUsedByMarkup,
        path: script.path,
        start,
      });
    } catch (error) {
      // An example in a document is often a fragment.
      if (!isDocument(path) || !errorMessage(error).includes('Cannot parse:'))
        throw relocateError(error, script, path, start.line);
      todo(
        start.line,
        'This code block does not parse, so it was passed over.',
      );
    }

    if (output === undefined) continue;

    const lost =
      isUsedByMarkup &&
      output !== script.source &&
      findLostName(script, output, isUsedByMarkup);

    if (lost)
      todo(
        start.line,
        `This script stays as it is: the change would take away ${lost}, which the rest of the file may use.`,
      );

    splices.push({ ...script, text: lost ? script.source : output });
  }

  return splices.length > 0 ? applySplices(source, splices) : undefined;
}
