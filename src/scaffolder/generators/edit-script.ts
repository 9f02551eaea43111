import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { detectIndentation } from '../../toolkit/ast/print/detect-style.js';
import type { PrintOptions } from '../../toolkit/ast/print/style.js';
import type { Source } from '../../toolkit/code-frame.js';
import {
  applySplices,
  lineEnd,
  lineStart,
  nextLine,
  startsLine,
} from '../../toolkit/lines.js';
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
  const hasStrings = root
    .find(z.Literal)
    .nodes()
    .some(({ value }) => typeof value === 'string');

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
export function cutNodes(
  source: Source,
  find: (root: Collection) => readonly NodePath[],
): string {
  const { text } = source;
  const splices = find(openScript(source))
    .map(({ node }) => {
      const start: number = node.start;
      const end: number =
        node.end +
        (/^[ \t]*,?[ \t]*/.exec(text.slice(node.end))?.[0].length ?? 0);

      const before = text.slice(lineStart(text, start), start).trimEnd();

      // The last of a list on one line has its separator before it.
      if (
        before.endsWith(',') &&
        /^[\]}]/.test(text.slice(node.end).trimStart()) &&
        end < lineEnd(text, end)
      )
        return {
          start: lineStart(text, start) + before.length - 1,
          end: node.end,
          text: '',
        };

      return startsLine(text, start) && end === lineEnd(text, end)
        ? { start: lineStart(text, start), end: nextLine(text, end), text: '' }
        : { start, end, text: '' };
    })
    .sort((a, b) => a.start - b.start);

  return applySplices(text, splices);
}

/** A key as Prettier writes it: quoted only where it must be. */
export function toKey(name: string): any {
  return /^[a-z_$][\w$]*$/i.test(name) ? z.identifier(name) : z.literal(name);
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
