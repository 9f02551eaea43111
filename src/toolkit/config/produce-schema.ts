import type { Schema } from '@mrleebo/prisma-ast';

import { errorAt } from '../code-frame.js';
import { CodemodError } from '../errors.js';
import * as libraries from '../libraries.js';
import { lineEndingAt, splitLines } from '../lines.js';

/** A line that is not blank. Its key is its text without the space that aligns it. */
type Line = { readonly index: number; readonly key: string };

export function parseSchema(text: string): Schema {
  const lines = splitLines(text);

  try {
    // The library takes a line break after a space for more space.
    return libraries
      .prisma()
      .getSchema(lines.map((line) => `${line.trimEnd()}\n`).join(''));
  } catch (error) {
    const { token } = error as {
      token?: { startColumn: number; startLine: number };
    };

    if (!token) throw error;

    const offset =
      lines.slice(0, token.startLine - 1).join('').length +
      token.startColumn -
      1;

    throw errorAt(
      { path: 'schema.prisma', text },
      Number.isNaN(offset) ? text.length : offset,
      'Not a valid Prisma schema: this text is unexpected.',
    );
  }
}

/** A changed line, spaced like the old one for as far as the two agree. */
function respace(line: string, old = ''): string {
  const split = (text: string) => [
    ...text.matchAll(/(\s*)("(?:\\.|[^"\\])*"|\w+|\S)/g),
  ];
  const before = split(old);
  let isAlike = true;

  return split(line)
    .map(([whole, gap, word = ''], index) => {
      const [, oldGap, oldWord] = before[index] ?? [];
      const keepsGap = isAlike && (word === oldWord || (gap && oldGap));

      isAlike &&= word === oldWord;

      return keepsGap ? oldGap + word : whole;
    })
    .join('');
}

function printLines(schema: Schema): string[] {
  return libraries
    .prisma()
    .printSchema(schema)
    .split(/\r?\n/)
    .map((line) => line.trimEnd());
}

function keyed(lines: readonly string[]): Line[] {
  return lines
    .map((line, index) => ({
      index,
      key: line.replace(
        /("(?:\\.|[^"\\])*")|(?<=\w)(\s)\s*(?=\w)|\s/g,
        (_, text?: string, gap?: string) => text ?? (gap ? ' ' : ''),
      ),
    }))
    .filter(({ key }) => key);
}

function compare(a: Line[], b: Line[]) {
  return libraries
    .diff()
    .diffArrays(a, b, { comparator: (x, y) => x.key === y.key });
}

/** For each printed line, the index of the line in the file that it stands for. */
function locate(printed: Line[], original: Line[]): (number | undefined)[] {
  const places: (number | undefined)[] = [];
  const spare: Line[] = [];
  let at = 0;

  for (const { added, count, removed } of compare(printed, original)) {
    for (let step = 0; step < count; step++) {
      if (added) spare.push(original[at++] as Line);
      else places.push(removed ? undefined : original[at++]?.index);
    }
  }

  // The printer moves block attributes to the end of their block.
  return places.map((place, index) => {
    const moved =
      place === undefined
        ? spare.findIndex(({ key }) => key === printed[index]?.key)
        : -1;

    return moved < 0 ? place : spare.splice(moved, 1)[0]?.index;
  });
}

/**
 * Lets `producer` change the tree of @mrleebo/prisma-ast. The library prints a
 * whole file anew, so only the lines in which its two printings differ are
 * carried over to the source.
 */
export function produceSchema(
  source: string,
  producer: (schema: Schema) => void,
): string {
  const schema = parseSchema(source);
  const before = keyed(printLines(schema));

  producer(schema);

  const printed = printLines(schema);
  const after = keyed(printed);
  const lines = splitLines(source);
  const places = locate(before, keyed(lines));
  const eol = lineEndingAt(source, 0);
  const unit = /^[ \t]+(?=\S)/m.exec(source)?.[0] ?? '  ';
  const endsLine = /(^|[\r\n])$/.test(source);

  /** What becomes of each line, after a place for new first lines. */
  const result = ['', ...lines];
  let [oldAt, newAt, anchor] = [0, 0, 0];
  let replaced: string[] = [];

  if (!endsLine) result[lines.length] += eol;

  for (const { added, count, removed } of compare(before, after)) {
    for (let step = 0; step < count; step++) {
      if (added) {
        const { index } = after[newAt++] as Line;
        const hasGap =
          printed[index - 1] === '' && newAt > 1 && !replaced[step];

        result[anchor] +=
          (hasGap ? eol : '') +
          respace(
            printed[index]?.replace(/^ {2}/, unit) ?? '',
            replaced[step],
          ) +
          eol;
      } else {
        const place = places[oldAt++];

        if (place !== undefined) anchor = place + 1;
        if (place !== undefined && removed)
          replaced.push(...result.splice(anchor, 1, ''));
        if (!removed) newAt++;
      }
    }

    if (!removed) replaced = [];
  }

  const text = endsLine
    ? result.join('')
    : result.join('').replace(/(\r\n?|\n)$/, '');

  if (meaningOf(text) !== meaningOf(printed.join('\n')))
    throw new CodemodError(
      'Cannot edit the Prisma schema without laying it out anew. Run `prisma format`, and try again.',
    );

  return text;
}

function meaningOf(text: string): string | Error {
  try {
    return keyed(printLines(parseSchema(text)))
      .map(({ key }) => key)
      .join('\n');
  } catch (error) {
    return error as Error;
  }
}
