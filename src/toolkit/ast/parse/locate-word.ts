// What each occurrence of a word is in a script. It reads only the nodes on the way
// there, which takes a tenth of the time that building the tree does.
import type { Source } from '../../code-frame.js';
import type { Span } from '../syntax/node.js';
import { canUseOxc, languagesOf } from './built-in-parsers.js';
import { readLazily } from './oxc.js';

/** A node of oxc's lazy reader. Its types are those of oxc's own tree, such as `IdentifierReference`. */
export type LazyNode = Span & {
  readonly [field: string]: unknown;
  readonly type: string;
  toJSON(): Record<string, unknown>;
};

export type Located = {
  /** The nodes around it, innermost first. None in a comment. */
  readonly nodes: readonly LazyNode[];
  readonly start: number;
};

function isLazyNode(value: unknown): value is LazyNode {
  return (
    typeof value === 'object' &&
    value !== null &&
    'toJSON' in value &&
    'start' in value
  );
}

function listChildren(node: LazyNode): LazyNode[] {
  const children: LazyNode[] = [];

  for (const value of Object.values(node.toJSON())) {
    if (isLazyNode(value)) children.push(value);
    else if (typeof value === 'object' && value && Symbol.iterator in value)
      for (const item of value as Iterable<unknown>)
        if (isLazyNode(item)) children.push(item);
  }

  return children;
}

/**
 * The reader leaves some nodes out, such as a rest element, and gives a few
 * spans in bytes. So the innermost node may not be the word's own.
 */
function descend(
  nodes: readonly LazyNode[],
  children: readonly LazyNode[],
  start: number,
): Located {
  const places = children
    .filter((own) => own.start <= start && start < own.end)
    .map((child) => descend([child, ...nodes], listChildren(child), start));

  return (
    places.find((place) => place.nodes[0]?.start === start) ??
    places[0] ?? { nodes, start }
  );
}

/** A script whose nodes are built only where they are read. They last for one call of `readSparsely`. */
export type SparseScript = {
  locate(starts: readonly number[]): Located[];
  readonly statements: Iterable<LazyNode>;
};

/** `undefined` for a script that oxc does not read at its first try. */
export function readSparsely<Result>(
  { path, text }: Source,
  read: (script: SparseScript) => Result,
): Result | undefined {
  const options = {
    lang: languagesOf(path, 'oxc')[0],
    sourceType: 'module',
  } as const;

  if (!canUseOxc(text, {})) return undefined;

  return readLazily(text, options, (result) => {
    if (result.errors.length > 0) return undefined;

    const statements = [
      ...(result.program.body as unknown as Iterable<LazyNode>),
    ];
    const ends = statements.map(({ end }) => end);
    let comments: Span[] | undefined;

    function locate(start: number): Located {
      const index = ends.findIndex((end) => start < end);
      const place = descend([], statements.slice(index, index + 1), start);

      // Only where no token is found must the comments be read.
      if (
        /^(Identifier|BindingIdentifier|StringLiteral)/.test(
          place.nodes[0]?.type ?? '',
        )
      )
        return place;
      comments ??= Array.from(result.comments, (own) => ({
        start: own.start,
        end: own.end,
      }));

      return comments.some((own) => own.start <= start && start < own.end)
        ? { nodes: [], start }
        : {
            nodes: [...place.nodes, result.program as unknown as LazyNode],
            start,
          };
    }

    return read({ locate: (starts) => starts.map(locate), statements });
  });
}
