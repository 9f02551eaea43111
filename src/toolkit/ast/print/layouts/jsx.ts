import { roleOf } from '../../syntax/comments.js';
import { isJsx, isStringLiteral } from '../../syntax/kinds.js';
import { childKeys, isNode, type Node } from '../../syntax/node.js';
import { originOf, type ParentLink } from '../../syntax/origin.js';
import {
  child,
  childFields,
  type Layout,
  type LayoutContext,
  type Layouts,
  leaf,
  list,
  type ListShape,
  optionalChild,
  textField,
  unprintable,
} from '../layout.js';
import { typeArguments } from './functions.js';
import { stringContextOf } from './jsx-text.js';

const CHILDREN: ListShape = { arrangement: 'jsx' };

const TAG_NAME = /^[\p{ID_Continue}$.:-]*/u;

/** A script's string with a line break or a tab, which as JSX text would be layout. */
function needsEscapes(string: Node & { value: string }): boolean {
  const origin = originOf(string);

  return (
    origin !== undefined &&
    stringContextOf(origin.link) === 'script' &&
    /[\t\r\n]/.test(string.value)
  );
}

/** Puts braces around an expression that JSX cannot hold as it is. */
function asJsx(item: unknown): unknown {
  const fits =
    !isNode(item) ||
    (isStringLiteral(item) && !needsEscapes(item)) ||
    (isJsx(item) && item.type !== 'JSXEmptyExpression');

  return fits ? item : { type: 'JSXExpressionContainer', expression: item };
}

/** Parsed braces that have moved out of JSX would be read as an object or a block. */
function hasLeftJsx(
  context: LayoutContext,
): context is LayoutContext & { link: ParentLink } {
  const { link, origin } = context;

  return Boolean(origin && link) && stringContextOf(link) === 'script';
}

function container(node: Node, context: LayoutContext): Layout {
  const { expression } = node;

  if (!hasLeftJsx(context))
    return ['{', optionalChild(node, 'expression'), '}'];
  if (expression?.type === 'JSXEmptyExpression')
    throw unprintable(
      'empty JSX braces',
      'they have no value outside an element',
    );

  return child(context.link.owner, context.link.key, expression);
}

function spreadChild(node: Node, context: LayoutContext): Layout {
  if (hasLeftJsx(context))
    throw unprintable(node.type, 'it can only stand in an element');

  return ['{...', child(node, 'expression'), '}'];
}

function children(node: Node): Layout {
  return list(node, 'children', CHILDREN, node.children?.map(asJsx));
}

/** A tag's name as text, to compare with another. */
function tagName(name: unknown, context: LayoutContext): string {
  if (!isNode(name)) return String(name);

  const node = context.fieldsOf(name);
  const left = node.object ?? node.namespace;
  const right = node.property ?? node.name;

  return left
    ? `${tagName(left, context)}.${tagName(right, context)}`
    : (right as string);
}

/** A comment straight after `<` or `</` would run into it. */
function nameOf(tag: Node): Layout {
  const hasComment = (tag.name as Node | undefined)?.comments?.some(
    (comment) => roleOf(comment) === 'leading',
  );

  return [hasComment && ' ', child(tag, 'name')];
}

function openingTag(node: Node, isSelfClosing: boolean): Layout {
  return [
    '<',
    nameOf(node),
    typeArguments(node),
    list(node, 'attributes', { arrangement: 'attributes' }),
    isSelfClosing ? ' />' : '>',
  ];
}

function element(node: Node, context: LayoutContext): Layout {
  const opening = childFields(node, 'openingElement', context);
  const content = children(node);
  const closing = isNode(node.closingElement)
    ? context.fieldsOf(node.closingElement)
    : undefined;

  if (!content && (opening.selfClosing || !closing))
    return openingTag(opening, true);

  return [
    openingTag(opening, false),
    content,
    '</',
    closingName(opening, closing, context),
    '>',
  ];
}

/**
 * The closing tag follows the opening one, since a transform often renames only
 * that. It cannot follow a name that holds raw text, such as `Frame padded`.
 */
function closingName(
  opening: Node,
  closing: Node | undefined,
  context: LayoutContext,
): Layout {
  const written = tagName(opening.name, context);
  const name = TAG_NAME.exec(written)?.[0] ?? '';

  const hasOwnName = closing && closing.name !== opening.name;

  if (
    hasOwnName &&
    (name !== written || tagName(closing.name, context) === name)
  )
    return nameOf(closing);

  return name === written
    ? child(opening, 'name', copyName(opening.name))
    : name;
}

/** Without its comments, which belong to the opening tag. */
function copyName(name: unknown): unknown {
  if (!isNode(name)) return name;

  const copy: Node = { ...name, comments: null };

  for (const key of childKeys(name)) copy[key] = copyName(name[key]);

  return copy;
}

export const jsx: Layouts = {
  JSXAttribute: (node) => [
    child(node, 'name'),
    Boolean(node.value) && ['=', child(node, 'value', asJsx(node.value))],
  ],
  JSXClosingElement: (node) => ['</', nameOf(node), '>'],
  JSXClosingFragment: () => leaf('</>'),
  JSXElement: element,
  JSXEmptyExpression: () => [],
  JSXExpressionContainer: container,
  JSXFragment: (node) => ['<>', children(node), '</>'],
  JSXIdentifier: (node) =>
    leaf(node.name === '' ? '' : textField(node, 'name')),
  JSXMemberExpression: (node) => [
    child(node, 'object'),
    '.',
    child(node, 'property'),
  ],
  JSXNamespacedName: (node) => [
    child(node, 'namespace'),
    ':',
    child(node, 'name'),
  ],
  JSXOpeningElement: (node) => openingTag(node, Boolean(node.selfClosing)),
  JSXOpeningFragment: () => leaf('<>'),
  JSXSpreadAttribute: (node) => ['{...', child(node, 'argument'), '}'],
  JSXSpreadChild: spreadChild,
};
