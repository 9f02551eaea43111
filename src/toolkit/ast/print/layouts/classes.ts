import { type Node } from '../../tree/node.js';
import {
  COMMAS,
  type Context,
  type Layout,
  type Layouts,
  list,
  maybe,
  modifiers,
  prefixed,
  slot,
  STATEMENTS,
} from '../layout.js';
import {
  annotation,
  inlineDecorators,
  method,
  propertyKey,
  typeArguments,
} from './functions.js';

export function decoratorLines(node: Node): Layout {
  return prefixed('', list(node, 'decorators', { flow: 'lines' }), '\n');
}

export function undecoratedClass(node: Node): Layout {
  return [
    modifiers(node, 'declare', 'abstract'),
    'class',
    maybe(node, 'id', ' '),
    maybe(node, 'typeParameters'),
    maybe(node, 'superClass', ' extends '),
    node['superClass'] &&
      maybe(
        node,
        node['superTypeArguments']
          ? 'superTypeArguments'
          : 'superTypeParameters',
      ),
    prefixed(' implements ', list(node, 'implements', COMMAS)),
    ' ',
    slot(node, 'body'),
  ];
}

function memberModifiers(node: Node): Layout {
  return [
    modifiers(
      node,
      'declare',
      node['accessibility'] ? 'accessibility' : 'access',
      'static',
    ),
    (node['abstract'] || node.type.startsWith('TSAbstract')) && 'abstract ',
    modifiers(node, 'override', 'readonly'),
  ];
}

export function variance(node: Node): Layout {
  const value = node['variance'];

  return typeof value === 'string'
    ? value === 'plus'
      ? '+'
      : '-'
    : maybe(node, 'variance');
}

function classMethod(node: Node, context: Context): Layout {
  return [decoratorLines(node), memberModifiers(node), method(node, context)];
}

function classProperty(node: Node, context: Context): Layout {
  return [
    inlineDecorators(node),
    memberModifiers(node),
    node.type.includes('Accessor') && 'accessor ',
    variance(node),
    propertyKey(node),
    node['optional'] && '?',
    node['definite'] && '!',
    annotation(node, 'typeAnnotation', context),
    maybe(node, 'value', ' = '),
    context.semicolon,
  ];
}

const heritage = (node: Node): Layout => [
  slot(node, node['id'] ? 'id' : 'expression'),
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
  ClassPropertyDefinition: (node) => ['static ', slot(node, 'definition')],
  Decorator: (node) => ['@', slot(node, 'expression')],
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
    slot(node, 'parameter'),
  ],
};
