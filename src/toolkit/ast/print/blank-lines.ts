// Which items of a list have a blank line before or after them.
import {
  isClass,
  isExport,
  isFunction,
  isMethod,
  isProperty,
  oneOf,
} from '../syntax/kinds.js';
import { isNode, type Item, type Node } from '../syntax/node.js';
import { originOf } from '../syntax/origin.js';
import { countLineBreaks, hasLineBreak, whitespaceBefore } from './text.js';

const isInterfaceSyntax = oneOf(
  'DeclareInterface',
  'InterfaceDeclaration',
  'InterfaceExtends',
  'InterfaceTypeAnnotation',
  'TSInterfaceBody',
  'TSInterfaceDeclaration',
  'TSInterfaceHeritage',
);

/** `lineBreaksBefore` for nodes that were copied from a template, and so have no origin. */
export const lineBreaksInTemplate = new WeakMap<Node, number>();

/** New statements that get a blank line after them, unless an import follows an import. */
export const endsParagraph = new WeakSet<Node>();

/** How many line breaks stood before a list's item, and its comments, where it was written. */
export function lineBreaksBefore(item: Item | undefined): number {
  if (!isNode(item)) return 0;

  const origin = originOf(item);

  if (!origin) return lineBreaksInTemplate.get(item) ?? 0;
  if (!Array.isArray(origin.parent?.fields?.[origin.key])) return 0;

  const firstComment = origin.comments.find(
    ({ isPinned, role }) => role === 'leading' && !isPinned,
  );
  const { start } = firstComment ?? origin;

  return countLineBreaks(whitespaceBefore(origin.document.source, start));
}

/**
 * Whether a new item is set off by blank lines: a method always, and a
 * definition if its `text` spans lines.
 */
export function wantsBlankLinesAround(
  item: Item | undefined,
  text: string,
): boolean {
  if (!isNode(item)) return false;

  const node =
    isExport(item) && isNode(item.declaration) ? item.declaration : item;
  const isDefinition =
    isFunction(node) ||
    isClass(node) ||
    isInterfaceSyntax(node) ||
    isProperty(node);

  return isMethod(node) || (isDefinition && hasLineBreak(text));
}
