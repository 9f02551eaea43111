// Finding, adding and removing imports.
import type { NodePath } from '../paths/path.js';
import { type Builder, builders } from '../syntax/builders.js';
import { nameOf, toKey } from '../syntax/literals.js';
import { hasItems, type Node, type NodeOf } from '../syntax/node.js';
import { findFreeName, programOf, type Rooted } from './names.js';

const build = builders as Record<
  | 'identifier'
  | 'importDeclaration'
  | 'importDefaultSpecifier'
  | 'importNamespaceSpecifier'
  | 'importSpecifier'
  | 'literal',
  Builder
>;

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

export function isTypeKind({ importKind }: Node): boolean {
  return importKind === 'type' || importKind === 'typeof';
}

/** The file's top-level statements whose type fits. */
export function listStatements(root: Rooted, type: RegExp): NodePath[] {
  const body = programOf(root).get('body');

  // Only the statements that are asked for are handed out, so that the others cost nothing.
  return body.filter((path: NodePath) => type.test(path.peek().type));
}

export function listDeclarations(root: Rooted, source?: string): NodePath[] {
  return listStatements(root, /^ImportDeclaration$/).filter(
    (path) => source === undefined || path.open().source?.value === source,
  );
}

export function importedNameOf(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);

  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

export function listImports(root: Rooted, source?: string): Imported[] {
  return listDeclarations(root, source).flatMap((path) => {
    const declaration = path.open() as NodeOf<'ImportDeclaration'>;

    if (!hasItems(declaration.specifiers)) return [];

    return path.get('specifiers').map((specifierPath) => {
      const specifier = specifierPath.open();

      return {
        isType: isTypeKind(declaration) || isTypeKind(specifier),
        local: nameOf(specifier.local ?? specifier.imported!),
        name: importedNameOf(specifier),
        path: specifierPath,
        source: declaration.source.value,
      };
    });
  });
}

/**
 * The name under which a file imports `name`, which may be `default` or `*`.
 *
 * @example
 * findImport(z("import { a as b } from 'm';"), 'm', 'a'); // 'b'
 */
export function findImport(
  root: Rooted,
  source: string,
  name: string,
): string | undefined {
  const found = listImports(root, source).filter((item) => item.name === name);

  return (found.find(({ isType }) => !isType) ?? found[0])?.local;
}

/** Puts a declaration below the last import, or else at the top. */
export function insertImport(root: Rooted, declaration: object): void {
  const last = listDeclarations(root).at(-1);

  if (last) {
    last.insertAfter(declaration);

    return;
  }

  const body = programOf(root).get('body');
  const directives = listStatements(root, /^ExpressionStatement$/).filter(
    (path) => path.open().directive,
  );

  body.insertAt(directives.length, declaration);
}

/** Makes sure that the file imports `name`, and gives its local name. */
export function ensureImport(
  root: Rooted,
  source: string,
  name: string,
  wantedLocal: string,
  { isType = false }: ImportOptions,
): string {
  const present = listImports(root, source).filter(
    (item) => item.name === name,
  );
  const usable = present.find((item) => isType || !item.isType);

  if (usable) return usable.local;

  // An import for types alone becomes a whole one, under the name that it has.
  const [typeOnly] = present;
  const local = typeOnly?.local ?? findFreeName(root, wantedLocal);

  if (typeOnly) {
    const specifier = typeOnly.path.open();
    const declaration = typeOnly.path.parent.open();

    if (declaration.specifiers?.length === 1 || !isTypeKind(declaration)) {
      specifier.importKind = 'value';
      declaration.importKind = 'value';

      return local;
    }

    removeSpecifier(typeOnly.path);
  }

  const specifier = createSpecifier(name, local);
  const host = listDeclarations(root, source).find((path) =>
    canTake(path.open(), name, isType ? 'type' : 'value'),
  );

  if (host) addSpecifier(host.open(), specifier);
  else
    insertImport(
      root,
      createImport([specifier], source, isType ? 'type' : 'value'),
    );

  return local;
}

export function createImport(
  specifiers: Node[],
  source: string,
  kind = 'value',
): Node {
  return build.importDeclaration(specifiers, build.literal(source), kind);
}

export function createSpecifier(name: string, local: string): Node {
  if (name === 'default')
    return build.importDefaultSpecifier(build.identifier(local));
  if (name === '*')
    return build.importNamespaceSpecifier(build.identifier(local));

  return {
    ...build.importSpecifier(build.identifier(local), build.identifier(local)),
    imported: toKey(name),
  };
}

/** Whether an import declaration has room for one more name. */
export function canTake(
  declaration: Node,
  name: string,
  kind: string,
): boolean {
  const types: string[] = (declaration.specifiers ?? []).map(
    ({ type }: Node) => type,
  );

  if (name === '*' || types.length === 0 || declaration.phase) return false;
  if ((declaration.importKind ?? 'value') !== kind) return false;

  // `with { type: 'macro' }` would hold for the new name too.
  if (
    hasItems(
      declaration.attributes ??
        (declaration['assertions'] as Node[] | undefined),
    )
  )
    return false;

  // `import type` takes a default or names, never both.
  if (kind !== 'value')
    return (
      name !== 'default' && types.every((type) => type === 'ImportSpecifier')
    );

  return name === 'default'
    ? !types.includes('ImportDefaultSpecifier')
    : !types.includes('ImportNamespaceSpecifier');
}

export function addSpecifier({ specifiers }: Node, specifier: Node): void {
  if (specifier.type === 'ImportDefaultSpecifier')
    specifiers!.unshift(specifier);
  else specifiers!.push(specifier);
}

/**
 * Imports a module's default export. Gives the root and the name in use: that
 * of the present import, or `name`, with a number where it is taken.
 *
 * @example
 * const [, name] = addDefaultImport(z('let React;'), 'react', 'React');
 * // name is 'React2'
 */
export function addDefaultImport<Root extends Rooted>(
  root: Root,
  source: string,
  name: string,
  options: ImportOptions = {},
): [Root, string] {
  return [root, ensureImport(root, source, 'default', name, options)];
}

/**
 * Imports a name, within a present import where it can. Where the name is
 * taken, the import gets an alias, which `findImport` tells.
 *
 * @example
 * addNamedImport(z("import { a } from 'm';"), 'm', 'b').toSource();
 * // "import { a, b } from 'm';"
 */
export function addNamedImport<Root extends Rooted>(
  root: Root,
  source: string,
  name: string,
  options: ImportOptions & { readonly as?: string | undefined } = {},
): Root {
  ensureImport(root, source, name, options.as ?? name, options);

  return root;
}

/** Adds `import 'source'`, unless the file has it. */
export function addSideEffectImport<Root extends Rooted>(
  root: Root,
  source: string,
): Root {
  // TypeScript drops an import whose names are only types, so only a bare one is sure to run.
  if (
    !listDeclarations(root, source).some(
      (path) => !hasItems(path.open().specifiers),
    )
  )
    insertImport(root, createImport([], source));

  return root;
}

/** Removes a name from its import, and the import with its last name. */
export function removeSpecifier(path: NodePath): void {
  if (path.parent.open().specifiers?.length === 1) path.parent.prune();
  else path.prune();
}

/**
 * Removes one imported name, which may be `default` or `*`, or else every import of the source.
 *
 * @example
 * removeImport(z("import { a, b } from 'm';"), 'm', 'a').toSource();
 * // "import { b } from 'm';"
 */
export function removeImport<Root extends Rooted>(
  root: Root,
  source: string,
  name?: string,
): Root {
  if (name === undefined) {
    for (const path of listDeclarations(root, source)) path.prune();
  } else {
    for (const item of listImports(root, source))
      if (item.name === name) removeSpecifier(item.path);
  }

  return root;
}
