// Heuristics that tell the API in an example from the values that its caller chose.
// In `track(name, data)`, `track` is the API and stays in the pattern. `name` and
// `data` are values, and become holes.
import { isDeclared } from '../../toolkit/ast/edit/names.js';
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { referentOf } from '../../toolkit/ast/names/referent.js';
import {
  isFunction,
  isJsx,
  isStatement,
  oneOf,
} from '../../toolkit/ast/syntax/kinds.js';
import { nameIn } from '../../toolkit/ast/syntax/literals.js';
import type { Edit } from './edit.js';
import { isCallOrNew, isClassMember, isLiteralOrText } from './node-groups.js';
import { preorder, type Subtree } from './subtree.js';

/** The fields that hold values. */
const VALUE_KEYS = new Set([
  'alternate',
  'argument',
  'arguments',
  'body',
  'children',
  'consequent',
  'discriminant',
  'elements',
  'elementType',
  'expression',
  'expressions',
  'id',
  'init',
  'left',
  'param',
  'params',
  'right',
  'test',
  'typeAnnotation',
  'types',
  'value',
]);

/** Syntax around values. A hole goes inside such a node, and not in its place. */
const isEnclosingSyntax = oneOf(
  'BlockStatement',
  'ClassBody',
  'GlimmerHashPair',
  'JSXEmptyExpression',
  'JSXExpressionContainer',
  'RestElement',
  'SpreadElement',
  'TSInterfaceBody',
  'TSTypeAnnotation',
);

/** The children of these are the API itself, although their fields are named like those of values. */
const holdsApi = oneOf('ChainExpression', 'Decorator', 'TSQualifiedName');

/** Names that examples give to any value of some kind. */
const PLACEHOLDER_NAMES = new Set([
  'arr',
  'array',
  'buf',
  'buffer',
  'date',
  'el',
  'elem',
  'element',
  'event',
  'evt',
  'fn',
  'input',
  'instance',
  'item',
  'items',
  'list',
  'name',
  'node',
  'obj',
  'object',
  'promise',
  'result',
  'str',
  'string',
  'text',
  'user',
  'value',
  'wrapper',
]);

const GLOBAL_OBJECTS = new Set([
  'console',
  'document',
  'globalThis',
  'process',
  'window',
]);

const BUILT_IN_METHODS = new Set(
  [Array, Date, Function, Number, Object, Promise, RegExp, String].flatMap(
    ({ prototype }) => Object.getOwnPropertyNames(prototype),
  ),
);

/** Also `a`, `b2`, `myList` and `someValue`. */
function isPlaceholderName(name: string): boolean {
  return PLACEHOLDER_NAMES.has(name) || /^[a-z]\d?$|^(my|some)[A-Z]/.test(name);
}

/** As `React`, `_`, `$` and `console` are. */
function isLibraryName(name: string): boolean {
  return /^[A-Z_$]/.test(name) || GLOBAL_OBJECTS.has(name);
}

/** A name of several words, such as `getDOMNode`, is unlikely to be another library's too. `send` is. */
export function isDistinctiveName(name: string): boolean {
  return /[a-z][A-Z_]/.test(name);
}

export function isImportedName({ file: { module }, node }: Subtree): boolean {
  return [...module.imports, ...module.requires].some(
    ({ local }) => local === node.name,
  );
}

/** Whether the example itself declares a name, other than by an import. */
export function isLocalName(tree: Subtree): boolean {
  return (
    tree.node.type === 'Identifier' &&
    isDeclared(tree.file.root, tree.node.name) &&
    !isImportedName(tree)
  );
}

export function isValue({ key, node, parent }: Subtree): boolean {
  const parentNode = parent?.node;
  const isInMethod =
    parentNode?.method || parentNode?.type === 'MethodDefinition';

  if (key === 'property' || key === 'key') return Boolean(parentNode?.computed);
  if (isFunction(node) && isInMethod) return false;

  return (
    VALUE_KEYS.has(key) &&
    !isEnclosingSyntax(node) &&
    !isClassMember(node) &&
    !holdsApi(parentNode)
  );
}

/** Whether a hole may stand here. Beyond values, that is where a value moves to, as `a` does in `f(a)` to `a.f()`. */
export function canBeHole(tree: Subtree): boolean {
  const { key, node, parent } = tree;

  if (isValue(tree)) return true;
  if (key === 'name') return parent?.node.selfClosing === true;

  return ['callee', 'local', 'object'].includes(key) && !isJsx(node);
}

/** The `b` of `a.b`, where it is read and not called. */
export function isPropertyRead({ key, parent }: Subtree): boolean {
  return (
    key === 'property' &&
    parent?.node.type === 'MemberExpression' &&
    !parent.node.computed &&
    parent.key !== 'callee'
  );
}

/** The `a` of `a.slice`, `a.then` and their like. */
export function isReceiverOfBuiltIn({ key, parent }: Subtree): boolean {
  return (
    key === 'object' &&
    BUILT_IN_METHODS.has(nameIn(parent?.node.property) ?? '')
  );
}

/**
 * Whether the receiver `a` of `a.b()` stands for any object, and not for one library.
 *
 * @param copies Where the same code occurs after the edit.
 */
export function isArbitraryReceiver(
  receiver: Subtree,
  copies: readonly Subtree[],
): boolean {
  const { node, parent } = receiver;
  const name = nameIn(node) ?? '';

  if (node.type === 'ThisExpression' || node.type === 'Super') return false;
  if (isImportedName(receiver)) return false;
  if (isLiteralOrText(node) || parent?.node.computed) return true;
  if (copies.length === 0 || (isLibraryName(name) && !isLocalName(receiver)))
    return false;

  // As from `a.f()` to `f(a)`. But in `expect(a).b`, the call belongs to the API.
  const becomesValue =
    !isCallOrNew(node) && copies.some(({ key }) => key !== 'object');
  const swapsBuiltIn =
    isReceiverOfBuiltIn(receiver) && copies.some(isReceiverOfBuiltIn);

  // With any receiver, it is the member's name alone that tells which code is meant.
  const member = nameIn(parent?.node.property) ?? '';
  const isTelling = isDistinctiveName(member) || isReceiverOfBuiltIn(receiver);
  const isAnyValue =
    becomesValue || isLocalName(receiver) || isPlaceholderName(name);

  return swapsBuiltIn || (isTelling && isAnyValue);
}

/** Syntax that all kinds of code have, such as `await …`, `const a = …` and `return …`. */
function isCommonSyntax({ node }: Subtree): boolean {
  return (
    node.type === 'AwaitExpression' ||
    node.type === 'VariableDeclarator' ||
    (isStatement(node) && node.type !== 'BlockStatement')
  );
}

/**
 * Whether a value is all that sets the edited code apart, as `f()` is in
 * `const a = f()`. With a hole for it, the pattern would match nearly everywhere.
 *
 * @param roots The edited code.
 */
export function identifiesEdit(
  { node, parent }: Subtree,
  roots: readonly Subtree[],
): boolean {
  const isAction =
    isCallOrNew(node) ||
    node.type === 'AwaitExpression' ||
    parent?.node.type === 'ExpressionStatement';

  if (!isAction) return false;

  for (let tree = parent; tree && isCommonSyntax(tree); tree = tree.parent)
    if (roots.includes(tree)) return true;

  return false;
}

/** The `null` of `a === null` is part of the idiom. It and its like are values only where they are passed to something. */
export function isIdiomConstant({ key, node }: Subtree): boolean {
  const isConstant =
    node.name === 'undefined' ||
    ['false', 'null', 'true'].includes(node.raw ?? '');

  return isConstant && !['arguments', 'expression', 'value'].includes(key);
}

/** Whether some code declares a variable, or has it as a parameter. */
export function isDeclaredIn(
  roots: readonly Subtree[],
  { file, node }: Subtree,
): boolean {
  const [path] = file.root
    .find('Identifier', (each: object) => each === node)
    .paths();
  const referent = path && referentOf(path);
  const declaration =
    referent?.kind === 'local' ? referent.declaration?.peek() : undefined;

  return preorder(roots).some((tree) => tree.node === declaration);
}

/**
 * Whether a value is what the edit is about: the `a.b` of `a.b = 1` or of
 * `a.b === 1`, where only the other side changes.
 */
export function isSubject(
  { key, node, parent }: Subtree,
  { after: [after], before: [before] }: Edit,
): boolean {
  const isOperand = parent === before && (key === 'left' || key === 'right');

  return (
    isOperand &&
    parent?.node.operator === after?.node.operator &&
    !isLiteralOrText(node) &&
    isSame(node, after?.node[key])
  );
}
