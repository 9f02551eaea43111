import { isAbstractMember, isAutoAccessor } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import {
  child,
  COMMAS,
  type Layout,
  type LayoutContext,
  type Layouts,
  list,
  modifiers,
  optionalChild,
  STATEMENTS,
  surround,
} from '../layout.js';
import {
  annotation,
  inlineDecorators,
  method,
  propertyKey,
  typeArguments,
} from './functions.js';

export function decoratorLines(node: Node): Layout {
  return surround('', list(node, 'decorators', { arrangement: 'lines' }), '\n');
}

export function undecoratedClass(node: Node): Layout {
  return [
    modifiers(node, 'declare', 'abstract'),
    'class',
    optionalChild(node, 'id', ' '),
    optionalChild(node, 'typeParameters'),
    optionalChild(node, 'superClass', ' extends '),
    node.superClass &&
      optionalChild(
        node,
        node.superTypeArguments ? 'superTypeArguments' : 'superTypeParameters',
      ),
    surround(' implements ', list(node, 'implements', COMMAS)),
    ' ',
    child(node, 'body'),
  ];
}

function memberModifiers(node: Node): Layout {
  return [
    modifiers(
      node,
      'declare',
      node.accessibility ? 'accessibility' : 'access',
      'static',
    ),
    (node.abstract || isAbstractMember(node)) && 'abstract ',
    modifiers(node, 'override', 'readonly'),
  ];
}

/** Flow's `+` or `-` before a name. Older trees hold it as a string. */
export function variance(node: Node): Layout {
  const value = node.variance;

  if (typeof value !== 'string') return optionalChild(node, 'variance');

  return value === 'plus' ? '+' : '-';
}

function classMethod(node: Node, context: LayoutContext): Layout {
  return [decoratorLines(node), memberModifiers(node), method(node, context)];
}

function classProperty(node: Node, context: LayoutContext): Layout {
  return [
    inlineDecorators(node),
    memberModifiers(node),
    isAutoAccessor(node) && 'accessor ',
    variance(node),
    propertyKey(node),
    node.optional && '?',
    node.definite && '!',
    annotation(node, 'typeAnnotation', context),
    optionalChild(node, 'value', ' = '),
    context.semicolon,
  ];
}

const heritage = (node: Node): Layout => [
  child(node, node.id ? 'id' : 'expression'),
  typeArguments(node),
];

export const classes: Layouts = {
  AccessorProperty: classProperty,
  ClassAccessorProperty: classProperty,
  ClassBody: (node) => ['{', list(node, 'body', STATEMENTS), '}'],
  ClassDeclaration: (node) => [decoratorLines(node), undecoratedClass(node)],
  ClassExpression: (node) => [decoratorLines(node), undecoratedClass(node)],
  ClassImplements: heritage,
  ClassMethod: classMethod,
  ClassPrivateMethod: classMethod,
  ClassPrivateProperty: classProperty,
  ClassProperty: classProperty,
  ClassPropertyDefinition: (node) => [
    !node.definition?.static && 'static ',
    child(node, 'definition'),
  ],
  Decorator: (node) => ['@', child(node, 'expression')],
  InterfaceExtends: heritage,
  MethodDefinition: classMethod,
  PropertyDefinition: classProperty,
  StaticBlock: (node) => ['static {', list(node, 'body', STATEMENTS), '}'],
  TSAbstractAccessorProperty: classProperty,
  TSAbstractMethodDefinition: classMethod,
  TSAbstractPropertyDefinition: classProperty,
  TSClassImplements: heritage,
  TSDeclareMethod: classMethod,
  TSExpressionWithTypeArguments: heritage,
  TSInterfaceHeritage: heritage,
  TSParameterProperty: (node) => [
    inlineDecorators(node),
    memberModifiers(node),
    child(node, 'parameter'),
  ],
};
