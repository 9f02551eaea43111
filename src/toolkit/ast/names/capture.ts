// Capture: a name that comes to mean something else, because another declaration now reaches it.
import { isUsedByMarkup } from '../parse/current-file.js';
import type { NodePath } from '../paths/path.js';
import type { Scope } from '../paths/scope.js';
import { walk } from '../paths/walk.js';
import { originOf } from '../syntax/origin.js';
import { isUsedByJsx } from './jsx-factory.js';
import {
  findMentions,
  findReferences,
  isBlockParam,
  isHtmlTag,
  resolveAt,
  variableNameOf,
} from './references.js';

/** Whether a name stands where the file had it, and not where an edit has put it. */
export function isAsParsed(path: NodePath): boolean {
  const node = path.open();
  const origin = originOf(node);
  const fields = origin?.fields ?? origin?.node;

  return (
    fields !== undefined && variableNameOf(fields) === variableNameOf(node)
  );
}

/** Whether a template below the path has the name as a block parameter. */
export function hasBlockParam(start: NodePath, name: string): boolean {
  let isFound = false;

  walk(start, (node) => {
    isFound ||= Boolean(node.blockParams?.includes(name));
  });

  return isFound;
}

/** Whether a `<template>` has an HTML element of that name. A variable `a` takes over each `<a>`. */
export function hasHtmlElement(start: NodePath, name: string): boolean {
  return (
    isHtmlTag(name) &&
    findMentions(start, name).some(
      (path) => path.peek().tag === name && isAsParsed(path),
    )
  );
}

/** Whether the file has the name in any role, also as a global or in its markup. */
export function isMentioned(program: NodePath, name: string): boolean {
  return (
    isUsedByMarkup(name) ||
    findMentions(program, name).length > 0 ||
    hasBlockParam(program, name)
  );
}

/** `name`, or the first of `name2`, `name3` and so on that is not taken. */
export function numberUntilFree(
  name: string,
  isTaken: (name: string) => boolean,
): string {
  let free = name;

  for (let count = 2; isTaken(free); count++) free = name + count;

  return free;
}

/** Whether a use of one of the scope's names would no longer reach that scope under `newName`. */
export function isHiddenAt(
  use: NodePath,
  scope: Scope<NodePath>,
  newName: string,
): boolean {
  const { type } = use.peek();
  const becomesHtml =
    type === 'JSXIdentifier' &&
    use.parent.peek().type !== 'JSXMemberExpression' &&
    isHtmlTag(newName);

  return (
    becomesHtml ||
    isBlockParam(use, newName) ||
    (resolveAt(use, newName)?.depth ?? -1) > scope.depth
  );
}

/**
 * Whether giving a name of a scope `newName` would change what some name means:
 * an inner declaration hides the new name, or the new name hides an outer one.
 */
export function wouldCapture(
  scope: Scope<NodePath>,
  name: string,
  newName: string,
): boolean {
  const reachesOut = (mention: NodePath) =>
    (resolveAt(mention, newName)?.depth ?? -1) < scope.depth &&
    isAsParsed(mention);

  return (
    findReferences(scope, name, 'all').some((use) =>
      isHiddenAt(use, scope, newName),
    ) || findMentions(scope.path, newName).some(reachesOut)
  );
}

/** Whether the scope has a variable of that name from the parsed text, and not from an earlier edit. */
export function wouldMerge(scope: Scope<NodePath>, newName: string): boolean {
  return scope.getBindings()[newName]?.some(isAsParsed) ?? false;
}

/** Whether a name of a scope can be renamed with no change of meaning. */
export function canRename(
  scope: Scope<NodePath>,
  name: string,
  newName: string,
): boolean {
  const isSeenByMarkup =
    scope.isGlobal &&
    (isUsedByMarkup(name) ||
      isUsedByMarkup(newName) ||
      isUsedByJsx(scope, name));

  return (
    !isSeenByMarkup &&
    !scope.declares(newName) &&
    !scope.declaresType(newName) &&
    !wouldCapture(scope, name, newName)
  );
}
