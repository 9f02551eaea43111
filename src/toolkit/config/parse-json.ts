import type { Node, ParseError } from 'jsonc-parser';

import { errorAt, type Source } from '../code-frame.js';
import { CodemodError } from '../errors.js';
import { hasLegacyBytes } from '../encoding.js';
import * as libraries from '../libraries.js';
import { lineEnd, lineNumberAt } from '../lines.js';
import type { KeyPath, Value } from './key-path.js';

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
  // As `project.readText` gives for a missing file.
  if (source.text === undefined)
    throw new CodemodError(`${source.path} does not exist.`, {
      path: source.path,
    });

  checkDepth(source);

  const { parseTree, printParseErrorCode } = libraries.jsonc();
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, {
    allowTrailingComma: !strict,
    disallowComments: strict,
  });
  const [first] = errors;

  if (tree && !first) return tree;

  const { text } = source;
  const offset = first?.offset ?? 0;
  const isMisread =
    text[offset] === '"' &&
    hasLegacyBytes(text.slice(offset, lineEnd(text, offset)));
  const cause = isMisread
    ? 'this string is in another encoding than UTF-8'
    : ((first && causes[printParseErrorCode(first.error)]) ??
      'this text is unexpected');

  throw errorAt(
    source,
    offset,
    `Not valid JSON: ${cause}. Mend the file and run again.`,
  );
}

/** Reads JSON, with or without comments and trailing commas. */
export function readJson(source: Source): Value {
  return toValue(parseJsonTree(source));
}

export function toValue(node: Node): Value {
  const children = node.children ?? [];

  if (node.type === 'array') return children.map(toValue);
  if (node.type !== 'object') return node.value as Value;

  return Object.fromEntries(
    children.map((property) => {
      const [key, value] = property.children as [Node, Node];

      return [key.value as string, toValue(value)];
    }),
  );
}

/** The line of a value, or of the nearest one above it that exists. */
export function findJsonLine(source: Source, keys: KeyPath): number {
  let node = parseJsonTree(source);

  for (const key of keys) {
    const child = findChild(node, key);

    if (!child) break;
    node = child;
  }

  return lineNumberAt(source.text, node.offset);
}

export function endOf(node: Node): number {
  return node.offset + node.length;
}

/** The key of an object's entry. A list's entry has none. */
export function keyOf(entry: Node): string | undefined {
  return entry.type === 'property'
    ? (entry.children?.[0]?.value as string)
    : undefined;
}

export function findNode(root: Node, keys: KeyPath): Node | undefined {
  return keys.reduce<Node | undefined>(
    (node, key) => node && findChild(node, key),
    root,
  );
}

export function findChild(node: Node, key: string | number): Node | undefined {
  if (typeof key === 'number')
    return node.type === 'array' ? node.children?.[key] : undefined;
  if (node.type !== 'object') return undefined;

  // Of two equal keys, JSON.parse takes the last.
  return node.children?.findLast((entry) => keyOf(entry) === key)
    ?.children?.[1];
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
  const scanner = libraries.jsonc().createScanner(text, true);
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
