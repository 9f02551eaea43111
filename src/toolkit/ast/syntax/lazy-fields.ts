// jscodeshift's nodes have fields such as `loc` that most transforms never read.
// They are getters on a shared prototype, so they cost nothing until one does.
import { parsedCommentOf } from './comments.js';
import { computeExtra } from './extra.js';
import { locate, tokensOf } from './location.js';
import { isList, type Node, type ParsedNode } from './node.js';
import { originOf } from './origin.js';

const lazyFields: Readonly<Record<string, (node: Node) => unknown>> = {
  extra(node) {
    const origin = originOf(node);

    return origin && computeExtra(origin);
  },
  leadingComments: (node) => pickComments(node, 'leading'),
  loc(node) {
    const owner = originOf(node) ?? parsedCommentOf(node)?.owner;

    return owner && locate(node as ParsedNode, owner);
  },
  original: copyAsParsed,
  range: (node) => [node.start, node.end],
  tokens(node) {
    const origin = node.type === 'File' ? originOf(node) : undefined;

    return origin && tokensOf(origin.document);
  },
  trailingComments: (node) => pickComments(node, 'trailing'),
};

/** A getter for each lazy field. Setting one turns it into an ordinary field of that node. */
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

export function addLazyFields(node: Node): void {
  Object.setPrototypeOf(node, prototype);
}

function pickComments(node: Node, role: string): Node[] | undefined {
  const comments = node.comments?.filter((comment) => comment[role]);

  return comments?.length ? comments : undefined;
}

/** Recast's `node.original`: a deep copy of the node as it was parsed. */
function copyAsParsed(value: unknown): unknown {
  if (isList(value)) return value.map(copyAsParsed);

  const fields = originOf(value)?.fields;

  if (!fields) return value;

  const entries = Object.entries(fields).map(
    ([key, field]) => [key, copyAsParsed(field)] as const,
  );

  return {
    ...Object.fromEntries(entries),
    loc: lazyFields.loc?.(value as Node),
  };
}
