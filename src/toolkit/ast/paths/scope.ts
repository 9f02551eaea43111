import {
  isClass,
  isFunction,
  isImportSpecifier,
  isJsx,
  isSignature,
  oneOf,
} from '../syntax/kinds.js';
import type { LooseNode } from '../syntax/loose-node.js';
import { isNode, type Node } from '../syntax/node.js';
import { type Key, walk, type WalkablePath } from './walk.js';

/** What a scope needs of `NodePath`. Paths hold scopes, so that class cannot be named here. */
export interface ScopePath<Path> extends WalkablePath<Path> {
  readonly parentPath: Path;
  readonly scope: unknown;
  readonly value: unknown;
  each(callback: (path: Path) => void): void;
  get(...keys: Key[]): Path;
  unshift(...items: unknown[]): number;
}

/** The identifiers that declare each name. */
export type Bindings<Path> = Record<string, Path[]>;

/** Where a binding pattern or a parameter keeps its names, in the order to try. */
const PATTERN_KEYS = [
  'name',
  'properties',
  'elements',
  'left',
  'argument',
  'parameter',
  'pattern',
  'value',
];

/** Where an import specifier keeps its local name, in the order to try. */
const LOCAL_NAME_KEYS = ['local', 'name', 'id', 'imported'];

const isTopLevelBlock = oneOf('Program', 'StaticBlock', 'TSModuleBlock');
const declaresTypeOnly = oneOf(
  'InterfaceDeclaration',
  'OpaqueType',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TypeAlias',
);
const declaresValueOnly = oneOf('FunctionDeclaration', 'TSDeclareFunction');
const declaresValueAndType = oneOf(
  'ClassDeclaration',
  'EnumDeclaration',
  'TSEnumDeclaration',
  'TSImportEqualsDeclaration',
  'TSModuleDeclaration',
);
const declaresInType = oneOf(
  'TSConditionalType',
  'TSEnumDeclaration',
  'TSMappedType',
);
/**
 * Whether the node declares names that jscodeshift knows nothing of: an enum's
 * members, and the parameters and type parameters within a type. `path.scope`
 * passes over these, and `resolve` does not.
 */
export function isHiddenScope(node: Node): boolean {
  return isSignature(node) || declaresInType(node);
}

/** Whether a `var` within the node belongs to it. */
export function isVarScope(node: unknown): boolean {
  return isFunction(node) || isTopLevelBlock(node);
}

/** Whether the node declares a name that belongs to the nearest block. */
function isLexical(node: Node | null | undefined): boolean {
  return (
    (node?.type === 'VariableDeclaration' && node.kind !== 'var') ||
    declaresValueOnly(node) ||
    declaresValueAndType(node) ||
    declaresTypeOnly(node)
  );
}

/** Whether a declaration below the node could belong to a scope above it. */
function mayHoldDeclarations(node: Node): boolean {
  const { type } = node;
  const isExpression = type.endsWith('Expression') || isJsx(node);

  return (
    !isExpression &&
    type !== 'VariableDeclaration' &&
    !isVarScope(node) &&
    !isClass(node)
  );
}

/** A block is a scope only where it declares something, so that most code sees what jscodeshift shows it. */
export function establishesScope<Path extends ScopePath<Path>>(
  path: Path,
): boolean {
  const node = path.peek();

  if (!isNode(node)) return false;

  switch (node.type) {
    case 'BlockStatement': {
      const owner = path.parentPath?.peek();

      return (
        !isFunction(owner) &&
        owner?.type !== 'CatchClause' &&
        node.body.some(isLexical)
      );
    }
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'ForStatement':
      return isLexical(node.init ?? node.left);
    case 'SwitchStatement':
      return node.cases.some((branch) => branch.consequent.some(isLexical));
    default:
      return (
        isVarScope(node) ||
        isClass(node) ||
        declaresTypeOnly(node) ||
        node.type === 'CatchClause'
      );
  }
}

/** The names that a function, block or file declares. It has the methods of ast-types' Scope. */
export class Scope<Path extends ScopePath<Path>> {
  readonly bindings: Bindings<Path> = Object.create(null) as Bindings<Path>;
  readonly depth: number;
  readonly isGlobal: boolean;
  readonly parent: Scope<Path>;
  readonly path: Path;
  readonly types: Bindings<Path> = Object.create(null) as Bindings<Path>;
  didScan = false;

  constructor(path: Path, parent: Scope<Path> | null) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.isGlobal = !parent;
    this.parent = parent as Scope<Path>;
    this.path = path;
  }

  get node(): any {
    return this.path.value;
  }

  declares(name: string): boolean {
    return name in this.getBindings();
  }

  declaresType(name: string): boolean {
    return name in this.getTypes();
  }

  getBindings(): Bindings<Path> {
    this.scan();

    return this.bindings;
  }

  getTypes(): Bindings<Path> {
    this.scan();

    return this.types;
  }

  getGlobalScope(): Scope<Path> {
    return this.parent?.getGlobalScope() ?? this;
  }

  /** The nearest scope that declares the name, or `null`. */
  lookup(name: string): Scope<Path> | null {
    return this.declares(name) ? this : (this.parent?.lookup(name) ?? null);
  }

  lookupType(name: string): Scope<Path> | null {
    return this.declaresType(name)
      ? this
      : (this.parent?.lookupType(name) ?? null);
  }

  /** An identifier whose name nothing here or further out has taken. */
  declareTemporary(prefix = 't$'): LooseNode {
    for (let index = 0; ; index++) {
      const name = `${prefix}${this.depth.toString(36)}$${index}`;

      if (this.lookup(name)) continue;
      this.bindings[name] = [];

      return { type: 'Identifier', name };
    }
  }

  injectTemporary(
    id: LooseNode = this.declareTemporary(),
    init: LooseNode | null = null,
  ): LooseNode {
    const body = this.path.get('body');
    const statements = Array.isArray(body.peekValue())
      ? body
      : body.get('body');

    statements.unshift({
      type: 'VariableDeclaration',
      kind: 'var',
      declarations: [{ type: 'VariableDeclarator', id, init }],
    });

    return id;
  }

  /** Bindings are read once. After changing declarations, call `scan(true)`. */
  scan(force = false): void {
    if (this.didScan && !force) return;
    this.didScan = true;

    for (const table of [this.bindings, this.types])
      for (const name in table) delete table[name];

    this.#bindParameters();
    if (isHiddenScope(this.path.peek())) return this.#bindHiddenNames();

    walk(this.path, (node, getPath) => {
      this.#bindDeclaration(node, getPath);

      return mayHoldDeclarations(node);
    });
  }

  /** Binds what the scope's own node declares: parameters, type parameters and an expression's name. */
  #bindParameters(): void {
    const { bindings, path, types } = this;
    const owner = path.peek();

    for (const key of ['params', 'param', 'parameters', 'rest'])
      bind(bindings, path.get(key));
    if (owner.type.endsWith('Expression')) bind(bindings, path.get('id'));
    if (owner.typeParameters?.params)
      bind(types, path.get('typeParameters', 'params'));
  }

  #bindHiddenNames(): void {
    const { bindings, path, types } = this;
    const owner = path.peek();

    if (owner.type === 'TSMappedType') {
      bind(types, path.get(owner.key ? 'key' : 'typeParameter'));
    } else if (owner.type === 'TSEnumDeclaration') {
      (owner.body ? path.get('body') : path)
        .get('members')
        .each((member) => bind(bindings, member.get('id')));
    } else if (owner.type === 'TSConditionalType') {
      walk(path, (node, getPath) => {
        if (node.type === 'TSInferType')
          bind(types, getPath().get('typeParameter'));

        return node.type !== 'TSConditionalType';
      });
    }
  }

  /** Binds what a node below declares, unless that belongs to an inner scope. */
  #bindDeclaration(node: Node, getPath: () => Path): void {
    const { bindings, types } = this;

    if (isImportSpecifier(node)) {
      const key = LOCAL_NAME_KEYS.find((field) => node[field]) ?? 'local';

      bind(bindings, getPath().get(key));
      bind(types, getPath().get(key));

      return;
    }

    const isVariable = node.type === 'VariableDeclaration';
    const belongsHere =
      isVariable && node.kind === 'var'
        ? isVarScope(this.path.peek())
        : isLexical(node) && getPath().parentPath.scope === this;

    if (!belongsHere) return;

    if (isVariable) {
      getPath()
        .get('declarations')
        .each((declarator) => bind(bindings, declarator.get('id')));
    } else {
      if (!declaresTypeOnly(node)) bind(bindings, getPath().get('id'));
      if (!declaresValueOnly(node)) bind(types, getPath().get('id'));
    }
  }
}

/** Adds each name of an identifier, a binding pattern or a list of them. */
function bind<Path extends ScopePath<Path>>(
  table: Bindings<Path>,
  path: Path,
): void {
  const value = path.peekValue();

  if (Array.isArray(value)) return path.each((item) => bind(table, item));
  if (!isNode(value)) return;

  const { name } = value;

  if (typeof name === 'string') {
    table[name] ??= [];
    table[name].push(path);
  } else {
    const key = PATTERN_KEYS.find((field) => value[field]);

    if (key) bind(table, path.get(key));
  }
}
