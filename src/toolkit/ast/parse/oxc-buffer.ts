// With raw transfer, oxc parses into a buffer that JavaScript reads. Making
// objects from it takes longer than parsing, so that waits until they are asked
// for. The parts used here are not in oxc's stable API, hence its exact version.
import type { ParseResult, ParserOptions } from 'oxc-parser';

import { lazyRequire } from '../../lazy-require.js';

type RawBuffer = Uint8Array & { readonly int32: Int32Array };

/** The buffer, the source, and that source's offset and size in the buffer. */
type RawParse = [RawBuffer, string, number, number];

type RawTransfer = {
  isJsAst(buffer: RawBuffer): boolean;
  parseSyncRawImpl(
    filename: string,
    source: string,
    options: ParserOptions,
    convert: (...parse: RawParse) => RawParse,
  ): RawParse;
  returnBufferToCache(buffer: RawBuffer): void;
};

type TreeReader = { deserialize(...parse: RawParse): ParseResult };

const constants = lazyRequire<{ DATA_POINTER_POS_32: number }>(
  'oxc-parser/src-js/generated/constants',
  import.meta.url,
);
const javaScriptReader = lazyRequire<TreeReader>(
  'oxc-parser/src-js/generated/deserialize/js',
  import.meta.url,
);
const rawTransfer = lazyRequire<RawTransfer>(
  'oxc-parser/src-js/raw-transfer/common',
  import.meta.url,
);
const typeScriptReader = lazyRequire<TreeReader>(
  'oxc-parser/src-js/generated/deserialize/ts',
  import.meta.url,
);

/** Where a result has the length of its list of errors, in bytes from its start. */
const ERROR_COUNT_OFFSET = 280;

/** The last parse, which keeps its buffer until the next. There is one at most, since a buffer reserves gigabytes of address space. */
let held: RawParse | undefined;

/** Lets the next parse use the buffer. */
export function releaseBuffer(): void {
  if (held) rawTransfer().returnBufferToCache(held[0]);
  held = undefined;
}

function parse(source: string, options: ParserOptions): RawParse {
  releaseBuffer();
  held = rawTransfer().parseSyncRawImpl('', source, options, (...raw) => raw);

  return held;
}

/** `read` builds the result. If another parse has taken the buffer since, it parses again. */
export function parseIntoBuffer(
  source: string,
  options: ParserOptions,
): { hasErrors: boolean; read: () => ParseResult } {
  const first = parse(source, options);
  const { int32 } = first[0];
  const start = int32[constants().DATA_POINTER_POS_32] as number;

  function read(): ParseResult {
    const raw = held === first ? first : parse(source, options);
    const reader = rawTransfer().isJsAst(raw[0])
      ? javaScriptReader()
      : typeScriptReader();

    return reader.deserialize(...raw);
  }

  return { hasErrors: int32[(start + ERROR_COUNT_OFFSET) >> 2] !== 0, read };
}
