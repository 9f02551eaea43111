// Holes, also called metavariables: `$A` stands for one node, and `$$$A` for any number.
import { isStringLiteral, type Node, oneOf } from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import { flatten } from './fields.js';
import { isLiteral, isText } from './node-types.js';
import { nameOf, textOf } from './text.js';

export type Hole = {
  /** `undefined` for `$_` and `$$$`, which capture nothing. */
  readonly name: string | undefined;
  readonly isList: boolean;
};

export type HoleUse = Hole & {
  /** Whether it is part of a string or of text, as in `'lodash/$A'`. */
  readonly isInText?: boolean;
};

const NAME = '[A-Z][A-Z0-9_]*|_';

/** It has one group, so `text.split(HOLE)` gives plain text at even indices and holes at odd ones. */
export const HOLE = new RegExp(
  `(?<![\\w$])(\\$\\$\\$(?:${NAME})?|\\$(?:${NAME}))(?![\\w$])`,
);

const isGlimmerComment = oneOf(
  'GlimmerCommentStatement',
  'GlimmerMustacheCommentStatement',
);

/** `undefined` unless the whole text is one hole. */
export function parseHole(text: unknown): Hole | undefined {
  if (typeof text !== 'string' || text[0] !== '$') return undefined;
  if (HOLE.exec(text)?.[0] !== text) return undefined;

  const name = text.replace(/^\$+/, '');

  return {
    isList: text.startsWith('$$$'),
    name: name === '' || name === '_' ? undefined : name,
  };
}

/** In `...$A` the hole is only the argument, while `...$$$A` is a hole as a whole. */
function onlyIfList(hole: Hole | undefined): Hole | undefined {
  return hole?.isList ? hole : undefined;
}

/**
 * The hole that a whole node stands for. The parser wraps a hole in whatever
 * its position needs: in `{ $A }` it is a shorthand property, and in `$A;` a statement.
 */
export function holeOf(node: Node | null | undefined): Hole | undefined {
  if (!node) return undefined;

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
      return onlyIfList(parseHole(node['key']));
    case 'ImportDefaultSpecifier':
      return onlyIfList(holeOf(node['local']));
    case 'TSEnumMember':
    case 'VariableDeclarator':
      return (node['init'] ?? node['initializer'])
        ? undefined
        : onlyIfList(holeOf(node['id']));
    case 'JSXExpressionContainer':
    case 'JSXSpreadAttribute':
    case 'RestElement':
    case 'SpreadElement':
      return onlyIfList(holeOf(node['argument'] ?? node['expression']));
    default:
      return undefined;
  }
}

/** A field that is a name or a string, split by `HOLE`. `undefined` where it has no hole. */
export function splitAtHoles(node: Node, key: string): string[] | undefined {
  const text = node[key];

  if (typeof text !== 'string' || !text.includes('$')) return undefined;
  if (isGlimmerComment(node)) return undefined;

  if (isStringLiteral(node)) {
    // `\$` is a plain dollar. Only the source text still shows the backslash.
    if (key !== 'value' || originOf(node)?.text.includes('\\$'))
      return undefined;
  }

  const parts = (isText(node) ? textOf(node).trim() : text).split(HOLE);

  return parts.length > 1 ? parts : undefined;
}

function listHolesInFields(node: Node): HoleUse[] {
  const isInText = isLiteral(node) || isText(node);

  return Object.keys(node)
    .filter((key) => key !== 'raw')
    .flatMap((key) => splitAtHoles(node, key) ?? [])
    .flatMap((part) => parseHole(part) ?? [])
    .map((hole) => ({ ...hole, isInText }));
}

/** The holes in and below some nodes, also those within names and strings. */
export function listHoles(nodes: readonly Node[]): HoleUse[] {
  return nodes
    .flatMap((root) => flatten(root, holeOf))
    .flatMap((node) => holeOf(node) ?? listHolesInFields(node));
}
