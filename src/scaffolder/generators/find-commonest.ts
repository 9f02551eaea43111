/** The value that occurs most often, and of those the first. */
export function findCommonest<T>(values: readonly T[]): T | undefined {
  const count = (value: T) => values.filter((own) => own === value).length;

  return [...new Set(values)].sort((a, b) => count(b) - count(a))[0];
}
