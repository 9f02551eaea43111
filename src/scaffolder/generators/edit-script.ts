import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { detectIndentation } from '../../toolkit/ast/print/detect-style.js';
import type { PrintOptions } from '../../toolkit/ast/print/style.js';
import type { Span } from '../../toolkit/ast/syntax/node.js';
import type { Source } from '../../toolkit/code-frame.js';
import {
  applySplices,
  lineEnd,
  lineStart,
  nextLine,
  startsLine,
} from '../../toolkit/lines.js';
import { Script } from '../../toolkit/modules/script.js';
import type { Project } from '../../toolkit/project/types.js';

/** The TypeScript or JavaScript file of that name. */
export function findScript(project: Project, stem: string): string | undefined {
  return ['ts', 'js', 'gts', 'gjs']
    .map((extension) => `${stem}.${extension}`)
    .find((path) => project.kindOf(path) === 'file');
}

/** `STEM.ts` or `STEM/index.ts`, in any of those languages. */
export function findModule(project: Project, stem: string): string | undefined {
  return findScript(project, stem) ?? findScript(project, `${stem}/index`);
}

export function openScript({ path, text }: Source): Collection {
  return z(text, { path });
}

/** @param fallback For a file that shows no style of its own. */
export function editScript(
  source: Source,
  edit: (root: Collection) => void,
  fallback: PrintOptions = {},
): string {
  const root = openScript(source);
  const hasStrings = new Script(root).strings.length > 0;

  edit(root);

  return root.toSource({
    // A file with no string gives no hint, and the generated Prettier config asks for single quotes.
    ...(!hasStrings && { quote: 'single', ...fallback }),
    // Prettier never breaks an import or export of one name.
    wrapColumn: Infinity,
  });
}

/**
 * Cuts nodes out, each with its separator and, where it stands alone, its line.
 * A removal from the tree would take the user's comments along.
 */
export function cutNodes(text: string, nodes: readonly Span[]): string {
  const splices = nodes
    .map((node) => ({ ...widenCut(text, node), text: '' }))
    .sort((a, b) => a.start - b.start);

  return applySplices(text, splices);
}

function widenCut(text: string, node: Span): Span {
  const { start } = node;
  const after = text.slice(node.end);
  const end = node.end + (/^[ \t]*,?[ \t]*/.exec(after)?.[0].length ?? 0);
  const before = text.slice(lineStart(text, start), start).trimEnd();
  const endsLine = end === lineEnd(text, end);

  // The last of a list on one line has its separator before it.
  if (before.endsWith(',') && /^\s*[\]}]/.test(after) && !endsLine)
    return { start: lineStart(text, start) + before.length - 1, end: node.end };

  return startsLine(text, start) && endsLine
    ? { start: lineStart(text, start), end: nextLine(text, end) }
    : { start, end };
}

/** Moves the value of a property that overflows its line to the next one, as Prettier does. */
export function breakLongProperty(
  text: string,
  keys: readonly string[],
  width: number,
): string {
  return text.replace(
    /^( +)(['"])(.*)\2: (\w+,?)(?=(\r?\n))/gm,
    (line, ...[indent, quote, own, value, eol]: string[]) =>
      keys.includes(own as string) && line.length > width
        ? `${indent}${quote}${own}${quote}:${eol}${indent}${detectIndentation(text)}${value}`
        : line,
  );
}
