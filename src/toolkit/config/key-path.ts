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

/** `undefined` where the path leads nowhere. */
export function valueAt(data: unknown, keys: KeyPath): unknown {
  return keys.reduce((inner, key) => {
    if (typeof key === 'number')
      return Array.isArray(inner) ? (inner[key] as unknown) : undefined;

    return isRecord(inner) && Object.hasOwn(inner, key)
      ? inner[key]
      : undefined;
  }, data);
}

/** A copy of `data` with a value set. */
export function withValue(
  data: unknown,
  [key, ...rest]: KeyPath,
  value: Value,
): unknown {
  if (key === undefined) return structuredClone(value);

  if (typeof key === 'number') {
    const list = Array.isArray(data) ? [...(data as unknown[])] : [];

    list[key] = withValue(list[key], rest, value);

    return list;
  }

  const map = isRecord(data) ? data : {};

  return {
    ...map,
    [key]: withValue(
      Object.hasOwn(map, key) ? map[key] : undefined,
      rest,
      value,
    ),
  };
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

/** The order in which npm writes dependencies. */
export function compareKeys(a: string, b: string): number {
  return a.localeCompare(b, 'en');
}

export function isSorted(keys: readonly string[]): boolean {
  return keys.every(
    (key, index) => compareKeys(keys[index - 1] ?? key, key) <= 0,
  );
}

/** The value as it would be saved: without `undefined`, and with dates as text. */
export function toJsonValue(value: Value): Value {
  const text = JSON.stringify(value) as string | undefined;

  if (text === undefined)
    throw new TypeError(`JSON cannot hold a value of type ${typeof value}.`);

  return JSON.parse(text) as Value;
}
