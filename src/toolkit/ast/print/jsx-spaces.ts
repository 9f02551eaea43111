// Each text child of an element means what it would mean alone. But JSX drops
// whitespace that holds a line break, so where an edit has made two texts meet,
// a space of one could vanish in the other's indentation, or two words gain one.
import { isJsxText } from '../syntax/kinds.js';
import type { Item } from '../syntax/node.js';
import { originOf } from '../syntax/origin.js';
import type { Style } from './style.js';
import { countLineBreaks, hasLineBreak, MARK_PATTERN } from './text.js';

/** A printed child, or a line break between two. */
export type JsxPiece = { readonly isText: boolean; readonly text: string };

const SPACE = `(?:[ \\t\\r\\n]|${MARK_PATTERN})*`;
const LEADING_SPACE = new RegExp(`^${SPACE}`);
const TRAILING_SPACE = new RegExp(`(?<![ \\t\\r\\n])${SPACE}$`);

/** One or more line breaks, with the space and marks around them. */
const LINE_BREAKS = new RegExp(
  `[ \\t]*(?:(?:\\r\\n?|\\n)(?:${MARK_PATTERN})?[ \\t]*)+`,
  'g',
);

/** A text child with new indentation. Parsed text keeps a blank line. */
export function reindentText(
  item: Item,
  text: string,
  eol: string,
  indentation: string,
): string {
  return text.replace(
    LINE_BREAKS,
    (space) =>
      eol.repeat(originOf(item) && countLineBreaks(space) > 1 ? 2 : 1) +
      indentation,
  );
}

/** Joins the children of an element, so that each text still renders as it did. */
export function joinJsxPieces(
  pieces: readonly JsxPiece[],
  style: Style,
): string {
  let result = '';
  let spaces: string[] = [];
  let followsWord = false;

  for (const { isText, text } of pieces) {
    const { before, content, after } = isText
      ? splitOffSpace(text)
      : { before: '', content: text, after: '' };

    spaces.push(before);
    if (!content) continue;

    // A text's comments stand beside it in braces.
    const startsWithWord = isText && !content.startsWith('{');

    result +=
      joinSpaces(spaces, followsWord && startsWithWord, style) + content;
    spaces = [after];
    followsWord = isText && !content.endsWith('}');
  }

  return result + joinSpaces(spaces, false, style);
}

export function splitOffSpace(text: string): {
  before: string;
  content: string;
  after: string;
} {
  const before = LEADING_SPACE.exec(text)?.[0] ?? '';
  const rest = text.slice(before.length);
  const after = TRAILING_SPACE.exec(rest)?.[0] ?? '';

  return { before, content: rest.slice(0, rest.length - after.length), after };
}

/** @param spaces Whitespace of several texts in a row. Those without a line break are rendered. */
function joinSpaces(
  spaces: readonly string[],
  isBetweenWords: boolean,
  style: Style,
): string {
  const all = spaces.join('');

  if (!hasLineBreak(all)) return all;

  if (isBetweenWords) {
    const rendered = spaces.filter((space) => !hasLineBreak(space)).join('');

    // Here a line break renders as one space.
    return rendered === ' ' ? spaces.filter(hasLineBreak).join('') : rendered;
  }

  return spaces
    .map((space) =>
      space && !hasLineBreak(space)
        ? `{${style.quote}${' '.repeat(space.length)}${style.quote}}`
        : space,
    )
    .join('');
}

/** A child that a line break may stand beside. Code given as a string may be text instead. */
export function isJsxTag(item: unknown): boolean {
  return typeof item === 'string'
    ? /^[<{][^]*[>}]$/.test(item)
    : item !== undefined && !isJsxText(item);
}
