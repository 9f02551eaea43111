// A top-down tree diff. It finds the smallest edits that make sense by themselves.
import { createCodeIds } from '../../toolkit/ast/edit/pattern/code-ids.js';
import {
  isSame,
  isSameScalar,
} from '../../toolkit/ast/edit/pattern/equality.js';
import {
  fieldOf,
  holdsNodes,
  keysOf,
} from '../../toolkit/ast/edit/pattern/fields.js';
import { isFunction, isJsx, isText } from '../../toolkit/ast/syntax/kinds.js';
import * as libraries from '../../toolkit/libraries.js';
import { isSelfContainedEdit } from './edit-boundary.js';
import type { Edit, Operation } from './edit.js';
import { isCallOrNew } from './node-groups.js';
import { contains, countSharedLeaves, leavesOf } from './similarity.js';
import { childrenAt, type Subtree } from './subtree.js';

/** `undefined` where the difference only makes sense as part of an edit of the parent. */
type Diff = Edit[] | undefined;

type Context = {
  readonly cache: Map<Subtree, Map<Subtree, Diff>>;
  readonly preferredOperation: Operation | undefined;
};

/** A stretch in which two lists differ, as a range of indices in each. */
type Hunk = {
  readonly before: { start: number; end: number };
  readonly after: { start: number; end: number };
};

/** Lists in which one item can come or go by itself, unlike the arguments of a call. */
const SEQUENCE_KEYS = new Set(['body', 'children', 'consequent']);

/** More than any number of shared leaves. */
const PREFERENCE_BONUS = 1000;

/** @param preferredOperation Decides whether new code belongs to the neighbour before or after it. */
export function findEdits(
  before: readonly Subtree[],
  after: readonly Subtree[],
  preferredOperation?: Operation,
): Edit[] {
  const context = { cache: new Map(), preferredOperation };

  return diffSequences(context, before, after) ?? [];
}

function diffNodes(context: Context, before: Subtree, after: Subtree): Diff {
  const cached = context.cache.get(before) ?? new Map<Subtree, Diff>();

  if (cached.has(after)) return cached.get(after);

  const diff = isSame(before.node, after.node)
    ? []
    : (diffFields(context, before, after) ??
      replaceNode(context, before, after));

  cached.set(after, diff);
  context.cache.set(before, cached);

  return diff;
}

function diffFields(context: Context, before: Subtree, after: Subtree): Diff {
  if (before.node.type !== after.node.type) return undefined;

  return combine(
    keysOf(before.node, after.node).map((key) =>
      diffField(context, before, after, key),
    ),
  );
}

function diffField(
  context: Context,
  before: Subtree,
  after: Subtree,
  key: string,
): Diff {
  if (key === 'blockParams')
    return isSame(fieldOf(before.node, key), fieldOf(after.node, key))
      ? []
      : undefined;
  if (!holdsNodes(before.node[key], after.node[key]))
    return isSameScalar(before.node, after.node, key) ? [] : undefined;

  const isSequence = SEQUENCE_KEYS.has(key) && Array.isArray(before.node[key]);
  const diffLists = isSequence ? diffSequences : diffByIndex;

  return diffLists(context, childrenAt(before, key), childrenAt(after, key));
}

function diffByIndex(
  context: Context,
  before: readonly Subtree[],
  after: readonly Subtree[],
): Diff {
  if (before.length !== after.length) return undefined;

  return combine(
    before.map((tree, index) =>
      diffNodes(context, tree, after[index] as Subtree),
    ),
  );
}

/** Separate edits become separate rules, and those cannot pass code to each other. */
function combine(diffs: readonly Diff[]): Diff {
  if (diffs.includes(undefined)) return undefined;

  const edits = diffs.flatMap((diff) => diff ?? []);

  return movesCodeBetween(edits) ? undefined : edits;
}

function leavesOnlyIn(
  trees: readonly Subtree[],
  others: readonly Subtree[],
): string[] {
  const otherLeaves = leavesOf(others);

  return [...leavesOf(trees)].filter((leaf) => !otherLeaves.has(leaf));
}

/** Whether one edit adds a name or a literal that another takes away. */
function movesCodeBetween(edits: readonly Edit[]): boolean {
  const takenAway = new Set(
    edits
      .filter(({ operation }) => !operation.startsWith('insert'))
      .flatMap(({ after, before }) => leavesOnlyIn(before, after)),
  );

  return edits.some(({ after, before }) =>
    leavesOnlyIn(after, before).some((leaf) => takenAway.has(leaf)),
  );
}

/** One edit for the node, followed by those of the code that is nested in it. */
function replaceNode(context: Context, before: Subtree, after: Subtree): Diff {
  if (!isSelfContainedEdit(before, after)) return undefined;

  const nested = new Map<Subtree, Subtree>();
  const nestedEdits: Edit[] = [];

  for (const [child, childAfter] of pairNestedCode(before, after)) {
    const edits = diffNodes(context, child, childAfter);

    if (!edits) continue;
    nested.set(child, childAfter);
    nestedEdits.push(...edits);
  }

  // Among JSX children, the printer gives an expression its braces.
  const result =
    after.node.type === 'JSXExpressionContainer' ? after.children : [after];

  return [
    { after: result, before: [before], nested, operation: 'replace' },
    ...nestedEdits,
  ];
}

/** Pairs by index the children that may have edits of their own: callbacks, calls of the same function, and contents. */
function pairNestedCode(before: Subtree, after: Subtree): [Subtree, Subtree][] {
  const isNestedArgument = ({ node }: Subtree) =>
    isFunction(node) ||
    (isCallOrNew(node) && isSame(node.callee, before.node.callee));
  const pairs: [Subtree, Subtree][] = [];

  for (const key of ['arguments', 'children', 'program', 'value']) {
    const childrenAfter = listContents(after, key);

    for (const [index, child] of listContents(before, key).entries()) {
      const childAfter = childrenAfter[index];

      if (key === 'arguments' && !isNestedArgument(child)) continue;
      if (!childAfter || childAfter.node.type !== child.node.type) continue;

      // Such a child has only moved.
      if (contains(after, child) || contains(before, childAfter)) continue;

      pairs.push([child, childAfter]);
    }
  }

  return pairs;
}

/** A Glimmer block's `program` and a method's `value` have their contents one level further down. */
function listContents(tree: Subtree, key: string): Subtree[] {
  const children = childrenAt(tree, key);

  return key === 'program' || key === 'value'
    ? children.flatMap((child) => childrenAt(child, 'body'))
    : children;
}

/** Diffs each hunk by itself. Where that fails, one edit replaces all from the first hunk to the last. */
function diffSequences(
  context: Context,
  before: readonly Subtree[],
  after: readonly Subtree[],
): Diff {
  const hunks = findHunks(before, after);
  const first = hunks[0];
  const last = hunks.at(-1);

  return (
    combine(hunks.map((hunk) => diffHunk(context, before, after, hunk))) ??
    replaceSiblings(
      before.slice(first?.before.start, last?.before.end),
      after.slice(first?.after.start, last?.after.end),
    )
  );
}

/** The indices of the items that stay, before and after: a longest common subsequence. */
function findUnchanged(
  before: readonly Subtree[],
  after: readonly Subtree[],
): [number, number][] {
  const idOf = createCodeIds();
  const idsBefore = before.map(({ node }) => idOf(node));
  const idsAfter = after.map(({ node }) => idOf(node));

  // A diff takes time for each item that differs, and one that the other side lacks is known to.
  function listShared(ids: readonly number[], others: ReadonlySet<number>) {
    return ids.flatMap((id, index) => (others.has(id) ? { id, index } : []));
  }

  const left = listShared(idsBefore, new Set(idsAfter));
  const right = listShared(idsAfter, new Set(idsBefore));
  const changes = libraries.diff().diffArrays(left, right, {
    comparator: (a, b) => a.id === b.id,
  });
  const keptLeft: number[] = [];
  const keptRight: number[] = [];
  let position = 0;

  for (const { added, count, removed, value } of changes) {
    if (!added && !removed) {
      keptLeft.push(
        ...left.slice(position, position + count).map(({ index }) => index),
      );
      keptRight.push(...value.map(({ index }) => index));
    }

    if (!added) position += count;
  }

  return keptLeft.map((index, at) => [index, keptRight[at] as number]);
}

function findHunks(
  before: readonly Subtree[],
  after: readonly Subtree[],
): Hunk[] {
  const ends = [before.length, after.length] as const;
  const hunks: Hunk[] = [];
  let startBefore = 0;
  let startAfter = 0;

  for (const [endBefore, endAfter] of [...findUnchanged(before, after), ends]) {
    if (startBefore < endBefore || startAfter < endAfter)
      hunks.push({
        before: { start: startBefore, end: endBefore },
        after: { start: startAfter, end: endAfter },
      });

    startBefore = endBefore + 1;
    startAfter = endAfter + 1;
  }

  return hunks;
}

function diffHunk(
  context: Context,
  before: readonly Subtree[],
  after: readonly Subtree[],
  hunk: Hunk,
): Diff {
  const { end, start } = hunk.before;
  const removed = before.slice(start, end);
  const added = after.slice(hunk.after.start, hunk.after.end);

  if (removed.length === 0)
    return insertSiblings(context, added, before[start - 1], before[start]);
  if (added.length === 0) return removeSiblings(removed);

  return (
    diffByIndex(context, removed, added) ?? replaceSiblings(removed, added)
  );
}

/** A pattern cannot be several JSX siblings, or text. */
function replaceSiblings(
  before: readonly Subtree[],
  after: readonly Subtree[],
): Diff {
  const hasMarkup = [...before, ...after].some(
    ({ node }) => isJsx(node) || isText(node),
  );

  if (hasMarkup || before.length === 0) return undefined;

  return [{ after, before, operation: 'replace' }];
}

function removeSiblings(removed: readonly Subtree[]): Diff {
  if (removed.some(({ node }) => isText(node))) return undefined;

  return removed.map((tree) => ({
    after: [],
    before: [tree],
    operation: 'remove',
  }));
}

/** New code is anchored at the neighbour that it shares most leaves with. */
function insertSiblings(
  { preferredOperation }: Context,
  added: readonly Subtree[],
  previous: Subtree | undefined,
  next: Subtree | undefined,
): Diff {
  function score(anchor: Subtree | undefined, operation: Operation): number {
    if (!anchor || isText(anchor.node)) return -1;

    const bonus = operation === preferredOperation ? PREFERENCE_BONUS : 0;

    return countSharedLeaves([anchor], added) + bonus;
  }

  if (added.some(({ node }) => isText(node))) return undefined;

  const previousScore = score(previous, 'insertAfter');
  const nextScore = score(next, 'insertBefore');

  if (next && nextScore > previousScore)
    return [{ after: added, before: [next], operation: 'insertBefore' }];
  if (previous && previousScore >= 0)
    return [{ after: added, before: [previous], operation: 'insertAfter' }];

  return undefined;
}
