// Puts nodes in the place of a match, or beside it.
import { indentAt, lineEndingAt, startsLine } from '../../lines.js';
import { NodePath } from '../api/path.js';
import { roleOf } from '../api/references.js';
import { isExport, isNode, isStatement, type Node } from '../tree/node.js';
import { recordReplacement } from '../tree/replacements.js';
import { documentOf, type Found } from './find-matches.js';
import { toJsxName, toMustache, Unfit } from './fit.js';
import { holeOf } from './holes.js';
import { isText, textOf, typeOf } from './shape.js';

const isInText = (path: NodePath): boolean =>
  typeof path.name === 'number' &&
  /^(children|body)$/.test(path.parentPath.name) &&
  /^(Glimmer|JSX)/.test(NodePath.peek(path.parent).type);

/** What starts a new line at a path, with the indentation there. */
export function lineBreakAt(path: NodePath): string {
  const source = documentOf(path)?.source ?? '';
  const start = NodePath.peek(path).start ?? 0;

  return lineEndingAt(source, start) + indentAt(source, start);
}

/** The links of a chain such as `a.b().c`, from the whole to its start. */
function linksOf(node: Node | undefined): Node[] {
  if (!node) return [];

  return /(Call|Chain|Member|NonNull)Expression$/.test(node.type)
    ? [node, ...linksOf(node['object'] ?? node['callee'] ?? node['expression'])]
    : [node];
}

/** A `?.` skips the rest of its chain. That must still be so afterwards. */
export function checkChain(
  { match, path, pattern }: Found,
  [replacement]: readonly Node[],
): void {
  const mayStop = (node: unknown) =>
    isNode(node) && linksOf(node).some((link) => link['optional']);
  const startOf = (node: Node | undefined) =>
    holeOf(linksOf(node).at(-1))?.name;
  const start = linksOf(pattern[0]).length > 1 && startOf(pattern[0]);
  const goesOn = /^(callee|object)$/.test(path.name);

  if (
    (start &&
      mayStop(match.captures.get(start)) &&
      startOf(replacement) !== start) ||
    (goesOn && mayStop(pattern[0]) && !mayStop(replacement))
  )
    throw new Unfit('it is part of an optional chain, which may stop early');
}

/** The nodes as the match's place needs them. It throws where they cannot stand there. */
export function adapt(
  { kind, path }: Found,
  nodes: readonly Node[],
): readonly Node[] {
  const old = path.node;
  const [first] = nodes;
  const isInList = typeof path.name === 'number';

  if (first === old && nodes.length === 1) return nodes;

  if (
    nodes.length !== 1 &&
    !(
      isInText(path) ||
      (isInList && kind !== 'expression' && kind !== 'type') ||
      (kind === 'statement' && /^(alternate|body|consequent)$/.test(path.name))
    )
  ) {
    if (
      kind !== 'statement' ||
      !isExport(path.parent.node) ||
      (first && !nodes.includes(old))
    )
      throw new Unfit(first ? 'there is room for one node only' : '');
  }

  if (!first) return nodes;
  if (
    nodes.some(({ type }) => type === 'ImportDeclaration') &&
    path.parent.node.type !== 'Program'
  )
    throw new Unfit('an import can only stand at the top level');
  if (/^JSX(Identifier|MemberExpression)$/.test(old.type))
    return [toJsxName(first)];

  if (old.type === 'GlimmerElementModifierStatement') {
    if (nodes.some((node) => typeOf(node) !== typeOf(old)))
      throw new Unfit('only a modifier can stand in a tag');

    return nodes.map((node) =>
      node === old ? node : toMustache(node, old.type),
    );
  }

  if (
    /^Glimmer(AttrNode|ConcatStatement)$/.test(path.parent.node.type) &&
    !/Mustache|Text/.test(first.type)
  )
    throw new Unfit('it is the value of an attribute');

  // A declaration or a type needs a name.
  if (old.type === 'Identifier' && first.type !== 'Identifier') {
    if (
      roleOf(path) === 'type' ||
      path.scope.lookup(old.name)?.getBindings()[old.name]?.includes(path) ||
      /Specifier$/.test(path.parent.node.type)
    )
      throw new Unfit();
  }

  return nodes;
}

export function replaceMatch(
  { match, path }: Found,
  nodes: readonly Node[],
): void {
  const [old] = match.nodes;

  if (nodes.length === 0) return removeMatch(path, match.nodes);

  if (match.nodes.length > 1) {
    path.parentPath.value.splice(path.name, match.nodes.length, ...nodes);
    if (!nodes.includes(old as Node)) recordReplacement(old, nodes[0]);
  } else if (nodes.length > 1 && isExport(path.parent.node)) {
    const index = nodes.indexOf(old as Node);

    path.parent.insertBefore(...nodes.slice(0, index));
    path.parent.insertAfter(...nodes.slice(index + 1));
  } else if (nodes.length > 1 || nodes[0] !== old) {
    path.replace(...nodes);
  }
}

function removeMatch(path: NodePath, nodes: readonly Node[]): void {
  if (typeof path.name !== 'number') {
    if (isExport(path.parent.node)) path.parent.prune();
    else path.replace({ type: 'BlockStatement', body: [] });

    return;
  }

  const list: Node[] = path.parentPath.value;
  const index: number = path.name;
  const [before, after] = [list[index - 1], list[index + nodes.length]];

  // A child that had its line to itself takes the line along.
  if (
    before?.type === 'GlimmerTextNode' &&
    /\n[ \t]*$/.test(textOf(before)) &&
    after &&
    isText(after) &&
    /^[ \t]*\r?\n/.test(textOf(after))
  ) {
    before['chars'] = textOf(before).replace(/\r?\n[ \t]*$/, '');
  } else if (
    !before &&
    after?.type === 'GlimmerTextNode' &&
    nodes[0]?.['start'] === 0
  ) {
    after['chars'] = textOf(after).replace(/^[ \t]*\r?\n/, '');
  }

  for (const node of list.splice(index, nodes.length))
    recordReplacement(node, undefined);
}

/** Where a sibling of the match would go: beside an exported declaration means beside its `export`. */
export function anchorOf({ path }: Found): NodePath {
  return path.name === 'declaration' && isStatement(path.node)
    ? path.parent
    : path;
}

export function insertBeside(
  found: Found,
  nodes: readonly Node[],
  isAfter: boolean,
): void {
  const path = anchorOf(found);
  const source = documentOf(path)?.source ?? '';
  const isOnOwnLine =
    path.node.type.startsWith('Glimmer') &&
    isInText(path) &&
    startsLine(source, path.node.start ?? 0);
  const space = isOnOwnLine
    ? [{ type: 'GlimmerTextNode', chars: lineBreakAt(path) }]
    : [];

  if (!isAfter) path.insertBefore(...nodes, ...space);
  else if (found.match.nodes.length === 1) path.insertAfter(...space, ...nodes);
  else
    path.parentPath.insertAt(
      path.name + found.match.nodes.length,
      ...space,
      ...nodes,
    );
}

/** Whether a match has siblings at all, or is a statement that can be given a block. */
export function hasRoomBeside(found: Found): boolean {
  const path = anchorOf(found);

  return found.kind === 'expression'
    ? isInText(path)
    : typeof path.name === 'number' ||
        (found.kind === 'statement' &&
          /^(alternate|body|consequent)$/.test(path.name));
}
