import type { namedTypes as Nodes } from 'ast-types';

import { topScopeOf } from '../../edit/names.js';
import { isHtmlTag, resolve } from '../../names/references.js';
import { evaluate } from '../../names/referent.js';
import type { NodePath } from '../../paths/path.js';
import type { LooseNode } from '../../syntax/loose-node.js';
import type { Collection, CollectionLike } from '../collection.js';
import { z } from '../z.js';

/** A component's name, or elements that were found before. */
export type JsxTarget = CollectionLike | string;

/** A JSX name as text, such as `a`, `a.b` or `a:b`. */
export function tagOf(name: LooseNode): string {
  if (name.type === 'JSXMemberExpression')
    return `${tagOf(name.object)}.${name.property.name}`;

  return name.type === 'JSXNamespacedName'
    ? `${name.namespace.name}:${name.name.name}`
    : name.name;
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

  function fits(path: NodePath): boolean {
    const tagPath = path.get('openingElement', 'name');
    const tag = tagOf(tagPath.peek());
    const [head = ''] = tag.split('.');
    const imported = evaluate(tagPath);

    if (!imported) {
      const owner =
        tag !== head || !isHtmlTag(head) ? resolve(path, head) : null;
      const isShadowed = owner && owner !== top && top.declares(head);

      return from === undefined && tag === name && !isShadowed;
    }

    // A default export and a namespace have no exported name, so the file's name for them counts.
    const own = imported.members.slice(
      0,
      imported.members.length - (tag.split('.').length - 1),
    );
    const hasOwnName = own.length === 0 || own.join() === 'default';

    return (
      (from ?? imported.source) === imported.source &&
      (imported.members.join('.') === name || (hasOwnName && tag === name))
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
