import type { ParseResult, ParserOptions } from 'oxc-parser';

import { oxc } from '../../libraries.js';
import { type Node, statementsOf } from '../syntax/node.js';
import { parseIntoBuffer, releaseBuffer } from './oxc-buffer.js';
import {
  type Attempt,
  Deferred,
  type Diagnosis,
  type ModuleKind,
  ParseFailure,
  toComments,
  toNode,
} from './result.js';
import {
  destructuresAtTopLevel,
  findTypeScriptErrors,
} from './typescript-errors.js';

export type Language = 'dts' | 'jsx' | 'ts' | 'tsx';

export type OxcOptions = Pick<
  ParserOptions,
  'preserveParens' | 'sourceType'
> & { readonly lang: Language };

let canTransferRaw: boolean | undefined;

/** Raw transfer skips JSON, but reserves gigabytes of address space, which `ulimit -v` forbids. */
function isRawTransferAvailable(): boolean {
  try {
    canTransferRaw ??= !parseIntoBuffer('', {}).hasErrors;
  } catch {
    canTransferRaw = false;
  }

  return canTransferRaw;
}

function parseNatively(
  source: string,
  options: ParserOptions,
): { hasErrors: boolean; read: () => ParseResult } {
  if (isRawTransferAvailable()) return parseIntoBuffer(source, options);

  const result = oxc().parseSync('', source, options);

  return { hasErrors: result.errors.length > 0, read: () => result };
}

/** Checks the syntax at once, and builds the tree when it is first read. */
export function parseWithOxc(source: string, options: OxcOptions): Attempt {
  const { hasErrors, read } = parseNatively(source, {
    preserveParens: false,
    sourceType: 'module',
    ...options,
  });
  const [error] = hasErrors ? read().errors : [];

  if (error)
    return new ParseFailure(error.message, error.labels.at(-1)?.start ?? 0);

  return new Deferred(() => {
    const { comments, program } = read();

    return { comments: toComments(source, comments), program: toNode(program) };
  });
}

/** oxc's lazy reader is slow to load, so a run checks this many characters without it first. */
const LAZY_AFTER = 1_000_000;

let checkedLength = 0;

/**
 * Whether a text surely has no error, early errors included. In a large run
 * no tree is built, which saves most of the time.
 */
export function isValidForOxc(
  source: string,
  lang: Language,
  sourceType: ModuleKind,
): boolean {
  checkedLength += source.length;

  const options = { lang, showSemanticErrors: true, sourceType };

  if (lang !== 'jsx' && checkedLength > LAZY_AFTER && isRawTransferAvailable())
    return readLazily(
      source,
      options,
      ({ errors, program }) =>
        errors.length === 0 &&
        !destructuresAtTopLevel(program) &&
        findTypeScriptErrors(program).length === 0,
    )!;

  const { hasErrors, read } = parseNatively(source, options);

  return (
    !hasErrors &&
    (lang === 'jsx' || findTypeScriptErrors(read().program).length === 0)
  );
}

/** Calls `read` with a tree that builds only the nodes that are asked for. `undefined` without raw transfer. */
export function readLazily<Result>(
  source: string,
  options: ParserOptions,
  read: (result: ParseResult) => Result,
): Result | undefined {
  const lazily = { ...options, experimentalLazy: true };

  if (!isRawTransferAvailable()) return undefined;
  releaseBuffer();

  const result = oxc().parseSync('', source, lazily);

  try {
    return read(result);
  } finally {
    (result as unknown as { dispose(): void }).dispose();
  }
}

/** Gives nothing for a text whose syntax oxc does not know. */
export function diagnoseWithOxc(
  source: string,
  lang: Language,
  sourceType: ModuleKind,
): Diagnosis | undefined {
  const { errors, module, program } = parseNatively(source, {
    lang,
    showSemanticErrors: true,
    sourceType,
  }).read();

  // oxc gives an empty tree where it cannot go on.
  if (errors.length > 0 && program.body.length === 0) return undefined;

  return {
    errors: [
      ...errors.map(({ labels, message }) => ({
        message,
        offset: Math.max(0, ...labels.map(({ start }) => start)),
      })),
      ...(lang === 'jsx' ? [] : findTypeScriptErrors(program)),
    ],
    hasModuleSyntax: module.hasModuleSyntax,
  };
}

/** Parses an expression that a transform gave as text. A name needs no parentheses anywhere, so it gives nothing. */
export function parseSnippet(code: string): Node | undefined {
  if (/^[\w$.]*$/.test(code)) return undefined;

  const attempt = parseWithOxc(`async function* f() { (${code}\n) }`, {
    lang: 'tsx',
    preserveParens: true,
  });

  if (attempt instanceof ParseFailure) return undefined;

  const [wrapper] = statementsOf(attempt.program);
  const [statement] = statementsOf(wrapper?.body as Node | undefined);

  return statement?.expression?.expression ?? undefined;
}
