// Reading the user's scripts for their settings and habits, without running them.
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { keyOf, readLiteral } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Source } from '../../toolkit/code-frame.js';
import { CodemodError } from '../../toolkit/errors.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { openScript } from './edit-script.js';

/** The scripts and templates below a folder. */
export function listSources(project: Project, folder: string): string[] {
  return project.list(folder).flatMap(({ isLink, kind, name }) => {
    const path = childOf(folder, name);

    if (isLink || name === 'node_modules') return [];
    if (kind === 'directory') return listSources(project, path);

    return /\.([cgm]?[jt]s|hbs)$/.test(name) ? path : [];
  });
}

/** `undefined` for a file that does not parse: it then shows no habit, and stops nothing. */
export function readScript(
  project: Project,
  path: string,
): Collection | undefined {
  return parseScript({ path, text: project.readText(path) ?? '' });
}

export function parseScript(source: Source): Collection | undefined {
  try {
    return openScript(source);
  } catch (error) {
    if (error instanceof CodemodError || error instanceof SyntaxError)
      return undefined;
    throw error;
  }
}

/** What a variable is set to, where the file declares that name once. Any other node as it is. */
export function follow(
  root: Collection,
  node: Node | undefined,
): Node | undefined {
  if (node?.type !== 'Identifier') return node;

  const declarators = root
    .find(z.VariableDeclarator, { id: { name: node['name'] as string } })
    .nodes();

  return declarators.length === 1
    ? (declarators[0]?.init as Node | undefined)
    : node;
}

/** The arguments of a call. None for any other node. */
export function argumentsOf(node: unknown): Node[] {
  return (node as { arguments?: Node[] } | null | undefined)?.arguments ?? [];
}

export function readProperty(
  root: Collection,
  object: Node | undefined,
  key: string,
): Node | undefined {
  const properties = (follow(root, object)?.['properties'] ?? []) as Node[];
  const property = properties.findLast((own) => keyOf(own) === key);

  return property && (property['value'] as Node | undefined);
}

export function readString(
  root: Collection,
  node: Node | undefined,
): string | undefined {
  const target = follow(root, node);
  const value = target && readLiteral(target)?.value;

  return typeof value === 'string' ? value : undefined;
}

/** `undefined` where only running the code would tell. */
export function readStrings(
  root: Collection,
  node: Node | undefined,
  outer: readonly Node[] = [],
): string[] | undefined {
  const array = follow(root, node);

  if (array?.type !== 'ArrayExpression' || outer.includes(array))
    return undefined;

  const values = (array['elements'] as (Node | undefined)[]).flatMap(
    (element) =>
      element?.type === 'SpreadElement'
        ? readStrings(root, element['argument'] as Node, [...outer, array])
        : readString(root, element),
  );

  return values.every((value) => value !== undefined) ? values : undefined;
}

/** Every string below a node or in a file. */
export function listStrings(scope: Collection): string[] {
  return scope
    .find(z.Literal)
    .nodes()
    .map(({ value }) => value)
    .filter((value) => typeof value === 'string');
}

/** The value that occurs most often, and of those the first. */
export function findCommonest<T>(values: readonly T[]): T | undefined {
  const count = (value: T) => values.filter((own) => own === value).length;

  return [...new Set(values)].sort((a, b) => count(b) - count(a))[0];
}
