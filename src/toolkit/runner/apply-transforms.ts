import {
  type CurrentFile,
  setCurrentFile,
  SharedTree,
  todo,
} from '../ast/api/current-file.js';
import { createZ } from '../ast/api/z.js';
import { checkSyntax, type ParseSettings } from '../ast/parse/parse.js';
import { type ParserChoice, resolveParser } from '../ast/parse/parsers.js';
import { decodeText, detectEncoding, encodeText } from '../encoding.js';
import { CodemodError, errorMessage } from '../errors.js';
import { describeFailure } from './describe-failure.js';
import {
  type API,
  type BoundTransform,
  type FileResult,
  type Finding,
  hasExtension,
  type RunSettings,
  type Transform,
} from './transform.js';

const SOURCE_FILE = /\.([cmg]?[jt]s|[jt]sx|es6?|hbs|handlebars)$/;

type Prepared = {
  readonly module: BoundTransform;
  readonly parser: () => ParserChoice;
  readonly createApi: (record: (finding: Finding) => void) => API;
};

function prepare(
  module: BoundTransform,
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
    createApi: (record) => ({
      get j() {
        return as('j');
      },
      get jscodeshift() {
        return as('j');
      },
      get z() {
        return as('z');
      },
      report: (message) => record({ kind: 'log', message: String(message) }),
      row: (table, row) => record({ kind: 'row', row, table }),
      scans: module.scans ?? {},
      stats: (name, quantity) =>
        record({
          kind: 'stat',
          name,
          quantity: typeof quantity === 'number' ? quantity : 1,
        }),
      todo,
    }),
  };
}

/** Yields what a transform returns, and is given that back once it has settled. */
type Work = Generator<
  ReturnType<Transform>,
  FileResult,
  Awaited<ReturnType<Transform>>
>;

/** Waits only for a transform that gives a promise. */
function drive(
  work: Work,
  step = work.next(),
): FileResult | Promise<FileResult> {
  for (; !step.done; step = work.next(step.value as undefined))
    if (typeof (step.value as Promise<unknown>)?.then === 'function')
      return Promise.resolve(step.value).then(
        (value) => drive(work, work.next(value)),
        (error) => drive(work, work.throw(error)),
      );

  return step.value;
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

  function* apply(path: string, bytes: Uint8Array, isNamed?: boolean): Work {
    const findings: [number, Finding][] = [];
    const trees = transforms.length > 1 ? new SharedTree() : undefined;
    let index = 0;
    let isSkipped = true;

    const record = (finding: Finding) => void findings.push([index, finding]);

    try {
      const original = decodeText(bytes, path);
      let source = original;

      for (const [at, { createApi, module, parser }] of transforms.entries()) {
        const info = { path: module.pathOf?.(path) ?? path, source };
        const todos: [number, string][] = [];

        index = at;
        if (module.words?.every((word) => !source.includes(word))) continue;
        if (!(
          module.accepts?.(info) ??
          (isNamed ||
            hasExtension(path, settings.extensions ?? module.extensions))
        ))
          continue;

        const file: CurrentFile = {
          babelConfig: settings.babelConfig ?? true,
          isIsolated,
          onTodo(line, message) {
            if (todos.push([line, message]) === 1)
              record({ kind: 'todos', source: info.source, todos });
          },
          path,
          root: settings.root,
          trees: module.sharesTree ? trees : undefined,
        };

        trees?.nextTransform();
        setCurrentFile(file);

        const returned = yield module.default(info, createApi(record), {
          ...(module.options ?? settings.options),
        });

        if (module.isScan) {
          if (returned !== undefined)
            record({
              kind: 'scan',
              data: JSON.parse(JSON.stringify(returned)),
            });
          continue;
        }

        const output = checkOutput(returned);

        isSkipped &&= output === undefined;
        if (output === undefined || output === source) continue;
        checkStillParses(source, output, parser(), file);
        record({ kind: 'changed' });
        source = output;
      }

      if (source === original)
        return { findings, status: isSkipped ? 'skipped' : 'unchanged' };

      return {
        findings,
        output: encodeText(source, detectEncoding(bytes)),
        status: 'changed',
      };
    } catch (error) {
      record({ kind: 'failed' });

      return { failure: describeFailure(error), findings, status: 'failed' };
    } finally {
      setCurrentFile({});
    }
  }

  return (path, bytes, isNamed) => drive(apply(path, bytes, isNamed));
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

export function checkStillParses(
  source: string,
  output: string,
  parser: ParserChoice,
  file: ParseSettings,
): void {
  if (!SOURCE_FILE.test(file.path ?? '')) return;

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
