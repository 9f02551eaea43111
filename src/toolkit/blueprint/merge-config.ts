// Merges JSON and YAML by key, and keeps the user's layout and comments.
import { isDeepStrictEqual } from 'node:util';

import type { Source } from '../code-frame.js';
import type { KeyPath, Value } from '../config/key-path.js';
import { findJsonLine } from '../config/parse-json.js';
import { CodemodError } from '../errors.js';
import { type Format, json, yaml } from './config-formats.js';
import { mergeComments, readComments } from './merge-comments.js';
import {
  markDifferences,
  type MergedText,
  mergeText,
  type Sides,
} from './merge-text.js';
import { mergeValues, type ValueEdit } from './merge-values.js';

export type KeptValue = {
  readonly keys: KeyPath;
  readonly line: number;
  /** What the blueprint has there. `undefined` where it has removed the value. */
  readonly value: Value | undefined;
};

function applyEdit(format: Format, source: Source, edit: ValueEdit): string {
  const { keys, next, order, value } = edit;

  if (order) return format.reorder(source, keys, order);
  if (value === undefined) return format.remove(source, keys);

  return next === undefined
    ? format.set(source, keys, value)
    : format.insert(source, keys, value, next);
}

/** A comment can change a value, as when it joins a block of text above it. Then none is moved. */
function withComments(
  format: Format,
  path: string,
  sides: Sides<string>,
  text: string,
): string {
  const read = (text: string) => format.read({ path, text });
  const commented = mergeComments(format, path, sides, text);

  return commented === text ||
    attempt(() => isDeepStrictEqual(read(commented), read(text)))
    ? commented
    : text;
}

/** Makes the edits that are safe, and lists the others. */
function mergeByKey(format: Format, path: string, sides: Sides<string>) {
  const read = (text: string) => format.read({ path, text });
  const edits = mergeValues({
    base: read(sides.base),
    next: read(sides.next),
    yours: read(sides.yours),
  });
  const generated = readComments(format, sides.base);
  const countOwnComments = (text: string) =>
    readComments(format, text).filter((comment) => !generated.includes(comment))
      .length;
  const ownComments = countOwnComments(sides.yours);
  const conflicts: ValueEdit[] = [];
  let text = sides.yours;

  for (const edit of edits) {
    const edited = edit.isConflict
      ? undefined
      : applyEdit(format, { path, text }, edit);

    // A value that the user has commented on is theirs.
    if (edited === undefined || countOwnComments(edited) < ownComments)
      conflicts.push(edit);
    else text = edited;
  }

  if (conflicts.length === 0) {
    // Only a merge by line brings the blueprint's blank lines and its spelling of values.
    const byLine = mergeText(sides);

    if (
      byLine.conflictLines.length === 0 &&
      attempt(() => isDeepStrictEqual(read(byLine.text), read(text))) &&
      countOwnComments(byLine.text) >= ownComments &&
      (format === yaml || indentOf(sides.yours) === indentOf(sides.next))
    )
      return { conflicts, edits, text: byLine.text };
  }

  return { conflicts, edits, text: withComments(format, path, sides, text) };
}

function indentOf(text: string): string | undefined {
  return /^[ \t]+/m.exec(text)?.[0];
}

function attempt<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (error instanceof CodemodError) return undefined;
    throw error;
  }
}

/** Where both sides changed a value, the user's stays, so that the file stays valid. */
export function mergeJson(
  path: string,
  sides: Sides<string>,
): { readonly kept: readonly KeptValue[]; readonly text: string } {
  const { conflicts, text } = mergeByKey(json, path, sides);

  return {
    kept: conflicts.map(({ keys, value }) => ({
      keys,
      line: findJsonLine({ path, text }, keys),
      value,
    })),
    text,
  };
}

/** Where both sides changed a value, both stand between markers. What cannot be edited by key merges by line. */
export function mergeYaml(path: string, sides: Sides<string>): MergedText {
  return (
    attempt(() => {
      const { conflicts, edits, text } = mergeByKey(yaml, path, sides);

      return conflicts.length === 0
        ? { conflictLines: [], text }
        : markDifferences(
            text,
            withComments(
              yaml,
              path,
              sides,
              edits.reduce(
                (other, edit) => applyEdit(yaml, { path, text: other }, edit),
                sides.yours,
              ),
            ),
          );
    }) ?? mergeText(sides)
  );
}
