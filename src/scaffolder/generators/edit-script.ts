import type { Collection } from '../../toolkit/ast/api/collection.js';
import type { NodePath } from '../../toolkit/ast/api/path.js';
import { z } from '../../toolkit/ast/api/z.js';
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

export function openScript({ path, text }: Source): Collection {
  return z(text, { path });
}

export function editScript(
  source: Source,
  edit: (root: Collection) => void,
): string {
  const root = openScript(source);
  const hasStrings = root.find(z.Literal).length > 0;

  edit(root);

  return root.toSource({
    // A file with no string gives no hint, and the generated Prettier config asks for single quotes.
    ...(!hasStrings && { quote: 'single' }),
    // Prettier never breaks an import or export of one name.
    wrapColumn: Infinity,
  });
}

export function withoutExtension(specifier: string): string {
  return specifier.replace(/\.g?[jt]s$/, '');
}

/** Whether a specifier in `src/` names that module, with or without an extension. */
export function pointsTo(specifier: unknown, module: string): boolean {
  return withoutExtension(String(specifier)) === `./${module}`;
}

/** Where `key` belongs among keys that are in order, and otherwise the end. */
export function findPlace(keys: readonly string[], key: string): number {
  const isSorted = keys.every((own, index) => (keys[index - 1] ?? '') <= own);
  const index = isSorted ? keys.findIndex((own) => own > key) : -1;

  return index < 0 ? keys.length : index;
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
export function breakLongProperty(text: string, key: string): string {
  return text.replace(
    /^( +)(['"])(.*)\2: (\w+,?)(?=(\r?\n))/gm,
    (line, ...[indent, quote, own, value, eol]: string[]) =>
      own === key && line.length > 80
        ? `${indent}${quote}${key}${quote}:${eol}${indent}  ${value}`
        : line,
  );
}
