// Scopes of plain JavaScript. Those of the engine would load all of it, and a recipe is read without.
import type { Node } from 'oxc-parser';
import visitorKeys from 'oxc-parser/src-js/generated/visit/keys';

export const FUNCTION_TYPES = new Set([
  'ArrowFunctionExpression',
  'FunctionDeclaration',
  'FunctionExpression',
]);

type Visitor = (
  node: Node,
  /** The outermost first. */
  ancestors: readonly Node[],
  /** Whether the module or a scope around the node declares a name. Imports do not count. */
  isDeclared: (name: string) => boolean,
) => void;

function childrenOf(node: Node): Node[] {
  const fields = node as unknown as Record<string, Node | Node[] | null>;

  return (visitorKeys[node.type] ?? [])
    .flatMap((key) => fields[key] ?? [])
    .filter(Boolean);
}

/** The names that a declaration or a pattern binds. */
export function boundNames(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case 'ArrayPattern':
      return node.elements.flatMap(boundNames);
    case 'AssignmentPattern':
      return boundNames(node.left);
    case 'ClassDeclaration':
    case 'FunctionDeclaration':
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
    case 'VariableDeclarator':
      return boundNames(node.id);
    case 'ExportDefaultDeclaration':
      return node.declaration.type === 'Identifier'
        ? []
        : boundNames(node.declaration);
    case 'ExportNamedDeclaration':
      return boundNames(node.declaration);
    case 'Identifier':
      return [node.name];
    case 'ObjectPattern':
      return node.properties.flatMap(boundNames);
    case 'Property':
      return boundNames(node.value);
    case 'RestElement':
      return boundNames(node.argument);
    case 'VariableDeclaration':
      return node.declarations.flatMap(boundNames);
    default:
      return [];
  }
}

/** The names of each `var` that is hoisted out of the node. */
function hoistedNames(node: Node): string[] {
  if (node.type === 'VariableDeclaration')
    return node.kind === 'var' ? boundNames(node) : [];

  return /(Statement|Case|Clause)$/.test(node.type)
    ? childrenOf(node).flatMap(hoistedNames)
    : [];
}

function namesOfScope(node: Node, parent: Node | undefined): string[] {
  const inBody = (body: readonly Node[]) => [
    ...body.flatMap(boundNames),
    ...body.flatMap(hoistedNames),
  ];
  const inHead = (head: Node | null) =>
    head?.type === 'VariableDeclaration' ? boundNames(head) : [];

  switch (node.type) {
    case 'ArrowFunctionExpression':
    case 'FunctionDeclaration':
    case 'FunctionExpression':
      return [node.id, ...node.params].flatMap(boundNames);
    case 'BlockStatement':
      return parent && FUNCTION_TYPES.has(parent.type)
        ? inBody(node.body)
        : node.body.flatMap(boundNames);
    case 'CatchClause':
      return boundNames(node.param);
    case 'ClassExpression':
      return boundNames(node.id);
    case 'ForInStatement':
    case 'ForOfStatement':
      return inHead(node.left);
    case 'ForStatement':
      return inHead(node.init);
    case 'Program':
    case 'StaticBlock':
      return inBody(node.body);
    case 'SwitchCase':
      // All cases share a scope, and the value that is switched on is outside it.
      return parent?.type === 'SwitchStatement'
        ? parent.cases.flatMap((each) => each.consequent).flatMap(boundNames)
        : [];
    default:
      return [];
  }
}

/** Whether an identifier is a variable, and not a key or a label. */
export function isVariable(node: Node, parent: Node): boolean {
  if (parent.type === 'MetaProperty' || 'label' in parent) return false;
  if (!('computed' in parent) || parent.computed) return true;
  if ('key' in parent) return node !== parent.key;

  return node !== ('property' in parent ? parent.property : parent.id);
}

/** Visits each node before its children. */
export function walkScopes(program: Node, visit: Visitor): void {
  const ancestors: Node[] = [];
  const scopes: (Set<string> | undefined)[] = [];

  // Few names are ever asked for, so a scope is only read when one is.
  const isDeclared = (name: string) =>
    ancestors.some((node, depth) => {
      scopes[depth] ??= new Set(namesOfScope(node, ancestors[depth - 1]));

      return scopes[depth].has(name);
    });

  function walk(node: Node): void {
    visit(node, ancestors, isDeclared);
    scopes[ancestors.length] = undefined;
    ancestors.push(node);
    for (const child of childrenOf(node)) walk(child);
    ancestors.pop();
  }

  walk(program);
}
