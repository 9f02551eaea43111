// Transforms change nodes in place, so the printer needs to know what each one
// was. Copying a whole tree would cost as much as parsing it. Nodes have no
// links upwards, though, so a transform can only change the subtrees that paths
// have handed to it, and only those are copied, just before.
import { fillDefaults } from '../types/definitions.js';
import { attachComments } from './attach-comments.js';
import { addLazyFields } from './lazy-fields.js';
import { forEachChild, isNode, META_KEYS, type Node, oneOf } from './node.js';
import { Origin, originOf } from './origin.js';

/** A line break inside one of these is content, so its lines must never be re-indented. */
const holdsText = oneOf(
  'DirectiveLiteral',
  'Literal',
  'StringLiteral',
  'TemplateElement',
);

/** Records a node's own fields, and gives its children their origins and comments. */
export function snapshot(origin: Origin): Node {
  if (origin.fields) return origin.fields;

  const { document, node } = origin;
  const children: Origin[] = [];
  let isSorted = true;

  forEachChild(node, (child, key) => {
    const childOrigin =
      originOf(child) ?? new Origin(document, child, origin, key);

    if (childOrigin.start < (children.at(-1)?.start ?? 0)) isSorted = false;
    children.push(childOrigin);
  });

  if (!isSorted) children.sort((a, b) => a.start - b.start || a.end - b.end);
  attachComments(origin, children);

  if (document.dialect !== 'oxc') fillDefaults(node);

  // A template is text throughout, however little of it is exposed.
  if (node.type === 'GlimmerTemplate') document.verbatim.push(origin);

  origin.fields = copyFields(node);
  origin.children = children;

  return origin.fields;
}

/**
 * Lists and plain objects are copied too, since a transform may change those in
 * place. Child nodes are shared.
 */
function copyFields(node: Node): Node {
  const fields = { ...node };

  for (const key in fields) {
    const value = fields[key];

    if (Array.isArray(value)) fields[key] = value.slice();
    else if (isPlainData(value) && !META_KEYS.has(key))
      fields[key] = { ...value };
  }

  return fields;
}

/** An object that is not a node, such as a template element's `value`. */
function isPlainData(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !isNode(value) &&
    !(value instanceof RegExp)
  );
}

/** Readies a subtree to be handed to a transform. */
export function expose(origin: Origin): void {
  if (origin.isExposed) return;

  const { document, node } = origin;

  snapshot(origin);
  origin.isExposed = true;
  addLazyFields(node);
  for (const { comment } of origin.comments) addLazyFields(comment);
  if (holdsText(node) && /[\r\n]/.test(origin.text))
    document.verbatim.push(origin);
  for (const child of origin.children ?? []) expose(child);
}

/** Whether a node's own fields differ from what was parsed. Comments do not count. */
export function hasChangedFields({ fields, node }: Origin): boolean {
  if (!fields) return false;

  for (const key in node)
    if (!isSameField(key, node[key], fields[key])) return true;
  for (const key in fields)
    if (node[key] === undefined && !isSameField(key, undefined, fields[key]))
      return true;

  return false;
}

function isSameField(key: string, current: any, parsed: any): boolean {
  if (current === parsed || META_KEYS.has(key)) return true;

  if (Array.isArray(current) && Array.isArray(parsed)) {
    return (
      current.length === parsed.length &&
      parsed.every((item, index) => item === current[index])
    );
  }

  if (!isPlainData(current) || !isPlainData(parsed))
    return (current ?? null) === (parsed ?? null);

  return Object.keys({ ...current, ...parsed }).every(
    (name) => current[name] === parsed[name],
  );
}
