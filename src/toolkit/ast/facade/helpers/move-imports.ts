// Following a module, or one of its exports, to another module name.
import {
  addSpecifier,
  canTake,
  createImport,
  createSpecifier,
  type Imported,
  isTypeKind,
  listDeclarations,
  listImports,
  removeSpecifier,
} from '../../edit/imports.js';
import { programOf } from '../../edit/names.js';
import { MODULE_WORDS } from '../../names/module-uses.js';
import type { NodePath } from '../../paths/path.js';
import { createWordsTest } from '../../paths/text-prefilter.js';
import { walk } from '../../paths/walk.js';
import { nameOf, readLiteral, readString } from '../../syntax/literals.js';
import type { LooseNode } from '../../syntax/loose-node.js';
import { originOf } from '../../syntax/origin.js';
import type { Collection, CollectionLike } from '../collection.js';
import { z } from '../z.js';

/** Functions whose first argument names a module. */
const LOADERS = new Set([
  'import',
  'module.require',
  'require',
  'require.resolve',
  ...['doMock', 'importActual', 'mock', 'requireActual', 'unmock'].flatMap(
    (method) => [`jest.${method}`, `vi.${method}`],
  ),
]);

/** The field that names the module, by the type of a node that may have one. */
const SOURCE_FIELDS = new Map([
  ['ExportAllDeclaration', 'source'],
  ['ExportNamedDeclaration', 'source'],
  ['ImportDeclaration', 'source'],
  ['ImportExpression', 'source'],
  ['TSExternalModuleReference', 'expression'],
]);

function calleeOf({ callee }: LooseNode): string {
  if (callee.type === 'Import') return 'import';

  return callee.name ?? `${callee.object?.name}.${callee.property?.name}`;
}

function findKeysOfName(node: LooseNode): (number | string)[] | undefined {
  const field = SOURCE_FIELDS.get(node.type);

  if (field) return node[field] ? [field] : undefined;
  if (node.type === 'TSImportType')
    return [node.source ? 'source' : 'argument'];

  return node.type === 'CallExpression' && LOADERS.has(calleeOf(node))
    ? ['arguments', 0]
    : undefined;
}

/** The collection of the strings that name a module: in imports, re-exports, `require` and mocks. */
export function findModuleNames(root: CollectionLike): Collection {
  const program = programOf(root);
  const found: NodePath[] = [];

  function visit(node: LooseNode, getPath: () => NodePath): void {
    const keys = findKeysOfName(node);
    const path = keys && getPath().get(...keys);

    // In a type, the string may be wrapped in a TSLiteralType.
    const name = path?.peek()?.literal ? path.get('literal') : path;

    if (name && readString(name.peek()) !== undefined) found.push(name);
  }

  walk(
    program,
    visit,
    createWordsTest(program, [...MODULE_WORDS, 'mock', 'Mock', 'Actual']),
  );

  return z(found);
}

/**
 * Changes the names of modules. A string must equal the whole name. A pattern
 * replaces the part that it matches.
 *
 * @example
 * repathImport(z("import a from 'old/a';"), /^old/, 'new').toSource();
 * // "import a from 'new/a';"
 */
export function repathImport<Root extends CollectionLike>(
  root: Root,
  from: RegExp | string,
  to: string | ((source: string) => string),
): Root {
  function rename(source: string): string {
    const isMatch =
      typeof from === 'string' ? source === from : source.search(from) >= 0;

    if (!isMatch) return source;
    if (typeof to === 'function') return to(source);

    return typeof from === 'string' ? to : source.replace(from, to);
  }

  findModuleNames(root).forEach((path) => {
    const source = readLiteral(path.node)?.value as string;
    const next = rename(source);

    if (next === source) return;
    if (path.node.type === 'TemplateLiteral') path.replace(z.literal(next));
    else path.node.value = next;
  });

  return root;
}

/**
 * Imports one name, which may be `default` or `*`, from another module. The local name stays.
 *
 * @example
 * moveImport(z("import { a } from 'old';"), 'old', 'a', 'new').toSource();
 * // "import { a } from 'new';"
 */
export function moveImport<Root extends CollectionLike>(
  root: Root,
  source: string,
  name: string,
  toSource: string,
  toName = name,
): Root {
  if (source === toSource && name === toName) return root;

  for (const item of listImports(root, source).reverse())
    if (item.name === name) moveSpecifier(root, item, toSource, toName);

  return root;
}

/** What decides how a module is loaded, besides its name: `with { type: 'json' }` and `defer`. */
function describeLoading({ assertions, attributes, phase }: LooseNode): string {
  const pairs = [...(attributes ?? []), ...(assertions ?? [])].map(
    ({ key, value }: LooseNode) => `${nameOf(key)}=${value.value}`,
  );

  return JSON.stringify([phase ?? null, ...pairs.sort()]);
}

function moveSpecifier(
  root: CollectionLike,
  { local, path }: Imported,
  toSource: string,
  toName: string,
): void {
  const declaration = path.parent;
  const { assertions, attributes, phase, specifiers } = declaration.node;
  const kind =
    [path.node, declaration.node].find(isTypeKind)?.importKind ?? 'value';
  const specifier = {
    ...createSpecifier(toName, local),
    comments: path.node.comments,
  };
  const isAlone = specifiers.length === 1;

  // An import's comments would go with it if its last name joined another.
  const hasComments = originOf(declaration.node)?.comments.some(
    ({ isPinned }) => !isPinned,
  );
  const host = listDeclarations(root, toSource).find(
    ({ node }) =>
      canTake(node, toName, kind) &&
      describeLoading(node) === describeLoading(declaration.node),
  );

  if (host && !(isAlone && hasComments)) {
    addSpecifier(host.node, specifier);
    removeSpecifier(path);

    return;
  }

  const fresh = {
    ...createImport([specifier], toSource, kind),
    assertions: assertions?.slice(),
    attributes: attributes?.slice(),
    phase,
  };

  if (isAlone) {
    declaration.replace(fresh);
  } else {
    declaration.insertAfter(fresh);
    removeSpecifier(path);
  }
}
