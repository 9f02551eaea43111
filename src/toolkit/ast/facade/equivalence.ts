import { namedTypes } from '../syntax/definitions.js';
import { isNode, META_KEYS } from '../syntax/node.js';

/** Whether two trees mean the same, whatever their positions, comments and spelling. */
export function areEquivalent(a: any, b: any): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return (
      a.length === b.length &&
      a.every((item, index) => areEquivalent(item, b[index]))
    );
  if (a instanceof RegExp || b instanceof RegExp)
    return String(a) === String(b);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b)
    return a === b || (isAbsent(a) && isAbsent(b));

  return keysToCompare(a, b).every(
    (key) => isIncidental(a, key) || areEquivalent(a[key], b[key]),
  );
}

/** Parsers and builders differ in how they say that a node lacks something. */
function isAbsent(value: any): boolean {
  return (
    value == null ||
    value === false ||
    (value.length === 0 && typeof value !== 'string')
  );
}

/** Builders add fields that a parser does not, so a field on one side only counts where it holds a node. */
function keysToCompare(a: any, b: any): string[] {
  if (!isNode(a) || a.type !== b.type || !namedTypes[a.type])
    return Object.keys({ ...a, ...b });

  return [
    ...Object.keys(a).filter((key) => key in b || isNode(a[key])),
    ...Object.keys(b).filter(
      (key) => !(key in a) && isNode(b[key]) && key !== 'name',
    ),
  ];
}

/** Whether a field tells how the code was written, or repeats another field. */
function isIncidental(holder: any, key: string): boolean {
  if (key === 'raw') return 'type' in holder;
  if (key === 'name') return holder.type === 'JSXElement';

  return key === 'extra' || META_KEYS.has(key);
}
