// Matches a pattern's nodes against code.
//
// `f($$$A, 1, $$$B)` can divide a list in several ways, and only a later part of
// the pattern may show which is right. So the matcher backtracks. Each function
// takes a continuation, `next`, that matches the rest of the pattern, and tries
// its next choice when that fails.
import {
  isGlimmer,
  isLiteral,
  isStringLiteral,
  isText,
} from '../../syntax/kinds.js';
import { nameOf } from '../../syntax/literals.js';
import { isNode, type Node } from '../../syntax/node.js';
import { isSameScalar, keyNameOf } from './equality.js';
import {
  canonicalTypeOf,
  fieldOf,
  holdsNodes,
  isAbsent,
  keysOf,
} from './fields.js';
import {
  canCapture,
  type Hole,
  holeOf,
  isSelfContained,
  parseHole,
  splitAtHoles,
} from './holes.js';
import { ListMatcher, matchList } from './match-list.js';
import { createGlimmerPath, withoutWhitespace } from './text.js';
import {
  capture,
  type Next,
  Slice,
  START,
  toNodes,
  type Trail,
} from './trail.js';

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

/** Matches a pattern against a list of siblings, from the index `start` on. */
export type SiblingMatcher = (start: number) => Match | undefined;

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

/** It learns about the siblings from call to call, so they must not change meanwhile. */
export function createSiblingMatcher(
  pattern: readonly Node[],
  siblings: readonly Node[],
): SiblingMatcher {
  const items = withoutWhitespace(pattern);
  const matcher = new ListMatcher(matchNode, items, siblings);

  return (start) => {
    let end = start;
    const trail = matcher.match(start, START, (complete, index) => {
      end = index;

      return complete;
    });

    return trail && toMatch(trail, siblings.slice(start, end));
  };
}

/** Matches a pattern against the start of a list of siblings. */
export function matchAt(
  pattern: readonly Node[],
  siblings: readonly Node[],
): Match | undefined {
  return createSiblingMatcher(pattern, siblings)(0);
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
        captures.set(link.name, toNodes(link.code));
        break;
      case 'node':
        codeByPatternNode.set(link.patternNode, toNodes(link.code));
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

    const code = hole.isList ? new Slice([node]) : node;

    return capture(hole, code, withNode, next);
  }

  // `a={$A}` also matches `a="text"`, and `a?.b` the start of `a?.b.c`.
  if (
    (pattern.type === 'JSXExpressionContainer' && isStringLiteral(node)) ||
    (pattern.type === 'ChainExpression' && node.type !== pattern.type)
  )
    return matchNode(pattern.expression, node, trail, next);

  if (isStringLiteral(pattern) && node.type === 'TemplateLiteral') {
    const [first, second] = node.quasis;
    const { value } = first!;

    return second || value.cooked === null
      ? undefined
      : matchSpelling(pattern, value.cooked, withNode, next);
  }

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

/** Matches a string or a key against the same text in other quotes, or in none. */
function matchSpelling(
  pattern: Node,
  text: string,
  trail: Trail,
  next: Next,
): Trail | undefined {
  const parts = splitAtHoles(pattern, 'value');

  if (parts)
    return matchText(
      parts,
      text,
      { type: pattern.type, value: text } as Node,
      trail,
      next,
    );

  return nameOf(pattern) === text ? next(trail) : undefined;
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
    const items = withoutWhitespace(expected as Node[] | undefined, pattern);
    const matchItems = (then: Next) =>
      matchList(
        matchNode,
        items,
        (actual ?? []) as Node[],
        pattern,
        trail,
        then,
      );

    if (!isSelfContained(pattern, key)) return matchItems(next);

    // No other division of this list could help the rest of the pattern.
    const longer = matchItems((complete) => complete);

    return longer && next(longer);
  }

  if (holdsNodes(expected, actual)) {
    const patternNode = expected as Node;
    const code = actual as Node;
    const name = keyNameOf(node, key);
    const isSpelledOtherwise =
      name !== undefined &&
      keyNameOf(pattern, key) !== undefined &&
      patternNode.type !== code.type &&
      !holeOf(patternNode);

    if (!isSpelledOtherwise) return matchNode(patternNode, code, trail, next);

    return matchSpelling(
      patternNode,
      name,
      { kind: 'node', patternNode, code, older: trail },
      next,
    );
  }

  const parts = splitAtHoles(pattern, key);

  if (!parts) return isSameScalar(pattern, node, key) ? next(trail) : undefined;

  const text = node.type === 'TemplateElement' ? node.value.cooked : actual;

  return typeof text === 'string'
    ? matchText(parts, text, node, trail, next)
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
  if (source.type === 'TemplateElement')
    return { type: 'Literal', value: text };
  if (!isLiteral(source) && !isText(source)) return createGlimmerPath(text);
  if (isWhole) return source;

  const isInTemplate = isGlimmer(source);

  return {
    type: isInTemplate ? 'GlimmerStringLiteral' : source.type,
    value: text,
  } as Node;
}
