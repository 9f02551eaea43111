import { type Origin, originOf } from '../tree/origin.js';
import { type Cell, cellOf } from './cell.js';
import type { List, Part, Slot } from './layout.js';
import { type Row, rowOf } from './row.js';

/** A word, a sign, a child or a list of a layout. The `id` of a child or list holds a space. */
export type Token = {
  readonly id: string;
  readonly part?: List | Slot;
  /** What the layout puts before it. */
  readonly space: string;
};

/** A token of a parsed node, found in the source. */
export type Located = Token & {
  readonly start: number;
  readonly end: number;
  readonly cell?: Cell;
  readonly row?: Row;
};

const TOKEN = /[\w$\u0080-\uffff]+|\?\.|=>|\.\.\.|\S/y;
const SPACED_TOKEN = new RegExp(`(\\s*)(${TOKEN.source}|$)`, 'g');

export function tokenize(
  parts: readonly Part[],
  childrenOnly: boolean,
): Token[] {
  const tokens: Token[] = [];
  const counts = new Map<string, number>();
  let space = '';

  for (const part of parts) {
    if (typeof part === 'string') {
      if (childrenOnly) continue;

      for (const [, before = '', id] of part.matchAll(SPACED_TOKEN)) {
        space += before;
        if (!id) continue;
        tokens.push({ id, space });
        space = '';
      }
    } else if (part.kind !== 'word') {
      // A default import stays itself, whatever comes or goes beside it.
      const kind =
        part.key === 'specifiers' && part.kind === 'slot'
          ? (part.item as { type?: string }).type
          : part.kind;
      const name = `${kind} ${part.key}`;
      const count = counts.get(name) ?? 0;

      counts.set(name, count + 1);
      tokens.push({ id: `${name} ${count}`, part, space });
      space = '';
    }
  }

  return tokens;
}

/** Finds a layout's tokens in the node's text. Gives `undefined` where they do not fit it. */
export function locate(
  origin: Origin,
  tokens: readonly Token[],
  childrenOnly: boolean,
): Located[] | undefined {
  const { document } = origin;
  const { source } = document;
  const children = tokens.map(
    (token) => token.part && locateChild(token, token.part),
  );
  const located: Located[] = [];
  let offset = origin.start;

  /** Moves past the separators that a layout does not mention, and gives the next token. */
  function peek(
    wanted: string | undefined,
    limit: number,
  ): [number, string | undefined] {
    for (let at = offset; ; at++) {
      TOKEN.lastIndex = at = document.nextToken(at);

      const text =
        at < limit ? TOKEN.exec(source)?.[0].slice(0, limit - at) : undefined;

      if (text === wanted || text === undefined || !',;|&'.includes(text))
        return [at, text];
    }
  }

  for (const [index, token] of tokens.entries()) {
    let found = children[index];

    if (token.part) {
      if (
        !found ||
        found.start < offset ||
        (!childrenOnly && peek(undefined, found.start)[1])
      )
        return undefined;
    } else {
      const [start, text] = peek(
        token.id,
        children.slice(index).find(Boolean)?.start ?? origin.end,
      );

      if (text === token.id)
        found = { ...token, start, end: start + text.length };
      else if (token.id === ';' || token.id === ',')
        found = { ...token, start: offset, end: offset };
      else return undefined;
    }

    located.push(found);
    offset = found.end;
  }

  return offset > origin.end ||
    (!childrenOnly && peek(undefined, origin.end)[1])
    ? undefined
    : located;
}

function locateChild(token: Token, part: List | Slot): Located | undefined {
  const origins = (part.kind === 'list' ? part.items : [part.item]).map(
    originOf,
  );

  if (!origins.every((origin) => origin !== undefined)) return undefined;

  if (part.kind === 'slot') {
    const cell = cellOf(origins[0] as Origin);

    return { ...token, cell, end: cell.end, start: cell.start };
  }

  const row = rowOf(origins, part.shape);

  return {
    ...token,
    end: row.cells.at(-1)?.end ?? 0,
    row,
    start: row.cells[0]?.start ?? 0,
  };
}
