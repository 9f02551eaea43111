import type { namedTypes as Nodes } from 'ast-types';

import type { Collection, CollectionLike } from '../api/collection.js';
import type { NodePath } from '../api/path.js';
import { isHtmlTag, resolve } from '../api/references.js';
import { z } from '../api/z.js';
import type { Node } from '../tree/node.js';
import { listImports } from './imports.js';
import { topScopeOf } from './names.js';

/** A component's name, or elements that were found before. */
export type JsxTarget = CollectionLike | string;

/** A JSX name as text, such as `a`, `a.b` or `a:b`. */
export function tagOf(name: Node): string {
  if (name.type === 'JSXMemberExpression')
    return `${tagOf(name['object'])}.${name['property'].name}`;

  return name.type === 'JSXNamespacedName'
    ? `${name['namespace'].name}:${name['name'].name}`
    : name['name'];
}

/**
 * The elements of a component, by the name that its module exports, whatever
 * the file calls it. With `from`, only those that come from that module.
 *
 * @example
 * const root = z("import { Button as B } from 'ui'; <B />;");
 *
 * findJsxTag(root, 'Button', { from: 'ui' }).length; // 1
 */
export function findJsxTag(
  root: CollectionLike,
  name: string,
  { from }: { readonly from?: string | undefined } = {},
): Collection<Nodes.JSXElement> {
  const top = topScopeOf(root);
  const imports = listImports(root);

  function fits(path: NodePath): boolean {
    const tag = tagOf(path.node.openingElement.name);
    const [head = '', ...members] = tag.split('.');
    const owner =
      members.length > 0 || !isHtmlTag(head) ? resolve(path, head) : null;
    const imported =
      owner === top ? imports.find(({ local }) => local === head) : undefined;

    if (!imported) {
      const isShadowed = owner && owner !== top && top.declares(head);

      return from === undefined && tag === name && !isShadowed;
    }

    const exported = [
      ...(imported.name === '*' ? [] : [imported.name]),
      ...members,
    ].join('.');

    // These have no exported name, so the file's name for them counts.
    const hasOwnName = imported.name === '*' || imported.name === 'default';

    return (
      (from ?? imported.source) === imported.source &&
      (exported === name || (hasOwnName && tag === name))
    );
  }

  return root.find(z.JSXElement).filter(fits);
}

export function findTargets(
  root: CollectionLike,
  target: JsxTarget,
): NodePath[] {
  return (
    typeof target === 'string' ? findJsxTag(root, target) : target
  ).paths();
}
