// An example as a tree in which each node knows its place.
import type { Collection } from '../../toolkit/ast/api/collection.js';
import { NodePath } from '../../toolkit/ast/api/path.js';
import { z } from '../../toolkit/ast/api/z.js';
import { documentOf } from '../../toolkit/ast/pattern/find-matches.js';
import {
  fieldOf,
  flatten,
  isSame,
  isSpace,
  isText,
  keysOf,
  nameOf,
} from '../../toolkit/ast/pattern/shape.js';
import { isNode, type Node, type Span } from '../../toolkit/ast/tree/node.js';

export type Text = { readonly path: string; readonly source: string };

export type Side = Text & {
  readonly comments: readonly Span[];
  readonly root: Collection;
};

export type Site = {
  readonly children: Site[];
  /** The field of the parent that holds it. */
  readonly key: string;
  readonly node: Node;
  readonly parent: Site | undefined;
  readonly side: Side;
};

export function readSites({ path, source }: Text): Site {
  const root = z(source, { path });
  const comments = documentOf(root.get())?.comments ?? [];
  const side = { comments, path, root, source };

  function visit(node: Node, key: string, parent?: Site): Site {
    const site: Site = { children: [], key, node, parent, side };

    for (const field of keysOf(node))
      for (const child of [fieldOf(node, field)].flat())
        if (isNode(child) && 'start' in child && !isSpace(child, node))
          site.children.push(visit(child, field, site));

    return site;
  }

  return visit(NodePath.peek(root.get()).program, '');
}

export const listAt = (site: Site, key: string): Site[] =>
  site.children.filter((child) => child.key === key);

/** The sites and all below them, parents first. */
export const below = (sites: readonly Site[]): Site[] =>
  sites.flatMap((site) => [site, ...below(site.children)]);

export const sourceOf = ({ node, side }: Site): string =>
  side.source.slice(node['start'], node['end']);

export const isCall = (node: Node | undefined): boolean =>
  /^(Call|New)Expression$/.test(node?.type ?? '');

export const isElement = (node: Node): boolean =>
  /^(GlimmerElementNode|JSXElement)$/.test(node.type);

export const isLiteral = (node: Node): boolean =>
  isText(node) || /^(Glimmer\w+)?Literal$/.test(node.type);

/** The text of a string, in a script or between tags. */
export function stringOf(node: Node): string | undefined {
  const text = isLiteral(node) ? nameOf(node) : undefined;

  return isText(node) ? text?.trim() : text;
}

/** The same value is spelled in several ways: `"a"` and `a` between tags, `{{f b}}` and `(f b)`. */
function toValue(node: Node): Node {
  const text = stringOf(node);

  if (text !== undefined) return { type: 'Literal', value: text };
  if (/^(JSX)?Identifier$/.test(node.type))
    return { type: 'Identifier', name: node['name'] };
  if (node.type !== 'GlimmerMustacheStatement' || node['trusting']) return node;

  const { hash, params, path } = node;

  return fieldOf(node, 'params').length > 0
    ? { type: 'GlimmerSubExpression', hash, params, path }
    : toValue(path);
}

export const isSameValue = (a: Site, b: Site): boolean =>
  isSame(toValue(a.node), toValue(b.node));

/** The names and literals in some code. */
export function leavesOf(sites: readonly Site[]): Set<string> {
  return new Set(
    sites
      .flatMap(({ node }) => flatten(node))
      .flatMap(
        (node) =>
          nameOf(node)?.trim() ??
          (isLiteral(node) ? String(node['value']) : []),
      )
      .filter(Boolean),
  );
}

export function countShared(a: readonly Site[], b: readonly Site[]): number {
  const leaves = leavesOf(b);

  return [...leavesOf(a)].filter((leaf) => leaves.has(leaf)).length;
}
