import { startsLine } from '../../lines.js';
import { isTypeTag } from './comment-kinds.js';
import { fillDefaults } from './definitions.js';
import type { Document } from './document.js';
import {
  differsFromRecord,
  type FieldRecord,
  recordFields,
  restoreFields,
} from './field-record.js';
import { createHiddenField } from './hidden-field.js';
import { isExport, isFunction, isStatement, isTypeMember } from './kinds.js';
import type { Node, ParsedNode, Span } from './node.js';

/**
 * Where a node stands in a tree. Nodes have no pointer to their parent, so the
 * printer passes this down. For `a` in `f(a)`, `owner` is the call and `key` is
 * `'arguments'`.
 */
export type ParentLink = {
  readonly key: string;
  readonly owner: Node;
  /** The next link towards the root. */
  readonly parent: ParentLink | undefined;
};

/**
 * A comment comes before its node, after it, or dangles inside it, as one in
 * empty brackets does.
 */
export type CommentRole = 'dangling' | 'leading' | 'trailing';

/** A comment as it was parsed, to compare with what a transform made of it. */
export type ParsedComment = Span & {
  /** The object in the node's `comments`, which a transform may edit or move. */
  readonly comment: Node;
  /** The node that it was attached to. */
  readonly owner: Origin;
  readonly role: CommentRole;
  /**
   * Whether it stays put when its node moves: a file's header, a comment on its
   * own line at the end of a block, or one that governs a range of lines.
   */
  readonly isPinned: boolean;
  /** Whether it is a header or such a footer, which stand outside the list that their node is in. */
  readonly isOutsideList: boolean;
  /** Whether it is a JSDoc cast, which works only with the parentheses after it. */
  readonly isCast: boolean;
  readonly type: string;
  readonly value: string;
};

const NO_COMMENTS: readonly ParsedComment[] = [];

export const NO_CHILDREN: readonly Origin[] = [];

const origins = createHiddenField<Origin>();

/** Gives `undefined` for a new node, and for a parsed one that no transform can have reached. */
export function originOf(node: unknown): Origin | undefined {
  return origins.get(node);
}

/** Fills in the fields that jscodeshift would have given the node, and records them all. */
function recordAsParsed(node: Node, { dialect }: Document): FieldRecord {
  if (dialect !== 'oxc') fillDefaults(node);

  return recordFields(node);
}

/** What a parsed node was, and which text it came from. */
export class Origin {
  readonly document: Document;
  /** The field of the parent that held the node. */
  readonly key: string;
  readonly node: Node;
  readonly parent: Origin | undefined;
  readonly start: number;
  readonly end: number;
  /** The comments that were attached to the node. */
  comments = NO_COMMENTS;
  /** In source order. Until they are claimed, nothing in the subtree has changed. */
  children: readonly Origin[] | undefined = undefined;
  /** Whether all of the subtree is recorded. */
  isExposed = false;
  /** The printer's answer to whether anything in the subtree has changed, and which call of it gave that. */
  isDirty = false;
  checkedInPrint = 0;
  #fields: Node | undefined;
  #link: ParentLink | undefined;
  /** Until it is made, the node's own fields are as parsed. */
  #record: FieldRecord | undefined;

  constructor(document: Document, node: Node, parent?: Origin, key = '') {
    this.document = document;
    this.key = key;
    this.node = node;
    this.parent = parent;
    origins.add(node, this);

    const parsed = (this.fields ?? node) as ParsedNode;

    // Some parsers count the delimiters of a template's text as part of it.
    if (
      parsed.type === 'TemplateElement' &&
      parent?.node.quasis?.[0]?.start === parent?.start
    ) {
      this.start = parsed.start + 1;
      this.end = parsed.end - (parsed.tail ? 1 : 2);
    } else {
      this.start = findStart(document, parsed);
      this.end = findEnd(document, parsed, parent);
    }
  }

  /** Notes the node's own fields, before one of them may change. Its children must have been claimed. */
  record(): FieldRecord {
    this.#record ??= recordAsParsed(this.node, this.document);

    return this.#record;
  }

  /** A shallow copy of the node as parsed, once its children are claimed. */
  get fields(): Node | undefined {
    if (!this.children) return undefined;
    this.#fields ??= restoreFields(this.record());

    return this.#fields;
  }

  /** Whether the node's own fields differ from what was parsed. Comments do not count. */
  hasChangedFields(): boolean {
    return (
      this.#record !== undefined && differsFromRecord(this.node, this.#record)
    );
  }

  /** Where the node stood when it was parsed. */
  get link(): ParentLink | undefined {
    const { key, parent } = this;

    if (!parent) return undefined;
    this.#link ??= {
      key,
      owner: parent.fields ?? parent.node,
      parent: parent.link,
    };

    return this.#link;
  }

  get text(): string {
    return this.document.source.slice(this.start, this.end);
  }
}

/** The origin of the whole file. */
export function rootOf(origin: Origin): Origin {
  let root = origin;

  while (root.parent) root = root.parent;

  return root;
}

/** Decorators may stand before the span of what they decorate. */
function findStart(document: Document, node: ParsedNode): number {
  const { start } = node;

  if (document.source[start] === '(' && !opensOwnParenthesis(node))
    return castStart(document, start);

  const decorator = (isExport(node) ? node.declaration : node)?.decorators?.[0];

  return Math.min(decorator?.start ?? start, start);
}

/** Whether a `(` at the node's start is syntax, as of a parameter list, and groups no expression. */
function opensOwnParenthesis(node: Node): boolean {
  const isExpression =
    node.type.endsWith('Expression') || node.type === 'ExpressionStatement';

  return !isExpression || isFunction(node);
}

/**
 * A JSDoc cast before `(a).b` is about `a`. So the nodes that start with the
 * parenthesis start with the comment, which then goes to `a`.
 */
function castStart(document: Document, parenthesis: number): number {
  const { comments, source } = document;
  const comment = comments[document.commentIndex(parenthesis) - 1];
  const isCast =
    comment &&
    document.previousToken(parenthesis) <= comment.start &&
    isTypeTag(source.slice(comment.start, comment.end));

  return isCast ? comment.start : parenthesis;
}

function findEnd(
  document: Document,
  node: ParsedNode,
  parent: Origin | undefined,
): number {
  const { source } = document;
  const { end } = node;
  const last = source[end - 1];

  // oxc ends a parameter property's default value before its closing parentheses.
  if (node.type === 'AssignmentPattern' && node.right.end === end) {
    return skipClosingParentheses(document, node.right as ParsedNode);
  }

  // Babel lets the name and type of a declared function run over the predicate after them.
  const predicate =
    parent?.node.type === 'DeclareFunction' && parent.node.predicate;

  if (predicate && node !== predicate)
    return document.previousToken(predicate.start!);
  if (parent && end > parent.end && node.type.endsWith('TypeAnnotation'))
    return parent.end;

  // It lets the content of `module {}` run up to the next token.
  if (parent?.node.type === 'ModuleExpression') return parent.end - 1;

  if (last !== ';' && last !== ',') return end;

  const isSeparator = isTypeMember(node) && parent?.node.type !== 'ClassBody';

  // In code without semicolons, the one in `;[a].map(f)` is parsed as the end of
  // the statement above. It is left out, so that it stays with the line it guards.
  const isGuard =
    /^(?:[([`+\-*<]|\/(?![/*]))/.test(source.slice(end, end + 2)) &&
    startsLine(source, end - 1) &&
    end - 1 > node.start &&
    (isStatement(node) || parent?.node.type === 'ClassBody');

  return isSeparator || isGuard ? document.previousToken(end - 1) : end;
}

/** The end of a node, after a `)` for each `(` that stands before it. */
function skipClosingParentheses(document: Document, node: Span): number {
  let open = document.previousToken(node.start) - 1;
  let { end } = node;

  while (document.source[open] === '(') {
    open = document.previousToken(open) - 1;
    end = document.nextToken(end) + 1;
  }

  return end;
}
