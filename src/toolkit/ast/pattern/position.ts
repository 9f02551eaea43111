// What may stand at the position of a match, or beside it.
import { NodePath } from '../api/path.js';
import { roleOf } from '../api/references.js';
import {
  isExport,
  isGlimmer,
  isNode,
  isStatement,
  type Node,
  oneOf,
} from '../tree/node.js';
import { toJsxName, toMustache } from './coerce.js';
import { canonicalTypeOf } from './fields.js';
import type { LocatedMatch } from './find-matches.js';
import { holeOf } from './holes.js';
import { isSpecifier } from './node-types.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

/** Fields with one statement, as in `if (a) b();`. Several statements get a block there. */
const BRANCH_KEYS = new Set(['alternate', 'body', 'consequent']);

const isJsxName = oneOf('JSXIdentifier', 'JSXMemberExpression');

const holdsAttributeValue = oneOf('GlimmerAttrNode', 'GlimmerConcatStatement');

const canBeAttributeValue = oneOf(
  'GlimmerMustacheCommentStatement',
  'GlimmerMustacheStatement',
  'GlimmerTextNode',
);

const isChainLink = oneOf(
  'CallExpression',
  'ChainExpression',
  'JSXMemberExpression',
  'MemberExpression',
  'OptionalCallExpression',
  'OptionalMemberExpression',
  'TSNonNullExpression',
);

export function isInList(path: NodePath): boolean {
  return typeof path.name === 'number';
}

/** Whether a path is among the children of a tag, a Glimmer block or a template. */
export function isMarkupChild(path: NodePath): boolean {
  if (!isInList(path)) return false;
  if (!['body', 'children'].includes(path.parentPath.name)) return false;

  const parent: Node = path.parent.peek();

  return isGlimmer(parent) || parent.type.startsWith('JSX');
}

function isBranch({ kind, path }: LocatedMatch): boolean {
  return kind === 'statement' && BRANCH_KEYS.has(path.name);
}

/** The path that new siblings go beside. For an exported declaration, that is its `export`. */
export function anchorOf({ path }: LocatedMatch): NodePath {
  return path.name === 'declaration' && isStatement(path.node)
    ? path.parent
    : path;
}

export function canHaveSiblings(found: LocatedMatch): boolean {
  const path = anchorOf(found);

  if (found.kind === 'expression') return isMarkupChild(path);

  return isInList(path) || isBranch({ ...found, path });
}

/** Whether the match can be replaced by these nodes, where they are several or none. */
function hasRoomFor(found: LocatedMatch, nodes: readonly Node[]): boolean {
  const { kind, path } = found;

  if (isMarkupChild(path) || isBranch(found)) return true;
  if (isInList(path) && kind !== 'expression' && kind !== 'type') return true;

  // An exported declaration is removed with its `export`, or stays and gets siblings beside that.
  return (
    kind === 'statement' &&
    isExport(path.parent.node) &&
    (nodes.length === 0 || nodes.includes(path.node))
  );
}

/** Whether an identifier is a declaration, a type, an import or an export, which no expression can replace. */
function mustBeName(path: NodePath): boolean {
  const { name } = path.node;

  return Boolean(
    roleOf(path) === 'type' ||
    path.scope.lookup(name)?.getBindings()[name]?.includes(path) ||
    isSpecifier(path.parent.node),
  );
}

function toModifiers(nodes: readonly Node[], original: Node): Node[] {
  if (nodes.some((node) => canonicalTypeOf(node) !== canonicalTypeOf(original)))
    throw new UnsafeRewrite('only a modifier can stand in a tag');

  return nodes.map((node) =>
    node === original ? node : toMustache(node, original.type),
  );
}

/** Converts a replacement's nodes to what the match's position needs. Throws where they cannot stand there. */
export function coerceToPosition(
  found: LocatedMatch,
  nodes: readonly Node[],
): readonly Node[] {
  const { path } = found;
  const original = path.node;
  const [first] = nodes;

  if (first === original && nodes.length === 1) return nodes;

  // To remove `f($A)` means its statements. That it also matches in `g(f(1))` is not worth a todo.
  if (nodes.length !== 1 && !hasRoomFor(found, nodes))
    throw new UnsafeRewrite(first ? 'there is room for one node only' : '');

  if (!first) return nodes;

  const hasImport = nodes.some(({ type }) => type === 'ImportDeclaration');

  if (hasImport && path.parent.node.type !== 'Program')
    throw new UnsafeRewrite('an import can only stand at the top level');
  if (isJsxName(original)) return [toJsxName(first)];
  if (original.type === 'GlimmerElementModifierStatement')
    return toModifiers(nodes, original);
  if (holdsAttributeValue(path.parent.node) && !canBeAttributeValue(first))
    throw new UnsafeRewrite('it is the value of an attribute');
  if (
    original.type === 'Identifier' &&
    first.type !== 'Identifier' &&
    mustBeName(path)
  )
    throw new UnsafeRewrite();

  return nodes;
}

/** For `a.b()`: the call, `a.b` and `a`. */
function listChainLinks(node: Node | undefined): Node[] {
  if (!node) return [];
  if (!isChainLink(node)) return [node];

  const inner = node['object'] ?? node['callee'] ?? node['expression'];

  return [node, ...listChainLinks(inner)];
}

function mayShortCircuit(node: unknown): boolean {
  return isNode(node) && listChainLinks(node).some((link) => link['optional']);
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
    (path.name === 'callee' || path.name === 'object') &&
    mayShortCircuit(pattern) &&
    !mayShortCircuit(replacement);

  if (movesOptionalStart || unguardsRestOfChain)
    throw new UnsafeRewrite(
      'it is part of an optional chain, which may stop early',
    );
}
