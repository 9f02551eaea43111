import { CodemodError } from '../errors.js';
import * as libraries from '../libraries.js';
import type { Change, Project } from './types.js';

/** Beyond this many changed words, two texts are not compared. */
const MAX_EDIT_LENGTH = 2000;

type Edit = Extract<Change, { kind: 'edit' }>;

function isEdit(change: { kind: string }): change is Edit {
  return change.kind === 'edit';
}

/** The number of characters in the words by which two texts differ. */
function measureDistance(a: string, b: string): number {
  const parts = libraries
    .diff()
    .diffWordsWithSpace(a, b, { maxEditLength: MAX_EDIT_LENGTH });

  return (
    parts
      ?.filter(({ added, removed }) => added || removed)
      .reduce((sum, { value }) => sum + value.length, 0) ?? Infinity
  );
}

/**
 * Throws where one list has two edits of a file, and the second would undo the
 * first. It then lies nearer to the old text than to that of the first.
 *
 * @param project As it is before any of the changes.
 */
export function checkRepeatedEdits(
  project: Project,
  changes: readonly { kind: string }[],
): void {
  const texts = new Map<string, string>();

  for (const { path, text } of changes.filter(isEdit)) {
    const file = project.realPath(path);
    const earlier = texts.get(file);
    const old = earlier === undefined ? undefined : project.readText(path);

    if (
      earlier !== undefined &&
      old !== undefined &&
      measureDistance(old, text) < measureDistance(earlier, text)
    )
      throw new CodemodError(
        `It edits ${file} twice, and the second text lacks the first edit. Make both in one text, or use two steps.`,
        { path: file },
      );

    texts.set(file, text);
  }
}
