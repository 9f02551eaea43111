// Glimmer gives lines and columns, which its two tokenizers count in different
// ways. An edit at a wrong position would mangle the file, so the spans that are
// known to be off are corrected here, and all are checked against the source.
import { oneOf } from '../syntax/kinds.js';
import { forEachChild, type Node, type Span } from '../syntax/node.js';

/** A node whose span can still be corrected. */
export type Placed = Node & { start: number; end: number };

/** These only group their children, and have no text of their own. */
const isGroup = oneOf('GlimmerBlock', 'GlimmerHash');

const EQUALS = /\s*=\s*/y;
const MUSTACHE_END = /\s*(\}~?|~?)\}\}/y;

/** Where a sticky pattern's match at `offset` ends. */
function skip(pattern: RegExp, source: string, offset: number): number {
  pattern.lastIndex = offset;

  return offset + (pattern.exec(source)?.[0].length ?? 0);
}

/** Corrects a node's span, once those of its children are corrected. */
export function correctSpan(node: Placed, source: string): void {
  if (node.type === 'GlimmerAttrNode') {
    const nameEnd = node.start + node.name.length;
    const value = node.value as Placed;

    value.start = skip(EQUALS, source, nameEnd);
    value.end = value.start === nameEnd ? nameEnd : findValueEnd(value, source);
    node.end = value.end;
  } else if (node.type === 'GlimmerTextNode') {
    // The backslashes in `\{{` and `\\{{` belong to the text.
    if (node.chars.startsWith('{{')) node.start--;
    if (node.chars.endsWith('\\') && source.startsWith('\\{{', node.end))
      node.end++;
  }
}

function findValueEnd(value: Placed, source: string): number {
  const { start } = value;
  const quote = source.charAt(start);

  if (value.type === 'GlimmerMustacheStatement') {
    const last = value.hash.pairs.at(-1) ?? value.params.at(-1);

    return skip(MUSTACHE_END, source, (last ?? value.path).end!);
  }

  if (quote !== '"' && quote !== "'") return start + value.chars!.length;

  // Text fills what the mustaches leave between the quotes.
  const parts = (value.parts ?? []) as Placed[];
  let offset = start + 1;

  for (const [index, part] of parts.entries()) {
    if (part.type === 'GlimmerTextNode') {
      part.start = offset;
      part.end = parts[index + 1]?.start ?? source.indexOf(quote, offset);
    }

    offset = part.end;
  }

  return source.indexOf(quote, offset) + 1;
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Whether `text` spells `value`, apart from line endings and the backslashes that escape. */
function spells(text: string, value: string): boolean {
  const plain = (each: string) => withLineFeeds(each).replaceAll('\\', '');

  return text === value || plain(text) === plain(value);
}

function isWrapped(text: string, open: string, close: string): boolean {
  return text.startsWith(open) && text.endsWith(close);
}

function withoutQuotes(text: string): string {
  return /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : text;
}

/** Whether a node can have been parsed from the text. Its children are checked on their own. */
function fits(node: Node, text: string, parent: Node): boolean {
  switch (node.type) {
    case 'GlimmerAttrNode':
      return text.startsWith(node.name);
    case 'GlimmerCommentStatement':
      return spells(text, `<!--${node.value}-->`) || /^<!---?>$/.test(text);
    case 'GlimmerConcatStatement':
      return withoutQuotes(text) !== text;
    case 'GlimmerElementNode':
      return (
        isWrapped(text, '<', '>') &&
        text.slice(1).trimStart().startsWith(node.tag)
      );
    case 'GlimmerHashPair':
      return text.replace(/^\[/, '').startsWith(node.key);
    case 'GlimmerMustacheCommentStatement':
      return isWrapped(text, '{{', '}}') && text.includes(node.value);
    case 'GlimmerNullLiteral':
      return text === 'null';
    case 'GlimmerUndefinedLiteral':
      return text === 'undefined';
    case 'GlimmerBooleanLiteral':
      return text === String(node.value);
    case 'GlimmerNumberLiteral':
      return Number(text) === node.value;
    case 'GlimmerPathExpression':
      return spells(bareName(text), bareName(node.original));
    case 'GlimmerStringLiteral':
      return spells(text.slice(1, -1), node.value);
    case 'GlimmerSubExpression':
      return isWrapped(text, '(', ')');
    case 'GlimmerTextNode':
      return spells(
        parent.type === 'GlimmerAttrNode' ? withoutQuotes(text) : text,
        node.chars,
      );
    default:
      // A chained `{{else if}}` has no closing mustache, and ends with its content.
      return text.startsWith('{{') && (parent.chained || text.endsWith('}}'));
  }
}

/** Glimmer drops the brackets of a path, and reads `this/a` as `this.a` and `@this.a` as `@a`. */
function bareName(path: string): string {
  return path.replace(/[[\]]/g, '').replace(/^(@?)(this[./])+/, '$1');
}

/** The first node below `parent` whose span lies outside `bounds`, or holds other text than its own. */
export function findMisplaced(
  parent: Node,
  source: string,
  bounds: Span,
): Node | undefined {
  let misplaced: Node | undefined;
  let previousEnd = bounds.start;
  let previousKey = '';

  forEachChild(parent, (node, key) => {
    if (misplaced) return;

    const { end, start } = node as Placed;

    if (isGroup(node)) {
      misplaced = findMisplaced(node, source, bounds);

      return;
    }

    const isInPlace =
      start >= (key === previousKey ? previousEnd : bounds.start) &&
      end <= bounds.end &&
      fits(node, source.slice(start, end), parent);
    const inner = parent.chained ? bounds : { start, end };

    misplaced = isInPlace ? findMisplaced(node, source, inner) : node;
    previousEnd = end;
    previousKey = key;
  });

  return misplaced;
}
