// What may stand at the position of a match, or beside it.
import { fieldNameOf, roleOf } from '../../names/references.js';
import { NodePath } from '../../paths/path.js';
import {
  BRANCH_KEYS,
  isCall,
  isExport,
  isFunction,
  isGlimmer,
  isJsx,
  isMemberExpression,
  isSpecifier,
  isStatement,
  oneOf,
} from '../../syntax/kinds.js';
import { isNode, type Node, type NodeOf } from '../../syntax/node.js';
import { canBeAttributeValue, createGlimmerCall } from './coerce-glimmer.js';
import { isAssignable, toJsxName } from './coerce-script.js';
import { canonicalTypeOf } from './fields.js';
import type { LocatedMatch } from './find-matches.js';
import { holeOf } from './holes.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';
import { linkOfPath, usageAt } from './usage.js';

const isJsxName = oneOf('JSXIdentifier', 'JSXMemberExpression');

const needsBlock = oneOf('CatchClause', 'TryStatement');

const holdsAttributeValue = oneOf('GlimmerAttrNode', 'GlimmerConcatStatement');

const isChainLink = oneOf(
  ...isCall.types,
  ...isMemberExpression.types,
  'ChainExpression',
  'TSNonNullExpression',
);

export function isInList(path: NodePath): boolean {
  return typeof path.name === 'number';
}

/** Whether a path is among the children of a tag, a Glimmer block or a template. */
export function isMarkupChild(path: NodePath): boolean {
  if (!isInList(path)) return false;
  if (!['body', 'children'].includes(fieldNameOf(path))) return false;

  const parent: Node = path.parent.peek();

  return isGlimmer(parent) || isJsx(parent);
}

export function isJsxChild(path: NodePath): boolean {
  return isMarkupChild(path) && !isGlimmer(path.parent.peek());
}

function isBranch({ kind, path }: LocatedMatch): boolean {
  return kind === 'statement' && BRANCH_KEYS.has(path.name);
}

/** The path that new siblings go beside. For an exported declaration, that is its `export`. */
export function anchorOf({ path }: LocatedMatch): NodePath {
  return path.name === 'declaration' && isStatement(path.open())
    ? path.parent
    : path;
}

export function canHaveSiblings(found: LocatedMatch): boolean {
  const path = anchorOf(found);

  if (found.kind === 'expression') return isMarkupChild(path);

  return isInList(path) || isBranch({ ...found, path });
}

/** Whether the match can be replaced by these nodes, where they are several or none. */
export function hasRoomFor(
  found: LocatedMatch,
  nodes: readonly Node[],
): boolean {
  const { kind, path } = found;

  if (isMarkupChild(path) || isBranch(found)) return true;
  if (isInList(path) && kind !== 'expression' && kind !== 'type') return true;

  // An exported declaration is removed with its `export`, or stays and gets siblings beside that.
  return (
    kind === 'statement' &&
    isExport(path.parent.open()) &&
    (nodes.length === 0 || nodes.includes(path.open()))
  );
}

/** Whether an identifier is a declaration, a type, an import or an export, which no expression can replace. */
function mustBeName(path: NodePath): boolean {
  const { name } = path.open() as NodeOf<'Identifier'>;

  return Boolean(
    roleOf(path) === 'type' ||
    path.scope.lookup(name)?.getBindings()[name]?.includes(path) ||
    isSpecifier(path.parent.open()),
  );
}

function toModifiers(nodes: readonly Node[], original: Node): Node[] {
  if (nodes.some((node) => canonicalTypeOf(node) !== canonicalTypeOf(original)))
    throw new UnsafeRewrite('only a modifier can stand in a tag');

  return nodes.map((node) =>
    node === original
      ? node
      : createGlimmerCall('GlimmerElementModifierStatement', node),
  );
}

/** Converts a replacement's nodes to what the match's position needs. Throws where they cannot stand there. */
export function coerceToPosition(
  found: LocatedMatch,
  nodes: readonly Node[],
  isRemoval: boolean,
): readonly Node[] {
  const { path } = found;
  const original = path.open();
  const [first] = nodes;

  if (first === original && nodes.length === 1) return nodes;

  if (nodes.length !== 1 && !hasRoomFor(found, nodes))
    throw new UnsafeRewrite(
      isRemoval
        ? 'the code around it needs it'
        : 'exactly one node must stand there',
    );

  if (!first) return nodes;

  const hasImport = nodes.some(({ type }) => type === 'ImportDeclaration');

  if (hasImport && path.parent.open().type !== 'Program')
    throw new UnsafeRewrite('an import can only stand at the top level');
  if (isJsxName(original)) return [toJsxName(first, linkOfPath(path))];
  if (original.type === 'GlimmerElementModifierStatement')
    return toModifiers(nodes, original);
  if (
    holdsAttributeValue(path.parent.open()) &&
    !nodes.every(canBeAttributeValue)
  )
    throw new UnsafeRewrite('it is the value of an attribute');
  if (
    original.type === 'Identifier' &&
    first.type !== 'Identifier' &&
    mustBeName(path)
  )
    throw new UnsafeRewrite();

  if (found.kind === 'expression') checkUsage(path, first);
  if (found.kind === 'statement') checkStatementPosition(path, first);

  return nodes;
}

/** `$A.b` to `get($A)` must leave `a.b = 1` and `delete a.b`. */
function checkUsage(path: NodePath, node: Node): void {
  const usage = usageAt(linkOfPath(path));

  if (usage !== 'read' && !isAssignable(node))
    throw new UnsafeRewrite(`it is ${usage} there, and not read`);
}

/** A declaration in a loop's head or behind `export`, and a function's block, allow only their like. */
function checkStatementPosition(path: NodePath, node: Node): void {
  const parent: Node = path.parent.peek();
  const isBlock =
    path.open().type === 'BlockStatement' &&
    (isFunction(parent) || needsBlock(parent));

  if (isExport(parent) && !node.type.endsWith('Declaration'))
    throw new UnsafeRewrite('only a declaration can be exported');
  if (isBlock && node.type !== 'BlockStatement')
    throw new UnsafeRewrite('only a block can stand there');
  if (
    ['init', 'left'].includes(path.name as string) &&
    node.type !== path.open().type
  )
    throw new UnsafeRewrite('it is in the head of a loop');
}

/** For `a.b()`: the call, `a.b` and `a`. */
function listChainLinks(node: Node | null | undefined): Node[] {
  if (!node) return [];
  if (!isChainLink(node)) return [node];

  const inner = node.object ?? node.callee ?? node.expression;

  return [node, ...listChainLinks(inner)];
}

function mayShortCircuit(node: unknown): boolean {
  return isNode(node) && listChainLinks(node).some((link) => link.optional);
}

function continuesChain(path: NodePath): boolean {
  return path.parent?.peek().type === 'TSNonNullExpression'
    ? continuesChain(path.parent)
    : path.name === 'callee' || path.name === 'object';
}

/** For `$A.b()`, the name `A`. */
function holeAtChainStart(node: Node | undefined): string | undefined {
  return holeOf(listChainLinks(node).at(-1))?.name;
}

/** A `?.` skips the rest of its chain. Throws where that would no longer be so. */
export function checkOptionalChain(
  { match, path, pattern: [pattern] }: LocatedMatch,
  [replacement]: readonly Node[],
): void {
  const start = isChainLink(pattern) ? holeAtChainStart(pattern) : undefined;

  // `$A.size()` to `size($A)`, in `a?.b.size()`.
  const movesOptionalStart =
    start !== undefined &&
    mayShortCircuit(match.captures.get(start)) &&
    holeAtChainStart(replacement) !== start;

  // `$A?.b` to `get($A)`, in `a?.b.c`.
  const unguardsRestOfChain =
    continuesChain(path) &&
    mayShortCircuit(pattern) &&
    !mayShortCircuit(replacement);

  if (movesOptionalStart || unguardsRestOfChain)
    throw new UnsafeRewrite(
      'it is part of an optional chain, which may stop early',
    );
}
