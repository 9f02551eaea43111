// Instantiates a replacement for one match: a hole becomes its capture, a node that
// is aligned with the pattern reuses the matched code, and any other node is copied.
import { isDeepStrictEqual } from 'node:util';

import {
  lineBreaksBefore,
  lineBreaksInTemplate,
} from '../../print/blank-lines.js';
import { singleQuoted } from '../../print/style.js';
import {
  isObjectProperty,
  isStringLiteral,
  isText,
} from '../../syntax/kinds.js';
import { hasItems, isNode, META_KEYS, type Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import type { Alignment } from './align.js';
import { buildList, type ExpandedItem } from './build-list.js';
import { coerce } from './coerce.js';
import { hasArguments } from './coerce-glimmer.js';
import { toExpression, toJsxChild, toJsxName } from './coerce-script.js';
import { isSame, isSameScalar } from './equality.js';
import {
  canonicalTypeOf,
  fieldOf,
  holdsNodes,
  isAbsent,
  isKeyed,
  isSpreadOrRest,
  keysOf,
  listOf,
  setField,
  STYLE_KEYS,
} from './fields.js';
import { fillText } from './fill-text.js';
import { type Hole, holeOf, parseHole, splitAtHoles } from './holes.js';
import type { Match } from './match.js';
import { isJsxAttributeString, toPlainText } from './plain-text.js';
import { previewNodes } from './preview.js';
import { isWhitespace, textOf } from './text.js';
import { refuse, UnsafeRewrite } from './unsafe-rewrite.js';

export type Instance = {
  /** From captured nodes to the new ones that they were converted to. */
  readonly conversions: ReadonlyMap<Node, Node>;
  readonly nodes: Node[];
  /** Edits the reused nodes. Until then the tree is untouched, so an `UnsafeRewrite` leaves no trace. */
  commit(): void;
  /** `nodes` as they will be after the commit: copies, down to the captured nodes. */
  preview(captured: ReadonlySet<Node>): Node[];
};

type Inputs = {
  readonly alignment: Alignment;
  /** Whether the result stands among the children of a JSX element. */
  readonly isJsxChild: boolean;
  /** What starts a new line at the match, with its indentation. */
  readonly lineBreak: string;
  readonly match: Match;
};

type Context = Inputs & {
  readonly conversions: Map<Node, Node>;
  /** The new values of the reused nodes' fields. */
  readonly fieldChanges: Map<Node, ReadonlyMap<string, unknown>>;
  readonly pendingEdits: (() => void)[];
};

/** The key of the replacement's own nodes, which no field holds. */
const TOP = '';

/** A node of the code that is edited in place, and the node of the pattern that matched it. */
type Reused = { readonly patternNode: Node; readonly target: Node };

/** `return $$$A` and `let a = $$$A` are valid with an empty list. */
const OPTIONAL_CHILD_KEYS = new Set(['argument', 'init']);

export function instantiate(
  replacement: readonly Node[],
  inputs: Inputs,
): Instance {
  const context: Context = {
    ...inputs,
    conversions: new Map(),
    fieldChanges: new Map(),
    pendingEdits: [],
  };
  const nodes = buildList(expandItems(context, replacement, TOP));
  const converted = new Set(context.conversions.values());

  checkOmittedFieldsSurvive(inputs);

  return {
    conversions: context.conversions,
    nodes,
    commit() {
      for (const edit of context.pendingEdits) edit();
    },
    preview: (captured) =>
      previewNodes(
        nodes,
        context.fieldChanges,
        (node) => captured.has(node) || converted.has(node),
      ),
  };
}

/** A field that the pattern left out survives only on a node that is reused. */
function checkOmittedFieldsSurvive({ alignment, match }: Inputs): void {
  const aligned = new Set(alignment.values());
  const lost = match.omittedFields.find(
    ({ patternNode }) => !aligned.has(patternNode),
  );

  if (!lost) return;

  throw new UnsafeRewrite(
    `the replacement has no place for its ${describeKey(lost.key)}`,
  );
}

function describeKey(key: string): string {
  return key.replace(/[A-Z]/, ' $&').toLowerCase();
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
  key: string,
): ExpandedItem[] {
  return items.map((replacementNode) => ({
    nodes: expand(context, replacementNode, key),
    replacementNode,
  }));
}

/** The nodes that one node of the replacement becomes. The first gets its comments. */
function expand(context: Context, node: Node, key: string): Node[] {
  if (!isNode(node)) return [node];

  const nodes =
    substituteCapture(context, node, key) ?? reuseOrCopy(context, node, key);
  const [first] = nodes;
  const { comments } = node;

  if (first && hasItems(comments)) {
    context.pendingEdits.push(() => {
      first.comments = [...(first.comments ?? []), ...comments];
    });
  }

  return nodes;
}

/** `undefined` where the node is no hole. */
function substituteCapture(
  context: Context,
  node: Node,
  key: string,
): Node[] | undefined {
  const captured = captureOf(context, holeOf(node));

  if (captured) return convertCapture(context, [captured].flat(), node, key);
  if (node.type !== 'JSXExpressionContainer') return undefined;

  // `a={$A}` loses its braces where it gets an attribute's string or a tag's text.
  const inner = captureOf(context, holeOf(node.expression));

  if (!isNode(inner)) return undefined;
  if (isJsxAttributeString(inner) && key === 'value') return [inner];
  if (!isJsxAttributeString(inner) && inner.type !== 'JSXText')
    return undefined;
  if (isText(inner) && key !== 'value') return [inner];

  return [{ type: 'Literal', value: toPlainText(inner) }];
}

function convertCapture(
  context: Context,
  items: readonly Node[],
  holeNode: Node,
  key: string,
): Node[] {
  const staysMarkup =
    holeNode.type === 'JSXText' ||
    holeNode.type === 'JSXExpressionContainer' ||
    (key === TOP && context.isJsxChild);
  const takesLayout = staysMarkup || holeNode.type === 'GlimmerTextNode';
  const spreadsEach = isSpreadOrRest(holeNode) && !wasSpread(context, holeNode);

  function convert(item: Node): Node {
    if (staysMarkup && item) return toJsxChild(item);

    return coerce(spreadsEach ? toSpread(item, holeNode) : item, holeNode, key);
  }

  // As the value of `class=$A`, blank text is content.
  const keepsAll = takesLayout || !holeOf(holeNode)?.isList;

  return items
    .filter((item) => keepsAll || !isWhitespace(item))
    .map((item) => {
      const result = convert(item);

      if (result !== item) {
        context.conversions.set(item, result);
        lineBreaksInTemplate.set(result, lineBreaksBefore(item));
      }

      return result;
    });
}

/** A pattern's `...$$$A` is only another way to write `$$$A`, and so then is the replacement's. */
function wasSpread({ match }: Context, holeNode: Node): boolean {
  return [...match.codeByPatternNode.keys()].some(
    (node) =>
      isSpreadOrRest(node) && holeOf(node)?.name === holeOf(holeNode)?.name,
  );
}

/** `...$$$A` spreads each value. Properties and attributes need no spreading to join a list of their like. */
function toSpread(item: Node, holeNode: Node): Node {
  const isListed = isKeyed(item) || originOf(item)?.key === 'properties';

  if (!item || isListed || item.type === 'JSXSpreadAttribute') return item;
  if (holeNode.type === 'RestElement') refuse(item, 'one of several rests');

  return { type: 'SpreadElement', argument: toExpression(item, undefined) };
}

function reuseOrCopy(context: Context, node: Node, key: string): Node[] {
  if (key === 'source') checkModuleName(context, node);

  const patternNode = context.alignment.get(node);

  if (!patternNode) return [copy(context, node)];

  const target = context.match.codeByPatternNode.get(patternNode) as
    Node | undefined;

  // The match is the start of a longer chain, which has its ChainExpression already.
  if (!target && node.type === 'ChainExpression')
    return expand(context, node.expression, key);

  // `'$A'` captures the very string that it matches, and an edit would change the capture too.
  const wouldEditCapture =
    isStringLiteral(patternNode) &&
    splitAtHoles(patternNode, 'value') !== undefined &&
    patternNode.value !== node.value;

  if (!target || wouldEditCapture) return [copy(context, node)];

  // The code has other quotes than the pattern, or none, and so other fields.
  if (canonicalTypeOf(target) !== canonicalTypeOf(patternNode))
    return [isSame(node, patternNode) ? target : copy(context, node)];

  return [reuse(context, node, { patternNode, target })];
}

function checkModuleName(context: Context, source: Node): void {
  const captured = captureOf(context, parseHole(source.value));

  if (isNode(captured) && !isStringLiteral(captured))
    throw new UnsafeRewrite("only a string can stand as a module's name");
}

/** The value of a field that holds no nodes, with the holes in its text filled. */
function expandScalar(context: Context, node: Node, key: string): unknown {
  // The printer indents JSX, but leaves a template's text as it is.
  return key === 'chars' && !splitAtHoles(node, key)
    ? textOf(node).replaceAll('\n', context.lineBreak)
    : fillText(context.match, node, key);
}

/** The value of a field that holds a node or a list. */
function expandChildren(
  context: Context,
  node: Node,
  key: string,
  reused?: Reused,
): unknown {
  const value = fieldOf(node, key);

  if (Array.isArray(value)) {
    const original = reused && {
      items: listOf(reused.target, key),
      match: context.match,
      patternItems: listOf(reused.patternNode, key),
      patternNode: reused.patternNode,
    };

    return buildList(
      expandItems(context, value as Node[], key),
      node,
      original,
    );
  }

  const [child, ...surplus] = expand(context, value as Node, key);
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

  // The variable may be a tag, which only some names can be.
  if (target.type === 'JSXIdentifier' && node.type === 'Identifier')
    toJsxName(node, originOf(target)?.link);

  const changes = new Map([
    ...listFieldChanges(context, node, reused),
    ...listStyleChanges(node, patternNode),
  ]);

  context.fieldChanges.set(target, changes);
  context.pendingEdits.push(() => {
    for (const [key, value] of changes) setField(target, key, value);
    updateClosingTag(node, reused);
    if (!holeOf(patternNode.path)) unwrapSubExpression(target, node);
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
      if (!isAbsent(after, key)) refuseToOverwrite(reused.target, key, after);
    } else if (holdsNodes(after, before)) {
      // An attribute's value that the rule leaves alone keeps its own whitespace.
      const isKept =
        key === 'parts'
          ? isSame(after, before, node)
          : isAbsent(after, key) && isAbsent(before, key);

      if (!isKept) changes.set(key, expandChildren(context, node, key, reused));
    } else if (!isSameScalar(node, patternNode, key)) {
      changes.set(key, expandScalar(context, node, key));
    }
  }

  return changes;
}

/** Code that has what the replacement would write needs no report. */
function refuseToOverwrite(target: Node, key: string, value: unknown): never {
  throw new UnsafeRewrite(
    isSame(fieldOf(target, key), value)
      ? ''
      : `it has ${describeKey(key)} already`,
  );
}

/** The code keeps its style, except where the rule itself changes that, as from `<A></A>` to `<A />`. */
function listStyleChanges(node: Node, patternNode: Node): Map<string, unknown> {
  const changes = new Map<string, unknown>();
  const keepsRaw =
    isText(node) || (isStringLiteral(node) && patternNode.value === node.value);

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
  if (node.closingElement && !patternNode.closingElement) {
    target.closingElement = createClosingTag();
  } else if (
    target.closingElement &&
    !isSame(node.openingElement?.name, patternNode.openingElement?.name)
  ) {
    target.closingElement.name = createClosingTag().name;
  }
}

/** Makes a new node from one of the replacement. */
function copy(context: Context, node: Node): Node {
  const result = Object.fromEntries(
    Object.entries(node).filter(([key]) => !META_KEYS.has(key)),
  ) as Node;

  // `keysOf` leaves these out, and they must not be shared with the cached replacement.
  if (node.hash) result.hash = { type: 'GlimmerHash', pairs: [] };
  if (node.closingElement) result.closingElement = createClosingTag();
  for (const key of ['closingFragment', 'openingFragment'])
    if (isNode(node[key])) result[key] = { type: node[key].type };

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
  if (!isObjectProperty(result) || !('shorthand' in result)) return;
  if (result.computed || !holeOf(node.value as Node)) return;

  const { key, value } = result;

  result.shorthand =
    key.type === 'Identifier' &&
    value.type === 'Identifier' &&
    key.name === value.name;
}

/** `{{$A}}` gives `{{f a}}`, and not `{{(f a)}}`, where `$A` is `(f a)`. */
function unwrapSubExpression(result: Node, node: Node): void {
  const { path } = result;

  if (path?.type !== 'GlimmerSubExpression' || !holeOf(node.path)) return;
  if (result.type !== 'GlimmerMustacheStatement') return;
  if (hasArguments(result) || !hasArguments(path)) return;

  result.path = path.path;
  setField(result, 'params', fieldOf(path, 'params'));
}
