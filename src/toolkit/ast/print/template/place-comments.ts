// An edit can part a comment from what it is about. The lists of a template are
// printed with each such comment beside its subject again. The tree stays as it is.
import { isMustacheComment } from '../../syntax/kinds.js';
import { forEachChild, type Node, statementsOf } from '../../syntax/node.js';
import { originOf, type ParentLink } from '../../syntax/origin.js';
import { predecessorOf } from '../../syntax/replacements.js';
import { inSourceOrder } from '../layouts/source-order.js';
import type { Style } from '../style.js';
import { countLineBreaks } from '../text.js';
import {
  canBeSubject,
  findSubject,
  isDirective,
  type Subject,
} from './comment-subjects.js';
import { isTextNode } from './text.js';

/** The items of a tag, or the content of a template, a block or an element. */
type List = { readonly isTag: boolean; readonly items: Node[] };

type Place = {
  readonly list: List;
  readonly node: Node;
  /** Counts the line breaks in content, and one for each node that spans lines. */
  readonly line: number;
  readonly order: number;
};

/** By the element for a tag, and by the tree's own array for content. */
export type Lists = ReadonlyMap<object, List>;

const ENDS_AT_LINE_START = /\n([ \t]*)$/;

/** A `Style` lives for one call of `print`, during which no tree changes. */
const cache = new WeakMap<Style, Map<Node, Lists>>();

/** The lists of the template that a node is, or lies in. */
export function placeComments(
  node: Node,
  link: ParentLink | undefined,
  style: Style,
): Lists {
  if (node.type !== 'GlimmerTemplate' && link)
    return placeComments(link.owner, link.parent, style);

  const byTemplate = cache.get(style) ?? new Map<Node, Lists>();
  const lists = byTemplate.get(node) ?? arrange(node);

  cache.set(style, byTemplate.set(node, lists));

  return lists;
}

export function listTagItems(element: Node): Node[] {
  return inSourceOrder(
    element.attributes,
    element.modifiers,
    element.mustacheComments,
  );
}

function arrange(template: Node): Lists {
  const { lists, places } = indexTemplate(template);
  const comments = places.filter(({ node }) => isMustacheComment(node));

  for (const comment of comments) {
    const subject = findSubject(comment.node);

    const wasInTag = originOf(comment.node)?.key === 'mustacheComments';

    // A comment that the transform took out of a tag, or put into one, is where it is wanted.
    if (!subject || wasInTag !== comment.list.isTag) continue;

    const place = findSuccessor(places, subject.node, comment.list.isTag);

    if (!place) {
      if (isDirective(comment.node) && !isReplaced(comment, subject))
        takeOut(comment);
    } else if (!isBeside(comment, place, subject)) {
      takeOut(comment);
      putBeside(comment.node, place, subject, template);
    }
  }

  return lists;
}

function indexTemplate(template: Node): { lists: Lists; places: Place[] } {
  const lists = new Map<object, List>();
  const places: Place[] = [];
  let line = 0;

  function addList(key: object, items: readonly Node[], isTag: boolean): void {
    const list = { isTag, items: items.filter((item) => item != null) };

    lists.set(key, list);

    for (const node of list.items) {
      if (typeof node !== 'object') continue;
      places.push({ line, list, node, order: places.length });

      if (isTextNode(node)) {
        line += countLineBreaks(String(node.chars));
      } else {
        visit(node);
        if (canBeSubject(node) && spansLines(node)) line++;
      }
    }
  }

  function visit(node: Node): void {
    const content = node.body ?? node.children;

    if (node.type === 'GlimmerElementNode')
      addList(node, listTagItems(node), true);

    if (Array.isArray(content)) addList(content, content, false);
    else if (node.type === 'GlimmerBlockStatement') forEachChild(node, visit);
  }

  visit(template);

  return { lists, places };
}

/** A copy of a parsed node has its `loc`. */
function spansLines(node: Node): boolean {
  const { loc } = node;

  return loc?.start?.line !== loc?.end?.line;
}

/** Where a parsed node stands now, or else what replaced it, or a copy of it. */
function findSuccessor(
  places: readonly Place[],
  parsed: Node,
  isTag: boolean,
): Place | undefined {
  const find = (test: (node: Node) => boolean) =>
    places.find(
      ({ list, node }) =>
        list.isTag === isTag && canBeSubject(node) && test(node),
    );

  return (
    find((node) => node === parsed) ??
    find((node) => !originOf(node) && predecessorOf(node) === parsed) ??
    find(
      (node) =>
        !originOf(node) &&
        node.type === parsed.type &&
        node.start === parsed.start &&
        node.end === parsed.end,
    )
  );
}

function findNeighbour(
  { list, node }: Place,
  isBefore: boolean,
): Node | undefined {
  const index = list.items.indexOf(node);

  return isBefore
    ? list.items.slice(0, index).findLast(canBeSubject)
    : list.items.slice(index + 1).find(canBeSubject);
}

/** Whether something other than an old neighbour stands where the subject stood. */
function isReplaced(comment: Place, subject: Subject): boolean {
  const next = findNeighbour(comment, false);

  return (
    next !== undefined &&
    originOf(next)?.parent !== originOf(subject.node)?.parent
  );
}

function isBeside(comment: Place, place: Place, subject: Subject): boolean {
  if (comment.list.isTag)
    return findNeighbour(comment, subject.isBeforeComment) === place.node;

  // A directive governs a whole line, so a wrapper or a sibling may start that line.
  const distance = place.line - comment.line;

  return (
    place.order > comment.order &&
    distance <= subject.distance &&
    (distance > 0 || subject.distance === 0) &&
    (distance === 1 || findNeighbour(comment, false) === place.node)
  );
}

/** The indentation before an item that starts a line. */
function indentationBefore({ items }: List, index: number): string | undefined {
  const previous = items.slice(0, index).findLast((item) => item.chars !== '');

  return isTextNode(previous)
    ? ENDS_AT_LINE_START.exec(previous.chars)?.[1]
    : undefined;
}

/** A comment that has a line to itself takes that line along. */
function takeOut({ list, node }: Place): void {
  const { items } = list;
  const index = items.indexOf(node);
  const next = items[index + 1];
  const startsLine =
    index === 0 || indentationBefore(list, index) !== undefined;

  if (startsLine && isTextNode(next)) {
    const chars = next.chars.replace(/^[ \t]*\n[ \t]*/, '');

    items.splice(index, 2, ...(chars ? [{ ...next, chars }] : []));
  } else {
    items.splice(index, 1);
  }
}

function putBeside(
  comment: Node,
  { list, node }: Place,
  { isBeforeComment }: Subject,
  template: Node,
): void {
  const { isTag, items } = list;
  const index = items.indexOf(node);

  if (isTag) {
    items.splice(isBeforeComment ? index + 1 : index, 0, comment);

    return;
  }

  const startsTemplate = index === 0 && statementsOf(template).includes(node);
  const indentation = startsTemplate ? '' : indentationBefore(list, index);
  const lineBreak: Node = {
    type: 'GlimmerTextNode',
    chars: `\n${indentation ?? ''}`,
  };

  // Handlebars drops the line of a comment that stands alone. Elsewhere, `~` hides the new line break.
  const stripping = { ...comment, strip: { ...comment.strip, close: true } };

  items.splice(
    index,
    0,
    indentation === undefined ? stripping : comment,
    lineBreak,
  );
}
