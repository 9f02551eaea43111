// When a parsed node's text can be used again: somewhere else, or for another node.
import { snapshot } from '../syntax/expose.js';
import {
  isClass,
  isFunction,
  isGlimmer,
  isNamedSpecifier,
  isStringLiteral,
  isWrittenAsMethod,
} from '../syntax/kinds.js';
import { forEachChild, type Item, type Node } from '../syntax/node.js';
import { type Origin, originOf, type ParentLink } from '../syntax/origin.js';
import { isDefinite } from './layouts/functions.js';
import { isSpelledAlikeInTemplate } from './layouts/glimmer.js';
import { stringContextOf } from './layouts/jsx-text.js';
import { isInTypeImport } from './layouts/modules.js';
import { isLoopHead } from './layouts/statements.js';

/**
 * Whether a node's span holds all of its text. The function in `m() {}` does
 * not: it lacks `function`.
 */
export function isSelfContained({
  fields,
  key,
  node,
  parent,
  start,
}: Origin): boolean {
  const owner = parent?.fields;
  const parsed = fields ?? node;

  if (
    key === 'value' &&
    (isFunction(parsed) || parsed.type === 'FunctionTypeAnnotation')
  )
    return !owner || !isWrittenAsMethod(owner);

  // In `@decorator export class {}`, the class's span takes in the `export`.
  if (isClass(parsed))
    return !(key === 'declaration' && parent?.start === start);

  switch (parsed.type) {
    case 'FunctionTypeAnnotation':
      // That of `declare function f(): T` has a colon for an arrow.
      return parent?.parent?.parent?.node.type !== 'DeclareFunction';
    case 'FunctionTypeParam':
      return !parent || isPatchable(parent);
    case 'GlimmerBlock':
    case 'GlimmerHash':
      return false;
    case 'GlimmerBlockStatement':
      // `{{else if a}}` has no opening and closing mustaches of its own.
      return !owner?.chained;
    case 'TSTypeParameter':
      // `K in T` is valid in a mapped type only.
      return owner?.type !== 'TSMappedType';
    default:
      return true;
  }
}

/** Flow's `A => B` is not: it lacks the parentheses, and Babel counts the arrow as part of `A`. */
export function isPatchable({ fields, node, start }: Origin): boolean {
  const parsed = fields ?? node;

  return (
    parsed.type !== 'FunctionTypeAnnotation' ||
    parsed.params?.[0]?.start !== start
  );
}

/**
 * Whether a node is written the same way under two parents. A string, for one,
 * has no quotes as a JSX child.
 */
export function isSpelledAlike(
  node: Node,
  a: ParentLink | undefined,
  b: ParentLink | undefined,
): boolean {
  if (isStringLiteral(node) || node.type === 'JSXText')
    return stringContextOf(a) === stringContextOf(b);

  if (node.type === 'JSXExpressionContainer' || node.type === 'JSXSpreadChild')
    return (
      (stringContextOf(a) === 'script') === (stringContextOf(b) === 'script')
    );

  if (isGlimmer(node)) return isSpelledAlikeInTemplate(node, a, b);

  if (isNamedSpecifier(node)) {
    const isType = node.importKind === 'type' || node.exportKind === 'type';

    return !isType || isInTypeImport(a) === isInTypeImport(b);
  }

  switch (node.type) {
    case 'Identifier':
      return isDefinite(a) === isDefinite(b);
    case 'VariableDeclaration':
      return isLoopHead(a) === isLoopHead(b);
    default:
      return true;
  }
}

/** Whether a node is a copy of a parsed one, as `{ ...old }` makes. */
export function isCopyOf(node: Node, old: Origin): boolean {
  const fields = old.fields ?? old.node;

  return (
    !originOf(node) &&
    ['type', 'start', 'end'].every((key) => node[key] === fields[key])
  );
}

/** Whether a new node is another form of the old one: of the same type, or with one of its children. */
export function resembles(node: Node, old: Origin): boolean {
  if (originOf(node)) return false;

  let isAlike = node.type === snapshot(old).type;

  forEachChild(node, (child) => {
    if (originOf(child)?.parent === old) isAlike = true;
  });

  return isAlike;
}

/**
 * Whether a new node is the old one with some parts exchanged, so that the old
 * text is worth patching. It is if it is a copy, or if it
 * keeps one of the old children in the same field.
 */
export function isRebuiltFrom(node: Node, old: Origin): boolean {
  if (originOf(node)) return false;

  const fields = snapshot(old);

  if (node.type !== fields.type) return false;
  if (isCopyOf(node, old)) return true;

  // An element's tags are part of its own text, so its name counts as a child.
  let sharesChild = originOf(node.openingElement?.name)?.parent?.parent === old;
  let wrapsOld = false;

  forEachChild(node, (child, key) => {
    const origin = originOf(child);

    if (origin?.parent === old && origin.key === key) sharesChild = true;
    if (origin === old) wrapsOld = true;
  });

  return sharesChild && !wrapsOld;
}

/** The parsed node that a new one was rebuilt from, wherever it stands now. */
export function findModel(item: Item): Origin | undefined {
  if (typeof item === 'string' || originOf(item)) return undefined;

  let model: Origin | undefined;

  forEachChild(item, (child) => {
    const parent = originOf(child)?.parent;

    if (!model && parent && isRebuiltFrom(item, parent)) model = parent;
  });

  return model;
}
