// Generalizes one edit. It walks the old code from the top, and makes a hole of each
// value that the new code takes over or drops. A copy is the same value elsewhere in the edit.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { nameOf } from '../../toolkit/ast/edit/pattern/text.js';
import { isFunction, oneOf } from '../../toolkit/ast/syntax/kinds.js';
import { type AlignedLists, createListAligner } from './align-lists.js';
import { findArgumentCondition } from './argument-conditions.js';
import {
  canBeHole,
  identifiesEdit,
  isArbitraryReceiver,
  isDeclaredIn,
  isIdiomConstant,
  isImportedName,
  isPropertyRead,
  isReceiverOfBuiltIn,
  isSubject,
  isValue,
} from './classify.js';
import type { Constraint } from './constraints.js';
import { findSharedPathEnd } from './edit-boundary.js';
import type { Edit } from './edit.js';
import { findOrigin } from './find-origin.js';
import { createUniqueNamer, suggestHoleName } from './hole-names.js';
import type { Condition } from './learned-rule.js';
import { nameOfItem, type Sublist } from './lists.js';
import { isAttribute, isCallOrNew, isLiteralOrText } from './node-groups.js';
import {
  countSharedLeaves,
  isSameValue,
  leavesOf,
  stringOf,
} from './similarity.js';
import { preorder, sourceOf, type Subtree } from './subtree.js';

export type ListHole = Sublist & { readonly hole: string };

/** The holes of an edit, in its old and its new code. */
export type Holes = {
  /** The hole that stands in place of a node. */
  readonly nodes: Map<Subtree, string>;
  /** The text of a name or a string that has a hole in it, such as `this.$NAME`. */
  readonly texts: Map<Subtree, string>;
  readonly lists: ListHole[];
  /** Code that becomes a hole only if another example has something else there. */
  readonly tentative: Set<Subtree>;
  /** Receivers that stay in the pattern although any object may be meant. The user gets a note. */
  readonly fixedReceivers: Set<string>;
  /** Likewise, literals that the edit keeps. */
  readonly fixedLiterals: Set<string>;
  readonly conditions: Condition[];
};

type Context = {
  readonly alignLists: (owner: Subtree) => AlignedLists[];
  /** Every subtree of the new code. */
  readonly allAfter: readonly Subtree[];
  /** Every subtree of the old code. */
  readonly allBefore: readonly Subtree[];
  readonly constraints: readonly Constraint[];
  readonly edit: Edit;
  readonly holes: Holes;
  readonly uniqueName: (name: string) => string;
};

/** Attributes whose value says what kind of element it is, as in `<input type="checkbox">`. */
const KIND_ATTRIBUTES = new Set(['method', 'rel', 'role', 'target', 'type']);

const isVariable = oneOf('GlimmerPathExpression', 'Identifier');

export function chooseHoles(
  edit: Edit,
  constraints: readonly Constraint[],
): Holes {
  const context: Context = {
    alignLists: createListAligner(edit, constraints),
    allAfter: preorder(edit.after),
    allBefore: preorder(edit.before),
    constraints,
    edit,
    holes: {
      conditions: [],
      fixedLiterals: new Set(),
      fixedReceivers: new Set(),
      lists: [],
      nodes: new Map(),
      tentative: new Set(),
      texts: new Map(),
    },
    uniqueName: createUniqueNamer(),
  };

  generalizePathEnd(context);
  for (const root of edit.before) visit(context, root);

  return context.holes;
}

/** `this.args.a` to `@a` gives `this.args.$NAME` to `@$NAME`. */
function generalizePathEnd(context: Context): void {
  const [before] = context.edit.before;
  const [after] = context.edit.after;

  if (!before || !after) return;

  const end = findSharedPathEnd(before, after);

  addTextHole(context, before, end, (other) => other === after);
}

function visit(context: Context, tree: Subtree): void {
  const { edit, holes } = context;

  if (holes.nodes.has(tree)) return;

  // A root is never a hole, or the pattern would match everything.
  if (!edit.before.includes(tree) && generalize(context, tree)) return;

  const inListHoles = addListHoles(context, tree);

  for (const child of tree.children)
    if (!inListHoles.includes(child)) visit(context, child);
}

/** Gives whether the subtree is settled as a whole, so that its children need no visit. */
function generalize(context: Context, tree: Subtree): boolean {
  if (isValue(tree)) return generalizeValue(context, tree);
  if (tree.key === 'object' && canBeHole(tree))
    return generalizeReceiver(context, tree);
  if (tree.key === 'key' || tree.key === 'property')
    generalizeMemberName(context, tree);

  return false;
}

function generalizeValue(context: Context, value: Subtree): boolean {
  const { edit } = context;

  if (isIdiomConstant(value) || isSubject(value, edit)) return false;
  if (identifiesEdit(value, edit.before) && !changesKind(edit)) return false;

  const copies = findCopies(context, value, context.allAfter);

  if (isLiteralOrText(value.node)) {
    generalizeLiteral(context, value, copies);

    return true;
  }

  if (copies.length === 0 && !isDroppedValue(context, value)) {
    if (isVariable(value.node) && !isImportedName(value))
      context.holes.tentative.add(value);

    return false;
  }

  if (findArgumentCondition(edit, value) === 'exact') return false;

  addNodeHole(context, value, copies);

  return true;
}

/** As from `var a = f()` to `const a = f()`, where it is the keyword that identifies the edit. */
function changesKind({ after: [after], before: [before] }: Edit): boolean {
  return (
    before?.node.type === after?.node.type &&
    before?.node.kind !== after?.node.kind
  );
}

/** Whether the new code has no use for a value, which may therefore be anything. */
function isDroppedValue(
  { constraints, edit }: Context,
  value: Subtree,
): boolean {
  const { children, key, node } = value;

  if (constraints.includes('literals')) return false;

  // A name that a replacement drops may be the very reason for it, unless the edited code declares that name.
  const isOrdinaryVariable =
    isVariable(node) &&
    (edit.operation === 'replace'
      ? isDeclaredIn(edit.before, value)
      : !isImportedName(value) &&
        !/^([A-Z]|undefined$)/.test(nameOf(node) ?? ''));
  const isAssignedInAnchor =
    edit.operation !== 'replace' &&
    (key === 'init' || key === 'right') &&
    !isCallOrNew(node);

  if (!isFunction(node) && !isOrdinaryVariable && !isAssignedInAnchor)
    return false;

  return children.length === 0 || countSharedLeaves([value], edit.after) === 0;
}

function isUnchangedKindAttribute(
  { parent }: Subtree,
  copies: readonly Subtree[],
): boolean {
  if (!parent || !isAttribute(parent.node)) return false;

  return (
    KIND_ATTRIBUTES.has(nameOfItem(parent) ?? '') &&
    copies.some((copy) => isSame(copy.parent?.node, parent.node))
  );
}

/** Where a string may reappear as a part: in `a.name`, in a module's name, or in `this.name` and `@name`. */
function mayEmbedString(tree: Subtree): boolean {
  const { key, node } = tree;

  return (
    isPropertyRead(tree) ||
    key === 'source' ||
    (node.type === 'GlimmerPathExpression' && /[.@]/.test(node.original))
  );
}

function generalizeLiteral(
  context: Context,
  literal: Subtree,
  copies: readonly Subtree[],
): void {
  if (context.constraints.includes('literals')) return;
  if (isUnchangedKindAttribute(literal, copies)) return;

  // An attribute without a value has an empty text node.
  if (sourceOf(literal) === '') return;

  if (copies.length > 0) {
    if (findArgumentCondition(context.edit, literal) !== 'exact')
      return addNodeHole(context, literal, copies);

    for (const tree of [literal, ...copies]) context.holes.tentative.add(tree);
    context.holes.fixedLiterals.add(sourceOf(literal));

    return;
  }

  const text = stringOf(literal.node);
  const isEmbedded = addTextHole(context, literal, text, mayEmbedString);

  if (!isEmbedded) context.holes.tentative.add(literal);
}

function generalizeReceiver(context: Context, receiver: Subtree): boolean {
  const { allAfter, constraints, holes } = context;
  const copies = findCopies(context, receiver, allAfter);

  const origin = findOrigin(context.edit, receiver);

  if (
    origin &&
    !(isReceiverOfBuiltIn(receiver) && copies.some(isReceiverOfBuiltIn))
  ) {
    const hole = `$${context.uniqueName(suggestHoleName(receiver))}`;

    for (const tree of [
      ...findCopies(context, receiver, context.allBefore),
      ...copies,
    ])
      holes.nodes.set(tree, hole);
    holes.conditions.push({ ...origin, hole });

    return true;
  }

  if (
    !constraints.includes('receivers') &&
    isArbitraryReceiver(receiver, copies)
  ) {
    addNodeHole(context, receiver, copies);

    return true;
  }

  // A call in the receiver has arguments that may become holes.
  const holdsCall = preorder([receiver]).some(({ node }) => isCallOrNew(node));

  if (holdsCall || copies.length === 0) return false;

  const source = sourceOf(receiver);

  for (const tree of [receiver, ...copies]) holes.tentative.add(tree);
  if (
    /^[a-z]/.test(source) &&
    receiver.node.type !== 'ThisExpression' &&
    !isImportedName(receiver)
  )
    holes.fixedReceivers.add(source);

  return true;
}

/** As from `a && a.b` to `a?.b`: no name comes or goes, so none is part of an API. */
function changesOnlySyntax({ allAfter, edit }: Context): boolean {
  const { after, before, operation } = edit;
  const sortedLeaves = (trees: readonly Subtree[]) =>
    [...leavesOf(trees)].sort().join();
  const isWrapped = allAfter.some(({ node }) => isSame(node, before[0]?.node));

  return (
    operation === 'replace' &&
    !isWrapped &&
    sortedLeaves(before) === sortedLeaves(after)
  );
}

/** For the `b` of `a.b`, and for the name of a property or a class member. */
function generalizeMemberName(context: Context, tree: Subtree): void {
  const name = nameOf(tree.node);

  if (!name) return;

  const isNameAsString = ({ node }: Subtree) => stringOf(node) === name;

  if (tree.key === 'key') {
    // An edit of a decorated member is about the decorator, whatever the member is called.
    if (tree.parent?.node.decorators?.length)
      addTextHole(context, tree, name, ({ key }) => key === 'key');

    return;
  }

  if (isPropertyRead(tree)) {
    const isCopy = changesOnlySyntax(context) ? isPropertyRead : isNameAsString;

    if (addTextHole(context, tree, name, isCopy)) return;
  }

  const copies = context.allAfter.filter(
    (other) =>
      (other.key === 'property' && nameOf(other.node) === name) ||
      isNameAsString(other),
  );

  if (copies.length === 0) return;
  for (const member of [tree, ...copies]) context.holes.tentative.add(member);
}

function findCopies(
  { edit }: Context,
  value: Subtree,
  candidates: readonly Subtree[],
): Subtree[] {
  return candidates.filter(
    (other) =>
      (canBeHole(other) || edit.after.includes(other)) &&
      (edit.nested?.get(value) === other || isSameValue(value, other)),
  );
}

/** Puts one hole in place of a value and its copies. A hole that is used once needs no name. */
function addNodeHole(
  context: Context,
  value: Subtree,
  copiesAfter: readonly Subtree[],
): void {
  const { allBefore, edit, holes, uniqueName } = context;
  const copiesBefore = findCopies(context, value, allBefore).filter(
    (other) => !edit.before.includes(other),
  );
  const isLiteral = isLiteralOrText(value.node);
  const needsName =
    copiesAfter.length > 0 || (copiesBefore.length > 1 && !isLiteral);
  const hole = needsName ? `$${uniqueName(suggestHoleName(value))}` : '$_';

  // The literals in `f(0, 0)` are likely equal by chance, so each gets its own hole, paired in order.
  const isPairedInOrder =
    isLiteral && (copiesBefore.length === copiesAfter.length || !needsName);
  const copies = isPairedInOrder
    ? [copiesAfter[copiesBefore.indexOf(value)] ?? value]
    : [...copiesBefore, ...copiesAfter];

  const kind = needsName && findArgumentCondition(edit, value);

  for (const tree of [value, ...copies]) holes.nodes.set(tree, hole);
  if (kind && kind !== 'exact') holes.conditions.push({ hole, kind });
}

/** Whether a node of the new code is part of a larger one that the old code has too. */
function isInUnchangedCode(
  { allBefore, edit }: Context,
  { parent }: Subtree,
): boolean {
  if (!parent || edit.after.includes(parent)) return false;

  return allBefore.some(({ node }) => isSame(node, parent.node));
}

/**
 * Makes a hole of a text that moves between a string and a name, as from
 * `get('a')` to `this.a`. Gives whether the new code has that text.
 */
function addTextHole(
  context: Context,
  tree: Subtree,
  text: string | undefined,
  isCandidate: (other: Subtree) => boolean,
): boolean {
  if (!text || context.constraints.includes('literals')) return false;

  const copies = context.allAfter.filter(
    (other) =>
      isCandidate(other) &&
      nameOf(other.node)?.split(/[.@]/).at(-1) === text &&
      !isInUnchangedCode(context, other),
  );

  if (copies.length === 0) return false;

  const hole = `$${context.uniqueName('NAME')}`;

  for (const member of [tree, ...copies]) {
    const source = sourceOf(member);
    const start = source.lastIndexOf(text);

    context.holes.texts.set(
      member,
      source.slice(0, start) + hole + source.slice(start + text.length),
    );
  }

  return true;
}

/** Gives the children that the new holes stand for. */
function addListHoles(
  { alignLists, holes, uniqueName }: Context,
  owner: Subtree,
): Subtree[] {
  const covered: Subtree[] = [];

  for (const { after, before, holeName } of alignLists(owner)) {
    const hole = holeName ? `$$$${uniqueName(holeName)}` : '$$$';

    holes.lists.push({ ...before, hole });
    if (after) holes.lists.push({ ...after, hole });
    covered.push(...before.items);
  }

  return covered;
}
