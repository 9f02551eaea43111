// Typed questions about the nodes of a module. The reader parses with oxc, so a node has one shape.
import type * as Oxc from 'oxc-parser';

import { readAccess } from '../ast/names/referent.js';
import type { NodePath } from '../ast/paths/path.js';
import { isStringLiteral } from '../ast/syntax/kinds.js';
import * as literals from '../ast/syntax/literals.js';
import { forEachChild, type Node } from '../ast/syntax/node.js';

export type Syntax = Oxc.Node;

/** Some of oxc's interfaces stand for several types of node, which `Extract` would miss. */
export type SyntaxOf<Type extends string, Each = Syntax> = Each extends {
  type: infer Own;
}
  ? Type extends Own
    ? Each
    : never
  : never;

/** A property or a method of an object literal. */
export type Property = Exclude<Oxc.ObjectPropertyKind, Oxc.SpreadElement>;

/** Each question takes a missing node, so that questions can be chained. */
export type MaybeSyntax = Syntax | null | undefined;

/** The node at a path, for code that will not change it. */
export function syntaxAt(path: NodePath): Syntax {
  return path.peek() as Syntax;
}

/** The same node for the engine, whose type covers every dialect. */
export function toNode(node: { type: string }): Node {
  return node as Node;
}

/** A property's name. `undefined` for a spread or a computed key. */
export function keyOf(property: Syntax): string | undefined {
  return literals.keyOf(toNode(property));
}

/** The name in a specifier, which may be a string. */
export function nameOf(name: Oxc.ModuleExportName): string {
  return literals.nameOf(toNode(name));
}

/** `undefined` for any node but a literal. */
export function readLiteral(
  node: MaybeSyntax,
): ReturnType<typeof literals.readLiteral> {
  return node ? literals.readLiteral(toNode(node)) : undefined;
}

export function readString(node: MaybeSyntax): string | undefined {
  return literals.readString(node && toNode(node));
}

export function listTopStatements(program: NodePath): Syntax[] {
  return (syntaxAt(program) as Oxc.Program).body;
}

/** The nodes of those types at or below a node, in source order. */
export function findNodes<Type extends Syntax['type']>(
  start: MaybeSyntax,
  ...types: Type[]
): SyntaxOf<Type>[] {
  const found: SyntaxOf<Type>[] = [];

  function visit(node: { type: string }): void {
    if (types.includes(node.type as Type)) found.push(node as SyntaxOf<Type>);
    forEachChild(toNode(node), visit);
  }

  if (start) visit(start);

  return found;
}

export function isStringNode(node: MaybeSyntax): node is Oxc.StringLiteral {
  return isStringLiteral(node);
}

/** Every string at or below a node. */
export function listStrings(start: MaybeSyntax): string[] {
  return findNodes(start, 'Literal')
    .filter(isStringNode)
    .map(({ value }) => value);
}

/** A name and the members that are read from it, such as `this.app` or `import.meta.url`. */
export function dottedNameOf(node: MaybeSyntax): string | undefined {
  switch (node?.type) {
    case 'Identifier':
      return node.name;
    case 'MetaProperty':
      return `${node.meta.name}.${node.property.name}`;
    case 'ThisExpression':
      return 'this';
    case 'MemberExpression': {
      const object = dottedNameOf(node.object);
      const member = lastNameOf(node);

      return object && member && `${object}.${member}`;
    }
    default:
      return undefined;
  }
}

/** The `b` of both `b` and `a().b`. */
export function lastNameOf(node: MaybeSyntax): string | undefined {
  if (!node) return undefined;

  return node.type === 'Identifier'
    ? node.name
    : readAccess(toNode(node))?.name;
}

/** What a call or a `new` calls. */
export function calleeOf(node: MaybeSyntax): Syntax | undefined {
  return node && 'callee' in node ? node.callee : undefined;
}

/** The name of the function or method that a node calls. */
export function calleeNameOf(node: MaybeSyntax): string | undefined {
  return lastNameOf(calleeOf(node));
}

/** The arguments of a call or a `new`. None for any other node. */
export function argumentsOf(node: MaybeSyntax): Syntax[] {
  return node && 'arguments' in node ? node.arguments : [];
}

/** An object literal's properties by key. `undefined` for any other node, and where a spread or a computed key hides some. */
export function propertiesOf(
  node: MaybeSyntax,
): Map<string, Property> | undefined {
  if (node?.type !== 'ObjectExpression') return undefined;

  const properties = new Map<string, Property>();

  for (const property of node.properties) {
    const key = keyOf(property);

    if (property.type !== 'Property' || key === undefined) return undefined;
    properties.set(key, property);
  }

  return properties;
}

/** A function's parameters. None for any other node. */
export function parametersOf(node: MaybeSyntax): Syntax[] {
  return node && 'params' in node ? node.params : [];
}

/** A function's statements, where the expression of an arrow function counts as a `return`. `undefined` for any other node. */
export function statementsOf(node: MaybeSyntax): Syntax[] | undefined {
  const body = node && 'params' in node && 'body' in node && node.body;

  if (!body) return undefined;
  if (body.type === 'BlockStatement') return body.body;

  const { end, start } = body;

  return [{ type: 'ReturnStatement', argument: body, start, end }];
}

/** Such as `'use strict'`. */
export function isDirective(statement: Syntax): boolean {
  return (
    statement.type === 'ExpressionStatement' && Boolean(statement.directive)
  );
}

/** The expression that a statement consists of, or returns. */
export function expressionOf(statement: MaybeSyntax): MaybeSyntax {
  if (statement?.type === 'ReturnStatement') return statement.argument;

  return statement?.type === 'ExpressionStatement'
    ? statement.expression
    : undefined;
}

/** What a function returns, where it does nothing else but declare variables. */
export function returnedBy(node: MaybeSyntax): MaybeSyntax {
  const [first] = (statementsOf(node) ?? []).filter(
    ({ type }) => type !== 'VariableDeclaration',
  );

  return first?.type === 'ReturnStatement' ? first.argument : undefined;
}
