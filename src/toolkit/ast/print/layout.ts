// A layout lists the text and the children that a node consists of. That of
// `f(a)` is: the child `callee`, `(`, the list `arguments`, `)`. A new node is
// generated from its layout, and a changed one is patched by comparing its old
// layout with its new one. This file has the building blocks, and layouts/ has
// a layout for each node type.
import { CodemodError } from '../../errors.js';
import {
  isList,
  isNode,
  type Item,
  type Node,
  type NodeType,
} from '../syntax/node.js';
import type { Origin, ParentLink } from '../syntax/origin.js';
import type { CommaKind, Style } from './style.js';

/** One child of `owner`. */
export type ChildPart = {
  readonly kind: 'child';
  readonly item: Item;
  readonly key: string;
  readonly owner: Node;
};

/** How a generated list is broken into lines. */
export type Arrangement =
  /** One indented line for each item, between brackets. */
  | 'block'
  /** Like `block`, with no closing bracket: the statements of a `case`. */
  | 'hanging'
  /** One line for each item, not indented. */
  | 'lines'
  /** Always one line. */
  | 'inline'
  /** One line if that fits, and otherwise a `block`. */
  | 'fit'
  /** Like `fit`, but an item may span lines without breaking the list: a call's arguments. */
  | 'hug'
  /** Like `fit`, with a space before the first item: a tag's attributes. */
  | 'attributes'
  /** JSX children, with line breaks only where they cannot change what is rendered. */
  | 'jsx'
  /** Nothing between the items, since whitespace would be content. */
  | 'text';

export type ListShape = {
  readonly arrangement: Arrangement;
  /** The characters that may separate items. A new list uses the first. */
  readonly separators?: string;
  /** Which of the style's rules for trailing commas and bracket spacing applies. */
  readonly commaKind?: CommaKind;
  /** Statements or class members, which a line break or semicolon must keep apart. */
  readonly isStatementList?: true;
};

/** Several children of `owner`. Never empty. */
export type ListPart = {
  readonly kind: 'list';
  readonly items: readonly Item[];
  readonly key: string;
  readonly owner: Node;
  readonly shape: ListShape;
};

/**
 * Text that is never split into tokens: a comment, or all of a node without
 * children, such as a name or a string.
 */
export type LeafPart = { readonly kind: 'leaf'; readonly text: string };

export type Part = ListPart | ChildPart | LeafPart | string;

/**
 * Parts, nested at will. Falsy entries are left out, so `node.async && 'async
 * '` is an optional keyword.
 */
export type Layout = Part | readonly Layout[] | false | null | undefined | 0;

export type LayoutContext = {
  /**
   * Read a descendant's fields through this. For a node's old layout, it gives
   * them as they were parsed.
   */
  readonly fieldsOf: (node: Node) => Node;
  /** The parsed node whose text this one has, or is patched into. */
  readonly origin: Origin | undefined;
  readonly link: ParentLink | undefined;
  /** Tells, by its inner half, a shorthand whose variable takes the new name of its outer half. */
  readonly renamedBindings: { has(local: Node, newName: string): boolean };
  /** What ends a statement. */
  readonly semicolon: string;
  readonly style: Style;
};

export type Layouts = Partial<
  Record<NodeType, (node: Node, context: LayoutContext) => Layout>
>;

export function unprintable(subject: string, reason: string): CodemodError {
  return new CodemodError(`Cannot print ${subject}: ${reason}.`);
}

export function missingField(owner: Node, key: string): CodemodError {
  return unprintable(owner.type, `its "${key}" is missing`);
}

function checkItem(owner: Node, key: string, item: unknown): Item {
  if (isNode(item) || typeof item === 'string') return item;
  if (item == null) throw missingField(owner, key);

  throw unprintable(
    owner.type,
    `its "${key}" holds ${describeValue(item)}, not a node`,
  );
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return 'a list';

  return typeof value === 'object' ? 'an object with no type' : typeof value;
}

/** The link of a part's items. `parent` is the link of the node that is laid out. */
export function linkTo(
  { key, owner }: ChildPart | ListPart,
  parent: ParentLink | undefined,
): ParentLink {
  return { key, owner, parent };
}

export function child(
  owner: Node,
  key: string,
  item: unknown = owner[key],
): ChildPart {
  return { kind: 'child', item: checkItem(owner, key, item), key, owner };
}

/** The fields of a child that must be there, for a layout that takes in the child's own parts. */
export function childFields(
  owner: Node,
  key: string,
  context: LayoutContext,
): Node {
  return context.fieldsOf(checkItem(owner, key, owner[key]) as Node);
}

/** A child that may be absent, with the text that goes with it. */
export function optionalChild(
  owner: Node,
  key: string,
  before = '',
  after = '',
): Layout {
  return owner[key] ? [before, child(owner, key), after] : undefined;
}

/** Gives nothing for an empty list. Entries that were set to null are left out. */
export function list(
  owner: Node,
  key: string,
  shape: ListShape,
  items: unknown = owner[key],
): ListPart | undefined {
  if (items == null) return undefined;
  if (!isList(items))
    throw unprintable(owner.type, `its "${key}" is not a list`);

  const present = items
    .filter((item) => item != null)
    .map((item) => checkItem(owner, key, item));

  return present.length > 0
    ? { kind: 'list', items: present, key, owner, shape }
    : undefined;
}

export function nonEmptyList(
  owner: Node,
  key: string,
  shape: ListShape,
): ListPart {
  const part = list(owner, key, shape);

  if (!part) throw missingField(owner, key);

  return part;
}

/** Puts text around a layout, unless that is empty. */
export function surround(before: string, layout: Layout, after = ''): Layout {
  return layout && [before, layout, after];
}

export function leaf(text: string): LeafPart {
  return { kind: 'leaf', text };
}

/** A field that is printed as it is, such as an operator. */
export function textField(node: Node, key: string): string {
  // Transforms use an empty name to print nothing.
  if (typeof node[key] !== 'string' || (node[key] === '' && key !== 'name')) {
    throw unprintable(
      node.type,
      `its "${key}" is ${JSON.stringify(node[key])}, not text`,
    );
  }

  return node[key];
}

/**
 * The keywords that a node has set: a flag's name, as for `async`, or a field's
 * value, as for `accessibility`.
 */
export function modifiers(node: Node, ...names: string[]): Layout {
  return names.map((name) => {
    const value = node[name] as boolean | string | undefined;

    return value && `${value === true ? name : value} `;
  });
}

/** Drops the falsy entries, and joins strings that follow each other. */
export function flatten(layout: Layout, parts: Part[] = []): Part[] {
  if (Array.isArray(layout)) {
    for (const part of layout as readonly Layout[]) flatten(part, parts);
  } else if (typeof layout === 'string' && typeof parts.at(-1) === 'string') {
    parts.push((parts.pop() as string) + layout);
  } else if (layout) {
    parts.push(layout as Part);
  }

  return parts;
}

export const ARGUMENTS: ListShape = {
  commaKind: 'parameters',
  arrangement: 'hug',
  separators: ',',
};
export const COMMAS: ListShape = { arrangement: 'inline', separators: ',' };
export const ELEMENTS: ListShape = {
  commaKind: 'arrays',
  arrangement: 'fit',
  separators: ',',
};
export const PROPERTIES: ListShape = {
  commaKind: 'objects',
  arrangement: 'fit',
  separators: ',',
};
export const SPACED: ListShape = { arrangement: 'inline' };
export const STATEMENTS: ListShape = {
  arrangement: 'block',
  isStatementList: true,
};
