import type { Token } from './tokens.js';

/** Keeping a child, with all its text, is worth more than keeping the punctuation around it. */
const CHILD_WEIGHT = 20;

/** The old and the new index of each token that stays: a longest common subsequence, by weight. */
export function alignTokens(
  oldTokens: readonly Token[],
  newTokens: readonly Token[],
): [number, number][] {
  const width = newTokens.length + 1;
  const scores = new Uint32Array((oldTokens.length + 1) * width);

  /** The best score for the tokens from these two indices on. */
  const bestScore = (oldIndex: number, newIndex: number) =>
    scores[oldIndex * width + newIndex] ?? 0;

  /** The same if these two tokens are paired, or 0 if they cannot be. */
  function pairedScore(oldIndex: number, newIndex: number): number {
    const token = oldTokens[oldIndex];

    if (token?.id !== newTokens[newIndex]?.id) return 0;

    return (
      bestScore(oldIndex + 1, newIndex + 1) + (token?.part ? CHILD_WEIGHT : 1)
    );
  }

  for (let oldIndex = oldTokens.length - 1; oldIndex >= 0; oldIndex--) {
    for (let newIndex = newTokens.length - 1; newIndex >= 0; newIndex--) {
      scores[oldIndex * width + newIndex] = Math.max(
        pairedScore(oldIndex, newIndex),
        bestScore(oldIndex + 1, newIndex),
        bestScore(oldIndex, newIndex + 1),
      );
    }
  }

  const pairs: [number, number][] = [];
  let oldIndex = 0;
  let newIndex = 0;

  while (oldIndex < oldTokens.length && newIndex < newTokens.length) {
    const score = pairedScore(oldIndex, newIndex);

    if (score > 0 && score === bestScore(oldIndex, newIndex)) {
      pairs.push([oldIndex, newIndex]);
      oldIndex++;
      newIndex++;
    } else if (
      bestScore(oldIndex + 1, newIndex) >= bestScore(oldIndex, newIndex + 1)
    ) {
      oldIndex++;
    } else {
      newIndex++;
    }
  }

  return pairs;
}
