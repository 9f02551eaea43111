/** One item for each key: the last that has it, at the position of the first. */
export function uniqueBy<T>(
  items: readonly T[],
  keyOf: (item: T) => string,
): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
