import { CodemodError } from '../../errors.js';
import { needsParentheses } from '../print/parentheses.js';
import { expose, snapshot } from '../tree/expose.js';
import {
  childKeys,
  isNode,
  isStatement,
  META_KEYS,
  type Node,
} from '../tree/node.js';
import { type Origin, originOf } from '../tree/origin.js';
import { recordReplacement } from '../tree/replacements.js';
import { fieldOf } from '../types/definitions.js';
import { cleanUpAfterPrune } from './prune.js';
import { establishesScope, Scope } from './scope.js';

type Key = string | number;

const isSyntaxNode = (value: unknown): value is Node =>
  isNode(value) && !/^(Comment)?(Block|Line)$/.test(value.type);

/**
 * A value in a tree, and the way to it from the root. Paths are the only door
 * to a parsed node, so each one has the node copied before handing it out.
 */
export class NodePath<N = any> {
  parentPath: NodePath;
  #children: Map<unknown, NodePath> | undefined;
  /** The node or list that the value was read from. */
  #holder: any;
  #isExposed = false;
  #name: Key | null;
  #scope: Scope | null | undefined;
  /** Another path to the same place, which is kept up to date. */
  #twin: NodePath | undefined;
  #value: any;

  constructor(
    value: N,
    parentPath: NodePath | null = null,
    name: Key | null = null,
  ) {
    this.parentPath = parentPath as NodePath;
    this.#holder = parentPath && parentPath.#value;
    this.#name = name;
    this.#value = value;
  }

  /** The value, for code of ours that will not change it. */
  static peek(path: NodePath): any {
    return path.#value;
  }

  /** Like `get`, for one key that the value is known to have. */
  static child(path: NodePath, key: Key): NodePath {
    return path.#child(key, path.#value[key]);
  }

  get value(): N {
    const value = this.#value;

    if (!this.#isExposed && typeof value === 'object' && value !== null) {
      const origin = this.#nodePath()?.claim();

      if (origin) expose(origin);
      this.#isExposed = true;
    }

    return value;
  }

  set value(value: N) {
    this.#assign(value);
  }

  /** The nearest node: the value itself, or the node that holds it. */
  get node(): N {
    return this.#nodePath()?.value ?? null;
  }

  /** The path of the node above `node`. */
  get parent(): NodePath {
    const above = this.#nodePath()?.parentPath;

    return ((above && above.#nodePath()) ?? null) as NodePath;
  }

  /** The key or index under which the value stands. */
  get name(): any {
    const holder = this.#holder;

    if (Array.isArray(holder) && holder[this.#name as number] !== this.#value) {
      const index = holder.indexOf(this.#value);

      if (index >= 0) this.#name = index;
    }

    return this.#name;
  }

  get scope(): Scope {
    if (this.#scope === undefined) {
      const outer = this.parentPath?.scope ?? null;

      this.#scope = establishesScope(this) ? new Scope(this, outer) : outer;
    }

    return this.#scope as Scope;
  }

  /** @internal Gives the node's origin, taking shallow copies on the way down to it. */
  claim(): Origin | undefined {
    const parent = originOf(this.#value) ? undefined : this.parent?.claim();

    if (parent) snapshot(parent);

    return originOf(this.#value);
  }

  get(...keys: Key[]): NodePath {
    return keys.reduce<NodePath>(
      (path, key) => path.#child(key, path.getValueProperty(key, false)),
      this,
    );
  }

  getValueProperty(key: Key, isHandedOut = true): any {
    const holder =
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
    const name = this.name;

    if (Array.isArray(holder)) {
      if (holder[name] === this.#value) holder.splice(name, 1, ...values);
      recordReplacement(
        this.#value,
        values.includes(this.#value) ? this.#value : values[0],
      );
    } else if (values.length > 1) {
      return this.#intoBlock().replace(...values);
    } else if (values.length === 1) {
      holder[name] = values[0];
    } else {
      delete holder[name];
    }

    this.#assign(values[0]);
    if (this.#twin) this.#twin.#assign(values[0]);

    return values.map((_, index) =>
      index === 0 ? this : this.parentPath.get(name + index),
    );
  }

  /** Removes the value, and a parent that cannot stand without it. Gives the path that remains. */
  prune(): NodePath {
    this.#prepareEdit();

    const { parent } = this;

    this.replace();

    return parent && cleanUpAfterPrune(parent);
  }

  needsParens(): boolean {
    const { parent, parentPath } = this;
    const key = Array.isArray(this.#holder) ? parentPath.name : this.name;

    return (
      Boolean(parent) &&
      needsParentheses(this.#value, {
        key,
        owner: parent.#value,
        parent: undefined,
      })
    );
  }

  #nodePath(): NodePath | undefined {
    return isSyntaxNode(this.#value)
      ? this
      : this.parentPath
        ? this.parentPath.#nodePath()
        : undefined;
  }

  /** In a list, a node's path is found by the node, so that it survives a change of index. */
  #child(key: Key, value: unknown): NodePath {
    const holder = this.#value;
    const id = Array.isArray(holder) && isNode(value) ? value : key;
    const known = (this.#children ??= new Map()).get(id);

    if (
      known &&
      known.#value === value &&
      known.#holder === holder &&
      known.name == key
    )
      return known;

    const path = new NodePath(value, this, key);

    this.#children.set(id, path);

    return path;
  }

  #items(): NodePath[] {
    return (this.#value as unknown[]).map((_, index) => this.get(index));
  }

  #assign(value: unknown): void {
    if (value === this.#value) return;

    const siblings = this.parentPath ? this.parentPath.#children : undefined;

    if (Array.isArray(this.#holder) && isNode(value))
      siblings?.set(value, this);
    this.#children = undefined;
    this.#isExposed = false;
    this.#scope = undefined;
    this.#value = value;
  }

  /** The list that is this path's value, ready to be changed. */
  #list(): unknown[] {
    const origin = this.#nodePath()?.claim();

    if (origin) snapshot(origin);
    if (!Array.isArray(this.#value))
      throw new CodemodError(
        `"${this.name}" is not a list, so nothing can be inserted there.`,
      );

    // The list may be a default that the node does not hold yet.
    if (this.#holder) this.#holder[this.name] ??= this.#value;

    return this.#value;
  }

  #insert(offset: number, items: unknown[]): NodePath {
    const holder = this.#prepareEdit();

    if (!Array.isArray(holder)) return this.#intoBlock().#insert(offset, items);
    holder.splice(this.name + offset, 0, ...items);

    return this.parentPath;
  }

  /** Makes room beside a statement that stands alone, as the body of an `if` may. */
  #intoBlock(): this {
    const value = this.#value;
    const { parentPath } = this;

    if (
      !isNode(value) ||
      !isStatement(value) ||
      !/^(alternate|body|consequent)$/.test(this.name) ||
      !isStatement(this.#holder) ||
      /^(Function|Class)/.test(this.#holder.type)
    ) {
      throw new CodemodError(
        `There is room for one node only at "${this.name}" of a ${this.#holder.type}.`,
      );
    }

    this.#holder[this.name] = {
      type: 'BlockStatement',
      body: [value],
      directives: [],
    };
    this.#moveTo(parentPath.get(this.name, 'body', 0));

    return this;
  }

  #moveTo(path: NodePath): void {
    this.parentPath = path.parentPath;
    this.#holder = path.#holder;
    this.#name = path.#name;
    this.#twin = path;
  }

  /** Gives what holds the value, after copying it. */
  #prepareEdit(): any {
    if (!this.parentPath)
      throw new CodemodError(
        'The root of a tree cannot be replaced or removed.',
      );

    const origin = this.parentPath.#nodePath()?.claim();

    if (origin) snapshot(origin);

    // What is taken out may be put back elsewhere, through paths that are still held.
    void this.value;
    this.#followReplacement();

    return this.#holder;
  }

  /** Where a node above was replaced and this one reused, finds it in the replacement. */
  #followReplacement(): void {
    const replaced = this.#findReplaced();
    const found =
      replaced && isNode(this.#value) ? replaced.#find(this.#value) : undefined;

    if (found) this.#moveTo(found);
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

  #find(target: Node): NodePath | undefined {
    const search = (value: any): Key[] | undefined => {
      if (value === target) return [];

      for (const key of Array.isArray(value)
        ? value.keys()
        : isNode(value)
          ? childKeys(value)
          : []) {
        const keys = search(value[key]);

        if (keys) return [key, ...keys];
      }

      return undefined;
    };

    const keys = search(this.#value);

    return keys && this.get(...keys);
  }
}
