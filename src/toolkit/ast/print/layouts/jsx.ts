import { isNode, isStringLiteral, type Node } from '../../tree/node.js';
import {
  type Context,
  type Layout,
  type Layouts,
  list,
  type ListShape,
  maybe,
  slot,
  text,
  word,
} from '../layout.js';
import { typeArguments } from './functions.js';

const CHILDREN: ListShape = { flow: 'jsx' };

/** Puts braces around an expression that JSX cannot hold as it is. */
function asJsx(item: unknown): unknown {
  const fits =
    !isNode(item) ||
    isStringLiteral(item) ||
    /^JSX(?!EmptyExpression)/.test(item.type);

  return fits ? item : { type: 'JSXExpressionContainer', expression: item };
}

function children(node: Node): Layout {
  return list(node, 'children', CHILDREN, node['children']?.map(asJsx));
}

function spell(name: unknown, context: Context): string {
  if (!isNode(name)) return String(name);

  const node = context.fields(name);
  const [left, right] = [
    node['object'] ?? node['namespace'],
    node['property'] ?? node['name'],
  ];

  return left ? `${spell(left, context)}.${spell(right, context)}` : right;
}

function openingTag(node: Node, isSelfClosing: boolean): Layout {
  return [
    '<',
    slot(node, 'name'),
    typeArguments(node),
    list(node, 'attributes', { flow: 'tag' }),
    isSelfClosing ? ' />' : '>',
  ];
}

/** The tags are kept in step: a transform often changes only the opening one. */
function element(node: Node, context: Context): Layout {
  const opening = context.fields(slot(node, 'openingElement').item as Node);
  const content = children(node);
  const closing = isNode(node['closingElement'])
    ? context.fields(node['closingElement'])
    : undefined;

  if (!content && (opening['selfClosing'] || !closing))
    return openingTag(opening, true);

  const name = spell(opening['name'], context);
  const agrees = closing && spell(closing['name'], context) === name;
  const closingName = agrees
    ? slot(closing, 'name')
    : slot(node, 'name', copyName(opening['name']));

  return [openingTag(opening, false), content, '</', closingName, '>'];
}

/** Without its comments, which belong to the opening tag. */
function copyName(name: unknown): unknown {
  return isNode(name) ? { ...name, comments: null } : name;
}

export const jsx: Layouts = {
  JSXAttribute: (node) => [
    slot(node, 'name'),
    node['value'] && ['=', slot(node, 'value', asJsx(node['value']))],
  ],
  JSXClosingElement: (node) => ['</', slot(node, 'name'), '>'],
  JSXClosingFragment: () => word('</>'),
  JSXElement: element,
  JSXEmptyExpression: () => [],
  JSXExpressionContainer: (node) => ['{', maybe(node, 'expression'), '}'],
  JSXFragment: (node) => ['<>', children(node), '</>'],
  JSXIdentifier: (node) => word(text(node, 'name')),
  JSXMemberExpression: (node) => [
    slot(node, 'object'),
    '.',
    slot(node, 'property'),
  ],
  JSXNamespacedName: (node) => [
    slot(node, 'namespace'),
    ':',
    slot(node, 'name'),
  ],
  JSXOpeningElement: (node) => openingTag(node, node['selfClosing']),
  JSXOpeningFragment: () => word('<>'),
  JSXSpreadAttribute: (node) => ['{...', slot(node, 'argument'), '}'],
  JSXSpreadChild: (node) => ['{...', slot(node, 'expression'), '}'],
};
