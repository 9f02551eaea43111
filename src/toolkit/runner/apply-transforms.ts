import fs from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

import { createZ, setCurrentFile } from '../ast/api/z.js';
import { checkSyntax, type ParseSettings } from '../ast/parse/parse.js';
import { type ParserChoice, resolveParser } from '../ast/parse/parsers.js';
import { errorAt } from '../code-frame.js';
import { decodeText, detectEncoding, encodeText } from '../encoding.js';
import { CodemodError, errorMessage } from '../errors.js';
import type {
  API,
  Failure,
  FileResult,
  RunSettings,
  Transform,
  TransformModule,
} from './transform.js';

const SOURCE_FILE = /\.([cmg]?[jt]s|[jt]sx|es6?|hbs|handlebars)$/;

/** Accepts a function, with its traits as properties, or a module. */
export function toModule(exported: any, name: string): TransformModule {
  const transform = [
    exported?.default?.default,
    exported?.default,
    exported,
  ].find((value) => typeof value === 'function');
  const trait = (key: string) =>
    exported[key] ?? exported.default?.[key] ?? transform[key];

  if (!transform)
    throw new CodemodError(
      `${name} must export its transform function as the default export.`,
    );

  const [extensions, words] = ['extensions', 'words'].map((key) => {
    const list: unknown[] | undefined =
      trait(key) === undefined ? undefined : [trait(key)].flat();

    if (list?.some((item) => typeof item !== 'string'))
      throw new CodemodError(`${name}: "${key}" must be a list of strings.`);

    return list?.length ? (list as string[]) : undefined;
  });

  return { default: transform, extensions, parser: trait('parser'), words };
}

type Prepared = {
  readonly module: TransformModule;
  readonly parser: () => ParserChoice;
  readonly createApi: (report: API['report'], stats: API['stats']) => API;
};

function prepare(
  module: TransformModule,
  { parser: flag, parserConfig }: RunSettings,
): Prepared {
  const configured =
    parserConfig && flag === 'babylon' ? { babelOptions: parserConfig } : flag;
  const named = module.parser ?? configured;
  const fixed = named && resolveParser(named);
  const seen = new Set<string>();

  // With no parser named, a transform that knows the engine only as jscodeshift expects jscodeshift's default tree.
  const parser = () =>
    fixed ?? (seen.size > 0 && !seen.has('z') ? 'babel' : 'oxc');
  const z = createZ(parser);
  const as = (name: string) => (seen.add(name), z);

  return {
    module,
    parser,
    createApi: (report, stats) => ({
      get j() {
        return as('j');
      },
      get jscodeshift() {
        return as('j');
      },
      get z() {
        return as('z');
      },
      report,
      stats,
    }),
  };
}

/** Gives the function that takes one file through the transforms, in order. It never throws. */
export function createApplier(
  modules: readonly TransformModule[],
  settings: RunSettings,
  isIsolated: boolean,
): (path: string, bytes: Uint8Array) => Promise<FileResult> {
  const transforms = modules.map((module) => prepare(module, settings));

  return async (path, bytes) => {
    const reports: string[] = [];
    const stats: [string, number][] = [];
    const file: ParseSettings = {
      babelConfig: settings.babelConfig ?? true,
      isIsolated,
      path,
      root: settings.root,
    };
    let isSkipped = true;

    try {
      const original = decodeText(bytes, path);
      const encoding = detectEncoding(bytes);
      let source = original;

      for (const { createApi, module, parser } of transforms) {
        if (module.words?.every((word) => !source.includes(word))) continue;

        const api = createApi(
          (message) => reports.push(String(message)),
          (name, quantity) =>
            stats.push([name, typeof quantity === 'number' ? quantity : 1]),
        );

        setCurrentFile(file);

        const output = checkOutput(
          await module.default({ path, source }, api, { ...settings.options }),
        );

        isSkipped &&= output === undefined;
        if (output === undefined || output === source) continue;
        if (SOURCE_FILE.test(path))
          checkStillParses(source, output, parser(), file);
        source = output;
      }

      if (source === original)
        return { reports, stats, status: isSkipped ? 'skipped' : 'unchanged' };

      return {
        output: encodeText(source, encoding),
        reports,
        stats,
        status: 'changed',
      };
    } catch (error) {
      return {
        failure: describeFailure(error),
        reports,
        stats,
        status: 'failed',
      };
    } finally {
      setCurrentFile({});
    }
  };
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

function checkStillParses(
  source: string,
  output: string,
  parser: ParserChoice,
  file: ParseSettings,
): void {
  try {
    checkSyntax(output, parser, file);
  } catch (error) {
    try {
      checkSyntax(source, parser, file);
    } catch {
      // A transform that works on text may change a file that never parsed.
      return;
    }

    const message = errorMessage(error).replace(
      'Cannot parse:',
      "The transform's output does not parse here:",
    );

    throw new CodemodError(message, {
      cause: error,
      frame: (error as CodemodError).frame,
    });
  }
}

export function describeFailure(error: unknown): Failure {
  const stack = error instanceof Error ? error.stack : undefined;
  const message =
    error instanceof RangeError && /call stack/.test(error.message)
      ? 'The code is nested too deeply, or the transform recurses without end.'
      : errorMessage(error);
  const frame = error instanceof CodemodError ? error.frame : undefined;

  return frame
    ? { frame, message, stack }
    : { message, stack, ...locateInTransform(message, stack) };
}

/** The line of the transform that an error came from, which is the first one outside the engine. */
function locateInTransform(message: string, stack = ''): Partial<Failure> {
  const engine = dirname(import.meta.dirname);

  for (const [, location = '', line, column] of stack.matchAll(
    /^ +at (?:.*? \()?(?:async )?(.+?):(\d+):(\d+)\)?$/gm,
  )) {
    const path = location.startsWith('file:')
      ? fileURLToPath(location)
      : location;

    if (
      path.startsWith(engine) ||
      /[\\/]node_modules[\\/](ast-types|jiti)[\\/]/.test(path) ||
      !fs.existsSync(path)
    )
      continue;

    const text = fs.readFileSync(path, 'utf8');
    const lines = text.split('\n', Number(line));
    const last = lines.pop() ?? '';
    const offset =
      lines.reduce((sum, { length }) => sum + length + 1, 0) +
      Math.min(Number(column) - 1, last.length);

    return {
      frame: errorAt({ path, text }, offset, '').frame,
      message: `${message} (at ${path}:${line})`,
    };
  }

  return {};
}
