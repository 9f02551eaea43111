// Every place in a file that stands for a module, or for something in one.
import { hasMarkup, isUsedByMarkup } from '../parse/current-file.js';
import type { NodePath } from '../paths/path.js';
import { createWordsTest } from '../paths/text-prefilter.js';
import { walk } from '../paths/walk.js';
import {
  isGlimmer,
  isImportSpecifier,
  isTransparent,
} from '../syntax/kinds.js';
import { keyOf, nameOf } from '../syntax/literals.js';
import type { Node } from '../syntax/node.js';
import { variableNameOf } from './references.js';
import {
  evaluate,
  evaluateTarget,
  type ModuleReferent,
  readAccess,
  readDynamicImport,
} from './referent.js';

/**
 * - `value`: an expression, a type's name, a tag or a template's path. `a.b.c` gives one for each of its three lengths.
 * - `key`: a property of a destructuring pattern.
 * - `specifier`: the `a` of `import { a }` and of `export { a } from`.
 */
export type ModuleUse = Omit<ModuleReferent, 'kind'> & {
  readonly kind: 'key' | 'specifier' | 'value';
  readonly path: NodePath;
};

/** All code that names a module holds one of these. */
export const MODULE_WORDS = ['from', 'import', 'require'];

/** Whether the node is a whole module, as `require('m')` is. */
function mayLoadModule(node: Node): boolean {
  return (
    node.callee?.name === 'require' ||
    node.type === 'TSExternalModuleReference' ||
    node.type === 'TSImportType' ||
    (node.type === 'AwaitExpression' &&
      readDynamicImport(node.argument) !== undefined)
  );
}

/** The variables that an identifier or a destructuring pattern declares. */
export function listDeclaredNames(target: Node | null | undefined): string[] {
  if (!target) return [];
  if (target.type === 'Identifier') return [target.name];

  const parts: (Node | null | undefined)[] = target.properties ??
    target.elements ?? [
      (target.value as Node | undefined) ??
        target.left ??
        target.argument ??
        target.parameter,
    ];

  return parts.flatMap(listDeclaredNames);
}

/** The name or pattern that a value is bound to, as in `const a = value`. */
function findTarget(path: NodePath): NodePath | undefined {
  const { parent } = path;
  const name: unknown = path.name;

  if (name === 'init' || name === 'moduleReference') return parent.get('id');

  return name === 'right' &&
    parent.peek().type === 'AssignmentExpression' &&
    parent.peek().left?.type === 'ObjectPattern'
    ? parent.get('left')
    : undefined;
}

/** The parameter of the callback in `import('m').then(callback)`. */
export function findCallbackParameter(load: NodePath): NodePath | undefined {
  const { parent } = load;
  const isThen = parent.peek().property?.name === 'then';

  return isThen && parent.parent.peek().arguments?.[0]?.params?.[0]
    ? parent.parent.get('arguments', 0, 'params', 0)
    : undefined;
}

class UseFinder {
  readonly uses: ModuleUse[] = [];
  /** The names that may come from a module, and whose uses are still to be found. */
  pendingNames = new Set<string>();
  readonly #isWanted: (source: string) => boolean;
  readonly #knownNames = new Set<string>();

  constructor(isWanted: (source: string) => boolean) {
    this.#isWanted = isWanted;
  }

  /** Finds the places that name a module. */
  visitSource(node: Node, getPath: () => NodePath): void {
    if (node.specifiers && node.source) {
      if (this.#isWanted(node.source.value as string))
        getPath()
          .get('specifiers')
          .each((specifier) => this.#addSpecifier(specifier));
    } else if (mayLoadModule(node)) {
      this.follow(getPath());
    } else if (readDynamicImport(node) !== undefined) {
      this.#bind(findCallbackParameter(getPath()));
    }
  }

  /** Records a value, the members that are read from it, and the names that it is given. */
  follow(path: NodePath): void {
    if (!this.#add('value', path, evaluate(path))) return;
    if (isGlimmer(path.peek())) return;

    const outer = skipWrappers(path);

    if (readAccess(outer.parent.peek())?.object === outer.name)
      this.follow(outer.parent);
    else this.#bind(findTarget(outer));
  }

  #addSpecifier(path: NodePath): void {
    const node = path.peek();
    const { source } = path.parent.peek();

    if (node.type === 'ExportSpecifier') {
      this.#add('specifier', path, {
        members: [nameOf(node.local)],
        source: source?.value as string,
      });
    } else if (isImportSpecifier(node)) {
      this.#add('specifier', path, evaluateTarget(path.get('local')));
      this.#expect(node.local ?? node.imported!);
    }
  }

  #bind(target: NodePath | undefined): void {
    const referent = target && evaluateTarget(target);

    if (!referent || !this.#isWanted(referent.source)) return;
    if (target.peek().type === 'Identifier') return this.#expect(target.peek());
    if (target.peek().type !== 'ObjectPattern') return;

    target.get('properties').each((property) => {
      const key = keyOf(property.peek());

      if (key === undefined) return;
      this.#add('key', property, {
        ...referent,
        members: [...referent.members, key],
      });
      this.#bind(property.get('value'));
    });
  }

  #expect(identifier: Node): void {
    const name = nameOf(identifier);

    if (this.#knownNames.has(name)) return;
    this.#knownNames.add(name);
    this.pendingNames.add(name);
  }

  #add(
    kind: ModuleUse['kind'],
    path: NodePath,
    referent: Omit<ModuleReferent, 'kind'> | undefined,
  ): boolean {
    if (!referent || !this.#isWanted(referent.source)) return false;
    this.uses.push({ ...referent, kind, path });

    return true;
  }
}

/** The outermost node that has the same value, as `(a as B)!` has for `a`. */
export function skipWrappers(path: NodePath): NodePath {
  return path.name === 'expression' && isTransparent(path.parent.peek())
    ? skipWrappers(path.parent)
    : path;
}

/** Whether an identifier declares its name, and does not read it. */
export function isDeclaration(path: NodePath): boolean {
  const name = variableNameOf(path.peek()) ?? '';

  for (let { scope } = path; scope; scope = scope.parent) {
    const tables = [scope.getBindings(), scope.getTypes()];

    if (tables.some((table) => table[name]?.includes(path))) return true;
  }

  return false;
}

export function listModuleUses(
  program: NodePath,
  isWanted: (source: string) => boolean = () => true,
): ModuleUse[] {
  const finder = new UseFinder(isWanted);

  walk(
    program,
    (node, getPath) => finder.visitSource(node, getPath),
    createWordsTest(program, MODULE_WORDS),
  );

  // Each round may find new aliases, whose uses the next one looks for.
  while (finder.pendingNames.size > 0) {
    const names = finder.pendingNames;

    finder.pendingNames = new Set();
    walk(
      program,
      (node, getPath) => {
        if (names.has(variableNameOf(node) ?? '') && !isDeclaration(getPath()))
          finder.follow(getPath());
      },
      createWordsTest(program, names),
    );
  }

  return finder.uses;
}

/**
 * Whether code takes a value as a whole, so that it may read any of its members
 * unseen: it passes the value on, spreads it, or reads a computed key.
 */
export function escapes({ kind, path }: ModuleUse): boolean {
  if (kind !== 'value') return false;
  if (isGlimmer(path.peek())) return true;

  const outer = skipWrappers(path);
  const parent: Node = outer.parent.peek();
  const access = readAccess(parent);

  if (access && access.object === outer.name) return access.name === undefined;
  if (parent.type === 'ExpressionStatement') return false;

  const target = findTarget(outer);

  if (!target) return true;
  if (target.peek().type === 'Identifier')
    return (
      outer.parent.parent.parent?.peek().type === 'ExportNamedDeclaration' ||
      !evaluate(target)
    );

  const { properties } = target.peek();

  return (
    !properties || properties.some((property) => keyOf(property) === undefined)
  );
}

/** For a script within another file: the variables from modules that the rest of that file may use. */
export function listUsesByMarkup(
  program: NodePath,
): (ModuleReferent & { name: string; path: NodePath })[] {
  if (!hasMarkup()) return [];

  return Object.entries(program.scope?.getBindings() ?? {}).flatMap(
    ([name, [path]]) => {
      const referent = path && isUsedByMarkup(name) && evaluateTarget(path);

      return referent ? { ...referent, name, path } : [];
    },
  );
}
