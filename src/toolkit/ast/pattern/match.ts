// Matches a pattern's nodes against code, and backtracks where a list can be divided in several ways.
import { isNode, isStringLiteral, type Node } from '../tree/node.js';
import { type Hole, holeOf, parseHole, splitField } from './holes.js';
import {
  fieldOf,
  holdsNodes,
  isAbsent,
  isKeyed,
  isSame,
  isSameScalar,
  isSpace,
  keysOf,
  nameOf,
  significant,
  toPath,
  typeOf,
} from './shape.js';

export type Match = {
  /** What each named hole stands for. */
  readonly captures: ReadonlyMap<string, Node | Node[]>;
  /** The code that each node of the pattern matched. */
  readonly parts: ReadonlyMap<Node, Node | Node[]>;
  /** The fields that the code has, and that these nodes of the pattern do not mention. */
  readonly extras: readonly (readonly [Node, string])[];
  /** The nodes of the pattern whose list matched in another order. */
  readonly reordered: readonly Node[];
  /** The siblings that matched. */
  readonly nodes: readonly Node[];
};

/** What is known so far, newest first. Sharing its tail makes going back free. */
type Trail = {
  readonly key: Node | string;
  readonly value: any;
  readonly rest: Trail;
} | null;

/** Matches all that remains. `undefined` is failure. */
type Next = (trail: Trail) => Trail | undefined;

const EXTRA = ' extra';
const REORDERED = ' reordered';

/** Fields that do not prevent a match where the pattern leaves them out. */
const OPTIONAL =
  /^(accessibility|blockParams|decorators|override|returnType|typeAnnotation|typeArguments|typeParameters)$/;

/** Matches a pattern against siblings, from one of them on. */
export function matchAt(
  pattern: readonly Node[],
  siblings: readonly Node[],
  start = 0,
): Match | undefined {
  let end = start;
  const found = matchItems(
    significant(pattern),
    siblings,
    start,
    undefined,
    null,
    (trail, at) => ((end = at), trail),
  );

  if (found === undefined) return undefined;

  const entries: [Node | string, any][] = [];

  for (let trail = found; trail; trail = trail.rest)
    entries.unshift([trail.key, trail.value]);

  const all = (wanted: string) =>
    entries.filter(([key]) => key === wanted).map(([, value]) => value);

  return {
    captures: new Map(
      entries.filter(([key]) => typeof key === 'string' && key[0] !== ' ') as [
        string,
        Node,
      ][],
    ),
    extras: all(EXTRA),
    nodes: siblings.slice(start, end),
    parts: new Map(
      entries.filter(([key]) => typeof key !== 'string') as [Node, Node][],
    ),
    reordered: all(REORDERED),
  };
}

function bind(
  { name }: Hole,
  value: Node | Node[],
  trail: Trail,
  next: Next,
): Trail | undefined {
  if (name === undefined) return next(trail);

  for (let known = trail; known; known = known.rest)
    if (known.key === name)
      return isRepeat(known.value, value) ? next(trail) : undefined;

  return next({ key: name, rest: trail, value });
}

/** A declared name is the same as its use, though it may carry a type. */
function isRepeat(a: any, b: any): boolean {
  const isName = (node: any) =>
    isNode(node) && /Identifier$|PathExpression$/.test(node.type);

  return isName(a) && isName(b) ? nameOf(a) === nameOf(b) : isSame(a, b);
}

function fitsHole(pattern: Node, node: Node): boolean {
  if (
    /Specifier$/.test(pattern.type) &&
    pattern.type !== 'ImportDefaultSpecifier'
  )
    return pattern.type === node.type;

  // A spread is any number of values, and so not one.
  return (
    holeOf(pattern)?.isList === true ||
    !/^(GlimmerHashPair|JSXEmptyExpression|RestElement|SpreadElement)$/.test(
      node.type,
    )
  );
}

function matchNode(
  pattern: Node | null,
  node: Node | null,
  trail: Trail,
  next: Next,
): Trail | undefined {
  if (!isNode(pattern) || !isNode(node))
    return (pattern ?? node) == null ? next(trail) : undefined;

  const hole = holeOf(pattern);
  const noted = { key: pattern, rest: trail, value: node };

  if (hole)
    return fitsHole(pattern, node)
      ? bind(hole, hole.isList ? [node] : node, noted, next)
      : undefined;

  // `a={$A}` also matches `a="text"`, and `a?.b` the start of `a?.b.c`.
  if (
    (pattern.type === 'JSXExpressionContainer' && isStringLiteral(node)) ||
    (pattern.type === 'ChainExpression' && node.type !== pattern.type)
  )
    return matchNode(pattern['expression'], node, trail, next);
  if (typeOf(pattern) !== typeOf(node)) return undefined;

  const keys = keysOf(pattern, node);
  const from =
    (index: number): Next =>
    (known) =>
      index === keys.length
        ? next(known)
        : matchField(
            pattern,
            node,
            keys[index] as string,
            known,
            from(index + 1),
          );

  return from(0)(noted);
}

function matchField(
  pattern: Node,
  node: Node,
  key: string,
  trail: Trail,
  next: Next,
): Trail | undefined {
  const [wanted, value] = [fieldOf(pattern, key), fieldOf(node, key)];

  if (isAbsent(wanted, key) && !isAbsent(value, key) && OPTIONAL.test(key))
    return next({ key: EXTRA, rest: trail, value: [pattern, key] });
  if (Array.isArray(wanted) || Array.isArray(value))
    return matchList(
      significant(wanted, pattern),
      value ?? [],
      pattern,
      trail,
      next,
    );
  if (holdsNodes(wanted, value)) return matchNode(wanted, value, trail, next);

  const parts = splitField(pattern, key);

  if (parts)
    return typeof value === 'string'
      ? matchText(parts, value, node, trail, next)
      : undefined;

  return isSameScalar(pattern, node, key) ? next(trail) : undefined;
}

/** Matches a name or a string with holes in it. */
function matchText(
  parts: readonly string[],
  text: string,
  node: Node,
  trail: Trail,
  next: Next,
): Trail | undefined {
  const any = node.type === 'GlimmerPathExpression' ? '([^]+?)' : '([^]*?)';
  const source = parts.map((part, index) =>
    index % 2 ? any : part.replace(/[^\w\s]/g, '\\$&'),
  );
  const [, ...values] = new RegExp(`^${source.join('')}$`).exec(text) ?? [];
  const isWhole = parts.join('') === parts[1];

  const toNode = (value: string): Node => {
    if (node.type === 'Identifier') return { type: node.type, name: value };
    if (!/Literal|Text/.test(node.type)) return toPath(value);

    return isWhole
      ? node
      : {
          type: node.type.startsWith('Glimmer')
            ? 'GlimmerStringLiteral'
            : node.type,
          value,
        };
  };

  return values.length === 0
    ? undefined
    : values.reduceRight<Next>(
        (rest, value, index) => (known) =>
          bind(
            parseHole(parts[index * 2 + 1]) as Hole,
            toNode(value),
            known,
            rest,
          ),
        next,
      )(trail);
}

function matchList(
  pattern: readonly Node[],
  items: readonly Node[],
  owner: Node,
  trail: Trail,
  next: Next,
): Trail | undefined {
  const inOrder = (
    wanted: readonly Node[],
    left: readonly Node[],
    known: Trail,
  ) =>
    matchItems(wanted, left, 0, owner, known, (result, at) =>
      significant(left.slice(at), owner).length === 0
        ? next(result)
        : undefined,
    );
  const keyed = pattern.filter((item) => isKeyed(item) && !holeOf(item));

  function inAnyOrder(
    index: number,
    left: readonly Node[],
    known: Trail,
  ): Trail | undefined {
    const wanted = keyed[index];

    if (!wanted)
      return inOrder(
        pattern.filter((item) => !keyed.includes(item)),
        left,
        known,
      );

    for (const [at, item] of left.entries()) {
      const result = matchNode(wanted, item, known, (further) =>
        inAnyOrder(index + 1, left.toSpliced(at, 1), further),
      );

      if (result !== undefined) return result;
    }

    return undefined;
  }

  const result = inOrder(pattern, items, trail);

  return result !== undefined || keyed.length === 0
    ? result
    : inAnyOrder(0, items, { key: REORDERED, rest: trail, value: owner });
}

/** @param done Is told the index after the last item that matched. */
function matchItems(
  [first, ...rest]: readonly Node[],
  items: readonly Node[],
  start: number,
  owner: Node | undefined,
  trail: Trail,
  done: (trail: Trail, end: number) => Trail | undefined,
): Trail | undefined {
  if (first === undefined) return done(trail, start);

  const hole = holeOf(first);
  const from =
    (index: number): Next =>
    (known) =>
      matchItems(rest, items, index, owner, known, done);

  if (!hole?.isList) {
    while (isSpace(items[start], owner)) start++;

    return start < items.length
      ? matchNode(first, items[start] as Node, trail, from(start + 1))
      : undefined;
  }

  // The last hole takes all that is left, and any other as little as it can.
  for (
    let end = rest.length === 0 ? items.length : start;
    end <= items.length;
    end++
  ) {
    if (isSpace(items[end], owner)) continue;

    const value = items.slice(start, end);

    if (!value.every((item) => !item || fitsHole(first, item))) break;

    const result = bind(
      hole,
      value,
      { key: first, rest: trail, value },
      from(end),
    );

    if (result !== undefined) return result;
  }

  return undefined;
}
