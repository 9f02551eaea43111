// Transforms change nodes in place, so the printer needs to know what each one
// was. Copying a whole tree would cost as much as parsing it. Nodes have no
// links upwards, though, so a transform can only change the subtrees that paths
// have handed to it, and only those are copied, just before.
import { fillDefaults } from '../types/definitions.js';
import { attachComments, noteOf } from './comments.js';
import type { Position } from './document.js';
import { forEachChild, isNode, META_KEYS, type Node, oneOf } from './node.js';
import { Origin, originOf } from './origin.js';

const holdsText = oneOf(
  'DirectiveLiteral',
  'GlimmerTemplate',
  'Literal',
  'StringLiteral',
  'TemplateElement',
);

/** Fields that most transforms never read, and that are worked out when one does. */
const lazyFields: Readonly<Record<string, (node: Node) => unknown>> = {
  leadingComments: (node) => pickComments(node, 'leading'),
  loc(node): { start: Position; end: Position } | undefined {
    const document = (originOf(node) ?? noteOf(node)?.owner)?.document;

    return (
      document && {
        start: document.positionAt(node['start']),
        end: document.positionAt(node['end']),
      }
    );
  },
  original: copyAsParsed,
  range: (node) => [node['start'], node['end']],
  trailingComments: (node) => pickComments(node, 'trailing'),
};

const prototype: object = Object.defineProperties(
  {},
  Object.fromEntries(
    Object.entries(lazyFields).map(([name, compute]) => [
      name,
      {
        get(this: Node) {
          return compute(this);
        },
        set(this: Node, value: unknown) {
          Object.defineProperty(this, name, {
            configurable: true,
            enumerable: true,
            value,
            writable: true,
          });
        },
      },
    ]),
  ),
);

function pickComments(node: Node, role: string): Node[] | undefined {
  const comments = (node['comments'] as Node[] | undefined)?.filter(
    (comment) => comment[role],
  );

  return comments?.length ? comments : undefined;
}

function copyAsParsed(value: any): any {
  if (Array.isArray(value)) return value.map(copyAsParsed);

  const fields = originOf(value)?.fields;

  if (!fields) return value;

  const entries = Object.entries(fields).map(([key, field]) => [
    key,
    copyAsParsed(field),
  ]);

  return { ...Object.fromEntries(entries), loc: lazyFields['loc']?.(value) };
}

/** Records a node's own fields, and gives its children their origins and comments. */
export function snapshot(origin: Origin): Node {
  if (origin.fields) return origin.fields;

  const { document, node } = origin;
  const children: Origin[] = [];
  let isSorted = true;

  forEachChild(node, (child, key) => {
    const childOrigin =
      originOf(child) ?? new Origin(document, child, origin, key);

    isSorted &&= childOrigin.start >= (children.at(-1)?.start ?? 0);
    children.push(childOrigin);
  });

  if (!isSorted) children.sort((a, b) => a.start - b.start || a.end - b.end);
  attachComments(origin, children);

  if (document.dialect !== 'oxc') fillDefaults(node);

  const fields = { ...node };

  for (const key in fields) {
    const value = fields[key];

    if (Array.isArray(value)) fields[key] = value.slice();
    else if (isPlainData(value) && !META_KEYS.has(key))
      fields[key] = { ...value };
  }

  origin.children = children;

  return (origin.fields = fields);
}

/** Such as a template element's `value`. */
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
  Object.setPrototypeOf(node, prototype);
  for (const { comment } of origin.notes)
    Object.setPrototypeOf(comment, prototype);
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

function isSameField(key: string, now: any, then: any): boolean {
  if (now === then || META_KEYS.has(key)) return true;

  if (Array.isArray(now) && Array.isArray(then)) {
    return (
      now.length === then.length &&
      then.every((item, index) => item === now[index])
    );
  }

  if (!isPlainData(now) || !isPlainData(then))
    return (now ?? null) === (then ?? null);

  return Object.keys({ ...now, ...then }).every(
    (name) => now[name] === then[name],
  );
}
