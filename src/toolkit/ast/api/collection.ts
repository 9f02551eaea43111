import type { Type } from 'ast-types';

import { CodemodError } from '../../errors.js';
import { type CustomPrint, print } from '../print/printer.js';
import type { PrintOptions } from '../print/style.js';
import { isExport, isNode, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import { kindOf, lineageOf, namedTypes } from '../types/definitions.js';
import { createTextTest } from './needles.js';
import { NodePath } from './path.js';
import { holdsVariables } from './scope.js';
import { matches, walk } from './search.js';

/** Fields that a node must have. A function decides for its place. */
export type Filter<N> = ((value: N) => unknown) | Record<string, unknown>;

/** Nodes, or code as text. */
type Content =
  object | string | null | undefined | readonly (object | string)[];

type Provider<N> = Content | ((path: NodePath<N>, index: number) => Content);

type Callback<N, Result> = (
  this: NodePath<N>,
  path: NodePath<N>,
  index: number,
  paths: NodePath<N>[],
) => Result;

/** The printers of custom parsers, by the File that they parsed. */
export const customPrinters = new WeakMap<object, CustomPrint>();

/** A list of paths, with jscodeshift's methods. */
export class Collection<N = any> {
  /** Transforms read this field. */
  readonly __paths: NodePath<N>[];
  readonly #parent: Collection | undefined;
  readonly #type: string | undefined;

  constructor(
    paths: NodePath<N>[],
    parent?: Collection,
    type?: Type<N> | string,
  ) {
    this.__paths = paths;
    this.#parent = parent;
    this.#type = type?.toString();
  }

  get length(): number {
    return this.__paths.length;
  }

  [Symbol.iterator](): Iterator<NodePath<N>> {
    return this.__paths[Symbol.iterator]();
  }

  size(): number {
    return this.length;
  }

  paths(): NodePath<N>[] {
    return this.__paths;
  }

  nodes(): N[] {
    return this.__paths.map(({ value }) => value);
  }

  /** The first path, or a path below it. */
  get(...keys: (string | number)[]): NodePath {
    const [first] = this.__paths;

    if (!first)
      throw new CodemodError(
        'get() was called on an empty collection. Check its length first.',
      );

    return first.get(...keys);
  }

  at(index: number): Collection<N> {
    return new Collection(
      this.__paths.slice(index, index === -1 ? undefined : index + 1),
      this,
      this.#type,
    );
  }

  forEach(callback: Callback<N, unknown>): this {
    this.__paths.forEach((path, index, paths) =>
      callback.call(path, path, index, paths),
    );

    return this;
  }

  some(callback: Callback<N, unknown>): boolean {
    return this.__paths.some((path, index, paths) =>
      callback.call(path, path, index, paths),
    );
  }

  every(callback: Callback<N, unknown>): boolean {
    return this.__paths.every((path, index, paths) =>
      callback.call(path, path, index, paths),
    );
  }

  filter(
    callback: (
      path: NodePath<N>,
      index: number,
      paths: NodePath<N>[],
    ) => unknown,
  ): Collection<N> {
    return new Collection(this.__paths.filter(callback), this);
  }

  /** The paths that the callback gives, each once. */
  map<M = any>(
    callback: Callback<N, NodePath<M> | NodePath<M>[] | null | undefined>,
    type?: Type<M>,
  ): Collection<M> {
    const found = new Set(
      this.__paths.flatMap(
        (path, index, paths) => callback.call(path, path, index, paths) ?? [],
      ),
    );

    if (![...found].every((path) => path instanceof NodePath))
      throw new CodemodError('The callback of map() must give paths.');

    return new Collection([...found], this, type);
  }

  /** The nodes of a type below these paths, in source order. */
  find<M>(type: Type<M> | string, filter?: Filter<M> | null): Collection<M> {
    const name = nameOfType(type, 'find');
    const isKind = kindOf(name);
    const isComment = lineageOf(name).includes('Comment');
    const found: NodePath[] = [];

    const visit = (node: Node, path: () => NodePath): void => {
      if (
        isKind(node.type) &&
        (!filter || matches(node, filter, () => path().value))
      )
        found.push(path());
    };

    const visitComments = (node: Node, path: () => NodePath): void =>
      node['comments']?.forEach((comment: Node, index: number) =>
        visit(comment, () => path().get('comments', index)),
      );

    for (const path of this.__paths) {
      if (isComment && isNode(path.value))
        visitComments(path.value, () => path);

      const origin = originOf(NodePath.peek(path));

      walk(
        path,
        isComment ? visitComments : visit,
        origin &&
          origin.end - origin.start > origin.document.source.length / 8 &&
          !origin.isExposed
          ? createTextTest(origin.document.source, name, filter)
          : undefined,
      );
    }

    return new Collection(found, this, name);
  }

  /** For each path, the nearest node of a type above it. */
  closest<M>(type: Type<M> | string, filter?: Filter<M> | null): Collection<M> {
    const isKind = kindOf(nameOfType(type, 'closest'));

    return this.map(({ parent }) => {
      const fits = (path: NodePath) =>
        isKind(NodePath.peek(path).type) &&
        (!filter || matches(NodePath.peek(path), filter, () => path.value));

      while (parent && !fits(parent)) parent = parent.parent;

      return parent;
    });
  }

  /** For each path, the function, class or file around it. Blocks do not count here, as in jscodeshift. */
  closestScope(): Collection {
    return this.map(({ scope }) => {
      const isBlock = (node: Node) =>
        !holdsVariables(node) && node.type.endsWith('Statement');

      while (scope?.parent && isBlock(NodePath.peek(scope.path)))
        scope = scope.parent;

      return scope?.path;
    });
  }

  replaceWith(content: Provider<N>): this {
    return this.forEach((path, index) =>
      path.replace(
        ...provide(content, path, index).map((item) => asRename(item, path)),
      ),
    );
  }

  insertBefore(content: Provider<N>): this {
    return this.forEach((path, index) =>
      outermost(path).insertBefore(...provide(content, path, index)),
    );
  }

  insertAfter(content: Provider<N>): this {
    return this.forEach((path, index) =>
      outermost(path).insertAfter(...provide(content, path, index)),
    );
  }

  remove(): this {
    return this.forEach(
      (path) => NodePath.peek(path) === undefined || path.prune(),
    );
  }

  /** The paths that the chain of calls began with. */
  getAST(): NodePath[] {
    return this.#parent?.getAST() ?? this.__paths;
  }

  /** The source of what the chain of calls began with. A list of several nodes gives a list. */
  toSource(options?: PrintOptions): string {
    const texts = this.getAST().map((path) => {
      const value = path.parentPath ? path.value : NodePath.peek(path);

      return print(value, options ?? {}, customPrinters.get(value));
    });

    return (texts.length === 1 ? texts[0] : texts) as string;
  }

  /** The types that all of the nodes have, most exact first. */
  getTypes(): string[] {
    if (this.#type) return lineageOf(this.#type);

    const lineages = this.__paths.map((path) =>
      lineageOf(NodePath.peek(path)?.type ?? 'Node'),
    );

    return (
      lineages[0]?.filter((type) =>
        lineages.every((lineage) => lineage.includes(type)),
      ) ?? lineageOf('Node')
    );
  }

  isOfType(type: unknown): boolean {
    return Boolean(type) && this.getTypes().includes(String(type));
  }
}

function nameOfType(
  type: Type<any> | string | undefined,
  method: string,
): string {
  const name = type?.toString();

  if (name && (typeof type === 'string' || namedTypes[name])) return name;

  throw new CodemodError(
    `${method}() needs a node type, such as z.Identifier, and was given ${name}.`,
  );
}

function provide<N>(
  content: Provider<N>,
  path: NodePath<N>,
  index: number,
): unknown[] {
  return [
    typeof content === 'function'
      ? (content as Method).call(path, path, index)
      : content,
  ].flat();
}

/** A name given for an identifier renames it, and so keeps its type annotation. */
function asRename(item: unknown, path: NodePath): unknown {
  const isName =
    typeof item === 'string' &&
    /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(item);

  return isName && /^(JSX)?Identifier$/.test(NodePath.peek(path)?.type)
    ? { ...path.value, name: item }
    : item;
}

/** Beside an exported declaration means beside its `export`. */
function outermost(path: NodePath): NodePath {
  return path.name === 'declaration' && isExport(NodePath.peek(path.parentPath))
    ? path.parentPath
    : path;
}

type Method = (this: any, ...args: any[]) => unknown;

const typedMethods = new Map<string, Map<string, Method>>();

/** Adds methods to all collections, or to those of one type. A later one of the same name wins. */
export function registerMethods(
  methods: Record<string, Method>,
  type: unknown = 'Printable',
): void {
  for (const [name, method] of Object.entries(methods)) {
    if (name in Collection.prototype && !typedMethods.has(name)) {
      throw new CodemodError(
        `registerMethods: collections already have a method named "${name}".`,
      );
    }

    const byType = (typedMethods.get(name) ?? new Map<string, Method>()).set(
      String(type),
      method,
    );

    typedMethods.set(name, byType);

    (Collection.prototype as any)[name] = function (
      this: Collection,
      ...args: unknown[]
    ) {
      const isUniversal =
        byType.size === 1 &&
        (byType.has('Printable') || byType.has('Node') || this.length === 0);
      const types = isUniversal ? [...byType.keys()] : this.getTypes();
      const chosen = byType.get(
        types.find((candidate) => byType.has(candidate)) ?? '',
      );

      if (chosen) return chosen.apply(this, args);

      throw new CodemodError(
        `${name}() needs a collection of ${[...byType.keys()].join(' or ')}, and this one holds ${types[0]}.`,
      );
    };
  }
}
