// Finds the lists that pass through an edit, in whole or in part. They become `$$$`
// holes, so that a rule learned from `f(a)` to `g(a)` also rewrites `f(a, b)`.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { isKeyed } from '../../toolkit/ast/edit/pattern/fields.js';
import { isFunction, isGlimmer } from '../../toolkit/ast/syntax/kinds.js';
import { nameIn } from '../../toolkit/ast/syntax/literals.js';
import { isNode } from '../../toolkit/ast/syntax/node.js';
import {
  findArgumentCondition,
  isKeptFlag,
  passesArgumentsOn,
} from './argument-conditions.js';
import { isImportedName, isReceiverOfBuiltIn } from './classify.js';
import type { Constraint } from './constraints.js';
import type { Edit } from './edit.js';
import {
  isGlimmerCall,
  keyedFieldOf,
  nameOfItem,
  orderedFieldOf,
  type Sublist,
} from './lists.js';
import { isCallOrNew } from './node-groups.js';
import { countSharedLeaves, isSameValue, stringOf } from './similarity.js';
import { childrenAt, preorder, type Subtree } from './subtree.js';

export type AlignedLists = {
  readonly before: Sublist;
  /** `undefined` where the items do not pass through, and so need no name. */
  readonly after: Sublist | undefined;
  readonly holeName: string;
};

type Context = {
  /** Every subtree of the edit's new code. */
  readonly candidates: readonly Subtree[];
  readonly constraints: readonly Constraint[];
  readonly edit: Edit;
  /** The lists of the new code that are aligned already. */
  readonly taken: Sublist[];
};

/** The argument of `require('a')` or `app.use(a)` says which call is meant. */
const SELECTING_CALLS = new Set(['import', 'mock', 'require', 'use']);

/** Gives a function that aligns the lists of one node of the old code. It uses no new list twice. */
export function createListAligner(
  edit: Edit,
  constraints: readonly Constraint[],
): (owner: Subtree) => AlignedLists[] {
  const candidates = preorder(edit.after);
  const context: Context = { candidates, constraints, edit, taken: [] };

  return (owner) => alignLists(context, owner);
}

function alignLists(context: Context, owner: Subtree): AlignedLists[] {
  const isDroppedDecorator =
    owner.parent?.node.type === 'Decorator' &&
    !context.candidates.some(({ node }) => node.type === 'Decorator');

  if (context.edit.operation !== 'replace' || isDroppedDecorator)
    return listIgnoredItems(context, owner);

  const ordered = alignOrdered(context, owner);
  const isCovered = ordered?.before.key === keyedFieldOf(owner);
  const keyed = isCovered ? undefined : alignKeyed(context, owner);
  const aligned = [ordered, keyed].filter((lists) => lists !== undefined);

  context.taken.push(...aligned.flatMap(({ after }) => after ?? []));

  return aligned;
}

function isTaken({ taken }: Context, owner: Subtree, key: string): boolean {
  return taken.some((list) => list.owner === owner && list.key === key);
}

function tagOf({ node }: Subtree): string | undefined {
  if (node.type === 'GlimmerElementNode') return node.tag;

  return isNode(node.name) ? nameIn(node.name) : undefined;
}

function depthOf({ parent }: Subtree): number {
  return parent ? depthOf(parent) + 1 : 0;
}

/** The list whose owner has most in common with `owner`. Of equals, one in the same place, or else the last, which is the innermost. */
function findMostSimilar(
  owner: Subtree,
  lists: readonly Sublist[],
): Sublist | undefined {
  const tag = tagOf(owner);
  let best: Sublist | undefined;
  let bestScore = 0;

  for (const list of lists) {
    const tagBonus = tag !== undefined && tagOf(list.owner) === tag ? 1 : 0;
    const placeBonus =
      depthOf(owner) === depthOf(list.owner) && owner.key === list.owner.key
        ? 0.5
        : 0;
    const score =
      countSharedLeaves([owner], [list.owner]) + tagBonus + placeBonus;

    if (score < bestScore) continue;
    best = list;
    bestScore = score;
  }

  return best;
}

/** Whether the example suggests that the call may have other arguments too. */
function allowsAnyArity(
  { constraints, edit }: Context,
  call: Sublist,
): boolean {
  if (constraints.includes('arity')) return false;
  if (call.items.length === 0)
    return (
      isCallOrNew(call.owner.node) && passesArgumentsOn(edit, call.owner.node)
    );
  if (call.items.some((item) => findArgumentCondition(edit, item)))
    return false;

  const receiver = childrenAt(call.owner, 'callee')[0]?.children[0];

  // Built-in methods such as `substr` and `slice` agree for one argument, and not for two.
  const isBuiltInMethod =
    receiver !== undefined &&
    isReceiverOfBuiltIn(receiver) &&
    !/^[A-Z]/.test(nameIn(receiver.node) ?? '');

  return !isBuiltInMethod;
}

/** An ordered list passes through where the new code has one with just the same items. */
function alignOrdered(
  context: Context,
  owner: Subtree,
): AlignedLists | undefined {
  const field = orderedFieldOf(owner);

  if (!field) return undefined;

  const { contents, key } = field;
  const before = { items: childrenAt(owner, key), key, owner };

  if (contents === 'ARGS' && !allowsAnyArity(context, before)) return undefined;

  const equalLists = context.candidates.flatMap((candidate) => {
    const other = orderedFieldOf(candidate);

    if (other?.contents !== contents || isTaken(context, candidate, other.key))
      return [];

    const items = childrenAt(candidate, other.key);
    const list = { items, key: other.key, owner: candidate };

    return isSameList(context, before, list) ? list : [];
  });
  const after = findMostSimilar(owner, equalLists);

  return after && { after, before, holeName: contents };
}

function isSameList(
  { edit }: Context,
  before: Sublist,
  after: Sublist,
): boolean {
  if (before.items.length !== after.items.length) return false;

  // Two empty lists tell little, so their owners must be alike.
  if (before.items.length === 0)
    return (
      before.owner.node.type === after.owner.node.type ||
      isFunction(after.owner.node)
    );

  return before.items.every((item, index) => {
    const other = after.items[index] as Subtree;

    return edit.nested?.get(item) === other || isSame(item.node, other.node);
  });
}

function keyedListOf(owner: Subtree): Sublist | undefined {
  const key = keyedFieldOf(owner);

  if (!key) return undefined;

  // A Glimmer call's positional arguments are in the same field.
  const items = childrenAt(owner, key).filter(
    ({ node }) => !isGlimmerCall(owner) || isKeyed(node),
  );

  return { items, key, owner };
}

/** Whether `candidate` could be what the edit made of the owner of a keyed list. */
function mayBeSuccessor(
  { edit }: Context,
  { key, owner }: Sublist,
  candidate: Subtree,
): boolean {
  if (candidate.node.type === owner.node.type)
    return key !== 'properties' || countSharedLeaves([owner], [candidate]) > 0;

  // As from `{{my-card}}` to `<MyCard />`.
  return (
    isGlimmer(owner.node) &&
    isGlimmer(candidate.node) &&
    edit.after.includes(candidate)
  );
}

/** `a=b` in a mustache is `@a={{b}}` in a tag. */
function attributeNameOf(item: Subtree): string | undefined {
  const name = nameOfItem(item);

  return item.node.type === 'GlimmerHashPair' ? `@${name}` : name;
}

function isSameItem(a: Subtree, b: Subtree): boolean {
  if (a.node.type === b.node.type) return isSame(a.node, b.node);
  if (attributeNameOf(a) !== attributeNameOf(b)) return false;

  const [valueOfA] = childrenAt(a, 'value');
  const [valueOfB] = childrenAt(b, 'value');

  return Boolean(valueOfA && valueOfB && isSameValue(valueOfA, valueOfB));
}

/** The items of a keyed list that the edit leaves alone become `$$$REST`. */
function alignKeyed(
  context: Context,
  owner: Subtree,
): AlignedLists | undefined {
  const before = keyedListOf(owner);

  if (!before) return undefined;

  const successors = context.candidates
    .flatMap((candidate) => keyedListOf(candidate) ?? [])
    .filter((list) => !isTaken(context, list.owner, list.key))
    .filter((list) => mayBeSuccessor(context, before, list.owner));
  const after = findMostSimilar(owner, successors);

  if (!after) return undefined;
  if (isGlimmerCall(owner) && before.items.length + after.items.length === 0)
    return undefined;

  const unchanged = before.items.filter(
    (item) =>
      !isKeptFlag(context.edit, item) &&
      after.items.some((other) => isSameItem(item, other)),
  );

  // An HTML tag gains an attribute because of those that it has, as `target` calls for `rel`.
  const isHtmlTagExtended =
    unchanged.length === before.items.length &&
    /^[a-z]/.test(tagOf(owner) ?? '') &&
    tagOf(owner) === tagOf(after.owner);
  const rest =
    isHtmlTagExtended || context.constraints.includes('items') ? [] : unchanged;
  const restAfter = after.items.filter((other) =>
    rest.some((item) => isSameItem(item, other)),
  );

  return {
    after: { ...after, items: restAfter },
    before: { ...before, items: rest },
    holeName: 'REST',
  };
}

/** Code that is removed, or that only anchors an insertion, may have anything in its lists. */
function listIgnoredItems(context: Context, owner: Subtree): AlignedLists[] {
  const keys = new Set([orderedFieldOf(owner)?.key, keyedFieldOf(owner)]);

  return [...keys]
    .filter((key) => key !== undefined)
    .flatMap((key) => {
      const items = findIgnoredItems(context, owner, key);

      return items
        ? { after: undefined, before: { items, key, owner }, holeName: '' }
        : [];
    });
}

/** `undefined` where the list must stay as it is in the example. */
function findIgnoredItems(
  { constraints, edit }: Context,
  owner: Subtree,
  key: string,
): Subtree[] | undefined {
  const items = childrenAt(owner, key);
  const ordered = orderedFieldOf(owner);
  const isArguments = ordered?.key === key && ordered.contents === 'ARGS';

  if (constraints.includes(isArguments ? 'arity' : 'items')) return undefined;

  const { callee } = owner.node;
  // A string or an imported name tells which call is meant, as in `app.disable('etag')`, except for `console`.
  const isSelecting =
    SELECTING_CALLS.has(nameIn(callee?.property ?? callee) ?? '') ||
    (isArguments &&
      owner.parent?.node.type !== 'Decorator' &&
      callee?.object?.name !== 'console' &&
      items.some(
        (item) => stringOf(item.node) !== undefined || isImportedName(item),
      ));
  const isUsedByInsertion =
    edit.operation !== 'replace' && countSharedLeaves(items, edit.after) > 0;

  if (!isSelecting && !isUsedByInsertion) return items;
  if (key !== keyedFieldOf(owner) || isGlimmerCall(owner)) return undefined;

  // Attributes and properties match by name, so the unused ones can still be ignored.
  return items.filter((item) => countSharedLeaves([item], edit.after) === 0);
}
