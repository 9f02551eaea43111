// What the way in which a variable is declared means for the code that uses it.
import { isLoop, listFunctionsAround } from '../../../names/owners.js';
import { fieldNameOf } from '../../../names/references.js';
import type { NodePath } from '../../../paths/path.js';
import { isVarScope } from '../../../paths/scope.js';
import {
  isClass,
  isFunction,
  isImportSpecifier,
  isStatement,
} from '../../../syntax/kinds.js';
import { isWithin } from '../reach.js';
import { UnsafeRewrite } from '../unsafe-rewrite.js';
import { linkOfPath, usageAt } from '../usage.js';

export type DeclarationKind =
  'const' | 'function' | 'import' | 'let' | 'parameter' | 'type' | 'var';

/** The declarator, function, class or the like that an identifier is the name of, or a parameter of. */
function findDeclarer(name: NodePath): NodePath {
  const { parent } = name;
  const node = parent.peek();
  const declares =
    node.type === 'VariableDeclarator' ||
    node.type === 'CatchClause' ||
    isFunction(node) ||
    isClass(node) ||
    isImportSpecifier(node) ||
    isStatement(node);

  return declares || !parent.parent ? parent : findDeclarer(parent);
}

export function kindOf(name: NodePath): DeclarationKind {
  const declarer = findDeclarer(name);
  const node = declarer.peek();

  if (node.type === 'VariableDeclarator') {
    const { kind } = declarer.parent.peek();

    return kind === 'let' || kind === 'var' ? kind : 'const';
  }

  if (isImportSpecifier(node)) return 'import';
  if (isClass(node)) return 'let';
  if (isFunction(node) || node.type === 'CatchClause')
    return fieldNameOf(name) === 'id' ? 'function' : 'parameter';

  return 'type';
}

export function isAssigned(use: NodePath): boolean {
  return usageAt(linkOfPath(use)) === 'assigned';
}

/** Whether the name is declared as an arrow function, which is no constructor. */
export function namesArrow(name: NodePath): boolean {
  return name.parent.peek().init?.type === 'ArrowFunctionExpression';
}

export function isUsedAsConstructor(use: NodePath): boolean {
  const parent = use.parent.peek();

  return (
    (parent.type === 'NewExpression' && use.name === 'callee') ||
    use.name === 'superClass' ||
    (parent.operator === 'instanceof' && use.name === 'right') ||
    (use.name === 'object' && parent.property?.name === 'prototype')
  );
}

/** Whether a loop of the same function runs a path more than once. */
export function isInLoop({ parent }: NodePath): boolean {
  if (!parent || isVarScope(parent.peek())) return false;

  return isLoop(parent.peek()) || isInLoop(parent);
}

/** The node that a `let` in the place of this declaration would be visible in. */
export function findBlock(name: NodePath): NodePath {
  const declarer = findDeclarer(name);

  if (kindOf(name) === 'parameter') return declarer;

  let statement = declarer;

  while (!isStatement(statement.peek())) statement = statement.parent;

  return statement.name === 'declaration'
    ? statement.parent.parent
    : statement.parent;
}

/**
 * Throws where it matters whether the turns of a loop share this variable: a
 * function keeps it, or a turn may read what the one before has left in it.
 */
export function checkTurns(name: NodePath, uses: readonly NodePath[]): void {
  const declarer = findDeclarer(name);
  const block = findBlock(name).peek();
  const depth = listFunctionsAround(name).length;
  const hasNoValue =
    declarer.peek().type === 'VariableDeclarator' &&
    !declarer.peek().init &&
    declarer.parent.name !== 'left';

  const outlivesTurn = (use: NodePath) =>
    listFunctionsAround(use).length > depth ||
    !isWithin(use, [block]) ||
    offsetOf(use) < offsetOf(name);

  if (hasNoValue || uses.some(outlivesTurn))
    throw new UnsafeRewrite(
      `it matters whether the turns of the loop share ${name.peek().name as string}`,
    );
}

/** Where a node was in the source. A new one is where the nearest old one around it was. */
function offsetOf(path: NodePath): number {
  return path.peek().start ?? (path.parent ? offsetOf(path.parent) : 0);
}

/** The name by which a function is called, if it has one. */
function findNameOf(owner: NodePath): NodePath | undefined {
  if (owner.peek().type === 'FunctionDeclaration')
    return owner.peek().id ? owner.get('id') : undefined;

  return owner.name === 'init' && owner.parent.peek().id?.type === 'Identifier'
    ? owner.parent.get('id')
    : undefined;
}

/**
 * A use that may run before the declaration does. One within a named function
 * runs when that function is used.
 *
 * @param listUses Gives the uses of a declared name.
 */
export function findEarlyUse(
  name: NodePath,
  listUses: (name: NodePath) => readonly NodePath[],
): NodePath | undefined {
  const declarer = findDeclarer(name);
  const depth = listFunctionsAround(declarer).length;
  const end = declarer.peek().end ?? offsetOf(declarer);
  const seen = new Set([name.peek()]);

  function isEarly(use: NodePath): boolean {
    const owner = listFunctionsAround(use).at(-depth - 1);
    const ownerName = owner && findNameOf(owner);

    // A callback within the declaration's own value is taken to run later, as in `var id = setInterval(() => clearInterval(id))`.
    if (owner && isWithin(owner, [declarer.peek()])) return false;
    if (!ownerName) return offsetOf(use) < end;
    if (seen.has(ownerName.peek())) return false;
    seen.add(ownerName.peek());

    return listUses(ownerName).some(isEarly);
  }

  // An export is read by other modules, once this one has run.
  return listUses(name).find(
    (use) => use.parent.peek().type !== 'ExportSpecifier' && isEarly(use),
  );
}
