// `$A` and `$$$A`, and the nodes that a parser makes of them in each place.
import { isStringLiteral, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import { flatten, isText, nameOf, textOf } from './shape.js';

export type Hole = {
  /** `undefined` for `$_` and `$$$`, which bind nothing. */
  readonly name: string | undefined;
  readonly isList: boolean;
};

const NAME = '[A-Z][A-Z0-9_]*|_';

/** Splits text into plain parts and holes, in turns. */
export const HOLES = new RegExp(
  `(?<![\\w$])(\\$\\$\\$(?:${NAME})?|\\$(?:${NAME}))(?![\\w$])`,
);

export function parseHole(text: unknown): Hole | undefined {
  if (
    typeof text !== 'string' ||
    text[0] !== '$' ||
    HOLES.exec(text)?.[0] !== text
  )
    return undefined;

  const name = text.replace(/^\$+/, '');

  return {
    isList: text.startsWith('$$$'),
    name: name === '' || name === '_' ? undefined : name,
  };
}

/** The hole that a whole node stands for. */
export function holeOf(node: Node | null | undefined): Hole | undefined {
  if (!node) return undefined;

  const ifList = (inner: Hole | undefined) =>
    inner?.isList ? inner : undefined;

  switch (node.type) {
    case 'Identifier':
      return node['typeAnnotation'] || node['optional']
        ? undefined
        : parseHole(node['name']);
    case 'GlimmerPathExpression':
    case 'GlimmerTextNode':
    case 'JSXIdentifier':
    case 'JSXText':
      return parseHole(nameOf(node));
    case 'ExpressionStatement':
      return holeOf(node['expression']);
    case 'TSTypeReference':
      return (node['typeArguments'] ?? node['typeParameters'])
        ? undefined
        : holeOf(node['typeName']);
    case 'ObjectProperty':
    case 'Property':
      return node['shorthand'] ? holeOf(node['value']) : undefined;
    case 'ExportSpecifier':
    case 'ImportSpecifier':
      return (node['imported'] ?? node['exported']).name === node['local'].name
        ? holeOf(node['local'])
        : undefined;
    case 'ClassProperty':
    case 'PropertyDefinition':
    case 'TSPropertySignature':
      return (node['value'] ?? node['typeAnnotation'])
        ? undefined
        : holeOf(node['key']);
    case 'JSXAttribute':
      return node['value'] ? undefined : holeOf(node['name']);
    case 'GlimmerAttrNode':
      return node['value'].chars === '' ? parseHole(node['name']) : undefined;
    case 'GlimmerHashPair':
      return ifList(parseHole(node['key']));
    case 'ImportDefaultSpecifier':
      return ifList(holeOf(node['local']));
    case 'TSEnumMember':
    case 'VariableDeclarator':
      return (node['init'] ?? node['initializer'])
        ? undefined
        : ifList(holeOf(node['id']));
    case 'JSXExpressionContainer':
    case 'JSXSpreadAttribute':
    case 'RestElement':
    case 'SpreadElement':
      return ifList(holeOf(node['argument'] ?? node['expression']));
    default:
      return undefined;
  }
}

/** A field that is a name or a string, split at its holes. `undefined` where it has none. */
export function splitField(node: Node, key: string): string[] | undefined {
  const text = node[key];

  if (typeof text !== 'string' || !text.includes('$')) return undefined;
  if (
    isStringLiteral(node) &&
    (key !== 'value' || originOf(node)?.text.includes('\\$'))
  )
    return undefined;

  const parts = (isText(node) ? textOf(node).trim() : text).split(HOLES);

  return parts.length > 1 && !/Comment/.test(node.type) ? parts : undefined;
}

/** The holes in and below some nodes, also those within names and strings. */
export function listHoles(
  nodes: readonly Node[],
): (Hole & { readonly isInText?: true })[] {
  return nodes
    .flatMap((root) => flatten(root, holeOf))
    .flatMap(
      (node) =>
        holeOf(node) ??
        Object.keys(node)
          .flatMap((key) =>
            key === 'raw' ? [] : (splitField(node, key) ?? []),
          )
          .flatMap((part) => parseHole(part) ?? [])
          .map((hole) => ({
            ...hole,
            ...(/Literal|Text/.test(node.type) && { isInText: true as const }),
          })),
    );
}
