// Turns a module's text into a function. Each step is taken only where a parser refuses the text as it is.
import vm from 'node:vm';

import type { ParserOptions, Program } from 'oxc-parser';

import { errorAt, type Source } from '../../code-frame.js';
import * as libraries from '../../libraries.js';
import { eraseTypes, type TypedTree } from './erase-types.js';
import { isNodeModule, jitiFor } from './resolve.js';
import {
  COMMONJS_VARIABLES,
  type Rewritten,
  rewriteModule,
  rewriteScript,
} from './rewrite-module.js';

export type Compiled = Pick<
  Rewritten,
  'hasAwait' | 'hasExports' | 'requests'
> & {
  /** Takes the CommonJS variables and the runtime. That of a `module` gives a generator. */
  readonly call: (...args: unknown[]) => unknown;
  readonly kind: 'module' | 'script';
};

const TYPESCRIPT = /\.[cm]?tsx?$/;

/** What jiti gives in place of code that Babel refuses. */
const BABEL_ERROR = 'exports.__JITI_ERROR__ = ';

function toFunction(
  path: string,
  kind: Compiled['kind'],
  rewritten: Partial<Rewritten> & { code: string },
): Compiled {
  const {
    code,
    hasAwait = false,
    hasExports = false,
    parameter,
    requests = [],
  } = rewritten;
  const call = vm.compileFunction(
    code,
    [...COMMONJS_VARIABLES, ...(parameter ? [parameter] : [])],
    {
      filename: path,
      // For an `import()` inside `eval` or `new Function`.
      importModuleDynamically: vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
      lineOffset: parameter ? -1 : 0,
    },
  ) as Compiled['call'];

  return { call, hasAwait, hasExports, kind, requests };
}

/** `undefined` where the code has a syntax error. */
function attempt<T>(compile: () => T): T | undefined {
  try {
    return compile();
  } catch (error) {
    if ((error as Error).name !== 'SyntaxError') throw error;

    return undefined;
  }
}

function parse(text: string, options: ParserOptions): Program | undefined {
  const result = libraries.oxc().parseSync('', text, options);

  return result.errors.length === 0 ? result.program : undefined;
}

/** In such a file `f<T>(x)` is a call, and in any other it is two comparisons. */
function hasFlowPragma(text: string): boolean {
  if (!text.includes('@flow')) return false;

  const { comments, program } = libraries.oxc().parseSync('', text);
  const codeStart = program.body.find((node) => !('directive' in node))?.start;

  return comments.some(
    ({ start, value }) =>
      start < (codeStart ?? Infinity) && value.includes('@flow'),
  );
}

export function isCommonJs({ path, text }: Source): boolean {
  return (
    attempt(() => toFunction(path, 'script', { code: text })) !== undefined
  );
}

function compileScript({ path, text }: Source): Compiled | undefined {
  const compiled = attempt(() => toFunction(path, 'script', { code: text }));
  const program =
    compiled &&
    /\bimport\s*[(/]/.test(text) &&
    parse(text, { sourceType: 'commonjs' });

  return program
    ? toFunction(path, 'script', rewriteScript(text, program))
    : compiled;
}

function compileModule({ path, text }: Source): Compiled | undefined {
  const program = parse(text, { sourceType: 'module' });

  return (
    program &&
    attempt(() =>
      toFunction(
        path,
        'module',
        rewriteModule(text, program, {
          isNodeModule: isNodeModule(path),
          isTypeScript: TYPESCRIPT.test(path),
        }),
      ),
    )
  );
}

export function eraseFlow(source: Source): string {
  const { text } = source;
  let file;

  try {
    file = libraries.babel().parse(text, {
      allowReturnOutsideFunction: true,
      createParenthesizedExpressions: true,
      attachComment: false,
      plugins: [
        ['estree', { classFeatures: true }],
        'decorators',
        'flow',
        'jsx',
      ],
      sourceType: 'module',
    });
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos: number };

    throw errorAt(source, pos, message.replace(/ \(\d+:\d+\)$/, ''));
  }

  // With the plugin `estree`, the tree is not what Babel's types say.
  const tree: unknown = file;

  return eraseTypes(text, tree as TypedTree);
}

function compileTypeScript({ path, text }: Source): Compiled | undefined {
  const tree = libraries.oxc().parseSync('', text, {
    lang: path.endsWith('x') ? 'tsx' : 'ts',
    sourceType: 'module',
  });

  return tree.errors.length === 0
    ? compileModule({ path, text: eraseTypes(text, tree) })
    : undefined;
}

/** For what Node cannot run yet, such as decorators and JSX. */
function compileWithBabel(source: Source): Compiled {
  const { path, text } = source;

  function transform(isAsync: boolean): string {
    const code = jitiFor(path).transform({
      async: isAsync,
      filename: path,
      jsx: !/\.[cm]?ts$/.test(path),
      source: text,
      ts: TYPESCRIPT.test(path),
    });

    if (!code.startsWith(BABEL_ERROR)) return code;

    const { column, line, message } = JSON.parse(
      code.slice(BABEL_ERROR.length),
    ) as { column: number; line: number; message: string };
    const lineStart = text
      .split('\n', Math.max(line - 1, 0))
      .reduce((sum, { length }) => sum + length + 1, 0);

    throw errorAt(source, lineStart + column, message.trim());
  }

  const wrap = (isAsync: boolean) =>
    toFunction(path, 'script', {
      hasAwait: isAsync,
      code: `const { importExports: jitiImport, meta: { resolve: jitiESMResolve } } = jitiRuntime; return (${isAsync ? 'async ' : ''}() => {\n${transform(isAsync)}\n})();`,
      parameter: 'jitiRuntime',
    });

  return attempt(() => wrap(false)) ?? wrap(true);
}

export function compile(source: Source): Compiled {
  const { path, text } = source;

  if (TYPESCRIPT.test(path))
    return compileTypeScript(source) ?? compileWithBabel(source);

  if (!hasFlowPragma(text)) {
    const compiled = isNodeModule(path)
      ? (compileModule(source) ?? compileScript(source))
      : (compileScript(source) ?? compileModule(source));

    if (compiled) return compiled;
  }

  const erased = { path, text: eraseFlow(source) };

  return compileModule(erased) ?? compileWithBabel(erased);
}
