// What the fields of a file's nodes were before a transform got them. They are
// listed in one flat array, since an object for each node costs several times as
// much to make and to compare, and few nodes are ever changed.
import { isNode, META_KEYS, type Node } from './node.js';

/** Ends the pairs of key and value of one node. */
const END = null;

export class FieldLog {
  readonly #entries: unknown[] = [];

  /** Gives the index of the node's record. */
  record(node: Node): number {
    const entries = this.#entries;
    const index = entries.length;

    for (const key in node) {
      const value = node[key];

      // Babel's nodes inherit a method that `for…in` lists.
      if (typeof value !== 'function') entries.push(key, copyField(key, value));
    }

    entries.push(END);

    return index;
  }

  /** A shallow copy of a node as it was recorded. */
  restore(index: number): Node {
    const entries = this.#entries;
    const fields: Record<string, unknown> = {};

    for (; entries[index] !== END; index += 2)
      fields[entries[index] as string] = entries[index + 1];

    return fields as Node;
  }

  /** Whether a node's own fields differ from its record. Comments do not count. */
  hasChanged(node: Node, index: number): boolean {
    const entries = this.#entries;
    let position = index;

    for (const key in node) {
      const value = node[key];

      if (entries[position] !== key) return differs(node, this.restore(index));

      const recorded = entries[position + 1];

      if (value !== recorded && !isSameField(key, value, recorded)) return true;
      position += 2;
    }

    return entries[position] !== END && differs(node, this.restore(index));
  }
}

/** A transform may change lists and plain objects in place, so those are copied. Child nodes are shared. */
function copyField(key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.slice();

  return isPlainData(value) && !META_KEYS.has(key) ? { ...value } : value;
}

/** An object that is not a node, such as a template element's `value`. */
function isPlainData(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !isNode(value) &&
    !(value instanceof RegExp)
  );
}

/** Compares a node that has gained or lost a key. A key that is empty counts as none. */
function differs(node: Node, fields: Node): boolean {
  return Object.keys({ ...node, ...fields }).some(
    (key) => typeof node[key] !== 'function' && !isSameField(key, node[key], fields[key]),
  );
}

function isSameField(key: string, current: any, parsed: any): boolean {
  return (
    current === parsed || isSameContent(current, parsed) || META_KEYS.has(key)
  );
}

function isSameContent(current: any, parsed: any): boolean {
  if (Array.isArray(current) && Array.isArray(parsed)) {
    if (current.length !== parsed.length) return false;

    for (let index = 0; index < parsed.length; index++)
      if (current[index] !== parsed[index]) return false;

    return true;
  }

  if (!isPlainData(current) || !isPlainData(parsed))
    return (current ?? null) === (parsed ?? null);

  for (const name in current) if (current[name] !== parsed[name]) return false;
  for (const name in parsed) if (current[name] !== parsed[name]) return false;

  return true;
}
