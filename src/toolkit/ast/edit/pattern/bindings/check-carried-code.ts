// The code that a replacement carries over must belong to what it did before.
import {
  describeReceiver,
  isGivenOuterThis,
  type Ownership,
} from '../../../names/owners.js';
import {
  isBlockParam,
  isHtmlTag,
  programAt,
  resolve,
} from '../../../names/references.js';
import type { NodePath } from '../../../paths/path.js';
import {
  isFunction,
  isGlimmer,
  isMember,
  isModuleDeclaration,
} from '../../../syntax/kinds.js';
import { type Node, statementsOf } from '../../../syntax/node.js';
import { isStandardGlobal } from '../avoid-capture.js';
import { listOccurrences } from '../snippet-names.js';
import { UnsafeRewrite } from '../unsafe-rewrite.js';
import type { Comparison } from './comparison.js';
import { checkTurns, isAssigned, isInLoop, kindOf } from './declarations.js';
import type { Binding, Mention } from './region.js';

/** Whether the replacement declares the name and the pattern does not. `chooseFreeNames` has judged those. */
function isNewDeclaration(
  { found, replacement }: Comparison,
  name: string,
): boolean {
  const declares = (nodes: readonly Node[]) =>
    listOccurrences(nodes).some(
      (each) => each.isDeclaration && each.name === name,
    );

  return declares(replacement) && !declares(found.pattern);
}

function checkCarriedName(
  comparison: Comparison,
  old: Mention,
  { binding, name, path }: Mention,
): void {
  const { found } = comparison;

  if (!binding) {
    if (old.binding)
      throw new UnsafeRewrite(
        `its code uses ${name}, which the replacement no longer declares there`,
      );

    return;
  }

  const sources = comparison.listSources(binding);
  const isSame = old.binding
    ? sources.length > 0 && sources.every((each) => each === old.binding)
    : sources.length === 0 && isNewDeclaration(comparison, name);

  // `$A = $B;` to `const $A = $B;` declares a name that nothing declared.
  const isFirstDeclaration =
    !old.binding &&
    binding.declarations.includes(path) &&
    !resolve(found.path, name);

  if (!isSame && !isFirstDeclaration)
    throw new UnsafeRewrite(`${name} would mean something else in its code`);
}

/** A name that the replacement brings in must not be taken over by a declaration that was carried over. */
function checkNewName(comparison: Comparison, mention: Mention): void {
  const { found, replacement } = comparison;
  const { binding, name } = mention;
  const [declaration] = binding?.declarations ?? [];
  const mentions = (nodes: readonly Node[]) =>
    listOccurrences(nodes).some((each) => each.name === name);

  if (!declaration || !comparison.findOld(declaration)) return;
  if (!mentions(replacement) || mentions(found.pattern)) return;

  // A rule may well mean a parameter, as in `function $F($$$P) { log(props); $$$B }`.
  const isMeant =
    kindOf(declaration) === 'parameter' &&
    !isStandardGlobal(name) &&
    !resolve(found.path, name);

  if (!isMeant)
    throw new UnsafeRewrite(
      `its declaration of ${name} would reach other code than it does now`,
    );
}

function isSharedByTurns({ declarations, isOuter }: Binding, place: NodePath) {
  return declarations.some(
    (name) =>
      kindOf(name) === 'var' &&
      (isInLoop(name) || (isOuter && isInLoop(place))),
  );
}

/** Checks a variable that the match has, and the replacement declares in another way or place. */
function checkVariable(comparison: Comparison, binding: Binding): void {
  const { declarations, mentions, name } = binding;
  const [declaration] = declarations as [NodePath];
  const [old] = comparison.listSources(binding);
  const place = comparison.found.path;

  if (!old) return;

  const [oldDeclaration] = old.declarations as [NodePath];

  // As with a parameter that a `var` declares again.
  if (declarations.length < old.declarations.length)
    throw new UnsafeRewrite(`${name} is declared more than once`);

  if (
    kindOf(declaration) === 'const' &&
    kindOf(oldDeclaration) !== 'const' &&
    mentions.some(isAssigned)
  )
    throw new UnsafeRewrite(`${name} is assigned to, and would be a constant`);

  if (isSharedByTurns(old, place) !== isSharedByTurns(binding, place))
    checkTurns(oldDeclaration, old.mentions);
}

/** Whether an owner can have that code within it at all. */
function canOwn(word: string, owner: NodePath): boolean {
  const node = owner.peek();

  if (isGlimmer(node)) return true;
  if (word === 'await') return Boolean(node.async);
  if (word === 'yield') return Boolean(node.generator);
  if (word === 'break' || word === 'continue') return !isFunction(node);

  return word === 'this' || word === 'super' || isFunction(node);
}

/**
 * An owner that the rule spells is another node after the edit. It counts as the
 * same one if as many of its like stand around it.
 */
function hasSameOwner(before: Ownership, after: Ownership): boolean {
  const { word } = before;

  // A field counts as a function only for the code that stands in it directly.
  const counts = (owner: NodePath, index: number) =>
    word === 'this'
      ? !isGivenOuterThis(owner)
      : word === 'super' || index === 0 || !isMember(owner.peek());
  const [old, now] = [before, after].map(({ owners }) =>
    owners.filter(counts),
  ) as [NodePath[], NodePath[]];

  if (old.length !== now.length) return false;
  if (!old[0] || !now[0]) return true;

  const receivers = [describeReceiver(old[0]), describeReceiver(now[0])];
  const hasOtherReceiver =
    word === 'this' &&
    !receivers.includes(undefined) &&
    receivers[0] !== receivers[1];

  return canOwn(word, now[0]) && !hasOtherReceiver;
}

function describeOwner(path: NodePath, word: string): string {
  if (isGlimmer(path.peek()) && word !== 'this')
    return `${word} would mean something else in its code`;

  const owner = ['break', 'continue'].includes(word) ? 'statement' : 'function';

  return `its "${word}" would belong to another ${owner}`;
}

/** Whether no other code could become strict. */
function isStrictThroughout({ found }: Comparison): boolean {
  const statements = statementsOf(programAt(found.path).peek());

  return statements.length === 1 || statements.some(isModuleDeclaration);
}

function checkOwners(comparison: Comparison): void {
  const { after, before, isCarried } = comparison;
  const oldByNode = new Map(
    [...before.owned].map(([path, ownership]) => [path.peek(), ownership]),
  );

  for (const [path, ownership] of after.owned) {
    const old = isCarried(path) && oldByNode.get(path.peek());

    // An owner that was carried over with the code is still its owner.
    if (!old || (old.owners[0] && isCarried(old.owners[0]))) continue;
    if (old.word === 'use strict' && isStrictThroughout(comparison)) continue;
    if (!hasSameOwner(old, ownership))
      throw new UnsafeRewrite(describeOwner(path, old.word));
  }
}

/** Glimmer's parser accepts these, and its compiler does not. */
function checkBlockParams({ after, found }: Comparison): void {
  for (const [path, { owners }] of after.owned) {
    const { blockParams, tag } = path.peek();
    const isElement =
      typeof tag === 'string' &&
      isHtmlTag(tag) &&
      !tag.includes('.') &&
      owners.length === 0;

    if (
      isElement &&
      blockParams?.length &&
      !resolve(found.path, tag) &&
      !isBlockParam(found.path, tag)
    )
      throw new UnsafeRewrite(`<${tag}> cannot have block parameters`);
  }
}

export function checkCarriedCode(comparison: Comparison): void {
  for (const mention of comparison.after.mentions) {
    const old = comparison.findOld(mention.path);

    if (old) checkCarriedName(comparison, old, mention);
    else checkNewName(comparison, mention);
  }

  for (const binding of comparison.after.bindings)
    checkVariable(comparison, binding);

  checkOwners(comparison);
  checkBlockParams(comparison);
}
