import { isFunction, isNode, type Node, oneOf } from '../../tree/node.js';
import { originOf } from '../../tree/origin.js';
import {
  ARGUMENTS,
  type Context,
  type Layout,
  type Layouts,
  list,
  maybe,
  modifiers,
  prefixed,
  slot,
  SPACED,
} from '../layout.js';

const isAnnotation = oneOf('TSTypeAnnotation', 'TypeAnnotation');

/** A type after its colon or arrow, with or without the node that wraps it. */
export function annotation(
  node: Node,
  key: string,
  context: Context,
  before = ': ',
): Layout {
  const value = node[key];

  return (
    value && [
      before,
      isAnnotation(value)
        ? slot(context.fields(value), 'typeAnnotation')
        : slot(node, key),
    ]
  );
}

/** What may follow a binding: `?` and its type. */
export function bindingSuffix(node: Node, context: Context): Layout {
  const isDefinite =
    context.place?.owner['definite'] && context.place.key === 'id';

  return [
    node['optional'] && '?',
    isDefinite && '!',
    annotation(node, 'typeAnnotation', context),
  ];
}

export function inlineDecorators(node: Node): Layout {
  return prefixed('', list(node, 'decorators', SPACED), ' ');
}

/** Babel and oxc name these fields differently. */
export function typeArguments(node: Node): Layout {
  return maybe(
    node,
    node['typeArguments'] ? 'typeArguments' : 'typeParameters',
  );
}

export function parameters(node: Node): Layout {
  const key = node['params'] ? 'params' : 'parameters';
  const { defaults, rest } = node;
  let items = node[key];

  // Older builders keep default values and the rest parameter apart.
  if (defaults?.some(Boolean)) {
    items = items.map((left: Node, index: number) =>
      defaults[index]
        ? { type: 'AssignmentPattern', left, right: defaults[index] }
        : left,
    );
  }

  if (isNode(rest)) items = [...items, { type: 'RestElement', argument: rest }];

  return ['(', list(node, key, ARGUMENTS, items), ')'];
}

function returnType(node: Node, context: Context): Layout {
  return [
    annotation(node, 'returnType', context),
    maybe(node, 'predicate', node['returnType'] ? ' ' : ': '),
  ];
}

/** From the type parameters to the end of the body. */
export function signatureAndBody(node: Node, context: Context): Layout {
  const { body } = node;
  const block =
    isNode(body) && body.type !== 'BlockStatement'
      ? {
          type: 'BlockStatement',
          body: [{ type: 'ReturnStatement', argument: body }],
        }
      : body;

  return [
    maybe(node, 'typeParameters'),
    parameters(node),
    returnType(node, context),
    block ? [' ', slot(node, 'body', block)] : context.semicolon,
  ];
}

function functionLayout(node: Node, context: Context): Layout {
  return [
    modifiers(node, 'declare', 'async'),
    node['generator'] ? 'function*' : 'function',
    maybe(node, 'id', ' ') || ' ',
    signatureAndBody(node, context),
  ];
}

function arrow(node: Node, context: Context): Layout {
  const [only, second] = (node['params'] ?? []) as Node[];
  const fields = isNode(only) ? context.fields(only) : undefined;
  const parsed =
    context.origin?.fields?.type === node.type ? context.origin : undefined;
  const first = originOf(parsed?.fields?.['params'][0]);
  const wantsBare = parsed
    ? (first &&
        parsed.document.source[
          parsed.document.previousToken(first.start) - 1
        ] !== '(') ||
      first?.start === parsed.start
    : !context.style.arrowParentheses;
  const isBare =
    wantsBare &&
    fields?.type === 'Identifier' &&
    ![
      second,
      fields['typeAnnotation'],
      fields['optional'],
      node['defaults']?.[0],
      node['rest'],
    ].some(Boolean) &&
    ![node['returnType'], node['typeParameters'], node['predicate']].some(
      Boolean,
    );

  return [
    modifiers(node, 'async'),
    isBare
      ? list(node, 'params', SPACED)
      : [
          maybe(node, 'typeParameters'),
          parameters(node),
          returnType(node, context),
        ],
    ' => ',
    slot(node, 'body'),
  ];
}

export function propertyKey(node: Node): Layout {
  return node['computed'] ? ['[', slot(node, 'key'), ']'] : slot(node, 'key');
}

/** ESTree keeps a method's function in `value`. In Babel's trees the method is the function. */
export function method(node: Node, context: Context): Layout {
  const { kind, value } = node;
  const callable = isFunction(value) ? context.fields(value) : node;

  if (callable === node && !node['params']) return slot(node, 'value', null);

  return [
    modifiers(callable, 'async'),
    callable['generator'] && '*',
    (kind === 'get' || kind === 'set') && `${kind} `,
    propertyKey(node),
    node['optional'] && '?',
    callable !== node && maybe(node, 'typeParameters'),
    signatureAndBody(callable, context),
  ];
}

export const functions: Layouts = {
  ArrowFunctionExpression: arrow,
  FunctionDeclaration: functionLayout,
  FunctionExpression: functionLayout,
  TSDeclareFunction: functionLayout,
  TSEmptyBodyFunctionExpression: signatureAndBody,
  TSTypeAnnotation: (node) => [': ', slot(node, 'typeAnnotation')],
  TypeAnnotation: (node) => [': ', slot(node, 'typeAnnotation')],
};
