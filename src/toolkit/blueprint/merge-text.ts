import { isDeepStrictEqual } from 'node:util';

import { diff3MergeRegions, diffIndices } from 'node-diff3';

import { lineEndingAt, splitLines } from '../lines.js';

/** A file as it was generated, as the user has it, and as it would be generated now. */
export type Sides<T> = {
  readonly base: T;
  readonly yours: T;
  readonly next: T;
};

export type MergedText = {
  readonly text: string;
  /** The line of each conflict's first marker. */
  readonly conflictLines: readonly number[];
};

const MARKERS = ['<<<<<<< yours', '=======', '>>>>>>> blueprint'] as const;

/** The lines of the conflicts that an earlier merge left in a text. */
export function findMarkers(text: string): number[] {
  return toLines(text).flatMap((line, index) =>
    line === MARKERS[0] ? index + 1 : [],
  );
}

/** Lines compare without their endings, so a CRLF checkout is no edit. */
function toLines(text: string): string[] {
  return splitLines(text).map((line) => line.replace(/[\r\n]+$/, ''));
}

/** Collects lines. Those of the user keep their own endings, and others take the user's. */
function createWriter(yours: string, next: string) {
  const own = splitLines(yours);
  const eol = lineEndingAt(/[\r\n]/.test(yours) ? yours : next, 0);
  const lines: string[] = [];
  const conflictLines: number[] = [];

  const add = (added: readonly string[]) => {
    for (const line of added)
      lines.push(/[\r\n]$/.test(line) ? line : line + eol);
  };
  const keep = (start: number, length: number) =>
    add(own.slice(start, start + length));

  return {
    add,
    keep,
    conflict(start: number, length: number, other: readonly string[]): void {
      conflictLines.push(lines.length + 1);
      add([MARKERS[0]]);
      keep(start, length);
      add([MARKERS[1], ...other, MARKERS[2]]);
    },
    finish: (endsInLineBreak: boolean): MergedText => ({
      conflictLines,
      text: endsInLineBreak
        ? lines.join('')
        : lines.join('').replace(/(\r\n?|\n)$/, ''),
    }),
  };
}

const isOpen = (text: string) => /[^\r\n]$/.test(text);

/** For each item of `from`, its index in `to`, where a shortest diff keeps it. */
export function matchItems(
  from: string[],
  to: string[],
): (number | undefined)[] {
  const places: (number | undefined)[] = [];
  let place = 0;

  for (const { buffer1, buffer2 } of diffIndices(from, to)) {
    while (places.length < buffer1[0]) places.push(place++);
    while (places.length < buffer1[0] + buffer1[1]) places.push(undefined);
    place += buffer2[1];
  }

  while (places.length < from.length) places.push(place++);

  return places;
}

/** Merges by line. Where both sides changed the same place, both stand between git's markers. */
export function mergeText({ base, next, yours }: Sides<string>): MergedText {
  const writer = createWriter(yours, next);
  const [old, own] = [toLines(base), toLines(yours)];
  const places = matchItems(old, own);

  for (const region of diff3MergeRegions(own, old, toLines(next))) {
    if (region.stable) {
      const { buffer, bufferContent, bufferLength, bufferStart } = region;

      if (buffer === 'b') writer.add(bufferContent);
      else
        writer.keep(
          buffer === 'a' ? bufferStart : (places[bufferStart] as number),
          bufferLength,
        );
    } else if (isDeepStrictEqual(region.aContent, region.bContent)) {
      writer.keep(region.aStart, region.aLength);
    } else {
      writer.conflict(region.aStart, region.aLength, region.bContent);
    }
  }

  return writer.finish(!isOpen(isOpen(yours) === isOpen(base) ? next : yours));
}

/** Puts each difference of two texts between markers. */
export function markDifferences(yours: string, next: string): MergedText {
  const writer = createWriter(yours, next);
  let position = 0;

  for (const { buffer1, buffer2Content } of diffIndices(
    toLines(yours),
    toLines(next),
  )) {
    const [start, length] = buffer1;

    writer.keep(position, start - position);
    writer.conflict(start, length, buffer2Content);
    position = start + length;
  }

  writer.keep(position, Infinity);

  return writer.finish(true);
}
