/** Keys and list indices from the top of a document. The index after the last appends. */
export type KeyPath = readonly (string | number)[];

/** Anything that JSON can hold. */
export type Value =
  | string
  | number
  | boolean
  | null
  | readonly Value[]
  | { readonly [key: string]: Value };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Wraps a value in the objects and lists that a path needs to reach it. */
export function nest(keys: KeyPath, value: Value): Value {
  return keys.reduceRight<Value>((inner, key) => {
    if (typeof key === 'string') return { [key]: inner };
    if (key !== 0) throw new RangeError(`A new list has no index ${key}.`);

    return [inner];
  }, value);
}

export function cannotSet(keys: KeyPath, reason: string): string {
  return `Cannot set ${keys.join('.') || 'the document'}: ${reason}.`;
}

/** Why a container of `length` items cannot take `key`, if it cannot. */
export function findMismatch(
  key: string | number,
  container: 'map' | 'list' | undefined,
  length: number,
): string | undefined {
  if (typeof key === 'string') {
    return container === 'map' ? undefined : 'this value does not hold keys';
  }

  if (container !== 'list') return 'this value is not a list';

  return key === length ? undefined : `this list has ${length} items`;
}
