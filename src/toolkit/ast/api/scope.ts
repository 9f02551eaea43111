import { isClass, isFunction, isNode, type Node, oneOf } from '../tree/node.js';
import { NodePath } from './path.js';
import { walk } from './search.js';

export type Bindings = Record<string, NodePath[]>;

/** Where a `var` stops. */
export const holdsVariables = (node: unknown): boolean =>
  isFunction(node) ||
  /^(Program|StaticBlock|TSModuleBlock)$/.test((node as Node).type);

const isTypeDeclaration = oneOf(
  'InterfaceDeclaration',
  'OpaqueType',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TypeAlias',
);
const isNamedValue = oneOf('FunctionDeclaration', 'TSDeclareFunction');
const isNamedBoth = oneOf(
  'ClassDeclaration',
  'EnumDeclaration',
  'TSEnumDeclaration',
  'TSImportEqualsDeclaration',
  'TSModuleDeclaration',
);
const isImportSpecifier = oneOf(
  'ImportDefaultSpecifier',
  'ImportNamespaceSpecifier',
  'ImportSpecifier',
);

function isLexical(node: any): boolean {
  return (
    (node?.type === 'VariableDeclaration' && node.kind !== 'var') ||
    isNamedValue(node) ||
    isNamedBoth(node) ||
    isTypeDeclaration(node)
  );
}

/** A block is a scope only where it declares something, so that most code sees what jscodeshift shows it. */
export function establishesScope(path: NodePath): boolean {
  const node = NodePath.peek(path);

  if (!isNode(node)) return false;

  switch (node.type) {
    case 'BlockStatement': {
      const owner = path.parentPath && NodePath.peek(path.parentPath);

      return (
        !isFunction(owner) &&
        owner?.type !== 'CatchClause' &&
        node['body'].some(isLexical)
      );
    }
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'ForStatement':
      return isLexical(node['init'] ?? node['left']);
    case 'SwitchStatement':
      return node['cases'].some((branch: Node) =>
        branch['consequent'].some(isLexical),
      );
    default:
      return (
        holdsVariables(node) ||
        isClass(node) ||
        isTypeDeclaration(node) ||
        node.type === 'CatchClause'
      );
  }
}

/** The names that a function, block or file declares. It has the methods of ast-types' Scope. */
export class Scope {
  readonly bindings: Bindings = Object.create(null);
  readonly depth: number;
  readonly isGlobal: boolean;
  readonly parent: Scope;
  readonly path: NodePath;
  readonly types: Bindings = Object.create(null);
  didScan = false;

  constructor(path: NodePath, parent: Scope | null) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.isGlobal = !parent;
    this.parent = parent as Scope;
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

  getBindings(): Bindings {
    this.scan();

    return this.bindings;
  }

  getTypes(): Bindings {
    this.scan();

    return this.types;
  }

  getGlobalScope(): Scope {
    return this.parent?.getGlobalScope() ?? this;
  }

  /** The nearest scope that declares the name, or `null`. */
  lookup(name: string): Scope | null {
    return this.declares(name) ? this : (this.parent?.lookup(name) ?? null);
  }

  lookupType(name: string): Scope | null {
    return this.declaresType(name)
      ? this
      : (this.parent?.lookupType(name) ?? null);
  }

  /** An identifier whose name nothing here or further out has taken. */
  declareTemporary(prefix = 't$'): Node {
    for (let index = 0; ; index++) {
      const name = `${prefix}${this.depth.toString(36)}$${index}`;

      if (this.lookup(name)) continue;
      this.bindings[name] = [];

      return { type: 'Identifier', name };
    }
  }

  injectTemporary(
    id: Node = this.declareTemporary(),
    init: Node | null = null,
  ): Node {
    const body = this.path.get('body');

    (Array.isArray(NodePath.peek(body)) ? body : body.get('body')).unshift({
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

    const { bindings, path, types } = this;
    const owner = NodePath.peek(path);

    for (const key of ['params', 'param', 'rest'])
      bind(bindings, path.get(key));
    if (owner.type.endsWith('Expression')) bind(bindings, path.get('id'));
    if (owner.typeParameters?.params)
      path
        .get('typeParameters', 'params')
        .each((parameter) => bind(types, parameter));

    walk(path, (node, pathOf) => {
      const isHere = () => pathOf().parentPath.scope === this;

      if (node.type === 'VariableDeclaration') {
        const isMine =
          node['kind'] === 'var' ? holdsVariables(owner) : isHere();

        if (isMine)
          pathOf()
            .get('declarations')
            .each((declarator) => bind(bindings, declarator.get('id')));
      } else if (isImportSpecifier(node)) {
        for (const table of [bindings, types])
          bind(
            table,
            pathOf().get(
              ['local', 'name', 'id', 'imported'].find((key) => node[key]) ??
                'local',
            ),
          );
      } else if (isLexical(node) && isHere()) {
        if (!isTypeDeclaration(node)) bind(bindings, pathOf().get('id'));
        if (!isNamedValue(node)) bind(types, pathOf().get('id'));
      }

      // Expressions declare nothing outside the functions and classes in them.
      return (
        !holdsVariables(node) &&
        !isClass(node) &&
        !/Expression$|^JSX|^VariableDeclaration$/.test(node.type)
      );
    });
  }
}

function bind(table: Bindings, path: NodePath): void {
  const value = NodePath.peek(path);

  if (Array.isArray(value)) return path.each((item) => bind(table, item));
  if (!isNode(value)) return;

  if (typeof value['name'] === 'string') {
    (table[value['name']] ??= []).push(path);
  } else {
    const key = [
      'name',
      'properties',
      'elements',
      'left',
      'argument',
      'parameter',
      'pattern',
      'value',
    ].find((field) => value[field]);

    if (key) bind(table, path.get(key));
  }
}
