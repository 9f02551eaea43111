import { CodemodError } from '../../errors.js';
import { needsParentheses } from '../parse/parentheses.js';
import { fieldOf } from '../syntax/definitions.js';
import { claimChildren, expose } from '../syntax/expose.js';
import {
  BRANCH_KEYS,
  isClass,
  isScriptComment,
  isStatement,
} from '../syntax/kinds.js';
import {
  childKeys,
  isList,
  isNode,
  META_KEYS,
  type Node,
} from '../syntax/node.js';
import { type Origin, originOf } from '../syntax/origin.js';
import { recordReplacement } from '../syntax/replacements.js';
import {
  isLeftEmpty,
  lacksConsequent,
  promoteAlternate,
} from './incomplete-nodes.js';
import { establishesScope, Scope } from './scope.js';
import type { Key } from './walk.js';

const LONG_LIST = 16;

/** A node or a list, to be read by either kind of key. */
type Holder = Record<Key, unknown>;

function isSyntaxNode(value: unknown): value is Node {
  return isNode(value) && !isScriptComment(value);
}

/** Whether the node is a statement such as `if` or `while`, whose body needs no braces. */
function hasBranches(node: Node): boolean {
  return (
    isStatement(node) && !isClass(node) && node.type !== 'FunctionDeclaration'
  );
}

/** The keys that lead from a value down to a node. */
function findKeysTo(target: Node, value: unknown): Key[] | undefined {
  if (value === target) return [];
  if (!Array.isArray(value) && !isNode(value)) return undefined;

  for (const key of Array.isArray(value) ? value.keys() : childKeys(value)) {
    const keys = findKeysTo(target, (value as Holder)[key]);

    if (keys) return [key, ...keys];
  }

  return undefined;
}

/**
 * A value in a tree, and the way to it from the root, as in jscodeshift.
 *
 * A transform reaches parsed nodes only through paths. So a path records a
 * node as it was parsed before handing it out, for the printer to compare.
 *
 * @example
 * z('a(); b();').find(z.CallExpression).forEach((path) => {
 *   if (path.get('callee', 'name').value === 'a') path.parent.prune();
 * }).toSource(); // 'b();'
 */
export class NodePath<N = any> {
  parentPath: NodePath;
  /** The paths below this one are a linked list, newest first. Those of a long list's nodes are in a map. */
  #firstChild: NodePath | undefined;
  #nextSibling: NodePath | undefined;
  #childrenByNode: Map<Node, NodePath> | undefined;
  /** The node or list that the value was read from. */
  #holder: Holder;
  #isExposed = false;
  #name: Key | null;
  #scope: Scope<NodePath> | null | undefined;
  /** Another path to the same place, which is kept up to date. */
  #twin: NodePath | undefined;
  #value: unknown;

  constructor(
    value: N,
    parentPath: NodePath | null = null,
    name: Key | null = null,
  ) {
    this.parentPath = parentPath as NodePath;
    this.#holder = (parentPath && parentPath.#value) as Holder;
    this.#name = name;
    this.#value = value;
  }

  /** @internal A node without the cost of recording it, for code that will not change it. */
  peek(): Node {
    return this.#value as Node;
  }

  /** @internal Like `peek`, where the value may be a list, a scalar or nothing. */
  peekValue(): unknown {
    return this.#value;
  }

  /** @internal `node` with the engine's own type, for code that may change it. */
  open(): Node {
    return this.node as Node;
  }

  /** @internal Like `get`, for one key that the value is known to have. */
  child(key: Key): NodePath {
    return this.#child(key, (this.#value as Holder)[key]);
  }

  get value(): N {
    this.#expose();

    return this.#value as N;
  }

  set value(value: N) {
    this.#expose();
    this.#assign(value);
  }

  /** The nearest node: the value itself, or the node that holds it. */
  get node(): N {
    return (this.#nodePath()?.value ?? null) as N;
  }

  /** The path of the node above `node`. */
  get parent(): NodePath {
    const above = this.#nodePath()?.parentPath;

    return ((above && above.#nodePath()) ?? null) as NodePath;
  }

  /** The key or index under which the value stands. */
  get name(): any {
    return this.#key;
  }

  /** The root has none, and is never asked. */
  get #key(): Key {
    const holder = this.#holder;

    if (Array.isArray(holder) && holder[this.#name as number] !== this.#value) {
      const index = holder.indexOf(this.#value);

      if (index >= 0) this.#name = index;
    }

    return this.#name as Key;
  }

  /** The field of `parent` that holds `node`, or the list that it is in. */
  get parentKey(): string | null {
    const path = this.#nodePath();

    if (!path?.parentPath) return null;

    return (
      Array.isArray(path.#holder) ? path.parentPath.#key : path.#key
    ) as string;
  }

  /** The index of `node`, if it is in a list. */
  get parentIndex(): number | null {
    const path = this.#nodePath();

    return path && Array.isArray(path.#holder) ? Number(path.name) : null;
  }

  get scope(): Scope<NodePath> {
    if (this.#scope === undefined) {
      const outer = this.parentPath?.scope ?? null;

      this.#scope = establishesScope<NodePath>(this)
        ? new Scope<NodePath>(this, outer)
        : outer;
    }

    return this.#scope as Scope<NodePath>;
  }

  /** The path of a field or an item, at any depth: `path.get('arguments', 0)`. */
  get(...keys: Key[]): NodePath {
    return keys.reduce<NodePath>(
      (path, key) => path.#child(key, path.getValueProperty(key, false)),
      this,
    );
  }

  getValueProperty(key: Key, isHandedOut = true): any {
    const holder: unknown =
      isHandedOut || META_KEYS.has(key as string) ? this.value : this.#value;

    return holder == null ? undefined : fieldOf(holder, key);
  }

  each(callback: (path: NodePath) => void, context?: unknown): void {
    this.map(callback, context);
  }

  map<T>(callback: (path: NodePath) => T, context: unknown = this): T[] {
    return this.#items().map((path) => callback.call(context, path));
  }

  filter(
    callback: (path: NodePath) => unknown,
    context: unknown = this,
  ): NodePath[] {
    return this.#items().filter((path) => callback.call(context, path));
  }

  push(...items: unknown[]): number {
    return this.#list().push(...items);
  }

  unshift(...items: unknown[]): number {
    return this.#list().unshift(...items);
  }

  pop(): any {
    return (this.value as unknown[]).pop();
  }

  shift(): any {
    return (this.value as unknown[]).shift();
  }

  insertAt(index: number, ...items: unknown[]): this {
    this.#list().splice(Math.max(index, 0), 0, ...items);

    return this;
  }

  insertBefore(...items: unknown[]): NodePath {
    return this.#insert(0, items);
  }

  insertAfter(...items: unknown[]): NodePath {
    return this.#insert(1, items);
  }

  /** Puts any number of values in this one's place, and gives their paths. */
  replace(...values: unknown[]): NodePath[] {
    const holder = this.#prepareEdit();
    const name = this.#key;

    if (Array.isArray(holder)) {
      if (holder[name] === this.#value)
        holder.splice(name as number, 1, ...values);
      recordReplacement(
        this.#value,
        values.includes(this.#value) ? this.#value : values[0],
      );
    } else if (values.length > 1) {
      return this.#intoBlock().replace(...values);
    } else if (values.length === 1) {
      recordReplacement(holder[name], values[0]);
      holder[name] = values[0];
    } else {
      delete holder[name];
    }

    this.#assign(values[0]);
    if (this.#twin) this.#twin.#assign(values[0]);

    return values.map((_, index) =>
      index === 0 ? this : this.parentPath.get((name as number) + index),
    );
  }

  /** Removes the value, and a parent that cannot stand without it. Gives the path that remains. */
  prune(): NodePath {
    this.#prepareEdit();

    const { parent } = this;

    this.replace();

    return parent && parent.#cleanUpAfterPrune();
  }

  needsParens(): boolean {
    const { parent, parentPath } = this;
    const key = Array.isArray(this.#holder) ? parentPath.#key : this.#key;

    return (
      Boolean(parent) &&
      needsParentheses(this.peek(), {
        key: key as string,
        owner: parent.peek(),
        parent: undefined,
      })
    );
  }

  #nodePath(): NodePath | undefined {
    if (isSyntaxNode(this.#value)) return this;

    return this.parentPath ? this.parentPath.#nodePath() : undefined;
  }

  /** @internal Gives the node's origin. A node gets one from its parent, so those above get theirs too. */
  claimOrigin(): Origin | undefined {
    const origin = originOf(this.#value);

    if (origin) return origin;

    const above = this.parent?.claimOrigin();

    if (above) claimChildren(above);

    return originOf(this.#value);
  }

  #nearestOrigin(): Origin | undefined {
    const path = this.#nodePath();

    return path && path.claimOrigin();
  }

  /** Records the own fields of the nearest node, before one of them changes. */
  #snapshot(): void {
    const origin = this.#nearestOrigin();

    if (!origin) return;
    claimChildren(origin);
    origin.record();
  }

  /** Records all of the nearest node's subtree, before a transform gets hold of it. */
  #expose(): void {
    if (
      this.#isExposed ||
      typeof this.#value !== 'object' ||
      this.#value === null
    )
      return;

    const origin = this.#nearestOrigin();

    if (origin) expose(origin);
    this.#isExposed = true;
  }

  /** Mends or removes a node that has just lost a child, and gives the nearest path that remains. */
  #cleanUpAfterPrune(): NodePath {
    if (isLeftEmpty(this.peek()) && this.parent) return this.prune();
    if (!lacksConsequent(this.peek())) return this;

    const node = this.open();

    // With no branch left the condition stays, as it may have effects of its own.
    if (node.alternate) promoteAlternate(node);
    else this.replace({ type: 'ExpressionStatement', expression: node.test });

    return this;
  }

  /** Gives the same path each time. It is found by its value, so that it survives a change of index. */
  #child(key: Key, value: unknown): NodePath {
    const holder = this.#value;
    const known = this.#childrenByNode?.get(value as Node);

    if (known && known.#standsAt(holder, key, value)) return known;

    for (let path = this.#firstChild; path; path = path.#nextSibling)
      if (path.#standsAt(holder, key, value)) return path;

    const path = new NodePath(value, this, key);

    if (Array.isArray(holder) && holder.length > LONG_LIST && isNode(value)) {
      this.#childrenByNode ??= new Map();
      this.#childrenByNode.set(value, path);
    } else {
      path.#nextSibling = this.#firstChild;
      this.#firstChild = path;
    }

    return path;
  }

  #standsAt(holder: unknown, key: Key, value: unknown): boolean {
    // An index may be given as a string, hence `==`.
    return this.#value === value && this.#holder === holder && this.#key == key;
  }

  #items(): NodePath[] {
    return (this.#value as unknown[]).map((_, index) => this.get(index));
  }

  #assign(value: unknown): void {
    if (value === this.#value) return;

    if (this.parentPath && isNode(value))
      this.parentPath.#childrenByNode?.set(value, this);
    this.#firstChild = undefined;
    this.#childrenByNode = undefined;
    this.#isExposed = false;
    this.#scope = undefined;
    this.#value = value;
  }

  /** The list that is this path's value, ready to be changed. */
  #list(): unknown[] {
    this.#snapshot();
    if (!isList(this.#value))
      throw new CodemodError(
        `"${this.name}" is not a list, so nothing can be inserted there.`,
      );

    // The list may be a default that the node does not hold yet.
    if (this.#holder) this.#holder[this.#key] ??= this.#value;

    return this.#value;
  }

  #insert(offset: number, items: unknown[]): NodePath {
    const holder = this.#prepareEdit();

    if (!Array.isArray(holder)) return this.#intoBlock().#insert(offset, items);
    holder.splice((this.#key as number) + offset, 0, ...items);

    return this.parentPath;
  }

  /** Makes room beside a statement that stands alone, as the body of an `if` may. */
  #intoBlock(): this {
    const value = this.#value;
    const { parentPath } = this;

    if (
      !isNode(value) ||
      !isStatement(value) ||
      !BRANCH_KEYS.has(this.#key) ||
      !hasBranches(this.#holder as Node)
    ) {
      throw new CodemodError(
        `There is room for one node only at "${this.name}" of a ${(this.#holder as Node).type}.`,
      );
    }

    this.#holder[this.#key] = {
      type: 'BlockStatement',
      body: [value],
      directives: [],
    };
    this.#moveTo(parentPath.get(this.#key, 'body', 0));

    return this;
  }

  #moveTo(path: NodePath): void {
    this.parentPath = path.parentPath;
    this.#holder = path.#holder;
    this.#name = path.#name;
    this.#twin = path;
  }

  /** Gives what holds the value, after recording it. */
  #prepareEdit(): Holder {
    if (!this.parentPath)
      throw new CodemodError(
        'The root of a tree cannot be replaced or removed.',
      );

    this.parentPath.#snapshot();

    // What is taken out may be put back elsewhere, through paths that are still held.
    this.#expose();
    this.#followReplacement();

    return this.#holder;
  }

  /** Where a node above was replaced and this one reused, finds it in the replacement. */
  #followReplacement(): void {
    const replaced = this.#findReplaced();

    if (!replaced || !isNode(this.#value)) return;

    const keys = findKeysTo(this.#value, replaced.#value);

    if (keys) this.#moveTo(replaced.get(...keys));
  }

  /** The outermost path above this one that has been given a new value. */
  #findReplaced(): NodePath | undefined {
    const { parentPath } = this;

    if (!parentPath) return undefined;

    return (
      parentPath.#findReplaced() ??
      (this.#holder === parentPath.#value ? undefined : parentPath)
    );
  }
}
