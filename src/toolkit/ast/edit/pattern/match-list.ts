// Matches the items of a list: arguments, statements, attributes and the like.
import { isSpecifier, isText } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { isSame } from './equality.js';
import { isKeyed } from './fields.js';
import { canCapture, type Hole, holeOf } from './holes.js';
import { ListIndex, type Segment } from './list-index.js';
import { isWhitespace } from './text.js';
import { captureIn, type Next, Slice, type Trail } from './trail.js';

export type MatchNode = (
  pattern: Node,
  node: Node,
  trail: Trail,
  next: Next,
) => Trail | undefined;

/** Also gets the index after the last item that matched. */
type NextAt = (trail: Trail, end: number) => Trail | undefined;

function isListHole(node: Node | undefined): boolean {
  return holeOf(node)?.isList === true;
}

/** Matches one list of a pattern against one list of the code, in order. */
export class ListMatcher {
  readonly #items: readonly Node[];
  readonly #matchNode: MatchNode;
  /** The pattern's node that holds the list. At the top there is none, and items may be left over. */
  readonly #parent: Node | undefined;
  readonly #pattern: readonly Node[];
  #hasText: boolean | undefined;
  #index: ListIndex | undefined;
  /** By the index in the pattern at which each starts. */
  #segments: Map<number, Segment> | undefined;

  constructor(
    matchNode: MatchNode,
    pattern: readonly Node[],
    items: readonly Node[],
    parent?: Node,
  ) {
    this.#items = items;
    this.#matchNode = matchNode;
    this.#parent = parent;
    this.#pattern = pattern;
  }

  /** Matches the pattern's items from `step` up to `lastStep`, at the index `start` of the code. */
  match(
    start: number,
    trail: Trail,
    next: NextAt,
    step = 0,
    lastStep = this.#pattern.length,
  ): Trail | undefined {
    const position = this.#skipWhitespace(start);

    if (step === lastStep) {
      const hasLeftOver =
        this.#parent !== undefined &&
        step === this.#pattern.length &&
        position < this.#items.length;

      return hasLeftOver ? undefined : next(trail, start);
    }

    const expected = this.#pattern[step] as Node;

    if (isListHole(expected)) return this.#matchHole(start, trail, next, step);
    if (position >= this.#items.length) return undefined;

    const item = this.#items[position] as Node;

    return this.#matchNode(expected, item, trail, (longer) =>
      this.match(position + 1, longer, next, step + 1, lastStep),
    );
  }

  #skipWhitespace(start: number): number {
    let index = start;

    while (isWhitespace(this.#items[index], this.#parent)) index++;

    return index;
  }

  /** A list hole at the end takes all that is left, and any other as little as it can. */
  #matchHole(
    start: number,
    trail: Trail,
    next: NextAt,
    step: number,
  ): Trail | undefined {
    const patternNode = this.#pattern[step] as Node;
    const { name } = holeOf(patternNode) as Hole;
    const earlier = captureIn(trail, name);
    const isLast = step === this.#pattern.length - 1;
    const limit = this.#findLimit(patternNode, start);

    const matchUpTo = (end: number): Trail | undefined => {
      if (end > limit) return undefined;
      if (isLast && end < this.#items.length) return undefined;

      const code = new Slice(this.#items, start, end);
      const older: Trail = { kind: 'node', patternNode, code, older: trail };
      const longer: Trail =
        name === undefined || earlier
          ? older
          : { kind: 'capture', name, code, older };

      return this.match(end, longer, next, step + 1);
    };

    if (earlier instanceof Slice)
      return matchUpTo(this.#findEndOfRepetition(earlier, start, isLast));
    if (isLast) return matchUpTo(this.#items.length);

    for (let end = start; ; end++) {
      end = this.#skipWhitespace(this.#findNextEnd(step, end, trail));
      if (end > limit) return undefined;

      const result = matchUpTo(end);

      if (result) return result;
    }
  }

  /** The index of the first item that a list hole cannot take. */
  #findLimit(holeNode: Node, start: number): number {
    const index = isSpecifier(holeNode)
      ? this.#items.findIndex(
          (item, each) => each >= start && !canCapture(holeNode, item),
        )
      : -1;

    return index < 0 ? this.#items.length : index;
  }

  /** Infinite where the items from `start` on are not those of `earlier`. */
  #findEndOfRepetition(earlier: Slice, start: number, isLast: boolean): number {
    const items = this.#items;
    let end = this.#skipWhitespace(start);

    // Without whitespace among the items, their number tells most.
    if (isLast && earlier.items === items) {
      this.#hasText ??= items.some(isText);
      if (!this.#hasText && earlier.end - earlier.start !== items.length - end)
        return Infinity;
    }

    for (let index = earlier.start; index < earlier.end; index++) {
      const item = earlier.items[index];

      if (isWhitespace(item, this.#parent)) continue;
      if (end >= items.length || !isSame(item, items[end])) return Infinity;
      end = this.#skipWhitespace(end + 1);
    }

    return end;
  }

  /** Where the list hole at `step` may end. Infinite where a later segment has no place left. */
  #findNextEnd(step: number, start: number, trail: Trail): number {
    const index = (this.#index ??= new ListIndex(this.#items.length));
    let end = start;
    let position = start;

    this.#segments ??= this.#listSegments();

    for (const [firstStep, segment] of this.#segments) {
      if (firstStep <= step) continue;
      position = index.findNext(segment, position, trail);
      if (position === Infinity || !index.isInUse) return position;
      if (firstStep === step + 1) end = position;
      position += segment.items.length;
    }

    return end;
  }

  #listSegments(): Map<number, Segment> {
    const pattern = this.#pattern;
    const segments = new Map<number, Segment>();

    for (const [step, item] of pattern.entries()) {
      if (isListHole(item) || !isListHole(pattern[step - 1])) continue;

      let lastStep = step + 1;

      while (lastStep < pattern.length && !isListHole(pattern[lastStep]))
        lastStep++;

      segments.set(step, {
        items: pattern.slice(step, lastStep),
        matchAt: (position, trail, next) =>
          this.match(position, trail, next, step, lastStep),
      });
    }

    return segments;
  }
}

/** Matches a whole list. Where that fails in order, attributes, properties and the like may match in any order. */
export function matchList(
  matchNode: MatchNode,
  pattern: readonly Node[],
  items: readonly Node[],
  parent: Node,
  trail: Trail,
  next: Next,
): Trail | undefined {
  const matcher = new ListMatcher(matchNode, pattern, items, parent);
  const inOrder = matcher.match(0, trail, next);

  if (inOrder) return inOrder;

  const keyed = pattern.filter((item) => isKeyed(item) && !holeOf(item));

  if (keyed.length === 0) return undefined;

  const unkeyed = pattern.filter((item) => !keyed.includes(item));
  const index = new ListIndex(items.length);
  const segments = keyed.map((item): Segment => ({
    items: [item],
    matchAt: (position, soFar, then) =>
      matchNode(item, items[position] as Node, soFar, then),
  }));

  /** Finds an item for each keyed pattern. The other patterns then take what remains, in order. */
  function matchKeyed(
    taken: readonly number[],
    soFar: Trail,
  ): Trail | undefined {
    const segment = segments[taken.length];

    if (!segment) {
      const remaining = items.filter((_, each) => !taken.includes(each));
      const rest = new ListMatcher(matchNode, unkeyed, remaining, parent);

      return rest.match(0, soFar, next);
    }

    for (let start = 0; ; start++) {
      const position = index.findNext(segment, start, soFar);

      if (position >= items.length) return undefined;
      start = position;
      if (taken.includes(position)) continue;

      const result = segment.matchAt(position, soFar, (longer) =>
        matchKeyed([...taken, position], longer),
      );

      if (result) return result;
    }
  }

  if (!unkeyed.some(isListHole) && items.length !== pattern.length)
    return undefined;

  return matchKeyed([], {
    kind: 'reordered',
    patternNode: parent,
    older: trail,
  });
}
