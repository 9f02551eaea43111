// What a name refers to: a local, a global, or something that a module exports.
import type { NodePath } from '../paths/path.js';
import type { Scope } from '../paths/scope.js';
import {
  assignsToLeft,
  isIdentifier,
  isMemberExpression,
  isObjectProperty,
  isTransparent,
  oneOf,
} from '../syntax/kinds.js';
import { keyOf, nameIn, nameOf, readString } from '../syntax/literals.js';
import type { Node, NodeOf } from '../syntax/node.js';
import {
  findReferences,
  isBlockParam,
  resolve,
  resolveAt,
  roleOf,
  templateHead,
  templateNameOf,
} from './references.js';

/** `members` is the way from the module to the value: `['a', 'b']` for the `b` of export `a`, and empty for the module itself. */
export type ModuleReferent = {
  readonly kind: 'module';
  readonly source: string;
  readonly members: readonly string[];
};

export type Referent =
  | ModuleReferent
  | { readonly kind: 'global'; readonly name: string }
  /** `declaration` is the identifier that declares it. A template's block parameter has none. */
  | { readonly kind: 'local'; readonly declaration: NodePath | undefined };

/** Through these, an assignment reaches the variables of a pattern. */
const isPatternPart = oneOf(
  'ArrayPattern',
  'ObjectPattern',
  'ObjectProperty',
  'Property',
  'RestElement',
);

/** Aliases of aliases end well before this, unless they form a circle. */
const MAX_DEPTH = 50;

/**
 * A text that is the same for all spellings of one value. CommonJS makes a module
 * its own default export, so `_.get` is `get`, however `_` was imported.
 */
export function keyOfValue(module: string, members: readonly string[]): string {
  const start = members[0] === 'default' ? 1 : 0;

  return [module.replace(/^node:/, ''), ...members.slice(start)].join('\0');
}

function moduleNamed(source: string | undefined): ModuleReferent | undefined {
  return source === undefined
    ? undefined
    : { kind: 'module', members: [], source };
}

function memberOf(
  object: ModuleReferent | undefined,
  ...names: (string | undefined)[]
): ModuleReferent | undefined {
  if (!object || names.includes(undefined)) return undefined;

  return { ...object, members: [...object.members, ...(names as string[])] };
}

/** The two fields of `a.b`, `a['b']` and the type `A.B`, and the name that is read where that is fixed. */
export function readAccess(
  node: Node,
): { object: string; property: string; name: string | undefined } | undefined {
  if (node.type === 'TSQualifiedName')
    return { object: 'left', property: 'right', name: node.right.name };
  if (!isMemberExpression(node)) return undefined;

  const { computed, property } = node;
  const name = computed ? readString(property) : nameIn(property);

  return { object: 'object', property: 'property', name };
}

/** The module that `import('m')` names. */
export function readDynamicImport(node: Node): string | undefined {
  if (node.type === 'ImportExpression') return readString(node.source);

  return node.callee?.type === 'Import'
    ? readString(node.arguments?.[0])
    : undefined;
}

/** The module that `require('m')` names, unless `require` is some other function. */
function readRequire(path: NodePath): string | undefined {
  const { arguments: args, callee } = path.peek() as NodeOf<'CallExpression'>;

  if (callee.name !== 'require' || args.length !== 1) return undefined;

  const declaration = resolve(path, 'require')?.getBindings().require?.[0];
  const creator = declaration?.parent.peek().init?.callee;
  const isOurs =
    !declaration || (creator?.property ?? creator)?.name === 'createRequire';

  return isOurs ? readString(args[0]) : undefined;
}

function isAssignedTo(path: NodePath): boolean {
  const parent = path.parent.peek();

  if (parent.type === 'UpdateExpression') return true;
  if (parent.type === 'AssignmentPattern')
    return path.name === 'left' && isAssignedTo(path.parent);
  if (assignsToLeft(parent)) return path.name === 'left';

  return (
    isPatternPart(parent) && path.name !== 'key' && isAssignedTo(path.parent)
  );
}

/** The one declaration of a variable that keeps its first value. */
export function findSoleDeclaration(
  scope: Scope<NodePath>,
  name: string,
): NodePath | undefined {
  const [first, second] =
    scope.getBindings()[name] ?? scope.getTypes()[name] ?? [];

  if (!first || second) return undefined;

  let holder = first.parent;

  while (isPatternPart(holder.peek())) holder = holder.parent;

  const isFixed =
    holder.peek().type.includes('Import') ||
    holder.parent?.peek().kind === 'const' ||
    !findReferences(scope, name).some(isAssignedTo);

  return isFixed ? first : undefined;
}

/** The `m` of `import('m').then((m) => …)`. */
function evaluateParameter(path: NodePath): ModuleReferent | undefined {
  const callback = path.parent;
  const callee = callback.parent?.peek().callee;

  return path.name === 0 &&
    callback.name === 0 &&
    callee?.property?.name === 'then'
    ? moduleNamed(readDynamicImport(callee.object!))
    : undefined;
}

/** What a declared name, or a destructuring pattern, is given. */
export function evaluateTarget(
  path: NodePath,
  depth = 0,
): ModuleReferent | undefined {
  const { parent } = path;
  const node = parent.peek();
  const imported = () =>
    moduleNamed(parent.parent.peek().source?.value as string | undefined);

  switch (node.type) {
    case 'ImportDefaultSpecifier':
      return memberOf(imported(), 'default');
    case 'ImportNamespaceSpecifier':
      return imported();
    case 'ImportSpecifier':
      return memberOf(imported(), nameOf(node.imported));
    case 'TSImportEqualsDeclaration':
      return evaluate(parent.get('moduleReference'), depth + 1);
    case 'VariableDeclarator':
      return node.init ? evaluate(parent.get('init'), depth + 1) : undefined;
    case 'AssignmentExpression':
      return evaluate(parent.get('right'), depth + 1);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return evaluateParameter(path);
    default:
      return isObjectProperty(node)
        ? memberOf(evaluateTarget(parent.parent, depth), keyOf(node))
        : undefined;
  }
}

function evaluateName(
  path: NodePath,
  name: string,
  depth: number,
): ModuleReferent | undefined {
  const scope = resolveAt(path, name);
  const [declaration] =
    scope?.getBindings()[name] ?? scope?.getTypes()[name] ?? [];
  const value = declaration && evaluateTarget(declaration, depth);

  return value && scope && findSoleDeclaration(scope, name) ? value : undefined;
}

/** The names in `A.B.C` of `import('m').A.B.C`. */
function listQualifiers(node: Node | null | undefined): string[] {
  if (!node) return [];

  return node.type === 'TSQualifiedName'
    ? [...listQualifiers(node.left), node.right.name]
    : [nameOf(node)];
}

/** What an expression, a type's name, a tag or a template's path is, where it comes from a module. */
export function evaluate(
  path: NodePath,
  depth = 0,
): ModuleReferent | undefined {
  const node: Node = path.peek();
  const access = readAccess(node);
  const head = templateHead(node);

  if (depth > MAX_DEPTH) return undefined;
  if (access)
    return memberOf(evaluate(path.get(access.object), depth), access.name);
  if (isTransparent(node)) return evaluate(path.get('expression'), depth);

  if (head) {
    const tail = templateNameOf(node)!.split('.').slice(1);

    return isBlockParam(path, head)
      ? undefined
      : memberOf(evaluateName(path, head, depth), ...tail);
  }

  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return path.parent && roleOf(path)
        ? evaluateName(path, node.name, depth)
        : undefined;
    case 'AwaitExpression':
      return moduleNamed(readDynamicImport(node.argument));
    case 'CallExpression':
      return moduleNamed(readRequire(path));
    case 'TSExternalModuleReference':
      return moduleNamed(readString(node.expression));
    case 'TSImportType': {
      const name = node.source ?? node.argument;

      return memberOf(
        moduleNamed(readString(name?.literal ?? name)),
        ...listQualifiers(node.qualifier),
      );
    }
    default:
      return undefined;
  }
}

/**
 * What an identifier, a member, a tag or a template's path refers to. It sees
 * through aliases, namespaces, `require` and destructuring.
 *
 * @example
 * const call = z("import * as _ from 'm'; const { a } = _; a();")
 *   .find(z.CallExpression);
 *
 * referentOf(call.get('callee')); // { kind: 'module', source: 'm', members: ['a'] }
 */
export function referentOf(path: NodePath): Referent | undefined {
  const node: Node = path.peek();
  const fromModule = evaluate(path);
  const head = templateHead(node);

  if (fromModule) return fromModule;
  if (head && isBlockParam(path, head))
    return { kind: 'local', declaration: undefined };

  const isVariable = isIdentifier(node) && path.parent && roleOf(path);
  const name: string | undefined = isVariable ? nameIn(node) : head;

  if (name === undefined) return undefined;

  const scope = resolveAt(path, name);

  if (!scope) return { kind: 'global', name };

  const types = scope.getTypes()[name];
  const isType = isVariable === 'type';
  const [declaration] =
    (isType ? types : scope.getBindings()[name]) ?? types ?? [];

  return { kind: 'local', declaration };
}

/**
 * The code that gives a variable its one value, as seen from a path. For a node
 * that is no variable, or a variable that is assigned again, it gives nothing.
 *
 * @example
 * const call = z('const app = express(); app.use(a);').find(z.CallExpression).at(1);
 *
 * findInitializer(call.get(), call.get().node.callee.object); // The path of `express()`
 */
export function findInitializer(
  path: NodePath,
  variable: object,
): NodePath | undefined {
  const { name } = variable as Node;
  const scope = typeof name === 'string' && resolve(path, name);
  const declaration = scope && findSoleDeclaration(scope, name);

  if (!declaration || declaration.name !== 'id') return undefined;

  return declaration.parent.peek().init
    ? declaration.parent.get('init')
    : undefined;
}
