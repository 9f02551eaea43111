import { type CurrentFile, withCurrentFile } from '../ast/api/current-file.js';
import { SharedTree } from '../ast/api/shared-tree.js';
import { type ParserChoice, resolveParser } from '../ast/parse/parsers.js';
import { decodeText, detectEncoding, encodeText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import { checkStillParses } from './check-still-parses.js';
import { isThenable } from './is-thenable.js';
import { type CreateApi, prepareApi } from './create-api.js';
import { describeFailure } from './describe-failure.js';
import {
  type BoundTransform,
  type FileInfo,
  type FileResult,
  type Finding,
  hasExtension,
  type RunSettings,
  type Transform,
} from './transform.js';

type PreparedTransform = {
  readonly createApi: CreateApi;
  readonly module: BoundTransform;
  /** The parser that the transform or the run names. */
  readonly parser: ParserChoice | undefined;
};

/**
 * Work that yields what a transform returns, and is given that back once it has
 * settled. Unlike an async function, it can finish at once, as steps need.
 */
type Work<Result> = Generator<
  ReturnType<Transform>,
  Result,
  Awaited<ReturnType<Transform>>
>;

function prepare(
  module: BoundTransform,
  settings: RunSettings,
): PreparedTransform {
  const { parserConfig } = settings;
  const runParser =
    parserConfig && settings.parser === 'babylon'
      ? { babelOptions: parserConfig }
      : settings.parser;
  const choice = module.parser ?? runParser;
  const parser = choice ? resolveParser(choice) : undefined;

  return { createApi: prepareApi(parser, module.scans), module, parser };
}

/** Does the work to its end. It waits only for a transform that gives a promise. */
function finish<Result>(
  work: Work<Result>,
  step = work.next(),
): Result | Promise<Result> {
  while (!step.done) {
    const returned = step.value;

    if (isThenable(returned)) {
      return Promise.resolve(returned).then(
        (value) => finish(work, work.next(value)),
        (error) => finish(work, work.throw(error)),
      );
    }

    step = work.next(returned);
  }

  return step.value;
}

/** Gathers a transform's todos in one finding, which is recorded with the first of them. */
function collectTodos(
  source: string,
  record: (finding: Finding) => void,
): (line: number, message: string) => void {
  const todos: [number, string][] = [];

  return (line, message) => {
    todos.push([line, message]);
    if (todos.length === 1) record({ kind: 'todos', source, todos });
  };
}

/** Gives the function that takes one file through the transforms, in order. It never throws. */
export function createApplier(
  modules: readonly BoundTransform[],
  settings: RunSettings,
  isIsolated: boolean,
): (
  path: string,
  bytes: Uint8Array,
  isNamed?: boolean,
) => FileResult | Promise<FileResult> {
  const transforms = modules.map((module) => prepare(module, settings));
  let fileInProgress: CurrentFile | undefined;

  function wantsFile(
    module: BoundTransform,
    info: FileInfo,
    path: string,
    isNamed = false,
  ): boolean {
    if (module.words?.every((word) => !info.source.includes(word)))
      return false;

    return (
      module.accepts?.(info) ??
      (isNamed || hasExtension(path, settings.extensions ?? module.extensions))
    );
  }

  /** Gives the file's new source, or nothing where the transform skips it. */
  function* applyOne(
    { createApi, module, parser }: PreparedTransform,
    info: FileInfo,
    { path, sharedTree }: Pick<CurrentFile, 'path' | 'sharedTree'>,
    record: (finding: Finding) => void,
  ): Work<string | undefined> {
    const { source } = info;
    let isDone = false;

    const file: CurrentFile = {
      babelConfig: settings.babelConfig ?? true,
      isIsolated,
      onTodo: collectTodos(source, record),
      path,
      root: settings.root,
      sharedTree: module.sharesTree ? sharedTree : undefined,
      successor: () => (isDone ? (fileInProgress ?? {}) : undefined),
    };
    const options = { ...(module.options ?? settings.options) };
    let returned;

    sharedTree?.nextTransform();
    fileInProgress = file;

    try {
      returned = yield withCurrentFile(file, () =>
        module.default(info, createApi(file, record), options),
      );
    } finally {
      isDone = true;
      fileInProgress = undefined;
    }

    if (module.isScan) {
      if (returned !== undefined)
        record({ kind: 'scan', data: JSON.parse(JSON.stringify(returned)) });

      return undefined;
    }

    const output = checkOutput(returned);

    if (output !== undefined && output !== source) {
      checkStillParses(source, output, parser ?? 'oxc', file, settings);
      record({ kind: 'changed' });
    }

    return output;
  }

  function* applyAll(
    path: string,
    bytes: Uint8Array,
    isNamed?: boolean,
  ): Work<FileResult> {
    const findings: [number, Finding][] = [];
    const sharedTree = transforms.length > 1 ? new SharedTree() : undefined;
    let transformIndex = 0;

    function record(finding: Finding): void {
      findings.push([transformIndex, finding]);
    }

    try {
      const original = decodeText(bytes, path);
      let output: string | undefined;

      for (const [index, transform] of transforms.entries()) {
        const { module } = transform;
        const info = {
          path: module.pathOf?.(path) ?? path,
          source: output ?? original,
        };

        transformIndex = index;
        if (!wantsFile(module, info, path, isNamed)) continue;
        output =
          (yield* applyOne(transform, info, { path, sharedTree }, record)) ??
          output;
      }

      if (output === undefined) return { findings, status: 'skipped' };
      if (output === original) return { findings, status: 'unchanged' };

      return {
        findings,
        output: encodeText(output, detectEncoding(bytes)),
        status: 'changed',
      };
    } catch (error) {
      record({ kind: 'failed' });

      return { failure: describeFailure(error), findings, status: 'failed' };
    }
  }

  return (path, bytes, isNamed) => finish(applyAll(path, bytes, isNamed));
}

/** As in jscodeshift, an empty text skips the file. It never empties it. */
function checkOutput(
  output: Awaited<ReturnType<Transform>>,
): string | undefined {
  if (!output) return undefined;
  if (typeof output === 'string') return output;

  throw new CodemodError(
    `The transform must return a string, such as root.toSource(), and returned ${Array.isArray(output) ? 'a list' : typeof output}.`,
  );
}
