// Transforms change nodes in place, so the printer needs to know what each one
// was. Recording a whole tree would cost more than parsing it. Nodes have no
// links upwards, though, so a transform can only change the subtrees that paths
// have handed to it, and only those are recorded, just before.
import { attachComments } from './attach-comments.js';
import { oneOf } from './kinds.js';
import { addLazyFields } from './lazy-fields.js';
import { forEachChild, type Node } from './node.js';
import { NO_CHILDREN, Origin, originOf } from './origin.js';

/** A line break inside one of these is content, so its lines must never be re-indented. */
const holdsText = oneOf(
  'DirectiveLiteral',
  'Literal',
  'StringLiteral',
  'TemplateElement',
);

/** Children are gathered here and copied, since an array that grows takes room for sixteen more. */
const gathered: (Origin | undefined)[] = [];

/** Gives a node's children their origins and comments. The node itself is not recorded. */
export function claimChildren(origin: Origin): readonly Origin[] {
  if (origin.children) return origin.children;

  const { document, node } = origin;
  const children = listChildren(origin);

  attachComments(origin, children);

  // A template is text throughout, however little of it is exposed.
  if (node.type === 'GlimmerTemplate') document.verbatim.push(origin);
  origin.children = children;

  return children;
}

/** In source order. */
function listChildren(origin: Origin): readonly Origin[] {
  let count = 0;
  let isSorted = true;

  forEachChild(origin.node, (node, key) => {
    const child =
      originOf(node) ?? new Origin(origin.document, node, origin, key);

    if (count > 0 && child.start < gathered[count - 1]!.start) isSorted = false;
    gathered[count++] = child;
  });

  if (count === 0) return NO_CHILDREN;

  const children = gathered.slice(0, count) as Origin[];

  // Left there, they would keep the tree alive.
  while (count > 0) gathered[--count] = undefined;

  return isSorted
    ? children
    : children.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** A shallow copy of a node as it was parsed. */
export function snapshot(origin: Origin): Node {
  claimChildren(origin);

  return origin.fields as Node;
}

/** Readies a subtree to be handed to a transform. */
export function expose(origin: Origin): void {
  if (origin.isExposed) return;

  const { document, node } = origin;
  const children = claimChildren(origin);

  origin.record();
  origin.isExposed = true;
  if (holdsText(node) && /[\r\n]/.test(origin.text))
    document.verbatim.push(origin);

  // This comes last, since adding a field to a node is slow once its prototype has changed.
  addLazyFields(node);
  for (const { comment } of origin.comments) addLazyFields(comment);
  for (const child of children) expose(child);
}
