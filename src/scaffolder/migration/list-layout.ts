// Lists of strings in the user's configs, laid out as Prettier would, so that their lint still passes.
import { lineEndingAt } from '../../toolkit/lines.js';

const WIDTH = 80;

const STRING = String.raw`(?:"[^"\n]*"|'[^'\n]*')`;

const SPREAD = new RegExp(
  String.raw`^.*\[\r?\n(\s*${STRING},?\r?\n)+\s*\]`,
  'gm',
);

const ON_ONE_LINE = new RegExp(
  String.raw`^( *)(.*\[)(${STRING}(?:, ${STRING})*)(\].*)$`,
  'gm',
);

/** Puts each list on one line, where it fits. */
export function joinLists(text: string): string {
  return text.replace(SPREAD, (list) => {
    const line = list.replace(/,\r?\n\s*/g, ', ').replace(/\r?\n\s*/g, '');

    return line.length < WIDTH ? line : list;
  });
}

/** Gives each item its own line, where an edit has made a list too long. */
export function breakLists(text: string, before: string): string {
  return text.replace(
    ON_ONE_LINE,
    (line, indent: string, start: string, items: string, end: string) =>
      line.length <= WIDTH || before.includes(line)
        ? line
        : [
            indent + start,
            ...items
              .match(new RegExp(STRING, 'g'))!
              .map((item) => `${indent}  ${item},`),
            indent + end,
          ].join(lineEndingAt(text, 0)),
  );
}
