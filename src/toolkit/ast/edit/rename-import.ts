import { isHiddenAt } from '../names/capture.js';
import {
  escapes,
  listModuleUses,
  type ModuleUse,
} from '../names/module-uses.js';
import { renameBinding, templateNameOf } from '../names/references.js';
import { readAccess } from '../names/referent.js';
import { isUsedByMarkup } from '../parse/current-file.js';
import type { NodePath } from '../paths/path.js';
import { todo } from '../paths/todo.js';
import { isGlimmer } from '../syntax/kinds.js';
import { setKey, toKey } from '../syntax/literals.js';
import type { Node, NodeOf } from '../syntax/node.js';
import { type Imported, listImports, removeSpecifier } from './imports.js';
import {
  listUses,
  programOf,
  type Rooted,
  topScopeOf,
  tryToRename,
} from './names.js';

/**
 * Follows the rename of an export through imports, re-exports, `require` and
 * namespaces. The local name follows too, unless it is an alias or the new one is taken.
 *
 * @param source The module, a pattern, or nothing for any module.
 * @example
 * renameImport(z("import { a } from 'm'; a();"), 'm', 'a', 'b').toSource();
 * // "import { b } from 'm'; b();"
 */
export function renameImport<Root extends Rooted>(
  root: Root,
  source: RegExp | string | undefined,
  from: string,
  to: string,
): Root {
  const isSource = (name: string) =>
    typeof source === 'string'
      ? name === source
      : name.search(source ?? '') >= 0;

  if (from === to) return root;

  for (const use of listModuleUses(programOf(root), isSource)) {
    if (use.members[0] === from) renameMember(root, use, 0, to);
    else if (use.members.length === 0 && escapes(use))
      todo(use.path, `Check whether this reads ${from}, which is now ${to}.`);
  }

  return root;
}

/** The identifier in the `A.B.C` of `import('m').A.B.C` that has `fromEnd` others after it. */
function findQualifier(node: Node, fromEnd: number): Node {
  if (node.type !== 'TSQualifiedName') return node;

  return fromEnd === 0 ? node.right : findQualifier(node.left, fromEnd - 1);
}

/** Renames one of the members on the way to a use, if this is the place that spells it. */
export function renameMember(
  root: Rooted,
  { kind, members, path }: ModuleUse,
  index: number,
  to: string,
): void {
  const node = path.open();
  const fromEnd = members.length - 1 - index;
  const access = readAccess(node);

  if (isGlimmer(node)) {
    const field = node.tag ? 'tag' : 'original';
    const segments = templateNameOf(node)!.split('.');
    const place = segments.length - 1 - fromEnd;

    if (place > 0) node[field] = segments.with(place, to).join('.');
  } else if (node.type === 'TSImportType') {
    findQualifier(node.qualifier!, fromEnd).name = to;
  } else if (fromEnd > 0) {
    // A shorter use spells it.
  } else if (kind === 'key') {
    setKey(node, to);
  } else if (node.type === 'ExportSpecifier') {
    node.local = toKey(to);
  } else if (kind === 'specifier') {
    renameSpecifier(root, path, to);
  } else if (access && node.computed) {
    node.property = { type: 'Literal', value: to };
  } else if (access) {
    (node[access.property] as Node).name = to;
  }
}

/** Whether a specifier imported that name when the file was parsed. */
function wasNamed({ path }: Imported, name: string): boolean {
  const parsed = path.open().original as Node | undefined;

  return parsed?.imported?.name === name;
}

function renameSpecifier(root: Rooted, path: NodePath, to: string): void {
  const { source } = path.parent.open() as NodeOf<'ImportDeclaration'>;
  const imports = listImports(root, source.value);
  const own = imports.find((item) => item.path.open() === path.open());

  if (!own) return;

  const { isType, local, name } = own;
  const scope = topScopeOf(root);
  const present = imports.find(
    (item) =>
      item.name === to && (isType || !item.isType) && !wasNamed(item, name),
  );
  const canMerge =
    present &&
    !isUsedByMarkup(local) &&
    !listUses(root, local).some((use) => isHiddenAt(use, scope, present.local));

  if (canMerge) {
    renameBinding(scope, local, present.local);
    removeSpecifier(path);
  } else if (path.open().type === 'ImportSpecifier') {
    if (local === name) tryToRename(root, local, to);
    path.open().imported = toKey(to);
  } else {
    todo(path, `Import ${to} by name here, in place of the default export.`);
  }
}
