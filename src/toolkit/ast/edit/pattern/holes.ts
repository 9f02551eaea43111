// Holes, also called metavariables: `$A` stands for one node, and `$$$A` for any number.
import {
  isGlimmerComment,
  isLiteral,
  isNamedSpecifier,
  isStringLiteral,
  isText,
  oneOf,
} from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import { fieldOf, flatten, keysOf } from './fields.js';
import { nameOf } from './text.js';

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

/** A spread is any number of values, `{}` in JSX is none, and `a=b` is more than a value. */
const needsListHole = oneOf(
  'GlimmerHashPair',
  'JSXEmptyExpression',
  'RestElement',
  'SpreadElement',
);

/** For a node of a pattern, the fields whose list shares no hole with the rest of that pattern. */
const selfContainedLists = new WeakMap<Node, Set<string>>();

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
      return node.typeAnnotation || node.optional
        ? undefined
        : parseHole(node.name);
    case 'GlimmerPathExpression':
    case 'GlimmerTextNode':
    case 'JSXIdentifier':
    case 'JSXText':
      return parseHole(nameOf(node));
    case 'ExpressionStatement':
      return holeOf(node.expression);
    case 'TSTypeReference':
      return (node.typeArguments ?? node.typeParameters)
        ? undefined
        : holeOf(node.typeName);
    case 'ObjectProperty':
    case 'Property':
      return node.shorthand ? holeOf(node.value) : undefined;
    case 'ExportSpecifier':
    case 'ImportSpecifier':
      return (node.imported ?? node.exported)?.name === node.local?.name
        ? holeOf(node.local)
        : undefined;
    case 'ClassProperty':
    case 'PropertyDefinition':
    case 'TSPropertySignature':
      return (node.value ?? node.typeAnnotation) ? undefined : holeOf(node.key);
    case 'JSXAttribute':
      return node.value ? undefined : holeOf(node.name);
    case 'GlimmerAttrNode':
      return node.value.chars === '' ? parseHole(node.name) : undefined;
    case 'GlimmerHashPair':
      return onlyIfList(parseHole(node.key));
    case 'ImportDefaultSpecifier':
      return onlyIfList(holeOf(node.local));
    case 'TSEnumMember':
    case 'VariableDeclarator':
      return (node.init ?? node.initializer)
        ? undefined
        : onlyIfList(holeOf(node.id));
    case 'JSXExpressionContainer':
    case 'JSXSpreadAttribute':
    case 'RestElement':
    case 'SpreadElement':
      return onlyIfList(holeOf(node.argument ?? node.expression));
    default:
      return undefined;
  }
}

export function canCapture(holeNode: Node, node: Node): boolean {
  // `import { $$$A }` must not take a default import.
  if (isNamedSpecifier(holeNode)) return holeNode.type === node.type;

  return holeOf(holeNode)?.isList === true || !needsListHole(node);
}

/** `\$` is a plain dollar. Only the source text still shows the backslash. */
function splitUnescaped(text: string, source: string): string[] {
  const dollars = source.match(/\\[^]|\$/g)?.filter((it) => it.endsWith('$'));
  const parts = [''];
  let dollarIndex = 0;

  for (const [index, part] of text.split(HOLE).entries()) {
    const isHole = index % 2 === 1 && dollars?.[dollarIndex] === '$';

    if (isHole) parts.push(part, '');
    else parts[parts.length - 1] += part;
    dollarIndex += part.split('$').length - 1;
  }

  return parts;
}

/** A field that is a name or a string, split by `HOLE`. `undefined` where it has no hole. */
export function splitAtHoles(node: Node, key: string): string[] | undefined {
  const isInBackticks = node.type === 'TemplateElement';
  const text = isInBackticks && key === 'value' ? node.value.cooked : node[key];

  if (typeof text !== 'string' || !text.includes('$')) return undefined;
  if (isStringLiteral(node) && key !== 'value') return undefined;

  const parts =
    isStringLiteral(node) || isInBackticks
      ? splitUnescaped(text, originOf(node)?.text ?? text)
      : text.split(HOLE);

  return parts.length > 1 ? parts : undefined;
}

function listHolesInFields(node: Node): HoleUse[] {
  const isInText =
    isLiteral(node) ||
    isText(node) ||
    isGlimmerComment(node) ||
    node.type === 'TemplateElement';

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

/** Works out `isSelfContained` for each list of a snippet. */
export function markSelfContainedLists(snippet: readonly Node[]): void {
  const namesIn = (nodes: readonly Node[]) =>
    listHoles(nodes.filter(Boolean)).flatMap(({ name }) => name ?? []);
  const all = namesIn(snippet);

  for (const node of snippet.flatMap((root) => flatten(root, holeOf))) {
    const keys = keysOf(node).filter((key) => {
      const list = fieldOf(node, key);

      if (!Array.isArray(list)) return false;

      const names = namesIn(list as Node[]);

      return all.filter((name) => names.includes(name)).length === names.length;
    });

    if (keys.length > 0) selfContainedLists.set(node, new Set(keys));
  }
}

/** Whether none of the holes in a pattern's list occurs outside it. */
export function isSelfContained(node: Node, key: string): boolean {
  return selfContainedLists.get(node)?.has(key) ?? false;
}
