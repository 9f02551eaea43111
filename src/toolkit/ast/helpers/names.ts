import type { Collection, CollectionLike } from '../api/collection.js';
import type { NodePath } from '../api/path.js';
import { findReferences, resolve } from '../api/references.js';
import type { Scope } from '../api/scope.js';
import { z } from '../api/z.js';

/** The Program of the file that a collection comes from. */
export function programOf(root: CollectionLike): NodePath {
  let [path] = root.getAST() as [NodePath];

  while (path.parentPath) path = path.parentPath;

  return z.match(path, { type: 'File' }) ? path.get('program') : path;
}

/** The file's own scope, as the tree is now. */
export function topScopeOf(root: CollectionLike): Scope<NodePath> {
  const { scope } = programOf(root);

  scope.scan(true);

  return scope;
}

/**
 * Whether any scope of the file declares a value or a type of that name.
 *
 * @example
 * isDeclared(z('function f(a) {}'), 'a'); // true
 */
export function isDeclared(root: CollectionLike, name: string): boolean {
  const top = topScopeOf(root);

  return (
    top.declares(name) ||
    top.declaresType(name) ||
    z(top.path)
      .find(z.Identifier, { name })
      .some((path) =>
        Boolean(resolve(path, name) ?? resolve(path, name, 'type')),
      )
  );
}

/** `name`, or with a number after it where that is declared. */
export function findFreeName(root: CollectionLike, name: string): string {
  let free = name;

  for (let count = 2; isDeclared(root, free); count++) free = name + count;

  return free;
}

/**
 * Each use of a name that the file declares at its top, without the declaration.
 *
 * @example
 * findUses(z('let a; a(); (a) => a;'), 'a').length; // 1
 */
export function findUses(root: CollectionLike, name: string): Collection {
  const scope = topScopeOf(root);
  const declarations = scope.getBindings()[name] ?? [];

  return z(
    findReferences(scope, name).filter((path) => !declarations.includes(path)),
  );
}
