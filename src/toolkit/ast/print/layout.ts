// A layout says which tokens and children a node consists of. New nodes are
// printed from it, and changed ones are patched by comparing two of them.
import { CodemodError } from '../../errors.js';
import { isNode, type Item, type Node } from '../tree/node.js';
import type { Origin, Place } from '../tree/origin.js';
import type { CommaKind, Style } from './style.js';

export type Slot = {
  readonly kind: 'slot';
  readonly item: Item;
  readonly key: string;
  readonly owner: Node;
};

export type ListShape = {
  /**
   * `block`: a line each, indented, between brackets. `hanging`: the same with
   * no closing bracket. `lines`: a line each. `fit`: one line where that fits,
   * else a block. `hug`: the same, but an item may span lines. `inline`: one
   * line. `tag`: attributes, with the space before them. `jsx` and `text`: nothing between items, since space is content.
   */
  readonly flow:
    | 'block'
    | 'fit'
    | 'hanging'
    | 'hug'
    | 'inline'
    | 'jsx'
    | 'lines'
    | 'tag'
    | 'text';
  /** The first is used for new lists; an existing list may use any. */
  readonly separators?: string;
  readonly commas?: CommaKind;
  /** Statements and class members, which a line break or semicolon must keep apart. */
  readonly isTerminated?: true;
};

export type List = {
  readonly kind: 'list';
  readonly items: readonly Item[];
  readonly key: string;
  readonly owner: Node;
  readonly shape: ListShape;
};

/** All the text of a leaf. */
export type Word = { readonly kind: 'word'; readonly text: string };

export type Part = List | Slot | Word | string;

export type Layout = Part | readonly Layout[] | false | null | undefined | 0;

export type Context = {
  /** A descendant's fields, from the same moment as the node being laid out. */
  readonly fields: (node: Node) => Node;
  /** The node's own text, or the text that it is patched into. */
  readonly origin: Origin | undefined;
  readonly place: Place | undefined;
  /** What ends a statement. */
  readonly semicolon: string;
  readonly style: Style;
};

export type Layouts = Record<string, (node: Node, context: Context) => Layout>;

export function unprintable(subject: string, reason: string): CodemodError {
  return new CodemodError(`Cannot print ${subject}: ${reason}.`);
}

function checkItem(owner: Node, key: string, item: unknown): Item {
  if (isNode(item) || typeof item === 'string') return item;

  const found = Array.isArray(item)
    ? 'a list'
    : typeof item === 'object'
      ? 'an object with no type'
      : typeof item;

  throw unprintable(
    owner.type,
    item == null
      ? `its "${key}" is missing`
      : `its "${key}" holds ${found}, not a node`,
  );
}

export function slot(
  owner: Node,
  key: string,
  item: unknown = owner[key],
): Slot {
  return { kind: 'slot', item: checkItem(owner, key, item), key, owner };
}

/** A child that may be absent, with the text that goes with it. */
export function maybe(
  owner: Node,
  key: string,
  before = '',
  after = '',
): Layout {
  return owner[key] && [before, slot(owner, key), after];
}

/** Gives nothing for an empty list. Entries that were set to null are left out. */
export function list(
  owner: Node,
  key: string,
  shape: ListShape,
  items: unknown = owner[key],
): List | undefined {
  if (items == null) return undefined;
  if (!Array.isArray(items))
    throw unprintable(owner.type, `its "${key}" is not a list`);

  const present = items
    .filter((item) => item != null)
    .map((item) => checkItem(owner, key, item));

  return present.length > 0
    ? { kind: 'list', items: present, key, owner, shape }
    : undefined;
}

export function prefixed(before: string, layout: Layout, after = ''): Layout {
  return layout && [before, layout, after];
}

export function word(text: string): Word {
  return { kind: 'word', text };
}

/** A field that is printed as it is, such as an operator. */
export function text(node: Node, key: string): string {
  if (typeof node[key] !== 'string' || node[key] === '') {
    throw unprintable(
      node.type,
      `its "${key}" is ${JSON.stringify(node[key])}, not text`,
    );
  }

  return node[key];
}

/** The keywords among `names` that the node has set. */
export function modifiers(node: Node, ...names: string[]): Layout {
  return names.map(
    (name) => node[name] && `${node[name] === true ? name : node[name]} `,
  );
}

export function flatten(layout: Layout, parts: Part[] = []): Part[] {
  if (Array.isArray(layout)) {
    for (const part of layout) flatten(part, parts);
  } else if (typeof layout === 'string' && typeof parts.at(-1) === 'string') {
    parts.push((parts.pop() as string) + layout);
  } else if (layout) {
    parts.push(layout as Part);
  }

  return parts;
}

export const ARGUMENTS: ListShape = {
  commas: 'parameters',
  flow: 'hug',
  separators: ',',
};
export const COMMAS: ListShape = { flow: 'inline', separators: ',' };
export const ELEMENTS: ListShape = {
  commas: 'arrays',
  flow: 'fit',
  separators: ',',
};
export const PROPERTIES: ListShape = {
  commas: 'objects',
  flow: 'fit',
  separators: ',',
};
export const SPACED: ListShape = { flow: 'inline' };
export const STATEMENTS: ListShape = { flow: 'block', isTerminated: true };
