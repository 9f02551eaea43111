// What a node's fields were before a transform got it. A list of values costs
// far less to make and to compare than a copy of the node, and few are ever changed.
import { isNode, META_KEYS, type Node } from './node.js';

/** The node's keys, and then the value of each. */
export type FieldRecord = readonly [keys: readonly string[], ...unknown[]];

/** Nodes of one type mostly have the same keys, and so share the list. */
const lastKeysByType = new Map<string, readonly string[]>();

export function recordFields(node: Node): FieldRecord {
  const keys = lastKeysByType.get(node.type) ?? [];
  const record = new Array<unknown>(keys.length + 1);
  let count = 0;

  record[0] = keys;

  for (const key in node) {
    if (keys[count] !== key) return recordWithNewKeys(node);
    record[++count] = copyField(key, node[key]);
  }

  return count === keys.length
    ? (record as unknown as FieldRecord)
    : recordWithNewKeys(node);
}

function recordWithNewKeys(node: Node): FieldRecord {
  const keys = Object.keys(node);

  lastKeysByType.set(node.type, keys);

  return [keys, ...keys.map((key) => copyField(key, node[key]))];
}

/** A shallow copy of a node as it was recorded. */
export function restoreFields(record: FieldRecord): Node {
  const [keys] = record;
  const fields: Record<string, unknown> = {};

  for (let index = 0; index < keys.length; index++)
    fields[keys[index]!] = record[index + 1];

  return fields as Node;
}

/** Whether a node's own fields differ from its record. Comments do not count. */
export function differsFromRecord(node: Node, record: FieldRecord): boolean {
  const keys = record[0];
  let count = 0;

  for (const key in node) {
    if (keys[count] !== key) return differs(node, restoreFields(record));

    const value = node[key];
    const recorded = record[++count];

    if (value !== recorded && !isSameField(key, value, recorded)) return true;
  }

  return count < keys.length && differs(node, restoreFields(record));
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
    (key) => !isSameField(key, node[key], fields[key]),
  );
}

function isSameField(key: string, current: unknown, parsed: unknown): boolean {
  return (
    current === parsed || isSameContent(current, parsed) || META_KEYS.has(key)
  );
}

function isSameContent(current: unknown, parsed: unknown): boolean {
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
