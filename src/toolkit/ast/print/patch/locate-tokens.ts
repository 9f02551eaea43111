import type { Document } from '../../syntax/document.js';
import type { Span } from '../../syntax/node.js';
import { type Origin, originOf } from '../../syntax/origin.js';
import { type ChildSpan, findChildSpan } from './child-span.js';
import { findListSpan, type ListSpan } from './list-span.js';
import { type Token, TOKEN_PATTERN } from './tokens.js';

/** A token of a parsed node, found in the source. */
export type SourceToken = Token &
  Span & {
    readonly childSpan?: ChildSpan;
    readonly listSpan?: ListSpan;
  };

const TOKEN = new RegExp(TOKEN_PATTERN, 'y');

/**
 * Finds a layout's tokens in the node's text. Gives `undefined` if the text has
 * other tokens, or another order.
 */
export function locateTokens(
  origin: Origin,
  tokens: readonly Token[],
  childrenOnly: boolean,
): SourceToken[] | undefined {
  const { document } = origin;
  const children = tokens.map(locateChild);
  const located: SourceToken[] = [];
  let offset = origin.start;

  /** Whether the source goes on from `offset` to `end` with no token that the layout lacks. */
  function leadsTo(end: number): boolean {
    return (
      offset <= end && (childrenOnly || !readToken(document, offset, end).text)
    );
  }

  for (const [index, token] of tokens.entries()) {
    let found = children[index];

    if (!token.part) {
      const nextChild = children.slice(index).find(Boolean);

      found = locateText(
        document,
        token,
        offset,
        nextChild?.start ?? origin.end,
      );
    }

    if (!found || (token.part && !leadsTo(found.start))) return undefined;
    located.push(found);
    offset = found.end;
  }

  return leadsTo(origin.end) ? located : undefined;
}

function locateText(
  document: Document,
  token: Token,
  offset: number,
  limit: number,
): SourceToken | undefined {
  const { start, text } = readToken(document, offset, limit, token.id);

  if (text === token.id) return { ...token, start, end: start + text.length };

  // The source may leave these out. They then get an empty span.
  if (token.id === ';' || token.id === ',')
    return { ...token, start: offset, end: offset };

  return undefined;
}

/**
 * The next token before `limit`. Separators are skipped unless `wanted`, since
 * layouts leave the optional ones out.
 */
function readToken(
  document: Document,
  offset: number,
  limit: number,
  wanted?: string,
): { start: number; text: string | undefined } {
  const start = document.nextToken(offset);

  if (start >= limit) return { start, text: undefined };
  TOKEN.lastIndex = start;

  const text = TOKEN.exec(document.source)?.[0].slice(0, limit - start);
  const isSkipped =
    text !== undefined && text !== wanted && ',;|&'.includes(text);

  return isSkipped
    ? readToken(document, start + 1, limit, wanted)
    : { start, text };
}

function locateChild(token: Token): SourceToken | undefined {
  const { id, part, space } = token;

  if (!part) return undefined;

  if (part.kind === 'child') {
    const origin = originOf(part.item);

    if (!origin) return undefined;

    const childSpan = findChildSpan(origin);

    return {
      id,
      part,
      space,
      childSpan,
      start: childSpan.start,
      end: childSpan.end,
    };
  }

  const origins = part.items.map(originOf);

  if (!origins.every((origin) => origin !== undefined)) return undefined;

  const listSpan = findListSpan(origins, part.shape);
  const { children } = listSpan;

  return {
    id,
    part,
    space,
    listSpan,
    start: children[0]?.start ?? 0,
    end: children.at(-1)?.end ?? 0,
  };
}
