import type { CollectionLike } from '../api/collection.js';
import { todo } from '../api/current-file.js';
import type { NodePath } from '../api/path.js';
import {
  isBlockParam,
  isHtmlTag,
  isUsedInTemplate,
  renameBinding,
  resolve,
} from '../api/references.js';
import { z } from '../api/z.js';
import {
  type Imported,
  listImports,
  listStatements,
  removeSpecifier,
} from './imports.js';
import { findModuleNames } from './move-imports.js';
import { findUses, topScopeOf } from './names.js';
import { keyOf, nameOf, readLiteral, setKey, toKey } from './values.js';

/**
 * Follows the rename of an export through imports, re-exports, `require` and
 * namespaces. The local name follows too, unless it is an alias or the new one is taken.
 *
 * @param source The module, a pattern, or nothing for any module.
 * @example
 * renameImport(z("import { a } from 'm'; a();"), 'm', 'a', 'b').toSource();
 * // "import { b } from 'm'; b();"
 */
export function renameImport<Root extends CollectionLike>(
  root: Root,
  source: RegExp | string | undefined,
  from: string,
  to: string,
): Root {
  function isSource(name: unknown): boolean {
    if (typeof name !== 'string') return false;

    return typeof source === 'string'
      ? name === source
      : name.search(source ?? '') >= 0;
  }

  if (from === to) return root;

  for (const item of listImports(root).filter((own) => isSource(own.source))) {
    if (item.name === from) renameSpecifier(root, item, to);
    else if (item.name === '*')
      findUses(root, item.local).forEach((use) => renameMember(use, from, to));
  }

  for (const { node } of listStatements(root, /^ExportNamedDeclaration$/)) {
    if (!isSource(node.source?.value)) continue;

    for (const specifier of node.specifiers)
      if (specifier.local && nameOf(specifier.local) === from)
        specifier.local = toKey(to);
  }

  findModuleNames(root)
    .filter(
      ({ node, parent }) =>
        isSource(node.value) && parent.node.callee?.name === 'require',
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

  if (name === 'init' && node.id.type === 'ObjectPattern') {
    for (const property of node.id.properties)
      if (keyOf(property) === from) setKey(property, to);

    return;
  }

  const qualified = node.type === 'TSQualifiedName' ? node.right : undefined;
  const member = name === 'object' ? node.property : qualified;

  if (!member) return;

  if (!node.computed) {
    if (member.name === from) member.name = to;
  } else if (member.value === from) {
    member.value = to;
  } else if (!readLiteral(member)) {
    todo(parent, `Check whether this reads ${from}, which is now ${to}.`);
  }
}

/** Whether any variable of the file has the name, also one that it does not declare. */
function hasVariable(program: NodePath, name: string): boolean {
  return (
    isUsedInTemplate(program, name) ||
    z(program)
      .find(z.Identifier, { name })
      .some(
        (path) =>
          path.parent.node.computed ||
          !['imported', 'key', 'property'].includes(path.name),
      )
  );
}

function renameSpecifier(
  root: CollectionLike,
  { isType, local, name, path, source }: Imported,
  to: string,
): void {
  const scope = topScopeOf(root);
  const uses = findUses(root, local).paths();
  const present = listImports(root, source).find(
    (item) => item.name === to && (isType || !item.isType),
  );

  /** Whether each use would still mean the import under another name. */
  function canUse(next: string): boolean {
    return uses.every((use) => {
      const owners = [resolve(use, next), resolve(use, next, 'type')];
      const isShadowed =
        owners.some((owner) => owner && owner !== scope) ||
        isBlockParam(use, next);
      const becomesHtml = use.node.type === 'JSXIdentifier' && isHtmlTag(next);

      return !isShadowed && !becomesHtml;
    });
  }

  if (present && canUse(present.local)) {
    renameBinding(scope, local, present.local);
    removeSpecifier(path);

    return;
  }

  if (path.node.type !== 'ImportSpecifier')
    return todo(
      path,
      `Import ${to} by name here, in place of the default export.`,
    );

  if (local === name && !hasVariable(scope.path, to) && canUse(to))
    renameBinding(scope, local, to);
  path.node.imported = toKey(to);
}
