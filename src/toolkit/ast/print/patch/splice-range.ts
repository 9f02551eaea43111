import { applySplices, type Splice } from '../../../lines.js';

/**
 * The source from `start` to `end`, with splices applied. Where two overlap,
 * the second starts after the first.
 */
export function spliceRange(
  source: string,
  start: number,
  end: number,
  splices: readonly Splice[],
): string {
  if (splices.length === 0) return source.slice(start, end);

  const clipped: Splice[] = [];
  let offset = start;

  for (const splice of splices.toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    const from = Math.min(Math.max(splice.start, offset), end);

    offset = Math.min(Math.max(splice.end, from), end);
    clipped.push({
      start: from - start,
      end: offset - start,
      text: splice.text,
    });
  }

  return applySplices(source.slice(start, end), clipped);
}
