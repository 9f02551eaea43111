// Following a module or one of its exports to a new name.
import type { Collection } from '../api/collection.js';
import { todo } from '../api/current-file.js';
import type { NodePath } from '../api/path.js';
import { renameBinding, resolve } from '../api/references.js';
import { z } from '../api/z.js';
import type { Node } from '../tree/node.js';
import {
  type Imported,
  listImports,
  listStatements,
  placeSpecifier,
  removeSpecifier,
} from './imports.js';
import { findUses, programOf, topScopeOf } from './names.js';
import { keyOf, nameOf, readLiteral, toKey } from './values.js';

const LOADERS =
  /^(import|require(\.resolve)?|(jest|vi)\.(mock|doMock|unmock|requireActual|importActual))$/;

function calleeOf({ callee }: Node): string {
  if (callee.type === 'Import') return 'import';

  return callee.name ?? `${callee.object?.name}.${callee.property?.name}`;
}

/** Each string that names a module. */
export function findModuleNames(root: Collection<any>): Collection {
  const program = z(programOf(root));
  const at = (type: any, ...keys: (number | string)[]) =>
    program
      .find(type)
      .paths()
      .map((path) => path.get(...keys));

  return z(
    [
      ...[
        z.ImportDeclaration,
        z.ExportNamedDeclaration,
        z.ExportAllDeclaration,
        z.ImportExpression,
      ].flatMap((type) =>
        program
          .find(type as any, { source: Boolean })
          .paths()
          .map((path) => path.get('source')),
      ),
      ...at(z.TSExternalModuleReference, 'expression'),
      ...at(z.TSImportType, 'source'),
      ...at(z.TSImportType, 'argument'),
      ...program
        .find(z.CallExpression, (node: any) => LOADERS.test(calleeOf(node)))
        .paths()
        .map((path) => path.get('arguments', 0)),
    ]
      .map((path) => (path.value?.literal ? path.get('literal') : path))
      .filter(
        ({ value }) => value && typeof readLiteral(value)?.value === 'string',
      ),
  );
}

/** A string must equal the module's name. A pattern replaces the part that it matches. */
export function repathImport<Root extends Collection<any>>(
  root: Root,
  from: RegExp | string,
  to: string | ((source: string) => string),
): Root {
  findModuleNames(root).forEach((path) => {
    const source = readLiteral(path.node)?.value as string;

    if (typeof from === 'string' ? source !== from : source.search(from) < 0)
      return;

    const next =
      typeof to === 'function'
        ? to(source)
        : typeof from === 'string'
          ? to
          : source.replace(from, to);

    if (next === source) return;
    if (path.node.type === 'TemplateLiteral') path.replace(z.literal(next));
    else path.node.value = next;
  });

  return root;
}

/** Imports one name, which may be `default` or `*`, from another module. The local name stays. */
export function moveImport<Root extends Collection<any>>(
  root: Root,
  source: string,
  name: string,
  toSource: string,
  toName = name,
): Root {
  for (const item of listImports(root, source).reverse()) {
    const declaration = item.path.parent;
    let isReplaced = false;

    if (item.name !== name || (source === toSource && name === toName))
      continue;

    placeSpecifier(
      root,
      { ...item, name: toName, source: toSource },
      (fresh) => {
        isReplaced = declaration.node.specifiers.length === 1;
        if (isReplaced) declaration.replace(fresh);
        else declaration.insertAfter(fresh);
      },
    );
    if (!isReplaced) removeSpecifier(item.path);
  }

  return root;
}

/**
 * Follows the rename of an export through imports, re-exports, `require` and
 * namespaces. The local name follows too, unless it is an alias or the new one is taken.
 *
 * @param source The module, a pattern, or nothing for any module.
 */
export function renameImport<Root extends Collection<any>>(
  root: Root,
  source: RegExp | string | undefined,
  from: string,
  to: string,
): Root {
  const fits = (name: unknown) =>
    typeof name === 'string' &&
    (typeof source === 'string'
      ? name === source
      : name.search(source ?? '') >= 0);

  if (from === to) return root;

  for (const item of listImports(root).filter((own) => fits(own.source))) {
    if (item.name === from) renameSpecifier(root, item, to);
    else if (item.name === '*')
      findUses(root, item.local).forEach((use) => renameMember(use, from, to));
  }

  for (const { node } of listStatements(root, /^ExportNamedDeclaration$/)) {
    for (const specifier of fits(node.source?.value) ? node.specifiers : [])
      if (specifier.local && nameOf(specifier.local) === from)
        specifier.local = toKey(to);
  }

  findModuleNames(root)
    .filter(
      ({ node, parent }) =>
        fits(node.value) && parent.node.callee?.name === 'require',
    )
    .forEach(({ parent: call }) => {
      const { id } = call.parent.node;

      if (id?.type === 'Identifier' && resolve(call, id.name)?.isGlobal)
        findUses(root, id.name).forEach((use) => renameMember(use, from, to));
      else renameMember(call, from, to);
    });

  return root;
}

/** Renames what is read from a module object. */
function renameMember(
  { name, parent }: NodePath,
  from: string,
  to: string,
): void {
  const { node } = parent;
  const member =
    name === 'object'
      ? node.property
      : node.type === 'TSQualifiedName' && node.right;

  if (member && !node.computed) {
    if (member.name === from) member.name = to;
  } else if (member) {
    if (member.value === from) member.value = to;
    else if (!readLiteral(member))
      todo(parent, `Check whether this reads ${from}, which is now ${to}.`);
  } else if (name === 'init' && node.id.type === 'ObjectPattern') {
    for (const property of node.id.properties)
      if (keyOf(property) === from)
        Object.assign(property, {
          computed: false,
          key: toKey(to),
          shorthand: false,
        });
  }
}

function renameSpecifier(
  root: Collection<any>,
  { isType, local, name, path, source }: Imported,
  to: string,
): void {
  const scope = topScopeOf(root);
  const uses = findUses(root, local).paths();
  const twin = listImports(root, source).find(
    (item) => item.name === to && (isType || !item.isType),
  );

  // JSX reads a name in lower case as an HTML tag.
  const canUse = (next: string) =>
    uses.every(
      (use) =>
        [resolve(use, next), resolve(use, next, 'type')].every(
          (owner) => !owner || owner === scope,
        ) && !(use.node.type === 'JSXIdentifier' && /^[a-z]/.test(next)),
    );

  if (twin && canUse(twin.local)) {
    renameBinding(scope, local, twin.local);
    removeSpecifier(path);

    return;
  }

  if (path.node.type !== 'ImportSpecifier')
    return todo(
      path,
      `Import ${to} by name here, in place of the default export.`,
    );

  const program = z(scope.path);
  const isVariable = (use: NodePath) =>
    use.parent.node.computed ||
    !['imported', 'key', 'property'].includes(use.name as string);
  const isFree = !program.find(z.Identifier, { name: to }).some(isVariable);

  if (local === name && isFree && canUse(to)) renameBinding(scope, local, to);
  path.node.imported = toKey(to);
}
