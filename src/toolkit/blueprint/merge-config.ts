// Merges JSON and YAML by key, and keeps the user's layout and comments.
import { isDeepStrictEqual } from 'node:util';

import { createScanner } from 'jsonc-parser';

import type { Source } from '../code-frame.js';
import type { KeyPath, Value } from '../config/key-path.js';
import { findJsonLine, readJson } from '../config/parse-json.js';
import { readYaml } from '../config/parse-yaml.js';
import { removeJsonValue } from '../config/remove-json-value.js';
import { removeYamlValue } from '../config/remove-yaml-value.js';
import { insertJsonItem, setJsonValue } from '../config/set-json-value.js';
import { insertYamlItem, setYamlValue } from '../config/set-yaml-value.js';
import { CodemodError } from '../errors.js';
import * as libraries from '../libraries.js';
import {
  markDifferences,
  type MergedText,
  mergeText,
  type Sides,
} from './merge-text.js';
import { mergeValues, type ValueEdit } from './merge-values.js';

type Format = {
  insert(source: Source, keys: KeyPath, value: Value): string;
  listComments(text: string): string[];
  read(source: Source): Value;
  remove(source: Source, keys: KeyPath): string;
  set(
    source: Source,
    keys: KeyPath,
    value: Value,
    options: { sorted?: boolean },
  ): string;
};

export type KeptValue = {
  readonly keys: KeyPath;
  readonly line: number;
  /** What the blueprint has there. `undefined` where it has removed the value. */
  readonly value: Value | undefined;
};

const json: Format = {
  insert: insertJsonItem,
  listComments(text) {
    const scanner = createScanner(text);
    const comments: string[] = [];

    while (/\/[/*]/.test(text) && scanner.getPosition() < text.length) {
      scanner.scan();
      if (text[scanner.getTokenOffset()] === '/')
        comments.push(
          text.slice(scanner.getTokenOffset(), scanner.getPosition()),
        );
    }

    return comments;
  },
  read(source) {
    try {
      // Much quicker, and most files have no comments.
      return JSON.parse(source.text) as Value;
    } catch {
      return readJson(source);
    }
  },
  remove: removeJsonValue,
  set: setJsonValue,
};

const yaml: Format = {
  insert: insertYamlItem,
  listComments: (text) =>
    [...new (libraries.yaml().Lexer)().lex(text)].filter((token) =>
      token.startsWith('#'),
    ),
  read: readYaml,
  remove: removeYamlValue,
  set: setYamlValue,
};

function applyEdit(format: Format, source: Source, edit: ValueEdit): string {
  const { isInsertion, isSorted = false, keys, value } = edit;

  if (value === undefined) return format.remove(source, keys);

  return isInsertion
    ? format.insert(source, keys, value)
    : format.set(source, keys, value, { sorted: isSorted });
}

/** Makes the edits that are safe, and lists the others. */
function mergeByKey(format: Format, path: string, sides: Sides<string>) {
  const read = (text: string) => format.read({ path, text });
  const edits = mergeValues({
    base: read(sides.base),
    next: read(sides.next),
    yours: read(sides.yours),
  });
  const generated = format.listComments(sides.base);
  const countOwnComments = (text: string) =>
    format.listComments(text).filter((comment) => !generated.includes(comment))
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
    // Only a merge by line brings the blueprint's comments and its order of keys.
    const byLine = mergeText(sides);

    if (
      byLine.conflictLines.length === 0 &&
      attempt(() => isDeepStrictEqual(read(byLine.text), read(text))) &&
      countOwnComments(byLine.text) >= ownComments &&
      (format === yaml || indentOf(sides.yours) === indentOf(sides.next))
    )
      text = byLine.text;
  }

  return { conflicts, edits, text };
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
            edits.reduce(
              (other, edit) => applyEdit(yaml, { path, text: other }, edit),
              sides.yours,
            ),
          );
    }) ?? mergeText(sides)
  );
}
