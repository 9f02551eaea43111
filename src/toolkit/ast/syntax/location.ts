// A node's `loc`, with what recast adds to it. Those members are getters that no
// listing shows, since tokens take a second parse and few transforms ask for them.
import { countBelow } from '../../sequences.js';
import type { Document, Position } from './document.js';
import { createHiddenField } from './hidden-field.js';
import type { Span } from './node.js';
import type { Origin } from './origin.js';
import { SourceLines } from './source-lines.js';

export type Location = { start: Position; end: Position };

/** One of Babel's tokens. */
export type Token = Span & { value?: unknown };

/** What a location and its two positions were made from. */
type Place = Span & { readonly owner: Origin };

const places = createHiddenField<Place>();
const lines = createHiddenField<SourceLines>();
const tokenReaders = createHiddenField<() => readonly Token[]>();

/** @param read Is called at most once. */
export function offerTokens(document: Document, read: () => Token[]): void {
  let tokens: Token[] | undefined;

  tokenReaders.set(document, () => {
    tokens ??= read().map((token) => withTextValue(token, document.source));

    return tokens;
  });
}

function withTextValue(token: Token, source: string): Token {
  if (typeof token.value !== 'string')
    token.value = source.slice(token.start, token.end);

  return token;
}

export function tokensOf(document: Document): readonly Token[] {
  return tokenReaders.get(document)?.() ?? [];
}

function linesOf(document: Document): SourceLines {
  const known = lines.get(document) ?? new SourceLines(document.source);

  lines.set(document, known);

  return known;
}

function countTokens(
  { owner }: Place,
  isBefore: (token: Token) => boolean,
): number {
  const tokens = tokensOf(owner.document);

  return countBelow(tokens.length, (index) => isBefore(tokens[index] as Token));
}

/** The column of the nearest node that starts a line: this one, or one around it. */
function findIndent({ owner, start }: Place): number {
  const { document, parent } = owner;
  const position = document.positionAt(start);

  if (linesOf(document).isPrecededOnlyByWhitespace(position))
    return position.column;

  return parent ? findIndent({ ...parent, owner: parent }) : 0;
}

/** Setting the member turns it into an ordinary field. */
function lazy(
  name: string,
  compute: (place: Place) => unknown,
): PropertyDescriptorMap {
  return {
    [name]: {
      configurable: true,
      get(this: object) {
        return compute(places.get(this) as Place);
      },
      set(this: object, value: unknown) {
        Object.defineProperty(this, name, {
          enumerable: true,
          value,
          writable: true,
        });
      },
    },
  };
}

const LOCATION_MEMBERS = {
  ...lazy('indent', findIndent),
  ...lazy('lines', ({ owner }) => linesOf(owner.document)),
  ...lazy('tokens', ({ owner }) => tokensOf(owner.document)),
};
const START_MEMBERS = lazy('token', (place) =>
  countTokens(place, ({ start }) => start < place.start),
);
const END_MEMBERS = lazy('token', (place) =>
  countTokens(place, ({ end }) => end <= place.end),
);

/** @param owner The origin of the node, or of the node that a comment is attached to. */
export function locate({ end, start }: Span, owner: Origin): Location {
  const place = { end, owner, start };

  function extend<Target extends object>(
    target: Target,
    members: PropertyDescriptorMap,
  ): Target {
    places.set(target, place);

    return Object.defineProperties(target, members);
  }

  return extend(
    {
      start: extend(owner.document.positionAt(start), START_MEMBERS),
      end: extend(owner.document.positionAt(end), END_MEMBERS),
    },
    LOCATION_MEMBERS,
  );
}
