import type { ParserOptions } from 'oxc-parser';

import { oxc } from '../../libraries.js';
import type { Node } from '../tree/node.js';
import { type Attempt, ParseFailure, toComments } from './result.js';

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

/** Whether oxc reads the text. No tree is built, which saves most of the time. */
export function isValidForOxc(source: string, lang: Language): boolean {
  checkedLength += source.length;

  const options = {
    experimentalLazy: checkedLength > LAZY_AFTER && isRawTransferAvailable(),
    lang,
    sourceType: 'module',
  };
  const result = oxc().parseSync('', source, options as ParserOptions);
  const isValid = result.errors.length === 0;

  (result as { dispose?: () => void }).dispose?.();

  return isValid;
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
