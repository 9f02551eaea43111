import {
  canRename,
  hasBlockParam,
  hasHtmlElement,
  numberUntilFree,
} from '../names/capture.js';
import {
  findMentions,
  findReferences,
  programAt,
  renameBinding,
  resolveAt,
} from '../names/references.js';
import type { NodePath } from '../paths/path.js';
import type { Scope } from '../paths/scope.js';

/** What an edit needs of a collection: the paths that it began with. */
export type Rooted = { getAST(): readonly unknown[] };

/** The Program of the file that a collection comes from. */
export function programOf(root: Rooted): NodePath {
  return programAt(root.getAST()[0] as NodePath);
}

/** The file's own scope, as the tree is now. */
export function topScopeOf(root: Rooted): Scope<NodePath> {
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
export function isDeclared(root: Rooted, name: string): boolean {
  const top = topScopeOf(root);

  return (
    top.declares(name) ||
    top.declaresType(name) ||
    findMentions(top.path, name).some((path) => resolveAt(path, name))
  );
}

/**
 * `name`, or with a number after it where that is declared, or names an HTML
 * element in a `<template>`. A name that is only used is free, since the caller
 * may be about to declare just that.
 */
export function findFreeName(root: Rooted, name: string): string {
  const program = programOf(root);

  return numberUntilFree(
    name,
    (candidate) =>
      isDeclared(root, candidate) ||
      hasBlockParam(program, candidate) ||
      hasHtmlElement(program, candidate),
  );
}

/** Renames a variable or a type at the top of the file, unless some name would change its meaning. Gives whether it did. */
export function tryToRename(
  root: Rooted,
  name: string,
  newName: string,
): boolean {
  const scope = topScopeOf(root);

  if (!canRename(scope, name, newName)) return false;
  renameBinding(scope, name, newName, 'all');

  return true;
}

/** Each use of a name that the file declares at its top, without the declaration. */
export function listUses(root: Rooted, name: string): NodePath[] {
  const scope = topScopeOf(root);
  const declarations =
    scope.getBindings()[name] ?? scope.getTypes()[name] ?? [];

  return findReferences(scope, name).filter(
    (path) => !declarations.includes(path),
  );
}
