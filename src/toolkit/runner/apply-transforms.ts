import { resolve } from 'node:path';

import {
  type CurrentFile,
  type PatternEdit,
  withCurrentFile,
} from '../ast/parse/current-file.js';
import { SharedTree } from '../ast/edit/shared-tree.js';
import { isContainer } from '../ast/parse/embedded-scripts.js';
import { parse } from '../ast/parse/parse.js';
import { type ParserChoice, resolveParser } from '../ast/parse/parsers.js';
import { decodeText, detectEncoding, encodeText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import { lazyRequire } from '../lazy-require.js';
import type * as Lookups from '../modules/lookup.js';
import { relativeTo } from '../project/paths.js';
import { applyToScripts, type Work } from './apply-to-scripts.js';
import { checkStillParses } from './check-still-parses.js';
import { holdCalls } from './hold-calls.js';
import { type Attempt, leaveFailingEdits } from './leave-failing-edits.js';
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
} from './transform.js';

type PreparedTransform = {
  readonly createApi: CreateApi;
  readonly module: BoundTransform;
  /** The parser that the transform or the run names. */
  readonly parser: ParserChoice | undefined;
};

type Recorder = (finding: Finding) => void;

type Outcome = Omit<Attempt, 'edits'> & { readonly output: string | undefined };

const lookups = lazyRequire<typeof Lookups>(
  '../modules/lookup.js',
  import.meta.url,
);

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
  record: Recorder,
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
  let lookupFor: ReturnType<typeof Lookups.createLookups> | undefined;

  function findModules(path: string): CurrentFile['modules'] {
    const { root } = settings;

    if (root === undefined) return undefined;

    return () => {
      lookupFor ??= lookups().createLookups(root);

      return lookupFor(relativeTo(root, resolve(root, path)));
    };
  }

  function wantsFile(
    module: BoundTransform,
    info: FileInfo,
    path: string,
    isNamed = false,
  ): boolean | 'scripts' {
    if (module.words?.every((word) => !info.source.includes(word)))
      return false;

    return (
      module.accepts?.(info, isNamed) ??
      (isNamed || hasExtension(path, settings.extensions ?? module.extensions))
    );
  }

  function* callTransform(
    { createApi, module, parser }: PreparedTransform,
    info: FileInfo,
    place: CurrentFile,
    record: Recorder,
  ): Work<Outcome> {
    const { source } = info;
    const { sharedTree } = place;
    let isDone = false;

    const file: CurrentFile = {
      ...place,
      babelConfig: settings.babelConfig ?? true,
      isIsolated,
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

      return { output: undefined, parseOutput: () => undefined };
    }

    const output = checkOutput(returned);
    const choice = parser ?? 'oxc';

    if (output === undefined || output === source)
      return { output, parseOutput: () => undefined };

    try {
      checkStillParses(source, output, choice, file, settings);
    } catch (error) {
      return { error, output, parseOutput: () => undefined };
    }

    record({ kind: 'changed' });

    return { output, parseOutput: () => parse(output, choice, file) };
  }

  /** Gives the file's new source, or nothing where the transform skips it. */
  function* applyOne(
    transform: PreparedTransform,
    info: FileInfo,
    place: CurrentFile,
    record: Recorder,
  ): Work<string | undefined> {
    const { error, held, output } = yield* leaveFailingEdits(
      function* (vetoes) {
        const held = holdCalls();
        const made: PatternEdit[] = [];
        const file = {
          ...place,
          ...(place.onTodo && { onTodo: held.wrap(place.onTodo) }),
          patternEdits: { made, vetoes },
          sharedTree: vetoes.size === 0 ? place.sharedTree : undefined,
        };

        try {
          const outcome = yield* callTransform(
            transform,
            { ...info },
            file,
            held.wrap(record),
          );

          return { ...outcome, edits: made, held };
        } catch (error) {
          held.release();

          throw error;
        }
      },
    );

    held.release();
    if (error) throw error as Error;

    return output;
  }

  /**
   * A transform gets the whole of a Vue or Markdown file first, since it may work
   * on text or bring a parser for it. If it hands that to ours, it gets each script.
   */
  function* applyToContainer(
    transform: PreparedTransform,
    info: FileInfo,
    place: CurrentFile,
    record: Recorder,
  ): Work<string | undefined> {
    const held = holdCalls();
    const hold = held.wrap(record);
    let wantsScripts = false;

    function onParse(source: string): void {
      if (source !== info.source) return;
      wantsScripts = true;
      throw new CodemodError('This file is parsed script by script.');
    }

    try {
      const onTodo = collectTodos(info.source, hold);
      const output = yield* applyOne(
        transform,
        info,
        { ...place, onParse, onTodo },
        hold,
      );

      if (!wantsScripts) return output;
    } catch (error) {
      if (!wantsScripts) throw error;
    } finally {
      if (!wantsScripts) held.release();
    }

    return yield* applyToEachScript(transform, info, place, record);
  }

  function applyToEachScript(
    transform: PreparedTransform,
    info: FileInfo,
    place: CurrentFile,
    record: Recorder,
  ): Work<string | undefined> {
    const onTodo = collectTodos(info.source, record);

    return applyToScripts(
      { path: place.path as string, source: info.source },
      (source, script) =>
        applyOne(
          transform,
          { ...info, source },
          { ...place, ...script, onTodo, sharedTree: undefined },
          record,
        ),
      onTodo,
    );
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

        const wanted = wantsFile(module, info, path, isNamed);

        if (!wanted) continue;

        const applyToWhole = isContainer(path) ? applyToContainer : applyOne;
        const apply = wanted === 'scripts' ? applyToEachScript : applyToWhole;
        const place = {
          modules: findModules(path),
          onTodo: collectTodos(info.source, record),
          path,
          sharedTree,
        };

        output = (yield* apply(transform, info, place, record)) ?? output;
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
function checkOutput(output: unknown): string | undefined {
  if (!output) return undefined;
  if (typeof output === 'string') return output;

  throw new CodemodError(
    `The transform must return a string, such as root.toSource(), and returned ${Array.isArray(output) ? 'a list' : typeof output}.`,
  );
}
