// In a template, a comment is a node among the others. This finds the one that it is about.
import { isMustacheComment } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { type Origin, originOf } from '../../syntax/origin.js';
import { countLineBreaks, hasLineBreak } from '../text.js';
import { isTextNode } from './text.js';

export type Subject = {
  readonly node: Node;
  readonly isBeforeComment: boolean;
  /** The line breaks between the two. */
  readonly distance: number;
};

/** Comments that govern the next line or node. */
const DIRECTIVE =
  /^\s*(@glint-(expect-error|ignore)|prettier-ignore|[\w-]+-disable-next-line)(?![\w-])/;

/** Comments that govern a range or the file. */
const RANGE =
  /^\s*(@glint-nocheck|prettier-ignore-(start|end)|(eslint|template-lint)-(configure|disable|enable)(-tree)?|#(end)?region)(?![\w-])/;

export function isDirective(comment: Node): boolean {
  return DIRECTIVE.test(String(comment.value));
}

/** Whether a comment can be about a node. */
export function canBeSubject(node: Node): boolean {
  return !isMustacheComment(node) && !isTextNode(node);
}

/** The parsed items of the same tag, or of the same content. */
function listSiblings({ key, parent }: Origin): Origin[] {
  const isInTag = key === 'mustacheComments';

  return (parent?.children ?? []).filter((child) =>
    isInTag ? child.key !== 'children' : child.key === key,
  );
}

/** What a parsed comment stood beside. In content, only a directive has a subject. */
export function findSubject(comment: Node): Subject | undefined {
  const origin = originOf(comment);

  if (!origin || RANGE.test(String(comment.value))) return undefined;
  if (origin.key !== 'mustacheComments' && !isDirective(comment))
    return undefined;

  const { source } = origin.document;
  const siblings = listSiblings(origin).filter(({ node }) =>
    canBeSubject(node),
  );
  const previous = siblings.findLast(({ end }) => end <= origin.start);
  const next = siblings.find(({ start }) => start >= origin.end);
  const gap = source.slice(origin.end, next?.start ?? origin.end);
  const endsLineOfPrevious =
    previous &&
    !hasLineBreak(source.slice(previous.end, origin.start)) &&
    (!next || hasLineBreak(gap));

  if (endsLineOfPrevious && !isDirective(comment))
    return { node: previous.node, isBeforeComment: true, distance: 0 };

  // A line of plain text between the two is what the directive governs.
  if (
    !next ||
    /[\r\n]\s*[^\s{][^\r\n]*[\r\n]/.test(gap.replace(/\{\{[^]*?\}\}/g, ''))
  )
    return undefined;

  return {
    node: next.node,
    isBeforeComment: false,
    distance: countLineBreaks(gap),
  };
}
