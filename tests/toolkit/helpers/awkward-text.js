// Makes real code harder to edit without changing what it means, and checks its comments afterwards.
import { meaningOfText, parseWithBabel } from './babel-tree.js';
import { pick } from './programs.js';
import { findDifference } from './trees.js';

export const LINE_ENDINGS = ['LF', 'CRLF', 'CR', 'mixed'];

const BREAKS = { CR: '\r', CRLF: '\r\n', LF: '\n' };

/** @param ending One of `LINE_ENDINGS`. */
export function withLineEndings(source, ending, roll) {
  return source.replace(
    /(\r\n?|\n)+/g,
    // One choice for a run of them, since CR and then LF would be one break.
    (run) =>
      run.replace(
        /\r\n?|\n/g,
        BREAKS[ending] ?? pick(roll, Object.values(BREAKS)),
      ),
  );
}

/** Whole top-level statements from a random place in a file, with their comments: about `size` characters, and at least one. */
export function excerptOf({ path, source }, roll, size) {
  const { body } = parseWithBabel(source, path).program;
  const first = roll(body.length || 1);
  const start = body[first - 1]?.end ?? 0;
  const last = body.findLastIndex(({ end }) => end <= start + size);
  const next = Math.max(first, last) + 1;

  return source.slice(
    start,
    next < body.length ? body[next - 1].end : undefined,
  );
}

const FILLERS = [
  (note) => `/* ${note} */`,
  (note) => ` /* ${note} */ `,
  (note) => ` // ${note}\n`,
  (note) => `\n// ${note}\n`,
  (note) => `\n/*\n * ${note}\n */\n`,
  () => '\n',
];

/** Puts numbered comments and line breaks between random tokens, wherever that leaves the meaning alone. */
export function sprinkleComments(source, path, roll, count) {
  const { tokens } = parseWithBabel(source, path, { tokens: true });
  const meaning = meaningOfText(source, path);
  const offsets = Array.from({ length: count }, () => {
    const token = pick(roll, tokens);

    return roll(2) ? token.start : token.end;
  }).sort((a, b) => b - a);
  let text = source;

  for (const [index, offset] of offsets.entries()) {
    const filler = pick(roll, FILLERS)(`note${index}!`);
    const candidate = text.slice(0, offset) + filler + text.slice(offset);

    if (hasMeaning(candidate, path, meaning)) text = candidate;
  }

  return text;
}

function hasMeaning(source, path, meaning) {
  try {
    return !findDifference(meaningOfText(source, path), meaning);
  } catch {
    return false;
  }
}

/** A comment's text, whatever its indentation and line endings. */
export const commentText = ({ value }) => value.replace(/\s+/g, ' ').trim();

/**
 * The first comment that was lost or doubled, in words.
 *
 * @param before Babel's comments of the input.
 * @param after Those of the output.
 * @param mayVanish The comments of code that was removed.
 */
export function findCommentFault(before, after, mayVanish = []) {
  const count = (comments) => {
    const counts = new Map();

    for (const text of comments.map(commentText))
      counts.set(text, (counts.get(text) ?? 0) + 1);

    return (text) => counts.get(text) ?? 0;
  };
  const [had, has, canSpare] = [before, after, mayVanish].map(count);

  for (const text of [...before, ...after].map(commentText)) {
    if (has(text) > had(text)) return `comment doubled: ${text.slice(0, 60)}`;
    if (has(text) < had(text) - canSpare(text))
      return `comment lost: ${text.slice(0, 60)}`;
  }
}
