import { startsLine } from '../../lines.js';
import type { Document } from './document.js';
import { createHiddenField } from './hidden-field.js';
import { isExport, isStatement, type Node, oneOf, type Span } from './node.js';

/** Where a node stands: in which field of which node. */
export type Place = {
  readonly key: string;
  readonly owner: Node;
  readonly parent: Place | undefined;
};

/** A comment as it was parsed. */
export type Note = Span & {
  readonly comment: Node;
  readonly owner: Origin;
  readonly role: 'dangling' | 'leading' | 'trailing';
  /** A file's header, or the last words of a block: it stays when its node moves. */
  readonly isPinned: boolean;
  readonly type: string;
  readonly value: string;
};

/** Members whose span holds the `;` or `,` that separates them from the next. */
const isTypeMember = oneOf(
  'TSCallSignatureDeclaration',
  'TSConstructSignatureDeclaration',
  'TSIndexSignature',
  'TSMethodSignature',
  'TSPropertySignature',
);

const NO_NOTES: readonly Note[] = [];

const origins = createHiddenField<Origin>();

/** Gives `undefined` for a new node, and for a parsed one that no transform can have reached. */
export const originOf = origins.get;

/** What a parsed node was, and which text it came from. */
export class Origin {
  readonly document: Document;
  readonly key: string;
  readonly node: Node;
  readonly parent: Origin | undefined;
  readonly start: number;
  readonly end: number;
  notes = NO_NOTES;
  /** A shallow copy of the node as parsed. Until it is taken, the node is unchanged. */
  fields: Node | undefined = undefined;
  /** In source order. Set together with `fields`. */
  children: readonly Origin[] | undefined = undefined;
  /** Whether all of the subtree has its `fields`. */
  isExposed = false;
  #place: Place | undefined;

  constructor(document: Document, node: Node, parent?: Origin, key = '') {
    this.document = document;
    this.key = key;
    this.node = node;
    this.parent = parent;

    // Some parsers count the delimiters of a template's text as part of it.
    if (
      node.type === 'TemplateElement' &&
      parent?.node['quasis'][0].start === parent?.start
    ) {
      this.start = node['start'] + 1;
      this.end = node['end'] - (node['tail'] ? 1 : 2);
    } else {
      this.start = findStart(node);
      this.end = findEnd(document, node, parent);
    }

    origins.set(node, this);
  }

  get place(): Place | undefined {
    const { key, parent } = this;

    return (
      parent &&
      (this.#place ??= {
        key,
        owner: parent.fields ?? parent.node,
        parent: parent.place,
      })
    );
  }

  get text(): string {
    return this.document.source.slice(this.start, this.end);
  }
}

/** Decorators may stand before the span of what they decorate. */
function findStart(node: Node): number {
  const decorated = isExport(node) ? node['declaration'] : node;

  return Math.min(node['start'], decorated?.decorators?.[0]?.start ?? Infinity);
}

function findEnd(
  document: Document,
  node: Node,
  parent: Origin | undefined,
): number {
  const { source } = document;
  const end: number = node['end'];
  const last = source[end - 1];

  // oxc ends a parameter property's default value before its closing parentheses.
  if (node.type === 'AssignmentPattern' && node['right'].end === end) {
    let [open, close] = [node['right'].start, end];

    while (source[(open = document.previousToken(open) - 1)] === '(')
      close = document.nextToken(close) + 1;

    return close;
  }

  if (last !== ';' && last !== ',') return end;

  const isSeparator = isTypeMember(node) && parent?.node.type !== 'ClassBody';

  // Without semicolons, the one in `;[a].map(f)` guards the line that it starts.
  const isGuard =
    /[([`+\-/*<]/.test(source[end] ?? '') &&
    startsLine(source, end - 1) &&
    end - 1 > node['start'] &&
    (isStatement(node) || parent?.node.type === 'ClassBody');

  return isSeparator || isGuard ? document.previousToken(end - 1) : end;
}
