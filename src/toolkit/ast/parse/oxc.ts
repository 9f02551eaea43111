import type { ParserOptions } from 'oxc-parser';

import { oxc } from '../../libraries.js';
import type { Node } from '../tree/node.js';
import {
  type Attempt,
  type Diagnosis,
  type ModuleKind,
  ParseFailure,
  toComments,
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
    canTransferRaw ??= Boolean(oxc().parseSync('', '', { rawTransfer: true }));
  } catch {
    canTransferRaw = false;
  }

  return canTransferRaw;
}

export function parseWithOxc(source: string, options: OxcOptions): Attempt {
  const result = oxc().parseSync('', source, {
    preserveParens: false,
    sourceType: 'module',
    rawTransfer: isRawTransferAvailable(),
    ...options,
  });
  const [error] = result.errors;

  if (error)
    return new ParseFailure(error.message, error.labels.at(-1)?.start ?? 0);

  return {
    comments: toComments(source, result.comments),
    program: result.program,
  };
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

  const isRaw = isRawTransferAvailable();
  const isLazy = isRaw && checkedLength > LAZY_AFTER;
  const options = {
    experimentalLazy: isLazy,
    lang,
    rawTransfer: isRaw && !isLazy,
    showSemanticErrors: true,
    sourceType,
  };
  const result = oxc().parseSync('', source, options);

  try {
    if (result.errors.length > 0) return false;
    if (lang === 'jsx') return true;

    const { program } = result;

    if (isLazy && destructuresAtTopLevel(program)) return false;

    return findTypeScriptErrors(program).length === 0;
  } finally {
    (result as { dispose?: () => void }).dispose?.();
  }
}

/** Gives nothing for a text whose syntax oxc does not know. */
export function diagnoseWithOxc(
  source: string,
  lang: Language,
  sourceType: ModuleKind,
): Diagnosis | undefined {
  const options = { lang, rawTransfer: isRawTransferAvailable(), sourceType };
  const { errors, module, program } = oxc().parseSync('', source, {
    ...options,
    showSemanticErrors: true,
  });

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

  return attempt instanceof ParseFailure
    ? undefined
    : attempt.program['body'][0]?.body?.body[0]?.expression?.expression;
}
