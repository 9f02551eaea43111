// Removes a variable that came from a module, once nothing uses it.
import { isUsedByJsx } from '../names/jsx-factory.js';
import {
  findReferences,
  refreshScopes,
  resolveAt,
} from '../names/references.js';
import { readAccess } from '../names/referent.js';
import { isUsedByMarkup } from '../parse/current-file.js';
import type { NodePath } from '../paths/path.js';
import type { Scope } from '../paths/scope.js';
import {
  isExport,
  isImportSpecifier,
  isObjectProperty,
  isTransparent,
} from '../syntax/kinds.js';
import { removeSpecifier } from './imports.js';

/** The `a` of `a.b.c`. */
export function findChainStart(path: NodePath): NodePath {
  const node = path.peek();
  const key = isTransparent(node) ? 'expression' : readAccess(node)?.object;

  return key ? findChainStart(path.get(key)) : path;
}

/** Removes a name or a pattern from its declaration, and then the variable that it was read from. */
function removeTarget(target: NodePath): void {
  const { parent } = target;
  const node = parent.peek();

  if (isImportSpecifier(node)) return removeSpecifier(parent);

  if (isObjectProperty(node)) {
    const { properties } = parent.parent.peek();

    // A rest element would take what this no longer does.
    if (!properties?.every(isObjectProperty)) return;
    if (properties.length === 1) removeTarget(parent.parent);
    else parent.prune();

    return;
  }

  const isVariable = node.type === 'VariableDeclarator';
  const statement = isVariable ? parent.parent : parent;

  if (!isVariable && node.type !== 'TSImportEqualsDeclaration') return;
  if (isExport(statement.parent.peek()) || node.isExport) return;

  const start = findChainStart(
    parent.get(isVariable ? 'init' : 'moduleReference'),
  );
  const { name } = start.peek();
  const scope = typeof name === 'string' && resolveAt(start, name);

  parent.prune();
  if (scope) removeIfUnused(scope, name);
}

export function removeIfUnused(scope: Scope<NodePath>, name: string): void {
  refreshScopes(scope.path);

  const [declaration] = scope.getBindings()[name] ?? [];
  const isUsed =
    (scope.isGlobal && isUsedByMarkup(name)) ||
    isUsedByJsx(scope, name) ||
    findReferences(scope, name).length > 1;

  if (declaration && !isUsed) removeTarget(declaration);
  refreshScopes(scope.path);
}
