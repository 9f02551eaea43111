import type { Source } from '../../toolkit/code-frame.js';
import { lineNumberAt } from '../../toolkit/lines.js';
import type { Change } from '../../toolkit/project/types.js';

/** @param at An offset, or text to search for. By default the first line. */
export function todo(
  { path, text }: Source,
  message: string,
  at: number | string = 0,
): Change {
  const offset = typeof at === 'number' ? at : Math.max(0, text.indexOf(at));

  return { kind: 'todo', line: lineNumberAt(text, offset), message, path };
}
