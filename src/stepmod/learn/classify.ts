// What a node is to the code around it: part of an API's spelling, or a value that its caller chose.
import { isFunction, isStatement } from '../../toolkit/ast/tree/node.js';
import { isLocal } from './find-edits.js';
import { isCall, isLiteral, type Site } from './sites.js';

const VALUE_KEYS =
  /^(alternate|arguments?|body|children|consequent|discriminant|elements|elementType|expressions?|id|init|left|params?|right|test|typeAnnotation|types|value)$/;

/** No hole can be written in their place. */
const FRAMES =
  /^(BlockStatement|ClassBody|GlimmerHashPair|JSXEmptyExpression|JSXExpressionContainer|RestElement|SpreadElement|TSInterfaceBody|TSTypeAnnotation)$|Definition$/;

/** Names that an example gives to any value of some kind. */
const GENERIC =
  /^([a-z]\d?|arr|array|buf|buffer|date|el|elem|element|event|evt|fn|input|instance|item|items|list|name|node|obj|object|promise|result|str|string|text|user|value|wrapper)$|^(my|some)[A-Z]/;

const BUILT_IN = new Set(
  [Array, Date, Function, Number, Object, Promise, RegExp, String].flatMap(
    ({ prototype }) => Object.getOwnPropertyNames(prototype),
  ),
);

export function isValue({ key, node, parent }: Site): boolean {
  const owner = parent?.node;

  if (key === 'property' || key === 'key') return Boolean(owner?.['computed']);
  if (
    isFunction(node) &&
    (owner?.['method'] || owner?.type === 'MethodDefinition')
  )
    return false;

  return (
    VALUE_KEYS.test(key) &&
    !FRAMES.test(node.type) &&
    !/^(ChainExpression|Decorator|TSQualifiedName)$/.test(owner?.type ?? '')
  );
}

/** Whether a hole could stand here, if its code is a value elsewhere. */
export function isVariable(site: Site): boolean {
  return (
    isValue(site) ||
    (site.key === 'name' && site.parent?.node['selfClosing'] === true) ||
    (/^(callee|local|object)$/.test(site.key) &&
      !site.node.type.startsWith('JSX'))
  );
}

/** The `b` of `a.b`, where it is read and not called. */
export function isFieldName({ key, parent }: Site): boolean {
  return (
    key === 'property' &&
    parent?.node.type === 'MemberExpression' &&
    !parent.node['computed'] &&
    parent.key !== 'callee'
  );
}

export const hasBuiltInMethod = ({ key, parent }: Site): boolean =>
  key === 'object' && BUILT_IN.has(parent?.node['property'].name);

/**
 * Whether the `a` of `a.b()` stands for any object, and not for one library.
 *
 * @param others The same code in the result.
 */
export function isAnyReceiver(site: Site, others: readonly Site[]): boolean {
  const { node, parent } = site;

  if (node.type === 'ThisExpression' || node.type === 'Super') return false;
  if (isLocal(site) || isLiteral(node) || parent?.node['computed']) return true;
  if (others.length === 0) return false;
  if (
    /^([A-Z_$]|(console|document|globalThis|process|window)$)/.test(
      node['name'] ?? '',
    )
  )
    return false;

  return (
    others.some((other) => other.key !== 'object' && !isWrapped(site)) ||
    (hasBuiltInMethod(site) && others.some(hasBuiltInMethod)) ||
    GENERIC.test(node['name'] ?? '')
  );
}

/** In `expect(a).b`, the call belongs to the API. */
const isWrapped = ({ node }: Site): boolean => isCall(node);

/** In `await f()` or `const a = f()`, only `f` tells which code is meant. */
export function isLandmark(
  { node, parent }: Site,
  roots: readonly Site[],
): boolean {
  if (
    !isCall(node) &&
    node.type !== 'AwaitExpression' &&
    parent?.node.type !== 'ExpressionStatement'
  )
    return false;

  for (let site = parent; site; site = site.parent) {
    const isFrame =
      /^(AwaitExpression|VariableDeclarator)$/.test(site.node.type) ||
      (isStatement(site.node) && site.node.type !== 'BlockStatement');

    if (!isFrame) return false;
    if (roots.includes(site)) return true;
  }

  return false;
}

/** `null` and its like are a value only where they are handed to something. */
export function isConstant({ key, node }: Site): boolean {
  return (
    (node['name'] === 'undefined' ||
      /^(false|null|true)$/.test(node['raw'] ?? '')) &&
    !/^(arguments|expression|value)$/.test(key)
  );
}
