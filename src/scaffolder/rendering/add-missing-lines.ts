import type { RenderedFile } from '../../toolkit/blueprint/render-blueprint.js';
import { decodeText } from '../../toolkit/encoding.js';
import { lineEndingAt } from '../../toolkit/lines.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Appends those lines of a rendered file that the user's own, such as a .gitignore, lacks. */
export function addMissingLines(
  project: Project,
  { content, path }: RenderedFile,
): Change {
  const text = project.readText(path) ?? '';
  const lineEnding = lineEndingAt(text, 0);
  const present = new Set(text.split(/\r?\n/));
  const missing = decodeText(content, path)
    .split(/\r?\n/)
    .filter((line) => line !== '' && !present.has(line))
    .map((line) => line + lineEnding);
  const isOpen = missing.length > 0 && /[^\n]$/.test(text);

  return {
    kind: 'edit',
    path,
    text: [text, isOpen ? lineEnding : '', ...missing].join(''),
  };
}
