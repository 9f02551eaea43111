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
  return Object.values(node.toJSON())
    .flatMap((value) =>
      typeof value === 'object' && value && Symbol.iterator in value
        ? [...(value as Iterable<unknown>)]
        : [value],
    )
    .filter(isLazyNode);
}

/** The reader leaves some nodes out, such as a rest element, so the innermost may not be the word's own. */
function descend(
  nodes: readonly LazyNode[],
  starts: readonly number[],
): Located[] {
  const found: Located[] = [];
  let rest = starts;

  for (const child of listChildren(nodes[0]!)) {
    const { end, start } = child;
    const within = rest.filter((own) => start <= own && own < end);

    if (within.length === 0) continue;
    rest = rest.filter((own) => !within.includes(own));
    found.push(...descend([child, ...nodes], within));
  }

  return [...found, ...rest.map((start) => ({ nodes, start }))];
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

    const program = result.program as unknown as LazyNode;
    const comments = Array.from(result.comments, ({ end, start }) => ({
      start,
      end,
    }));
    const isInComment = (own: number) =>
      comments.some(({ end, start }) => start <= own && own < end);

    return read({
      locate: (starts) => [
        ...starts.filter(isInComment).map((start) => ({ nodes: [], start })),
        ...descend(
          [program],
          starts.filter((own) => !isInComment(own)),
        ),
      ],
      statements: program['body'] as Iterable<LazyNode>,
    });
  });
}
