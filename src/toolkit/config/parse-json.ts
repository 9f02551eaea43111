import {
  createScanner,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';

import { errorAt, type Source } from '../code-frame.js';

export const MAX_DEPTH = 500;

const causes: Readonly<Record<string, string>> = {
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  EndOfFileExpected: 'there is text after the end',
  InvalidCharacter: 'a string holds a control character',
  InvalidCommentToken: 'comments are not allowed here',
  InvalidEscapeCharacter: 'a string holds an unknown escape',
  PropertyNameExpected: 'a key in double quotes is expected',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed',
  ValueExpected: 'a value is expected',
};

/** Parses JSON with positions. Comments and trailing commas pass unless `strict`. */
export function parseJsonTree(source: Source, strict = false): Node {
  checkDepth(source);

  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, {
    allowTrailingComma: !strict,
    disallowComments: strict,
  });
  const [first] = errors;

  if (tree && !first) return tree;

  const cause =
    (first && causes[printParseErrorCode(first.error)]) ??
    'this text is unexpected';

  throw errorAt(
    source,
    first?.offset ?? 0,
    `Not valid JSON: ${cause}. Mend the file and run again.`,
  );
}

/** Reads JSON as npm does: no comments, no trailing commas. */
export function parseStrictJson(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch (error) {
    // The slower parser knows where the fault is.
    parseJsonTree(source, true);
    throw error;
  }
}

function checkDepth(source: Source): void {
  const { text } = source;
  const scanner = createScanner(text, true);
  let depth = 0;

  while (scanner.getPosition() < text.length) {
    scanner.scan();

    const offset = scanner.getTokenOffset();

    if (text[offset] === '{' || text[offset] === '[') depth++;
    if (text[offset] === '}' || text[offset] === ']') depth--;

    if (depth > MAX_DEPTH) {
      throw errorAt(
        source,
        offset,
        `Values are nested more than ${MAX_DEPTH} levels deep.`,
      );
    }
  }
}
