// Puts together a list of the replacement: the order of its items, and the whitespace between them.
import { isGlimmer, isText, oneOf } from '../../syntax/kinds.js';
import { isNode, type Node } from '../../syntax/node.js';
import { holeOf } from './holes.js';
import type { Match } from './match.js';
import { isWhitespace, textOf, withoutWhitespace } from './text.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

/** An item of the replacement, and the nodes that it became. A `$$$` hole gives any number. */
export type ExpandedItem = {
  readonly nodes: readonly Node[];
  readonly replacementNode: Node;
};

/** The list in the code that the new one replaces. */
export type OriginalList = {
  readonly items: readonly Node[];
  readonly match: Match;
  /** The list in the pattern that matched it, and the node that holds that list. */
  readonly patternItems: readonly Node[];
  readonly patternNode: Node;
};

const isNameValuePair = oneOf(
  'GlimmerAttrNode',
  'GlimmerHashPair',
  'JSXAttribute',
  'ObjectProperty',
  'Property',
);

export function buildList(
  expanded: readonly ExpandedItem[],
  parent?: Node,
  original?: OriginalList,
): Node[] {
  const items = expanded.filter(
    ({ replacementNode }) => !isWhitespace(replacementNode, parent),
  );

  checkForDuplicateNames(items);

  if (!original) return withReplacementWhitespace(expanded, parent);

  if (original.match.reordered.includes(original.patternNode)) {
    const nodes = items.flatMap((item) => item.nodes);

    return inOriginalOrder(nodes, original.items);
  }

  const patternItems = withoutWhitespace(original.patternItems, parent);

  // In a template whitespace is content, so a rule that drops some means that.
  const dropsWhitespace =
    isGlimmer(original.patternNode) &&
    expanded.length < original.patternItems.length;
  const canKeepWhitespace =
    !dropsWhitespace &&
    items.length === patternItems.length &&
    original.items.some((item) => isWhitespace(item, parent));

  return canKeepWhitespace
    ? withOriginalWhitespace(items, { ...original, patternItems })
    : withReplacementWhitespace(expanded, parent);
}

function isListHole({ replacementNode }: ExpandedItem): boolean {
  return holeOf(replacementNode)?.isList === true;
}

function nameOfPair(node: Node): unknown {
  if (!isNameValuePair(node) || node.computed) return undefined;

  const name = node.name ?? node.key;

  return isNode(name) ? (name.name ?? name.value ?? name) : name;
}

/** `<A size="s" $$$REST />` must not be built where `$$$REST` holds a `size`. */
function checkForDuplicateNames(items: readonly ExpandedItem[]): void {
  const capturedNames = items
    .filter(isListHole)
    .flatMap(({ nodes }) => nodes.map(nameOfPair));

  for (const { replacementNode } of items) {
    if (holeOf(replacementNode)) continue;

    const name = nameOfPair(replacementNode);

    if (typeof name === 'string' && capturedNames.includes(name))
      throw new UnsafeRewrite(`it has ${name} already`);
  }
}

/** Items that stay keep their order. A new one goes where one was dropped, or else last. */
function inOriginalOrder(
  nodes: readonly Node[],
  originals: readonly Node[],
): Node[] {
  const kept = new Set(nodes);
  const known = new Set(originals);
  const added = nodes.filter((node) => !known.has(node)).reverse();
  const result: Node[] = [];

  for (const original of originals) {
    if (kept.has(original)) result.push(original);
    else if (added.length > 0) result.push(added.pop() as Node);
  }

  return [...result, ...added.reverse()];
}

/** Each item goes where the pattern's item of the same index matched, and the whitespace between them stays. */
function withOriginalWhitespace(
  items: readonly ExpandedItem[],
  original: OriginalList,
): Node[] {
  const result: Node[] = [];
  let position = 0;

  for (const [index, patternItem] of original.patternItems.entries()) {
    const matched = original.match.codeByPatternNode.get(patternItem);

    if (Array.isArray(matched)) {
      // A list hole has captured the whitespace around its items.
      position += matched.length;
    } else {
      while (isWhitespace(original.items[position])) {
        result.push(original.items[position] as Node);
        position++;
      }

      position++;
    }

    result.push(...(items[index] as ExpandedItem).nodes);
  }

  return [...result, ...original.items.slice(position)];
}

/** Drops the replacement's whitespace beside captured children that bring a line break of their own. */
function withReplacementWhitespace(
  expanded: readonly ExpandedItem[],
  parent: Node | undefined,
): Node[] {
  function capturedTextAt(item: ExpandedItem | undefined, index: number) {
    const node = item && isListHole(item) ? item.nodes.at(index) : undefined;

    return node && isText(node) ? textOf(node) : '';
  }

  return expanded.flatMap(({ nodes, replacementNode }, index) => {
    if (!isWhitespace(replacementNode, parent)) return nodes;

    const isBesideLineBreak =
      /\n[ \t]*$/.test(capturedTextAt(expanded[index - 1], -1)) ||
      /^[ \t]*\r?\n/.test(capturedTextAt(expanded[index + 1], 0));

    return isBesideLineBreak ? [] : nodes;
  });
}
