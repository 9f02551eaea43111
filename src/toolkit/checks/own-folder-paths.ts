// Paths that a script builds from its own folder, as in `join(__dirname, '..', 'views')`.
import { posix } from 'node:path';

import type { Span } from '../ast/syntax/node.js';
import { lineAt, lineNumberAt } from '../lines.js';
import { joinPath } from '../project/paths.js';
import type { Comparison } from './comparison.js';
import { findAt } from './find-at.js';
import { isProse, leftoverAt } from './text-kinds.js';

const OWN_FOLDER = new RegExp(
  [
    String.raw`\b__dirname\b(?!\s*=[^=])`,
    String.raw`\bimport\.meta\.dirname\b`,
    String.raw`(?<!__dirname\s*=\s*[\w.]*)\bdirname\(\s*(?:[\w.]*fileURLToPath\(import\.meta\.url\)|__filename)\s*\)`,
    String.raw`\$\(\s*dirname\s+["']?\$\{?(?:0|BASH_SOURCE)[^)]*\)`,
  ].join('|'),
  'g',
);

/** A further argument, a text that is added, or the rest of a template or a shell's word. */
const SEGMENT = /\s*[,+]\s*(["'`])([^"'`\r\n]*)\1|(?:\}|"?)(\/[^"'`\s;)]*)/y;

/** The part of the path that is written out, and where that ends. */
function readWay(
  text: string,
  start: number,
  isJoined: boolean,
): { end: number; way: string } {
  const segments: string[] = [];
  let end = start;

  for (SEGMENT.lastIndex = start; ; end = SEGMENT.lastIndex) {
    const match = SEGMENT.exec(text);

    if (!match || (!isJoined && match[0].trimStart().startsWith(','))) break;
    segments.push(match[2] ?? match[3] ?? '');
  }

  return { end, way: segments.join('/').replace(/[^/]*[$*{].*/, '') };
}

/** Reports each that no longer leads where it did. Gives the places of all, which need no further look. */
export function reportOwnFolderPaths(
  comparison: Comparison,
  path: string,
  text: string,
): Span[] {
  const { after, before } = comparison;
  const oldFolder = posix.dirname(comparison.oldPathOf(path));

  // A `__dirname` that comes from a URL has followed already.
  if (
    isProse(path) ||
    !text.includes('dirname') ||
    /__dirname\s*=.*new URL\(/.test(text)
  )
    return [];

  return Array.from(text.matchAll(OWN_FOLDER), ({ 0: word, index: start }) => {
    const { end, way } = readWay(
      text,
      start + word.length,
      /\b(join|resolve)\(\s*[\w.]*$/.test(
        text.slice(Math.max(start - 80, 0), start),
      ),
    );
    const [old, now] = [oldFolder, posix.dirname(path)].map((folder) =>
      joinPath(folder, way),
    ) as [string, string];
    const target = findAt(before, old) ?? old;
    const wanted = comparison.newPathOf(target);
    const isLost = wanted === target && comparison.isGone(target);

    if (
      (isLost || (findAt(after, now) ?? now) !== wanted) &&
      comparison.held(path, text.slice(start, end)) &&
      comparison.held(path, lineAt(text, start).trim())
    )
      comparison.todo(
        path,
        lineNumberAt(text, start),
        `This path led to ${comparison.isGone(target) ? comparison.describeFate(target) : `${target}, and now leads to ${now}`}.`,
        leftoverAt(path, text, start) === 'prose' ? 'prose' : undefined,
      );

    return { start, end };
  });
}
