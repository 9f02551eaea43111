import type { Origin } from '../../syntax/origin.js';
import {
  hasLeadingSeparators,
  separatorAfter,
  separatorBefore,
  signAt,
} from '../../syntax/separators.js';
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

  const separatorsAfter = separators
    ? origins.map((origin) => separatorAfter(origin, separators))
    : [];
  const areLeading =
    separators !== '' && hasLeadingSeparators(first, origins.at(-1));
  const ownSeparators = areLeading
    ? [
        /[|&]/.test(separators)
          ? separatorBefore(first, separators)
          : undefined,
        ...separatorsAfter,
      ]
    : separatorsAfter;
  const children: ChildSpan[] = [];

  for (const [index, origin] of origins.entries()) {
    const previousEnd = children.at(-1)?.end ?? 0;
    const nextSeparator = areLeading ? separatorsAfter[index] : undefined;

    // The semicolon in `;[a].map(f)` counts as that statement's separator.
    const mayHaveGuard =
      isStatementList && index > 0 && origin.start > previousEnd;
    const separator = mayHaveGuard
      ? signAt(origin, origin.start - 1, ';')
      : ownSeparators[index];

    children.push(
      findChildSpan(origin, separator, {
        start: previousEnd,
        end: nextSeparator ?? Infinity,
      }),
    );
  }

  return { children, hasLeadingSeparators: areLeading };
}
