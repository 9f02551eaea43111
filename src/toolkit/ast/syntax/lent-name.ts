// Many transforms read every identifier of a file, and change a few. An origin
// for each would mean one for nearly every node above them too. So a plain
// identifier is only recorded, and gets its origin once it changes or is asked for it.
import type { Document } from './document.js';
import { differsFromRecord, type FieldRecord } from './field-record.js';
import { addLazyFields } from './lazy-fields.js';
import { hasItems, type Node, type ParsedNode } from './node.js';
import {
  claimedOriginOf,
  hasAnyOrigin,
  type PendingOrigin,
  recordAsParsed,
  setPendingOrigin,
} from './origin.js';

/** The path of the node above a name. */
type Parent = { claimChildren(): void; peek(): Node };

class LentName implements PendingOrigin {
  readonly record: FieldRecord;
  readonly #node: Node;
  readonly #parent: Parent;

  constructor(node: Node, parent: Parent, record: FieldRecord) {
    this.record = record;
    this.#node = node;
    this.#parent = parent;
  }

  claim(): void {
    this.#parent.claimChildren();
  }

  /** Gives the name its origin if it has changed. Tells whether it has one now. */
  settle(): boolean {
    const node = this.#node;

    if (node.comments || differsFromRecord(node, this.record)) this.claim();

    return claimedOriginOf(node) !== undefined;
  }
}

function isPlainName({ decorators, type, typeAnnotation }: Node): boolean {
  return (
    (type === 'Identifier' || type === 'JSXIdentifier') &&
    !typeAnnotation &&
    !hasItems(decorators)
  );
}

/**
 * Readies a node of an unclaimed subtree to be handed to a transform, if it is a
 * name that no comment can belong to. Tells whether it did.
 */
export function lendName(
  node: Node,
  parent: Parent,
  document: Document,
): boolean {
  if (!isPlainName(node) || document.hasCommentIn(parent.peek() as ParsedNode))
    return false;
  if (hasAnyOrigin(node)) return !claimedOriginOf(node);

  const name = new LentName(node, parent, recordAsParsed(node, document));

  setPendingOrigin(node, name);
  addLazyFields(node);
  document.lentNames.push(name);

  return true;
}
