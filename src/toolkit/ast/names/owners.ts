// Some code belongs to a node around it as a name belongs to its declaration:
// `this` and `return` to a function, `break` to a loop, a block parameter to its block.
import type { NodePath } from '../paths/path.js';
import {
  isCall,
  isForLoop,
  isFunction,
  isGlimmer,
  isMember,
  isMemberExpression,
  isObjectMember,
  oneOf,
} from '../syntax/kinds.js';
import type { Node } from '../syntax/node.js';
import { fieldNameOf, roleOf, templateHead } from './references.js';

export type Ownership = {
  /** What the code says, such as `return`. */
  readonly word: string;
  /** The nodes around the code that it could belong to. It belongs to the first. */
  readonly owners: readonly NodePath[];
};

export const isLoop = oneOf(
  ...isForLoop.types,
  'DoWhileStatement',
  'WhileStatement',
);

/** The nodes around a path that pass a test. A member's key and decorators are evaluated outside it. */
function listAround(
  path: NodePath,
  isOwner: (node: Node, key: string) => boolean,
): NodePath[] {
  const found: NodePath[] = [];

  for (let child = path; child.parent; child = child.parent) {
    const key = fieldNameOf(child);

    if (
      key !== 'key' &&
      key !== 'decorators' &&
      isOwner(child.parent.peek(), key)
    )
      found.push(child.parent);
  }

  return found;
}

/** Whether the node is a class's field or static block, which runs like a method. */
function isInitializer(node: Node): boolean {
  return (
    node.type === 'StaticBlock' ||
    (isMember(node) && !isObjectMember(node) && !node.kind)
  );
}

function bindsThis(node: Node): boolean {
  return (
    (isFunction(node) && node.type !== 'ArrowFunctionExpression') ||
    isInitializer(node)
  );
}

/** The functions around a path, innermost first. */
export function listFunctionsAround(path: NodePath): NodePath[] {
  return listAround(path, (node) => isFunction(node) || isInitializer(node));
}

function readKeyword(path: NodePath): string | undefined {
  const node = path.peek();

  switch (node.type) {
    case 'AwaitExpression':
      return 'await';
    case 'BreakStatement':
      return 'break';
    case 'ContinueStatement':
      return 'continue';
    case 'ExpressionStatement':
      return node.directive === 'use strict' ? node.directive : undefined;
    case 'ForOfStatement':
      return node.await ? 'await' : undefined;
    case 'Identifier':
      // A direct `eval` may read `this` and `arguments`.
      return (node.name === 'arguments' ||
        (node.name === 'eval' && path.name === 'callee')) &&
        roleOf(path)
        ? node.name
        : undefined;
    case 'JSXIdentifier':
      return node.name === 'this' && roleOf(path) ? node.name : undefined;
    case 'MetaProperty':
      return (node.meta as Node).name === 'new' ? 'new.target' : undefined;
    case 'ReturnStatement':
      return 'return';
    case 'Super':
      return 'super';
    case 'ThisExpression':
      return 'this';
    case 'VariableDeclaration':
      return node.kind === 'await using' ? 'await' : undefined;
    case 'YieldExpression':
      return 'yield';
    default:
      return templateHead(node);
  }
}

/** A jump never leaves its function, so a function ends the search as an owner that it cannot have. */
function listJumpTargets(path: NodePath, word: string): NodePath[] {
  const label = (path.peek().label as Node | null)?.name;

  return listAround(
    path,
    (node) =>
      isFunction(node) ||
      (label
        ? node.type === 'LabeledStatement' &&
          (node.label as Node).name === label
        : isLoop(node) ||
          (word === 'break' && node.type === 'SwitchStatement')),
  );
}

/** `undefined` for code that belongs to no node around it. */
export function readOwnership(path: NodePath): Ownership | undefined {
  const word = readKeyword(path);

  if (!word) return undefined;

  if (isGlimmer(path.peek()) && word !== 'this')
    return {
      owners: listAround(
        path,
        (node, key) =>
          (key === 'body' || key === 'children') &&
          Boolean(node.blockParams?.includes(word)),
      ),
      word,
    };

  if (word === 'break' || word === 'continue')
    return { owners: listJumpTargets(path, word), word };
  if (['await', 'return', 'use strict', 'yield'].includes(word))
    return { owners: listFunctionsAround(path), word };

  return { owners: listAround(path, bindsThis), word };
}

/** Whether a function is given the `this` around it, as in `function () {}.bind(this)` and `list.map(function () {}, this)`. */
export function isGivenOuterThis(path: NodePath): boolean {
  const parent = path.parent.peek();
  const isThis = (node: Node | undefined) => node?.type === 'ThisExpression';

  if (isCall(parent) && typeof path.name === 'number')
    return isThis(parent.arguments[path.name + 1]);

  const call = path.parent.parent?.peek();

  return (
    isMemberExpression(parent) &&
    ['apply', 'bind', 'call'].includes(parent.property.name as string) &&
    isCall(call) &&
    isThis(call.arguments[0])
  );
}

/** What the place of a function or a field says about its `this`. Of a callback it says nothing. */
export function describeReceiver(
  owner: NodePath,
): 'class' | 'object' | 'own' | undefined {
  const node = owner.peek();
  const parent = owner.parent.peek();
  const member = [node, parent].find(isMember);

  if (node.type === 'StaticBlock' || member?.static) return 'class';

  // `function Shape() {}` may be a constructor, and may become one.
  if (member?.kind === 'constructor') return undefined;
  if (member) return 'object';

  return node.type === 'FunctionDeclaration' ||
    parent.type === 'VariableDeclarator'
    ? 'own'
    : undefined;
}
