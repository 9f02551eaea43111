// What the rules for scripts and for templates share. A rule is cut out of real
// code, and its right result is worked out on text alone, without the engine.
import { createHash } from 'node:crypto';

/** Seeded choices. */
export function createRandom(seed) {
  let count = 0;

  const below = (limit) =>
    createHash('sha1').update(`${seed} ${count++}`).digest().readUInt32BE() %
    limit;

  return { below, pick: (items) => items[below(items.length || 1)] };
}

export const splice = (text, { end, start }, insert) =>
  text.slice(0, start) + insert + text.slice(end);

/** Code that has such a `$` would have holes of its own as a pattern. */
export const looksLikeHole = (text) => /\$[A-Z_$]/.test(text);

/** Up to three candidates that do not overlap, in source order, each with the `name` of its hole. */
export function chooseHoles(random, candidates) {
  const holes = [];

  for (let turn = 0; turn < 3 && candidates.length > 0; turn++) {
    const next = random.pick(candidates);
    const clashes = holes.some(
      ({ end, list, start }) =>
        (start < next.end && next.start < end) || (list && list === next.list),
    );

    if (!clashes) holes.push(next);
  }

  return holes
    .sort((a, b) => a.start - b.start)
    .map((hole, index) => ({
      ...hole,
      name: `${hole.list ? '$$$' : '$'}H${index}`,
    }));
}

/** The text of `target`, with `spell(hole)` in the place of each hole. */
export function cutOut(text, target, holes, spell = ({ name }) => name) {
  return holes
    .reduceRight(
      (rest, hole) => splice(rest, hole, spell(hole)),
      text.slice(0, target.end),
    )
    .slice(target.start);
}

/** The code with two holes of one kind in each other's place, if it has two. */
export function swapHoles(code, holes) {
  const [a, b] = holes.filter(({ kind }) => kind === 'expression');

  return (
    b &&
    code.replace(/\$+H\d/g, (name) =>
      name === a.name ? b.name : name === b.name ? a.name : name,
    )
  );
}

export const fillHoles = (code, holes, textOf) =>
  code.replace(/\$+H\d/g, (name) =>
    textOf(holes.find((hole) => hole.name === name)),
  );

/** Some neighbouring items of a list, as one candidate for a list hole. */
export function sliceOf(random, list, kind) {
  const first = random.below(2) ? 0 : random.below(list.length);
  const last = random.below(2) ? list.length - 1 : first;

  return { end: list[last].end, kind, list, start: list[first].start };
}
