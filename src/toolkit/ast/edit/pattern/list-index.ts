// Finds where in a long list a part of a pattern can match, without trying each item.
import { countBelow } from '../../../sequences.js';
import type { Node } from '../../syntax/node.js';
import { createCodeIds } from './code-ids.js';
import { listHoles } from './holes.js';
import {
  captureIn,
  comparedNameOf,
  type Next,
  START,
  type Trail,
} from './trail.js';

/** Consecutive items of a pattern's list, none of which is a list hole. */
export type Segment = {
  readonly items: readonly Node[];
  matchAt(position: number, trail: Trail, next: Next): Trail | undefined;
};

/** The positions at which a segment matches, by what it captures there. */
type Positions = Map<string, number[]>;

type IndexedSegment = {
  /** By the holes that were bound when the segment's turn came. */
  readonly byBoundHoles: Map<string, Positions>;
  readonly holeNames: readonly string[];
};

/** Up to here, trying items is cheaper than an index. */
const MIN_STEPS = 64;

export class ListIndex {
  readonly #length: number;
  readonly #segments = new Map<Segment, IndexedSegment>();
  #idOf: ((node: Node) => number) | undefined;
  #steps = 0;

  constructor(length: number) {
    this.#length = length;
  }

  /** An index costs one pass over the list, so it is only used once a search has made one. */
  get isInUse(): boolean {
    return this.#steps > this.#length + MIN_STEPS;
  }

  /** The first position from `start` on at which the segment may match, given what is captured. */
  findNext(segment: Segment, start: number, trail: Trail): number {
    this.#steps++;
    if (!this.isInUse) return start;

    const { byBoundHoles, holeNames } = this.#indexOf(segment);
    const bound = holeNames.filter((name) => captureIn(trail, name));
    const all = byBoundHoles.get(bound.join()) ?? this.#scan(segment, bound);
    const positions = all.get(this.#keyOf(trail, bound)) ?? [];
    const index = countBelow(
      positions.length,
      (each) => (positions[each] as number) < start,
    );

    byBoundHoles.set(bound.join(), all);

    return positions[index] ?? Infinity;
  }

  #indexOf(segment: Segment): IndexedSegment {
    const indexed = this.#segments.get(segment) ?? {
      byBoundHoles: new Map(),
      holeNames: listHoles(segment.items).flatMap(({ isList, name }) =>
        isList ? [] : (name ?? []),
      ),
    };

    this.#segments.set(segment, indexed);

    return indexed;
  }

  #scan(segment: Segment, names: readonly string[]): Positions {
    const result: Positions = new Map();

    for (let position = 0; position < this.#length; position++) {
      // Failing after each match makes the matcher list them all.
      segment.matchAt(position, START, (trail) => {
        const key = this.#keyOf(trail, names);
        const positions = result.get(key) ?? [];

        if (positions.at(-1) !== position) positions.push(position);
        result.set(key, positions);

        return names.length === 0 ? trail : undefined;
      });
    }

    return result;
  }

  #keyOf(trail: Trail, names: readonly string[]): string {
    const idOf = (this.#idOf ??= createCodeIds());

    return names
      .map((name) => captureIn(trail, name) as Node)
      .map((code) => comparedNameOf(code) ?? idOf(code))
      .join(' ');
  }
}
