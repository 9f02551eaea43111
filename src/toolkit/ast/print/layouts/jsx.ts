import { isNode, isStringLiteral, type Node } from '../../tree/node.js';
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
} from '../layout.js';
import { isJsx } from '../node-types.js';
import { typeArguments } from './functions.js';

const CHILDREN: ListShape = { arrangement: 'jsx' };

/** Puts braces around an expression that JSX cannot hold as it is. */
function asJsx(item: unknown): unknown {
  const fits =
    !isNode(item) ||
    isStringLiteral(item) ||
    (isJsx(item) && item.type !== 'JSXEmptyExpression');

  return fits ? item : { type: 'JSXExpressionContainer', expression: item };
}

function children(node: Node): Layout {
  return list(node, 'children', CHILDREN, node['children']?.map(asJsx));
}

/** A tag's name as text, to compare with another. */
function tagName(name: unknown, context: LayoutContext): string {
  if (!isNode(name)) return String(name);

  const node = context.fieldsOf(name);
  const left = node['object'] ?? node['namespace'];
  const right = node['property'] ?? node['name'];

  return left ? `${tagName(left, context)}.${tagName(right, context)}` : right;
}

function openingTag(node: Node, isSelfClosing: boolean): Layout {
  return [
    '<',
    child(node, 'name'),
    typeArguments(node),
    list(node, 'attributes', { arrangement: 'attributes' }),
    isSelfClosing ? ' />' : '>',
  ];
}

/** The closing tag follows the opening one, since a transform often renames only that. */
function element(node: Node, context: LayoutContext): Layout {
  const opening = childFields(node, 'openingElement', context);
  const content = children(node);
  const closing = isNode(node['closingElement'])
    ? context.fieldsOf(node['closingElement'])
    : undefined;

  if (!content && (opening['selfClosing'] || !closing))
    return openingTag(opening, true);

  const name = tagName(opening['name'], context);
  const agrees = closing && tagName(closing['name'], context) === name;
  const closingName = agrees
    ? child(closing, 'name')
    : child(node, 'name', copyName(opening['name']));

  return [openingTag(opening, false), content, '</', closingName, '>'];
}

/** Without its comments, which belong to the opening tag. */
function copyName(name: unknown): unknown {
  return isNode(name) ? { ...name, comments: null } : name;
}

export const jsx: Layouts = {
  JSXAttribute: (node) => [
    child(node, 'name'),
    node['value'] && ['=', child(node, 'value', asJsx(node['value']))],
  ],
  JSXClosingElement: (node) => ['</', child(node, 'name'), '>'],
  JSXClosingFragment: () => leaf('</>'),
  JSXElement: element,
  JSXEmptyExpression: () => [],
  JSXExpressionContainer: (node) => [
    '{',
    optionalChild(node, 'expression'),
    '}',
  ],
  JSXFragment: (node) => ['<>', children(node), '</>'],
  JSXIdentifier: (node) => leaf(textField(node, 'name')),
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
  JSXOpeningElement: (node) => openingTag(node, node['selfClosing']),
  JSXOpeningFragment: () => leaf('<>'),
  JSXSpreadAttribute: (node) => ['{...', child(node, 'argument'), '}'],
  JSXSpreadChild: (node) => ['{...', child(node, 'expression'), '}'],
};
