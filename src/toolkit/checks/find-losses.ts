// What a run has taken away. Most runs take nothing, and must not wait for the checks to load.
import { join } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { isExternal, withoutExtension } from '../modules/specifier.js';
import { decodeIfText, peekFile } from '../project/peek.js';
import { borrowBuffer } from '../project/fingerprint.js';
import type { Stage } from '../project/stage.js';
import type { PlannedFile } from '../project/types.js';

export type Losses = {
  /** The scripts that may export less than they did, by their old paths. */
  readonly changed: readonly string[];
  readonly deleted: readonly string[];
  readonly moves: ReadonlyMap<string, string>;
};

/** What an `export` names: a list, a pattern, a `*`, or the names that it declares. */
const EXPORTED =
  /\bexport\s*(?:(?:abstract|async|class|const|declare|enum|function|interface|let|module|namespace|type|var)\b[\s*]*?)*(\{[^}]*\}|\[[^\]]*\]|\*\s*(?:as\s+)?[\w$]+|[\w$]+(?:[^;,({[\n]*,\s*[\w$]+)*)/g;

function listExportedWords(text: string): string[] {
  return Array.from(
    text.matchAll(EXPORTED),
    ([, clause = '']) =>
      clause
        .replace(/[\w$]+\s+as\s|\btype\s|[:=][^,}]*(?=$)/g, '')
        .match(/[\w$]+/g) ?? [],
  ).flat();
}

/** Parsing each changed file twice more would double a run's time, so this goes by words. */
function mayExportLess(before: string, after: string): boolean {
  if (String(before.match(EXPORTED)) === String(after.match(EXPORTED)))
    return false;

  const old = listExportedWords(before);
  const counts = new Map<string, number>();

  for (const word of old.length > 0 ? listExportedWords(after) : [])
    counts.set(word, (counts.get(word) ?? 0) + 1);

  return old.some(
    (word) => counts.set(word, (counts.get(word) ?? 0) - 1).get(word)! < 0,
  );
}

/** The entries that have a key to themselves. */
function byUniqueKey(
  files: readonly PlannedFile[],
  keyOf: (file: PlannedFile) => string | undefined,
): Map<string, string> {
  const paths = new Map<string, string>();

  for (const file of files) {
    const key = keyOf(file);

    if (key) paths.set(key, paths.has(key) ? '' : file.path);
  }

  return paths;
}

/** A step may also move a file by writing it anew: with the same bytes, or with another extension. */
function inferMoves(
  files: readonly PlannedFile[],
  moves: Map<string, string>,
): void {
  const keys = [
    ({ after, before }: PlannedFile) =>
      (after ?? before)!.size > 0 ? (after ?? before)!.hash : undefined,
    ({ path }: PlannedFile) =>
      isSourceFile(path) && !/\.d\.\w+$/.test(path)
        ? withoutExtension(path)
        : undefined,
  ];

  for (const keyOf of keys) {
    const targets = new Set(moves.values());
    const deleted = files.filter(
      ({ after, before, path }) => before && !after && !moves.has(path),
    );
    const created =
      deleted.length > 0
        ? files.filter(
            ({ after, before, path }) => after && !before && !targets.has(path),
          )
        : [];
    const byKey = byUniqueKey(created, keyOf);

    for (const [key, from] of byUniqueKey(deleted, keyOf))
      if (from && byKey.get(key)) moves.set(from, byKey.get(key)!);
  }
}

/** `undefined` where the run moves, deletes and renames nothing. */
export function findLosses(stage: Stage): Losses | undefined {
  const files = stage.listPlanned().filter(({ path }) => !isExternal(path));
  const moves = stage.listMoves();

  inferMoves(files, moves);

  const byPath = new Map(files.map((file) => [file.path, file]));
  const changed = files.filter(({ before, path }) => {
    const { after, readAfter } = byPath.get(moves.get(path) ?? path) ?? {};

    return (
      before &&
      after &&
      after.hash !== before.hash &&
      isSourceFile(path) &&
      mayExportLess(
        peekFile(join(stage.root, path)),
        decodeIfText(readAfter!(borrowBuffer)),
      )
    );
  });
  const deleted = files.filter(
    ({ after, before, path }) => before && !after && !moves.has(path),
  );

  return changed.length +
    deleted.length +
    moves.size +
    stage.listTrails().size >
    0
    ? {
        changed: changed.map(({ path }) => path),
        deleted: deleted.map(({ path }) => path),
        moves,
      }
    : undefined;
}
