import {
  isAccessor,
  isFunction,
  isTypeAnnotation,
} from '../../syntax/kinds.js';
import { nameIn } from '../../syntax/literals.js';
import { isNode, type Item, type Node } from '../../syntax/node.js';
import { originOf, type ParentLink } from '../../syntax/origin.js';
import {
  ARGUMENTS,
  child,
  type Layout,
  type LayoutContext,
  type Layouts,
  list,
  missingField,
  modifiers,
  optionalChild,
  SPACED,
  surround,
} from '../layout.js';

/** A type after its colon or arrow, with or without the node that wraps it. */
export function annotation(
  node: Node,
  key: string,
  context: LayoutContext,
  before = ': ',
): Layout {
  const value = node[key] as Item | null | undefined;

  return (
    value && [
      before,
      isTypeAnnotation(value)
        ? child(context.fieldsOf(value), 'typeAnnotation')
        : child(node, key),
    ]
  );
}

/** Whether a name is written `a!: T`, which its declarator says. */
export function isDefinite(link: ParentLink | undefined): boolean {
  return link?.key === 'id' && Boolean(link.owner.definite);
}

/** What may follow a binding: `?` and its type. */
export function bindingSuffix(node: Node, context: LayoutContext): Layout {
  return [
    node.optional && '?',
    isDefinite(context.link) && '!',
    annotation(node, 'typeAnnotation', context),
  ];
}

export function inlineDecorators(node: Node): Layout {
  return surround('', list(node, 'decorators', SPACED), ' ');
}

/** Babel and oxc name these fields differently. */
export function typeArguments(node: Node): Layout {
  return optionalChild(
    node,
    node.typeArguments ? 'typeArguments' : 'typeParameters',
  );
}

export function parameters(node: Node): Layout {
  const key = node.params ? 'params' : 'parameters';
  const { defaults, rest } = node;
  let items = node[key] as unknown[];

  // Older builders keep default values and the rest parameter apart.
  if (defaults?.some(Boolean)) {
    items = items.map((left, index) =>
      defaults[index]
        ? { type: 'AssignmentPattern', left, right: defaults[index] }
        : left,
    );
  }

  if (isNode(rest)) items = [...items, { type: 'RestElement', argument: rest }];

  return ['(', list(node, key, ARGUMENTS, items), ')'];
}

function returnType(node: Node, context: LayoutContext): Layout {
  return [
    annotation(node, 'returnType', context),
    optionalChild(node, 'predicate', node.returnType ? ' ' : ': '),
  ];
}

/**
 * From the type parameters to the end of the body. An expression for a body is
 * returned from a block.
 */
export function signatureAndBody(node: Node, context: LayoutContext): Layout {
  const { body } = node;
  const block =
    isNode(body) && body.type !== 'BlockStatement'
      ? {
          type: 'BlockStatement',
          body: [{ type: 'ReturnStatement', argument: body }],
        }
      : body;

  return [
    optionalChild(node, 'typeParameters'),
    parameters(node),
    returnType(node, context),
    block ? [' ', child(node, 'body', block)] : context.semicolon,
  ];
}

function functionLayout(node: Node, context: LayoutContext): Layout {
  return [
    modifiers(node, 'declare', 'async'),
    node.generator ? 'function*' : 'function',
    optionalChild(node, 'id', ' ') || ' ',
    signatureAndBody(node, context),
  ];
}

/**
 * Whether `(a) => b` is to be written `a => b`: as it was, or for a new
 * function as the file does.
 */
function prefersBareParameter(
  node: Node,
  { origin, style }: LayoutContext,
): boolean {
  if (!origin || origin.fields?.type !== node.type)
    return !style.arrowParentheses;

  const { document, fields, start } = origin;
  const first = originOf(fields?.params?.[0]);

  if (!first) return false;

  return (
    first.start === start ||
    document.source[document.previousToken(first.start) - 1] !== '('
  );
}

/** Only a single plain name, with no types around it, can do without parentheses. */
function allowsBareParameter(node: Node, context: LayoutContext): boolean {
  const [first, second] = node.params ?? [];
  const parameter = isNode(first) ? context.fieldsOf(first) : undefined;

  if (parameter?.type !== 'Identifier' || second) return false;
  if (!/^[\p{ID_Continue}$]+$/u.test(parameter.name)) return false;
  if (parameter.typeAnnotation || parameter.optional) return false;
  if (node.defaults?.[0] || node.rest) return false;

  return !node.returnType && !node.typeParameters && !node.predicate;
}

/** Transforms write a whole parameter list as one name, as in `identifier('(a, b)')`. */
function hasListAsName({ params }: Node): boolean {
  return params?.length === 1 && /^[(<]/.test(nameIn(params[0]) ?? '');
}

function arrow(node: Node, context: LayoutContext): Layout {
  if (hasListAsName(node))
    return [
      modifiers(node, 'async'),
      optionalChild(node, 'typeParameters'),
      list(node, 'params', SPACED),
      returnType(node, context),
      ' => ',
      child(node, 'body'),
    ];

  const isBare =
    allowsBareParameter(node, context) && prefersBareParameter(node, context);

  return [
    modifiers(node, 'async'),
    isBare
      ? list(node, 'params', SPACED)
      : [
          optionalChild(node, 'typeParameters'),
          parameters(node),
          returnType(node, context),
        ],
    ' => ',
    child(node, 'body'),
  ];
}

export function propertyKey(node: Node): Layout {
  return node.computed ? ['[', child(node, 'key'), ']'] : child(node, 'key');
}

/** ESTree keeps a method's function in `value`. In Babel's trees the method is the function. */
export function method(node: Node, context: LayoutContext): Layout {
  const { kind, value } = node;
  const callable = isFunction(value) ? context.fieldsOf(value) : node;

  if (callable === node && !node.params) throw missingField(node, 'value');

  return [
    modifiers(callable, 'async'),
    callable.generator && '*',
    isAccessor(node) && `${kind} `,
    propertyKey(node),
    node.optional && '?',
    callable !== node && optionalChild(node, 'typeParameters'),
    signatureAndBody(callable, context),
  ];
}

export const functions: Layouts = {
  ArrowFunctionExpression: arrow,
  FunctionDeclaration: functionLayout,
  FunctionExpression: functionLayout,
  TSDeclareFunction: functionLayout,
  TSEmptyBodyFunctionExpression: signatureAndBody,
  TSTypeAnnotation: (node) => [': ', child(node, 'typeAnnotation')],
  TypeAnnotation: (node) => [': ', child(node, 'typeAnnotation')],
};
