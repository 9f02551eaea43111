import { indentAt, lineEndingAt } from '../../lines.js';
import { isEdited, roleOf } from '../tree/comments.js';
import { hasChangedFields, snapshot } from '../tree/expose.js';
import {
  forEachChild,
  isClass,
  isFunction,
  isNode,
  isStringLiteral,
  type Item,
  type Node,
} from '../tree/node.js';
import { type Origin, originOf, type Place } from '../tree/origin.js';
import {
  CommentIndex,
  hasChangedComments,
  ownComments,
  printComment,
  printLeading,
  printTrailing,
} from './comments.js';
import { generate } from './generate.js';
import { startsAmbiguously } from './hazards.js';
import { isAttributeValue } from './layouts/glimmer.js';
import { textKind } from './layouts/literals.js';
import { isInTypeImport } from './layouts/modules.js';
import { isLoopHead } from './layouts/statements.js';
import {
  firstChild,
  holdsFreeIn,
  isInLoopStart,
  needsParentheses,
} from './parentheses.js';
import { patch } from './patch.js';
import { spliceChildren } from './splice.js';
import { type PrintOptions, Style } from './style.js';
import { dedent, indent, resolveMarks, sliceOf } from './text.js';

/** Prints the nodes that a transform made, in place of the built-in layouts. */
export type CustomPrint = (node: any) => string;

/** Prints a tree. Text that came from a source is copied or patched, and only the rest is generated. */
export function print(
  root: Item,
  options: PrintOptions = {},
  customPrint?: CustomPrint,
): string {
  if (typeof root === 'string') return root;

  const printer = new Printer(root, options, customPrint);
  const origin = originOf(root);
  const comments =
    root['comments']?.length > 0 ? printer.comments.around(root) : [];
  const [leading, trailing] = splitComments(comments);
  const { eol } = printer.style;
  const isFile = origin && /^(File|Program)$/.test(root.type);
  const body = isFile
    ? printer.inPlace(origin, root, origin.place)
    : indent(printer.relative(root, undefined), '', eol);

  return resolveMarks(
    indent(printLeading(leading, root, printer.style), '', eol) +
      body +
      indent(printTrailing(trailing), '', eol),
    eol,
  );
}

export function splitComments(comments: readonly Node[]): [Node[], Node[]] {
  return [
    comments.filter((comment) => roleOf(comment) === 'leading'),
    comments.filter((comment) => roleOf(comment) === 'trailing'),
  ];
}

/** The state of one printing. */
export class Printer {
  readonly style: Style;
  /** About where new code starts on its line. */
  column = 0;
  readonly #customPrint: CustomPrint | undefined;
  readonly #dirty = new Map<Origin, boolean>();
  readonly #forced = new Set<Item>();
  readonly #patched = new Map<
    Origin,
    { owner: Node | undefined; text: string }
  >();
  readonly #root: Node;
  #comments: CommentIndex | undefined;

  constructor(
    root: Node,
    options: PrintOptions,
    customPrint: CustomPrint | undefined,
  ) {
    this.style = new Style(findOrigin(root), options);
    this.#customPrint = customPrint;
    this.#root = root;
  }

  get comments(): CommentIndex {
    return (this.#comments ??= new CommentIndex(this.#root, (node) => {
      const origin = originOf(node);

      return origin !== undefined && !this.isDirty(origin);
    }));
  }

  /** Whether anything within a parsed node's text has changed. */
  isDirty(origin: Origin): boolean {
    if (!origin.children) return false;

    let isDirty = this.#dirty.get(origin);

    if (isDirty === undefined) {
      isDirty =
        hasChangedFields(origin) ||
        hasChangedDangling(origin) ||
        origin.children.some(
          (child) => hasChangedComments(child) || this.isDirty(child),
        );
      if (origin.children.length > 0) this.#dirty.set(origin, isDirty);
    }

    return isDirty;
  }

  needsParentheses(item: Item, place: Place): boolean {
    if (this.#forced.has(item) || needsParentheses(item, place)) return true;

    // A copied text is not looked into, so an `in` deep inside it is shielded here.
    const origin = originOf(item);
    const isCopied =
      origin &&
      !this.isDirty(origin) &&
      origin.node.type.endsWith('Expression');

    return (
      Boolean(isCopied) &&
      isInLoopStart(place) &&
      !isInLoopStart(origin?.place) &&
      holdsFreeIn(item as Node)
    );
  }

  /** An item as relative text, without its outer parentheses and comments. */
  relative(item: Item, place: Place | undefined): string {
    if (typeof item === 'string') return item;

    const origin = originOf(item);

    if (
      origin &&
      isSelfContained(origin) &&
      (!place || spellingOf(item, place) === spellingOf(item, origin.place))
    ) {
      return dedent(
        this.inPlace(origin, item, place ?? origin.place),
        indentAt(origin.document.source, origin.start),
      );
    }

    if (/^(Comment)?(Block|Line)$/.test(item.type)) return printComment(item);

    return !origin && this.#customPrint
      ? this.#customPrint(item)
      : generate(this, item, place);
  }

  /** An item as text in place of `old`, which it may be or replace. */
  inPlace(old: Origin, item: Item, place: Place | undefined): string {
    const { document, end, node, start } = old;

    if (
      item === node &&
      !this.isDirty(old) &&
      (old.key !== 'specifiers' ||
        spellingOf(node, place) === spellingOf(node, old.place))
    )
      return sliceOf(document, start, end);

    // A parent that cannot use this text after all asks for it again.
    const known = item === node ? this.#patched.get(old) : undefined;

    if (known && known.owner === place?.owner && this.#forced.size === 0)
      return known.text;

    const isPatchable =
      item === node
        ? !hasChangedDangling(old)
        : !this.#customPrint && isRewriteOf(item, old);
    const patched = isPatchable
      ? ((item === node && old.children?.length
          ? spliceChildren(this, old, place)
          : undefined) ?? patch(this, old, item as Node, place))
      : undefined;

    const text =
      patched ??
      this.embed(old, start, () =>
        item === node
          ? generate(this, node, place)
          : this.relative(item, place),
      );

    if (
      item === node &&
      place?.owner === old.parent?.node &&
      this.#forced.size === 0
    )
      this.#patched.set(old, { owner: place?.owner, text });

    return text;
  }

  /** Indents relative text for the line of a source that holds `offset`. */
  embed(
    { document: { source } }: Origin,
    offset: number,
    produce: () => string,
    space = indentAt(source, offset),
  ): string {
    const outer = this.column;

    this.column = space.length;

    const text = produce();

    this.column = outer;

    return indent(text, space, this.eolAt(source, offset));
  }

  eolAt(source: string, offset: number): string {
    return this.style.options.lineTerminator ?? lineEndingAt(source, offset);
  }

  /**
   * Produces an item's text. Where that starts like a block or a declaration,
   * the node at its start is given parentheses and the text is produced again.
   */
  unambiguous(item: Item, place: Place, produce: () => string): string {
    const text = produce();

    if (!startsAmbiguously(item, text, place)) return text;

    let first = item;

    for (
      let next: Item | undefined;
      isNode(first) && (next = firstChild(first));
      first = next
    ) {
      const origin = originOf(first);

      if (origin) {
        snapshot(origin);
        this.#dirty.set(origin, true);
      }
    }

    // A pattern cannot be parenthesised, and a string cannot be looked into.
    const isWhole =
      typeof first === 'string' ||
      first.type === 'ObjectPattern' ||
      first === item;

    this.#forced.add(isWhole ? item : first);

    return isWhole ? text : produce();
  }
}

function findOrigin(node: Node): Origin | undefined {
  let origin = originOf(node);

  if (!origin) forEachChild(node, (child) => (origin ??= findOrigin(child)));

  return origin;
}

function hasChangedDangling({ node, notes }: Origin): boolean {
  if (notes.length === 0)
    return node.type === 'JSXEmptyExpression' && node['comments']?.length > 0;

  return notes.some(
    (note) =>
      note.role === 'dangling' &&
      (isEdited(note) ||
        roleOf(note.comment) !== 'dangling' ||
        !ownComments(node).includes(note.comment)),
  );
}

/** Whether a node's span holds all of its text. A method's function, for one, lacks its keyword. */
function isSelfContained({
  fields,
  key,
  node,
  parent,
  start,
}: Origin): boolean {
  const owner = parent?.fields;
  const { type } = fields ?? node;

  if (
    key === 'value' &&
    (isFunction({ type }) || type === 'FunctionTypeAnnotation')
  ) {
    return !(
      owner?.['method'] ||
      /^[gs]et$/.test(owner?.['kind']) ||
      /Method|CallProperty/.test(owner?.type ?? '')
    );
  }

  if (isClass({ type }))
    return !(key === 'declaration' && parent?.start === start);
  if (type === 'GlimmerBlockStatement') return !owner?.['chained'];

  if (type === 'TSTypeParameter') return owner?.type !== 'TSMappedType';

  return type !== 'GlimmerBlock' && type !== 'GlimmerHash';
}

/** What the spelling of a node depends on, for the few that are spelled by their place. */
function spellingOf(node: Node, place: Place | undefined): unknown {
  if (isStringLiteral(node) || node.type === 'JSXText') return textKind(place);
  if (node.type === 'VariableDeclaration') return isLoopHead(place);
  if (/^(Im|Ex)portSpecifier$/.test(node.type))
    return node['importKind'] === 'type' || node['exportKind'] === 'type'
      ? isInTypeImport(place)
      : false;
  if (node.type === 'GlimmerTemplate') return place?.owner.type === 'File';

  return node.type === 'GlimmerTextNode' && isAttributeValue(place);
}

/** Whether a new node is the old one with some parts exchanged, so that the old text is worth keeping. */
function isRewriteOf(item: Item, old: Origin): boolean {
  if (typeof item === 'string' || originOf(item)) return false;

  const fields = snapshot(old);

  if (item.type !== fields.type) return false;
  if (item['start'] === fields['start'] && item['end'] === fields['end'])
    return true;

  let sharesChild = false;
  let wrapsOld = false;

  forEachChild(item, (child, key) => {
    const origin = originOf(child);

    sharesChild ||= origin?.parent === old && origin.key === key;
    wrapsOld ||= origin === old;
  });

  return sharesChild && !wrapsOld;
}
