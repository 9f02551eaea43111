// Matches a pattern's nodes against code.
//
// `f($$$A, 1, $$$B)` can divide a list in several ways, and only a later part of
// the pattern may show which is right. So the matcher backtracks. Each function
// takes a continuation, `next`, that matches the rest of the pattern, and tries
// its next choice when that fails.
import { isNode, isStringLiteral, type Node, oneOf } from '../tree/node.js';
import { isSame, isSameScalar } from './equality.js';
import {
  canonicalTypeOf,
  fieldOf,
  holdsNodes,
  isAbsent,
  keysOf,
} from './fields.js';
import { type Hole, holeOf, parseHole, splitAtHoles } from './holes.js';
import { isIdentifier, isKeyed, isLiteral, isText } from './node-types.js';
import {
  createGlimmerPath,
  isWhitespace,
  nameOf,
  withoutWhitespace,
} from './text.js';

/** A field that the code has and the pattern leaves out, such as the `<T>` where `f($A)` matches `f<T>(a)`. */
export type OmittedField = { readonly key: string; readonly patternNode: Node };

export type Match = {
  /** The code that each named hole stands for. */
  readonly captures: ReadonlyMap<string, Node | Node[]>;
  /** The code that each node of the pattern matched, holes included. */
  readonly codeByPatternNode: ReadonlyMap<Node, Node | Node[]>;
  readonly omittedFields: readonly OmittedField[];
  /** The nodes of the pattern whose list matched in another order. */
  readonly reordered: readonly Node[];
  /** The siblings that the whole pattern matched. */
  readonly nodes: readonly Node[];
};

/** What has matched so far, as a linked list, newest first. To backtrack is to go on from an older link. */
type Trail =
  | { kind: 'start' }
  | { kind: 'capture'; name: string; code: Node | Node[]; older: Trail }
  | { kind: 'node'; patternNode: Node; code: Node | Node[]; older: Trail }
  | { kind: 'omitted'; patternNode: Node; key: string; older: Trail }
  | { kind: 'reordered'; patternNode: Node; older: Trail };

/** Matches the rest of the pattern. `undefined` is failure. */
type Next = (trail: Trail) => Trail | undefined;

const START: Trail = { kind: 'start' };

/** Fields that do not prevent a match where the pattern leaves them out. */
const OMITTABLE_KEYS = new Set([
  'accessibility',
  'blockParams',
  'decorators',
  'override',
  'returnType',
  'typeAnnotation',
  'typeArguments',
  'typeParameters',
]);

/** A spread is any number of values, `{}` in JSX is none, and `a=b` is more than a value. */
const needsListHole = oneOf(
  'GlimmerHashPair',
  'JSXEmptyExpression',
  'RestElement',
  'SpreadElement',
);

const isNamedSpecifier = oneOf('ExportSpecifier', 'ImportSpecifier');

/** Matches a pattern against a list of siblings, from the index `start` on. */
export function matchAt(
  pattern: readonly Node[],
  siblings: readonly Node[],
  start = 0,
): Match | undefined {
  let end = start;
  const trail = matchItems(
    withoutWhitespace(pattern),
    siblings,
    start,
    undefined,
    START,
    (complete, index) => {
      end = index;

      return complete;
    },
  );

  return trail && toMatch(trail, siblings.slice(start, end));
}

function toMatch(trail: Trail, nodes: readonly Node[]): Match {
  const captures = new Map<string, Node | Node[]>();
  const codeByPatternNode = new Map<Node, Node | Node[]>();
  const omittedFields: OmittedField[] = [];
  const reordered: Node[] = [];
  const links = [];

  for (let link = trail; link.kind !== 'start'; link = link.older)
    links.push(link);

  for (const link of links.reverse()) {
    switch (link.kind) {
      case 'capture':
        captures.set(link.name, link.code);
        break;
      case 'node':
        codeByPatternNode.set(link.patternNode, link.code);
        break;
      case 'omitted':
        omittedFields.push({ key: link.key, patternNode: link.patternNode });
        break;
      case 'reordered':
        reordered.push(link.patternNode);
    }
  }

  return { captures, codeByPatternNode, nodes, omittedFields, reordered };
}

/** A hole that occurs twice must capture the same code both times. */
function capture(
  { name }: Hole,
  code: Node | Node[],
  trail: Trail,
  next: Next,
): Trail | undefined {
  if (name === undefined) return next(trail);

  for (let link = trail; link.kind !== 'start'; link = link.older) {
    if (link.kind === 'capture' && link.name === name)
      return isSameCapture(link.code, code) ? next(trail) : undefined;
  }

  return next({ kind: 'capture', name, code, older: trail });
}

function isName(code: Node | Node[]): code is Node {
  return (
    isNode(code) &&
    (isIdentifier(code) || code.type === 'GlimmerPathExpression')
  );
}

/** Names are compared by their text, since the parameter `a: T` is the same as its use `a`. */
function isSameCapture(a: Node | Node[], b: Node | Node[]): boolean {
  return isName(a) && isName(b) ? nameOf(a) === nameOf(b) : isSame(a, b);
}

function canCapture(holeNode: Node, node: Node): boolean {
  // `import { $$$A }` must not take a default import.
  if (isNamedSpecifier(holeNode)) return holeNode.type === node.type;

  return holeOf(holeNode)?.isList === true || !needsListHole(node);
}

function matchNode(
  pattern: Node | null,
  node: Node | null,
  trail: Trail,
  next: Next,
): Trail | undefined {
  if (!isNode(pattern) || !isNode(node))
    return pattern == null && node == null ? next(trail) : undefined;

  const hole = holeOf(pattern);
  const withNode: Trail = {
    kind: 'node',
    patternNode: pattern,
    code: node,
    older: trail,
  };

  if (hole) {
    if (!canCapture(pattern, node)) return undefined;

    return capture(hole, hole.isList ? [node] : node, withNode, next);
  }

  // `a={$A}` also matches `a="text"`, and `a?.b` the start of `a?.b.c`.
  if (
    (pattern.type === 'JSXExpressionContainer' && isStringLiteral(node)) ||
    (pattern.type === 'ChainExpression' && node.type !== pattern.type)
  )
    return matchNode(pattern['expression'], node, trail, next);

  if (canonicalTypeOf(pattern) !== canonicalTypeOf(node)) return undefined;

  const keys = keysOf(pattern, node);

  const matchFieldsFrom = (index: number, soFar: Trail): Trail | undefined => {
    const key = keys[index];

    if (key === undefined) return next(soFar);

    return matchField(pattern, node, key, soFar, (longer) =>
      matchFieldsFrom(index + 1, longer),
    );
  };

  return matchFieldsFrom(0, withNode);
}

function matchField(
  pattern: Node,
  node: Node,
  key: string,
  trail: Trail,
  next: Next,
): Trail | undefined {
  const expected = fieldOf(pattern, key);
  const actual = fieldOf(node, key);

  if (
    OMITTABLE_KEYS.has(key) &&
    isAbsent(expected, key) &&
    !isAbsent(actual, key)
  )
    return next({ kind: 'omitted', patternNode: pattern, key, older: trail });

  if (Array.isArray(expected) || Array.isArray(actual)) {
    const patternItems = withoutWhitespace(expected, pattern);

    return matchList(patternItems, actual ?? [], pattern, trail, next);
  }

  if (holdsNodes(expected, actual))
    return matchNode(expected, actual, trail, next);

  const parts = splitAtHoles(pattern, key);

  if (!parts) return isSameScalar(pattern, node, key) ? next(trail) : undefined;

  return typeof actual === 'string'
    ? matchText(parts, actual, node, trail, next)
    : undefined;
}

/** Matches a name or a string with holes in it, such as `'lodash/$A'`. Odd `parts` are the holes. */
function matchText(
  parts: readonly string[],
  text: string,
  node: Node,
  trail: Trail,
  next: Next,
): Trail | undefined {
  // A part of a string may be empty, and a segment of a path may not.
  const group = node.type === 'GlimmerPathExpression' ? '([^]+?)' : '([^]*?)';
  const source = parts
    .map((part, index) =>
      index % 2 === 1 ? group : part.replace(/[^\w\s]/g, '\\$&'),
    )
    .join('');
  const substrings = new RegExp(`^${source}$`).exec(text)?.slice(1);
  const isOneHole = parts.join('') === parts[1];

  if (!substrings) return undefined;

  const captureFrom = (index: number, soFar: Trail): Trail | undefined => {
    const substring = substrings[index];

    if (substring === undefined) return next(soFar);

    return capture(
      parseHole(parts[index * 2 + 1]) as Hole,
      substringToNode(substring, node, isOneHole),
      soFar,
      (longer) => captureFrom(index + 1, longer),
    );
  };

  return captureFrom(0, trail);
}

/** A capture is always a node, so a substring gets one like the node that it came from. */
function substringToNode(text: string, source: Node, isWhole: boolean): Node {
  if (source.type === 'Identifier') return { type: source.type, name: text };
  if (!isLiteral(source) && !isText(source)) return createGlimmerPath(text);
  if (isWhole) return source;

  const isInTemplate = source.type.startsWith('Glimmer');

  return {
    type: isInTemplate ? 'GlimmerStringLiteral' : source.type,
    value: text,
  };
}

/** Matches a whole list. Where that fails in order, attributes, properties and the like may match in any order. */
function matchList(
  pattern: readonly Node[],
  items: readonly Node[],
  parent: Node,
  trail: Trail,
  next: Next,
): Trail | undefined {
  const keyed = pattern.filter((item) => isKeyed(item) && !holeOf(item));

  function matchInOrder(
    expected: readonly Node[],
    actual: readonly Node[],
    soFar: Trail,
  ): Trail | undefined {
    return matchItems(expected, actual, 0, parent, soFar, (longer, end) => {
      const leftOver = withoutWhitespace(actual.slice(end), parent);

      return leftOver.length === 0 ? next(longer) : undefined;
    });
  }

  /** Finds an item for each keyed pattern. The other patterns then take what remains, in order. */
  function matchKeyedFrom(
    index: number,
    remaining: readonly Node[],
    soFar: Trail,
  ): Trail | undefined {
    const expected = keyed[index];

    if (!expected) {
      const unkeyed = pattern.filter((item) => !keyed.includes(item));

      return matchInOrder(unkeyed, remaining, soFar);
    }

    for (const [position, item] of remaining.entries()) {
      const result = matchNode(expected, item, soFar, (longer) =>
        matchKeyedFrom(index + 1, remaining.toSpliced(position, 1), longer),
      );

      if (result) return result;
    }

    return undefined;
  }

  const inOrder = matchInOrder(pattern, items, trail);

  if (inOrder || keyed.length === 0) return inOrder;

  return matchKeyedFrom(0, items, {
    kind: 'reordered',
    patternNode: parent,
    older: trail,
  });
}

/**
 * Matches consecutive items, from the index `start` on.
 *
 * @param next Also gets the index after the last item that matched.
 */
function matchItems(
  [first, ...rest]: readonly Node[],
  items: readonly Node[],
  start: number,
  parent: Node | undefined,
  trail: Trail,
  next: (trail: Trail, end: number) => Trail | undefined,
): Trail | undefined {
  if (first === undefined) return next(trail, start);

  const hole = holeOf(first);

  function matchRestFrom(index: number): Next {
    return (longer) => matchItems(rest, items, index, parent, longer, next);
  }

  if (!hole?.isList) {
    let index = start;

    while (isWhitespace(items[index], parent)) index++;
    if (index >= items.length) return undefined;

    const item = items[index] as Node;

    return matchNode(first, item, trail, matchRestFrom(index + 1));
  }

  // A list hole at the end takes all that is left, and any other as little as it can.
  const shortestEnd = rest.length === 0 ? items.length : start;

  for (let end = shortestEnd; end <= items.length; end++) {
    if (isWhitespace(items[end], parent)) continue;

    const code = items.slice(start, end);

    // An item is `null` where an array skips an element, as in `[a, , b]`.
    if (code.some((item) => item && !canCapture(first, item))) break;

    const result = capture(
      hole,
      code,
      { kind: 'node', patternNode: first, code, older: trail },
      matchRestFrom(end),
    );

    if (result) return result;
  }

  return undefined;
}
