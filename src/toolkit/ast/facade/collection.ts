import type { Type } from 'ast-types';

import { CodemodError } from '../../errors.js';
import { insertAt } from '../../lines.js';
import { NodePath } from '../paths/path.js';
import { isVarScope } from '../paths/scope.js';
import { createTextTest } from '../paths/text-prefilter.js';
import { walk } from '../paths/walk.js';
import { type CustomPrint, print } from '../print/printer.js';
import type { PrintOptions } from '../print/style.js';
import { addTextEdit, applyTextEdits } from '../print/text-edits.js';
import { kindOf, lineageOf, namedTypes } from '../syntax/definitions.js';
import { isIdentifierName } from '../syntax/identifier-name.js';
import { isExport, isIdentifier } from '../syntax/kinds.js';
import { isNode, type Node } from '../syntax/node.js';
import { originOf, rootOf } from '../syntax/origin.js';
import { matches } from './matches.js';

/** A collection, whether it is typed by this package or by @types/jscodeshift. */
export interface CollectionLike {
  find(type: any, filter?: any): any;
  getAST(): any[];
  paths(): any[];
  toSource(): string;
}

/** Fields that a node must have. A function decides for its place. */
export type Filter<N> = ((value: N) => unknown) | Record<string, unknown>;

/** Nodes, or code as text. */
type Content =
  object | string | null | undefined | readonly (object | string)[];

type Provide<N> = (path: NodePath<N>, index: number) => Content;

type Provider<N> = Content | Provide<N>;

type Callback<N, Result> = (
  this: NodePath<N>,
  path: NodePath<N>,
  index: number,
  paths: NodePath<N>[],
) => Result;

/** The text prefilter reads the whole file, which pays only for a search of at least this share of it. */
const MIN_PREFILTERED_SHARE = 1 / 8;

/** The printers of custom parsers, by the File that they parsed. */
export const customPrinters = new WeakMap<object, CustomPrint>();

/**
 * A list of paths, with jscodeshift's methods.
 *
 * @example
 * z('f(1); g(2);')
 *   .find(z.CallExpression, { callee: { name: 'f' } })
 *   .replaceWith('h()')
 *   .toSource(); // 'h(); g(2);'
 */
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

    function visit(node: Node, getPath: () => NodePath): void {
      if (!isKind(node.type)) return;
      if (!filter || matches(node, filter, () => getPath().value))
        found.push(getPath());
    }

    function visitComments(node: Node, getPath: () => NodePath): void {
      node.comments?.forEach((comment: Node, index: number) =>
        visit(comment, () => getPath().get('comments', index)),
      );
    }

    for (const path of this.__paths) {
      if (isComment && isNode(path.value))
        visitComments(path.value, () => path);
      walk<NodePath>(
        path,
        isComment ? visitComments : visit,
        choosePrefilter(path, name, filter),
      );
    }

    return new Collection(found, this, name);
  }

  /** For each path, the nearest node of a type above it. */
  closest<M>(type: Type<M> | string, filter?: Filter<M> | null): Collection<M> {
    const isKind = kindOf(nameOfType(type, 'closest'));

    function fits(path: NodePath): boolean {
      const node = path.peek();

      return (
        isKind(node.type) &&
        (!filter || matches(node, filter, () => path.value))
      );
    }

    return this.map(({ parent }) => {
      while (parent && !fits(parent)) parent = parent.parent;

      return parent;
    });
  }

  /** For each path, the function, class or file around it. Blocks do not count here, as in jscodeshift. */
  closestScope(): Collection {
    return this.map(({ scope }) => {
      while (scope?.parent && isBlockScope(scope.path.peek()))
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

  /** Inserts after each path. As in zmod, one path may be given in front instead. */
  insertAfter(path: NodePath, content: Content): this;
  insertAfter(content: Provider<N>): this;
  insertAfter(content: Provider<N>, zmodContent?: Content): this {
    if (content instanceof NodePath && zmodContent !== undefined) {
      insertTextAfter(content, zmodContent);

      return this;
    }

    return this.forEach((path, index) =>
      outermost(path).insertAfter(...provide(content, path, index)),
    );
  }

  remove(): this {
    return this.forEach((path) => {
      if (path.peek() !== undefined) path.prune();
    });
  }

  /** The paths that the chain of calls began with. */
  getAST(): NodePath[] {
    return this.#parent?.getAST() ?? this.__paths;
  }

  /** The source of what the chain of calls began with. A list of several nodes gives a list. */
  toSource(options?: PrintOptions): string {
    const texts = this.getAST().map((path) => {
      const value = path.parentPath ? path.value : path.peek();

      return applyTextEdits(
        value,
        print(value, options ?? {}, customPrinters.get(value)),
      );
    });

    return (texts.length === 1 ? texts[0] : texts) as string;
  }

  /** The types that all of the nodes have, most exact first. */
  getTypes(): string[] {
    if (this.#type) return lineageOf(this.#type);

    const lineages = this.__paths.map((path) =>
      lineageOf(path.peek()?.type ?? 'Node'),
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

/** zmod inserts text as it is. A node is inserted into the tree. */
function insertTextAfter(path: NodePath, content: Content): void {
  const origin = originOf(path.value);

  if (origin && typeof content === 'string')
    addTextEdit(rootOf(origin), insertAt(origin.node.end!, content));
  else outermost(path).insertAfter(...[content].flat());
}

function choosePrefilter(
  path: NodePath,
  type: string,
  filter: unknown,
): ((node: Node) => boolean) | undefined {
  const origin = originOf(path.peek());

  // A transform may have changed anything in a subtree that it was handed.
  if (!origin || origin.isExposed) return undefined;

  const { source } = origin.document;
  const isLarge =
    origin.end - origin.start > source.length * MIN_PREFILTERED_SHARE;

  return isLarge ? createTextTest(source, type, filter) : undefined;
}

function isBlockScope(node: Node): boolean {
  return !isVarScope(node) && node.type.endsWith('Statement');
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
  const provided =
    typeof content === 'function'
      ? (content as Provide<N>).call(path, path, index)
      : content;

  return [provided].flat();
}

/** A name given for an identifier renames it, and so keeps its type annotation. */
function asRename(item: unknown, path: NodePath): unknown {
  const isName = typeof item === 'string' && isIdentifierName(item);

  return isName && isIdentifier(path.peek())
    ? { ...path.value, name: item }
    : item;
}

/** To insert beside an exported declaration is to insert beside its `export`. */
function outermost(path: NodePath): NodePath {
  return path.name === 'declaration' && isExport(path.parentPath.peek())
    ? path.parentPath
    : path;
}
