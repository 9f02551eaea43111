import { join } from 'node:path';

import { decodeText, isText } from '../encoding.js';
import * as libraries from '../libraries.js';
import { takeSnapshot } from './fingerprint.js';
import type { Plan, PlannedFile, ReportedChange } from './types.js';

// The search for a shortest diff grows with the square of its length.
const MAX_CHANGED_LINES = 5000;

/** @param withDiffs `true` gives them for updated files, and `all` for new ones too. */
export function listChanges(
  root: string,
  plan: Plan,
  withDiffs: boolean | 'all',
): ReportedChange[] {
  return plan.files.map((file) => {
    const { path, before, after } = file;

    const hasDiff = after && (before ? withDiffs : withDiffs === 'all');

    return {
      path,
      kind: before && after ? 'update' : after ? 'create' : 'delete',
      ...(hasDiff && { diff: diffOf(root, file) }),
    };
  });
}

function diffOf(root: string, file: PlannedFile): string {
  const { path, readAfter } = file;
  const before =
    (file.before && takeSnapshot(join(root, path))?.bytes) ?? new Uint8Array();
  const after = readAfter();

  if (!isText(before) || !isText(after)) return `Binary file ${path} differs\n`;

  return diffTexts(path, decodeText(before, path), decodeText(after, path));
}

/** A unified diff. */
export function diffTexts(path: string, before: string, after: string): string {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = libraries.diff();
  const patch = createTwoFilesPatch(
    `a/${path}`,
    `b/${path}`,
    before,
    after,
    undefined,
    undefined,
    {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
      maxEditLength: MAX_CHANGED_LINES,
    },
  );

  return patch ?? `More than ${MAX_CHANGED_LINES} lines of ${path} differ\n`;
}
