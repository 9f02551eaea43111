// Instantiates a replacement for one match: a hole becomes its capture, a node that
// is aligned with the pattern reuses the matched code, and any other node is copied.
import { isDeepStrictEqual } from 'node:util';

import {
  lineBreaksBefore,
  lineBreaksInTemplate,
} from '../print/blank-lines.js';
import { singleQuoted } from '../print/style.js';
import { isNode, isStringLiteral, META_KEYS, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import type { Alignment } from './align.js';
import { buildList, type ExpandedItem } from './build-list.js';
import {
  coerce,
  IDENTIFIER_NAME,
  isJsxAttributeString,
  type ParentField,
  toJsxName,
  toPlainText,
} from './coerce.js';
import { isSame, isSameScalar } from './equality.js';
import {
  fieldOf,
  holdsNodes,
  isAbsent,
  keysOf,
  setField,
  STYLE_KEYS,
} from './fields.js';
import { type Hole, holeOf, parseHole, splitAtHoles } from './holes.js';
import type { Match } from './match.js';
import { isText } from './node-types.js';
import { textOf } from './text.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

export type Instance = {
  readonly nodes: Node[];
  /** Edits the reused nodes. Until then the tree is untouched, so an `UnsafeRewrite` leaves no trace. */
  commit(): void;
};

type Inputs = {
  readonly alignment: Alignment;
  /** What starts a new line at the match, with its indentation. */
  readonly lineBreak: string;
  readonly match: Match;
};

type Context = Inputs & { readonly pendingEdits: (() => void)[] };

/** A node of the code that is edited in place, and the node of the pattern that matched it. */
type Reused = { readonly patternNode: Node; readonly target: Node };

/** `return $$$A` and `let a = $$$A` are valid with an empty list. */
const OPTIONAL_CHILD_KEYS = new Set(['argument', 'init']);

export function instantiate(
  replacement: readonly Node[],
  inputs: Inputs,
): Instance {
  const context: Context = { ...inputs, pendingEdits: [] };
  const top = { key: '', parent: undefined };
  const nodes = buildList(expandItems(context, replacement, top));

  checkOmittedFieldsSurvive(inputs);

  return {
    nodes,
    commit() {
      for (const edit of context.pendingEdits) edit();
    },
  };
}

/** A field that the pattern left out survives only on a node that is reused. */
function checkOmittedFieldsSurvive({ alignment, match }: Inputs): void {
  const aligned = new Set(alignment.values());
  const lost = match.omittedFields.find(
    ({ patternNode }) => !aligned.has(patternNode),
  );

  if (!lost) return;

  const words = lost.key.replace(/[A-Z]/, ' $&').toLowerCase();

  throw new UnsafeRewrite(`the replacement has no place for its ${words}`);
}

function captureOf(
  { match }: Context,
  hole: Hole | undefined,
): Node | Node[] | undefined {
  return hole?.name === undefined ? undefined : match.captures.get(hole.name);
}

function expandItems(
  context: Context,
  items: readonly Node[],
  field: ParentField,
): ExpandedItem[] {
  return items.map((replacementNode) => ({
    nodes: expand(context, replacementNode, field),
    replacementNode,
  }));
}

/** The nodes that one node of the replacement becomes. The first gets its comments. */
function expand(context: Context, node: Node, field: ParentField): Node[] {
  if (!isNode(node)) return [node];

  const nodes =
    substituteCapture(context, node, field) ??
    reuseOrCopy(context, node, field);
  const [first] = nodes;

  if (first && node['comments']?.length > 0) {
    context.pendingEdits.push(() => {
      first['comments'] = [...(first['comments'] ?? []), ...node['comments']];
    });
  }

  return nodes;
}

/** `undefined` where the node is no hole. */
function substituteCapture(
  context: Context,
  node: Node,
  field: ParentField,
): Node[] | undefined {
  const captured = captureOf(context, holeOf(node));

  if (captured)
    return [captured].flat().map((item) => coerce(item, node, field));
  if (node.type !== 'JSXExpressionContainer') return undefined;

  // `a={$A}` loses its braces where it gets an attribute's string or a tag's text.
  const inner = captureOf(context, holeOf(node['expression']));

  if (!isNode(inner)) return undefined;
  if (isJsxAttributeString(inner)) return [inner];
  if (inner.type === 'JSXText' && field.key === 'value')
    return [{ type: 'Literal', value: toPlainText(inner) }];

  return undefined;
}

function reuseOrCopy(context: Context, node: Node, field: ParentField): Node[] {
  if (field.key === 'source') checkModuleName(context, node);

  const patternNode = context.alignment.get(node);

  if (!patternNode) return [copy(context, node)];

  const target = context.match.codeByPatternNode.get(patternNode) as
    Node | undefined;

  // The match is the start of a longer chain, which has its ChainExpression already.
  if (!target && node.type === 'ChainExpression')
    return expand(context, node['expression'], field);

  // `'$A'` captures the very string that it matches, and an edit would change the capture too.
  const wouldEditCapture =
    isStringLiteral(patternNode) &&
    splitAtHoles(patternNode, 'value') !== undefined &&
    patternNode['value'] !== node['value'];

  return target && !wouldEditCapture
    ? [reuse(context, node, { patternNode, target })]
    : [copy(context, node)];
}

function checkModuleName(context: Context, source: Node): void {
  const captured = captureOf(context, parseHole(source['value']));

  if (isNode(captured) && !isStringLiteral(captured))
    throw new UnsafeRewrite("only a string can stand as a module's name");
}

/** The value of a field that holds no nodes, with the holes in its text filled. */
function expandScalar(context: Context, node: Node, key: string): unknown {
  const parts = splitAtHoles(node, key);

  // The printer indents JSX, but leaves a template's text as it is.
  if (!parts && key === 'chars')
    return textOf(node).replaceAll('\n', context.lineBreak);
  if (!parts) return node[key];

  const text = parts
    .map((part, index) => (index % 2 === 1 ? fillHole(context, part) : part))
    .join('');

  if (node.type === 'Identifier' && !IDENTIFIER_NAME.test(text))
    throw new UnsafeRewrite(`"${text}" cannot stand as a name`);

  return text;
}

/** A hole that captured nothing stays as plain text. */
function fillHole(context: Context, hole: string): string {
  const captured = captureOf(context, parseHole(hole));

  if (Array.isArray(captured))
    throw new UnsafeRewrite('a list cannot stand in a name or a string');

  return captured ? toPlainText(captured) : hole;
}

/** The value of a field that holds a node or a list. */
function expandChildren(
  context: Context,
  node: Node,
  key: string,
  reused?: Reused,
): unknown {
  const value = fieldOf(node, key);
  const field = { key, parent: node };

  if (Array.isArray(value)) {
    const original = reused && {
      items: fieldOf(reused.target, key) ?? [],
      match: context.match,
      patternItems: fieldOf(reused.patternNode, key) ?? [],
      patternNode: reused.patternNode,
    };

    return buildList(expandItems(context, value, field), node, original);
  }

  const [child, ...surplus] = expand(context, value, field);
  const isMissing = isNode(value) && !child && !OPTIONAL_CHILD_KEYS.has(key);

  if (isMissing || surplus.length > 0)
    throw new UnsafeRewrite('a list cannot stand where one node belongs');
  if (!child) return null;

  return reused?.target.type === 'JSXMemberExpression'
    ? toJsxName(child)
    : child;
}

/** Gives the matched node, and queues the edits that make it what the replacement says. */
function reuse(context: Context, node: Node, reused: Reused): Node {
  const { patternNode, target } = reused;
  const changes = new Map([
    ...listFieldChanges(context, node, reused),
    ...listStyleChanges(node, patternNode),
  ]);

  context.pendingEdits.push(() => {
    for (const [key, value] of changes) setField(target, key, value);
    updateClosingTag(node, reused);
    unwrapSubExpression(target, node);
  });

  return target;
}

function listFieldChanges(
  context: Context,
  node: Node,
  reused: Reused,
): Map<string, unknown> {
  const { patternNode } = reused;
  const changes = new Map<string, unknown>();

  for (const key of keysOf(node, patternNode)) {
    const after = fieldOf(node, key);
    const before = fieldOf(patternNode, key);
    const isOmitted = context.match.omittedFields.some(
      (field) => field.patternNode === patternNode && field.key === key,
    );

    if (isOmitted) {
      // `f($A)` to `f<T>($A)` must not overwrite type arguments that the code has.
      if (!isAbsent(after, key)) throw new UnsafeRewrite();
    } else if (holdsNodes(after, before)) {
      if (!isAbsent(after, key) || !isAbsent(before, key))
        changes.set(key, expandChildren(context, node, key, reused));
    } else if (!isSameScalar(node, patternNode, key)) {
      changes.set(key, expandScalar(context, node, key));
    }
  }

  return changes;
}

/** The code keeps its style, except where the rule itself changes that, as from `<A></A>` to `<A />`. */
function listStyleChanges(node: Node, patternNode: Node): Map<string, unknown> {
  const changes = new Map<string, unknown>();
  const keepsRaw =
    isText(node) ||
    (isStringLiteral(node) && patternNode['value'] === node['value']);

  // `expression` is a flag on functions, and a child elsewhere.
  for (const key of [...STYLE_KEYS, 'expression']) {
    if (isNode(node[key]) || (key === 'raw' && keepsRaw)) continue;
    if (!isDeepStrictEqual(node[key], patternNode[key]))
      changes.set(key, node[key]);
  }

  return changes;
}

/** The printer fills in the opening tag's name. */
function createClosingTag(): Node {
  return {
    type: 'JSXClosingElement',
    name: { type: 'JSXIdentifier', name: '' },
  };
}

function updateClosingTag(node: Node, { patternNode, target }: Reused): void {
  if (node['closingElement'] && !patternNode['closingElement']) {
    target['closingElement'] = createClosingTag();
  } else if (
    target['closingElement'] &&
    !isSame(node['openingElement'].name, patternNode['openingElement'].name)
  ) {
    target['closingElement'].name = createClosingTag()['name'];
  }
}

/** Makes a new node from one of the replacement. */
function copy(context: Context, node: Node): Node {
  const result = Object.fromEntries(
    Object.entries(node).filter(([key]) => !META_KEYS.has(key)),
  ) as Node;

  // `keysOf` leaves these out, and they must not be shared with the cached replacement.
  if (node['hash']) result['hash'] = { type: 'GlimmerHash', pairs: [] };
  if (node['closingElement']) result['closingElement'] = createClosingTag();
  for (const key of ['closingFragment', 'openingFragment'])
    if (node[key]) result[key] = { type: node[key].type };

  for (const key of keysOf(node)) {
    const value = holdsNodes(fieldOf(node, key))
      ? expandChildren(context, node, key)
      : expandScalar(context, node, key);

    setField(result, key, value);
  }

  if (originOf(node)?.text.startsWith("'")) singleQuoted.add(result);
  lineBreaksInTemplate.set(result, lineBreaksBefore(node));

  context.pendingEdits.push(() => {
    updateShorthand(result, node);
    unwrapSubExpression(result, node);
  });

  return result;
}

/** `{ name: $A }` gives `{ name }` where `$A` is `name`. */
function updateShorthand(result: Node, node: Node): void {
  if (!('shorthand' in result) || result['computed']) return;
  if (!holeOf(node['value'])) return;

  const { key, value } = result;

  result['shorthand'] =
    key.type === 'Identifier' &&
    value.type === 'Identifier' &&
    key.name === value.name;
}

/** `{{$A}}` gives `{{f a}}`, and not `{{(f a)}}`, where `$A` is `(f a)`. */
function unwrapSubExpression(result: Node, node: Node): void {
  const { path } = result;

  if (path?.type !== 'GlimmerSubExpression' || !holeOf(node['path'])) return;
  if (fieldOf(result, 'params').length > 0) return;

  result['path'] = path.path;
  setField(result, 'params', fieldOf(path, 'params'));
}
