import { startsLine } from '../../../lines.js';
import { outerSpan } from '../../tree/grouping.js';
import type { Origin } from '../../tree/origin.js';
import type { ListShape } from '../layout.js';
import { type ChildSpan, findChildSpan } from './child-span.js';

/** A list as it stands in the source, without its brackets. */
export type ListSpan = {
  readonly children: readonly ChildSpan[];
  /**
   * Whether each separator belongs to the item after it, as in a union type
   * with a `|` at the start of each line.
   */
  readonly hasLeadingSeparators: boolean;
};

export function findListSpan(
  origins: readonly Origin[],
  { isStatementList, separators = '' }: ListShape,
): ListSpan {
  const [first] = origins;

  if (!first?.parent) return { children: [], hasLeadingSeparators: false };

  const { document, parent } = first;
  const separatorsAfter = separators
    ? origins.map((origin) =>
        separatorAt(
          parent,
          document.nextToken(outerSpan(origin).end),
          separators,
        ),
      )
    : [];
  const separatorBeforeFirst = /[|&]/.test(separators)
    ? separatorAt(
        parent,
        document.previousToken(outerSpan(first).start) - 1,
        separators,
      )
    : undefined;
  const hasLeadingSeparators =
    separatorBeforeFirst !== undefined ||
    (origins.length > 1 &&
      separatorsAfter[0] !== undefined &&
      startsLine(document.source, separatorsAfter[0]));
  const ownSeparators = hasLeadingSeparators
    ? [separatorBeforeFirst, ...separatorsAfter]
    : separatorsAfter;
  const children: ChildSpan[] = [];

  for (const [index, origin] of origins.entries()) {
    const previousEnd = children.at(-1)?.end ?? 0;
    const nextSeparator = hasLeadingSeparators
      ? separatorsAfter[index]
      : undefined;

    // The semicolon in `;[a].map(f)` counts as that statement's separator.
    const mayHaveGuard =
      isStatementList && index > 0 && origin.start > previousEnd;
    const separator = mayHaveGuard
      ? separatorAt(parent, origin.start - 1, ';')
      : ownSeparators[index];

    children.push(
      findChildSpan(origin, separator, {
        start: previousEnd,
        end: nextSeparator ?? Infinity,
      }),
    );
  }

  return { children, hasLeadingSeparators };
}

/** Gives back `offset` if it lies within `parent` and one of the separators stands there. */
function separatorAt(
  parent: Origin,
  offset: number,
  separators: string,
): number | undefined {
  if (offset < parent.start || offset >= parent.end) return undefined;

  return separators.includes(parent.document.source.charAt(offset))
    ? offset
    : undefined;
}
