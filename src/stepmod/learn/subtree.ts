// An example as a tree that is the same for scripts and templates, with links to
// parents, and without the whitespace between tags.
import { fieldOf, keysOf } from '../../toolkit/ast/edit/pattern/fields.js';
import { documentOf } from '../../toolkit/ast/edit/pattern/find-matches.js';
import { isWhitespace } from '../../toolkit/ast/edit/pattern/text.js';
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { isNode, type Node, type Span } from '../../toolkit/ast/syntax/node.js';
import { type Module, parseModule } from '../../toolkit/modules/read-module.js';

export type ExampleFile = { readonly path: string; readonly source: string };

type ParsedExampleFile = ExampleFile & {
  readonly comments: readonly Span[];
  readonly module: Module;
  readonly root: Collection;
};

export type Subtree = {
  readonly children: Subtree[];
  readonly file: ParsedExampleFile;
  /** The field of the parent that holds it. */
  readonly key: string;
  readonly node: Node & Span;
  readonly parent: Subtree | undefined;
};

/** Gives the subtree of the whole program or template. */
export function parseExample({ path, source }: ExampleFile): Subtree {
  const root = z(source, { path });
  const comments = documentOf(root.get())?.comments ?? [];
  const module = parseModule({ path, text: source });
  const file = { comments, module, path, root, source };

  function toSubtree(node: Node, key: string, parent?: Subtree): Subtree {
    const tree: Subtree = {
      children: [],
      file,
      key,
      node: node as Node & Span,
      parent,
    };

    for (const field of keysOf(node)) {
      for (const child of [fieldOf(node, field)].flat()) {
        if (isNode(child) && 'start' in child && !isWhitespace(child, node))
          tree.children.push(toSubtree(child, field, tree));
      }
    }

    return tree;
  }

  return toSubtree(root.get().peek().program!, '');
}

export function childrenAt(tree: Subtree, key: string | undefined): Subtree[] {
  return tree.children.filter((child) => child.key === key);
}

/** The subtrees and all their descendants, parents first. */
export function preorder(trees: readonly Subtree[]): Subtree[] {
  return trees.flatMap((tree) => [tree, ...preorder(tree.children)]);
}

export function spanOf({ node }: Subtree): Span {
  return { start: node.start, end: node.end };
}

export function sourceOf({ file, node }: Subtree): string {
  return file.source.slice(node.start, node.end);
}
