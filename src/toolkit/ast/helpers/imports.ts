// Finding, adding and removing imports.
import type { Collection } from '../api/collection.js';
import type { NodePath } from '../api/path.js';
import { z } from '../api/z.js';
import type { Node } from '../tree/node.js';
import { findFreeName, programOf } from './names.js';
import { nameOf } from './values.js';

export type ImportOptions = {
  /** Whether it is needed as a type only. */
  readonly isType?: boolean | undefined;
};

export type Imported = {
  /** The exported name, `default` or `*`. */
  readonly name: string;
  readonly local: string;
  readonly source: string;
  readonly isType: boolean;
  readonly path: NodePath;
};

const isTypeKind = (node: Node) => /^type(of)?$/.test(node['importKind']);

export function listStatements(
  root: Collection<any>,
  type: RegExp,
): NodePath[] {
  const body = programOf(root).get('body');

  // Only the statements that are asked for are handed out, so that the others cost nothing.
  return body.filter((path: NodePath) =>
    z.match(path, { type: (own: string) => type.test(own) }),
  );
}

function listDeclarations(root: Collection<any>, source?: string): NodePath[] {
  return listStatements(root, /^ImportDeclaration$/).filter(
    ({ node }) => source === undefined || node.source.value === source,
  );
}

export function importedNameOf(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier')
    return nameOf(specifier['imported']);

  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

export function listImports(
  root: Collection<any>,
  source?: string,
): Imported[] {
  return listDeclarations(root, source).flatMap((declaration) =>
    declaration.node.specifiers?.length > 0
      ? declaration.get('specifiers').map((path: NodePath) => ({
          isType: isTypeKind(declaration.node) || isTypeKind(path.node),
          local: (path.node.local ?? path.node.imported).name,
          name: importedNameOf(path.node),
          path,
          source: declaration.node.source.value,
        }))
      : [],
  );
}

/** The name under which a file imports `name`, which may be `default` or `*`. */
export function findImport(
  root: Collection<any>,
  source: string,
  name: string,
): string | undefined {
  const found = listImports(root, source).filter((item) => item.name === name);

  return (found.find(({ isType }) => !isType) ?? found[0])?.local;
}

/** Puts a declaration below the last import, or else at the top. */
export function insertImport(root: Collection<any>, declaration: object): void {
  const last = listDeclarations(root).at(-1);

  if (last) return void last.insertAfter(declaration);

  const body = programOf(root).get('body');
  const directives = listStatements(root, /^ExpressionStatement$/).filter(
    ({ node }) => node.directive,
  );

  body.insertAt(directives.length, declaration);
}

function add(
  root: Collection<any>,
  source: string,
  name: string,
  wanted: string,
  { isType = false }: ImportOptions,
): string {
  const present = listImports(root, source).filter(
    (item) => item.name === name,
  );
  const usable = present.find((item) => isType || !item.isType);

  if (usable) return usable.local;

  // An import for types alone becomes a whole one, under the name that it has.
  const [typeOnly] = present;
  const local = typeOnly?.local ?? findFreeName(root, wanted);

  if (
    typeOnly?.path.parent.node.specifiers.length === 1 ||
    (typeOnly && !isTypeKind(typeOnly.path.parent.node))
  ) {
    typeOnly.path.node.importKind = typeOnly.path.parent.node.importKind =
      'value';

    return local;
  }

  if (typeOnly) removeSpecifier(typeOnly.path);

  placeSpecifier(root, { isType, local, name, source }, (declaration) =>
    insertImport(root, declaration),
  );

  return local;
}

/** Adds a name to an import of its module that can take it, or else hands a new declaration to `insert`. */
export function placeSpecifier(
  root: Collection<any>,
  { isType, local, name, source }: Omit<Imported, 'path'>,
  insert: (declaration: Node) => void,
): void {
  const isDefault = name === 'default';
  const specifier = isDefault
    ? z.importDefaultSpecifier(z.identifier(local))
    : name === '*'
      ? z.importNamespaceSpecifier(z.identifier(local))
      : z.importSpecifier(z.identifier(name), z.identifier(local));
  const host = listDeclarations(root, source).find(({ node }) => {
    const types: string[] = (node.specifiers ?? []).map(
      ({ type }: Node) => type,
    );

    // `import type` takes a default or names, never both.
    return (
      types.length > 0 &&
      name !== '*' &&
      !(isDefault && types.includes('ImportDefaultSpecifier')) &&
      !node.phase &&
      isTypeKind(node) === isType &&
      (isType
        ? !isDefault && types.every((type) => type === 'ImportSpecifier')
        : isDefault || !types.includes('ImportNamespaceSpecifier'))
    );
  });

  if (host) host.node.specifiers[isDefault ? 'unshift' : 'push'](specifier);
  else
    insert(
      z.importDeclaration(
        [specifier],
        z.literal(source),
        isType ? 'type' : 'value',
      ),
    );
}

/** Gives the name in use: that of the present import, or `name` with a number where it is taken. */
export function addDefaultImport<Root extends Collection<any>>(
  root: Root,
  source: string,
  name: string,
  options: ImportOptions = {},
): [Root, string] {
  return [root, add(root, source, 'default', name, options)];
}

/** Where the name is taken, the import gets an alias, which `findImport` tells. */
export function addNamedImport<Root extends Collection<any>>(
  root: Root,
  source: string,
  name: string,
  options: ImportOptions & { readonly as?: string | undefined } = {},
): Root {
  add(root, source, name, options.as ?? name, options);

  return root;
}

export function addSideEffectImport<Root extends Collection<any>>(
  root: Root,
  source: string,
): Root {
  // TypeScript drops an import whose names are only types, so only a bare one is sure to run.
  if (
    !listDeclarations(root, source).some(({ node }) => !node.specifiers?.length)
  )
    insertImport(root, z.importDeclaration([], z.literal(source)));

  return root;
}

export function removeSpecifier(path: NodePath): void {
  (path.parent.node.specifiers.length === 1 ? path.parent : path).prune();
}

/** Removes one imported name, which may be `default` or `*`, or else every import of the source. */
export function removeImport<Root extends Collection<any>>(
  root: Root,
  source: string,
  name?: string,
): Root {
  if (name === undefined)
    for (const path of listDeclarations(root, source)) path.prune();
  else
    for (const item of listImports(root, source))
      if (item.name === name) removeSpecifier(item.path);

  return root;
}
