import { indentAt, type Splice, startsLine } from '../../lines.js';
import { isBlockComment, isEdited, noteOf, roleOf } from '../tree/comments.js';
import {
  forEachChild,
  isExport,
  isNode,
  isStatement,
  type Item,
  type Node,
} from '../tree/node.js';
import { type Note, type Origin, originOf } from '../tree/origin.js';
import { unprintable } from './layout.js';
import type { Style } from './style.js';
import {
  countLineBreaks,
  dedent,
  hasLineBreak,
  LINE_END,
  lineSuffix,
} from './text.js';

export function ownComments(item: Item): readonly Node[] {
  const comments = typeof item === 'string' ? undefined : item['comments'];

  return Array.isArray(comments) ? comments.filter(isNode) : [];
}

export function hasChangedComments({ node, notes }: Origin): boolean {
  if (notes.length === 0) return node['comments']?.length > 0;

  const comments = ownComments(node);

  return (
    comments.length !== notes.length ||
    notes.some(
      (note, index) =>
        comments[index] !== note.comment ||
        isEdited(note) ||
        roleOf(note.comment) !== note.role,
    )
  );
}

/** A comment as relative text. */
export function printComment(comment: Node): string {
  const note = noteOf(comment);
  const value = String(comment['value']);

  if (!isBlockComment(comment))
    return value
      .split(/\r\n?|[\n\u2028\u2029]/)
      .map((line) => `//${line}`)
      .join('\n');
  if (value.includes('*/'))
    throw unprintable('a block comment', 'its text holds "*/"');

  return note
    ? dedent(`/*${value}*/`, indentAt(note.owner.document.source, note.start))
    : `/*${value}*/`;
}

export function spaceAfter({ end, owner }: Note): string {
  const { source } = owner.document;
  const pattern = /\s*/y;

  pattern.lastIndex = end;

  return pattern.exec(source)?.[0] ?? '';
}

export function spaceBefore(source: string, offset: number): string {
  let start = offset;

  while (/[ \t\r\n]/.test(source[start - 1] ?? '')) start--;

  return source.slice(start, offset);
}

/** Comments as relative text to put before an item. */
export function printLeading(
  comments: readonly Node[],
  item: Item,
  { isJscodeshift }: Style,
): string {
  // jscodeshift ends the line after any new comment, which one about "the next line" relies on.
  const takesOwnLine =
    isJscodeshift ||
    (typeof item !== 'string' &&
      (isStatement(item) || /Method|Property|Program|File/.test(item.type)));

  return comments
    .map((comment) => {
      const note = noteOf(comment);
      const text = printComment(comment);
      const breaks = note
        ? Math.min(countLineBreaks(spaceAfter(note)), 2)
        : Number(takesOwnLine || hasLineBreak(text));

      return (
        text + ('\n'.repeat(breaks) || (isBlockComment(comment) ? ' ' : '\n'))
      );
    })
    .join('');
}

/** Comments as relative text to put after an item. */
export function printTrailing(comments: readonly Node[]): string {
  return comments
    .map((comment, index) => {
      const note = noteOf(comment);
      const previous = comments[index - 1];
      const isOnOwnLine =
        (previous && !isBlockComment(previous)) ||
        (note?.role === 'trailing' &&
          startsLine(note.owner.document.source, note.start));
      const text = (isOnOwnLine ? '\n' : ' ') + printComment(comment);

      if (isBlockComment(comment)) return text;

      return hasLineBreak(text) ? text + LINE_END : lineSuffix(text);
    })
    .join('');
}

/** Takes a comment out of the source, with the space that ties it to its node. */
export function removal(note: Note): Splice {
  const { end, owner, role, start } = note;

  return role === 'leading'
    ? { start, end: end + spaceAfter(note).length, text: '' }
    : {
        start: start - spaceBefore(owner.document.source, start).length,
        end,
        text: '',
      };
}

/** Knows which comments the printed tree holds, so that none is lost or printed twice. */
export class CommentIndex {
  readonly #holders = new Map<Node, Node[]>();
  readonly #newValues = new Set<string>();
  readonly #reached = new Set<Node>();

  /** @param isVerbatim Whether a node's text is copied whole, so that its inside does not matter. */
  constructor(root: Node, isVerbatim: (node: Node) => boolean) {
    const visit = (node: Node): void => {
      if (this.#reached.has(node)) return;
      this.#reached.add(node);

      for (const comment of ownComments(node)) {
        this.#holders.set(comment, [
          ...(this.#holders.get(comment) ?? []),
          node,
        ]);
        if (!noteOf(comment))
          this.#newValues.add(String(comment['value']).trim());
      }

      if (!isVerbatim(node)) forEachChild(node, visit);
    };

    visit(root);
  }

  /** Whether the comment's node is gone, and the transform did nothing about the comment. */
  isOrphan({ comment, owner, value }: Note): boolean {
    return (
      !this.#holders.has(comment) &&
      !this.#newValues.has(value.trim()) &&
      ownComments(owner.node).includes(comment)
    );
  }

  /** Whether a header or footer is printed where it stood, and so not with its node. */
  staysPinned(note: Note): boolean {
    const { comment, isPinned, owner } = note;

    if (!isPinned || !owner.parent || !this.#reached.has(owner.parent.node))
      return false;

    return (
      this.#holders.get(comment)?.every((holder) => holder === owner.node) ??
      this.isOrphan(note)
    );
  }

  /** The comments to print around an item, away from where they stood. */
  around(item: Item): readonly Node[] {
    return outerComments(item).filter((comment) => {
      const note = noteOf(comment);

      if (!note?.isPinned) return true;

      // One that a transform copied to another node is printed there only.
      return item === note.owner.node &&
        this.#holders.get(comment)?.some((holder) => holder !== item)
        ? false
        : !this.staysPinned(note);
    });
  }
}

/** Whether a declaration's comments are printed before the `export` that now holds it. */
export function handsCommentsUp(item: Item, owner: Node): boolean {
  const origin = originOf(item);

  return (
    isExport(owner) &&
    owner['declaration'] === item &&
    !(origin?.key === 'declaration' && !hasChangedComments(origin))
  );
}

export function outerComments(item: Item): readonly Node[] {
  const declaration =
    typeof item === 'string' ? undefined : item['declaration'];
  const handed =
    declaration && handsCommentsUp(declaration, item as Node)
      ? ownComments(declaration)
      : [];
  const all =
    handed.length > 0
      ? [...new Set([...ownComments(item), ...handed])]
      : ownComments(item);

  return all.filter((comment) => roleOf(comment) !== 'dangling');
}
