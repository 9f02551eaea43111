// Putting new JSX elements around and inside others.
import type { Collection } from '../api/collection.js';
import type { NodePath } from '../api/path.js';
import { z } from '../api/z.js';
import type { Node } from '../tree/node.js';
import { findTargets, type JsxTarget, tagOf } from './find-jsx.js';
import { hasSameValue, type Props, toAttributes } from './props.js';

function toTag(name: string): any {
  return name
    .split('.')
    .map((part): any => z.jsxIdentifier(part))
    .reduce((object, property) => z.jsxMemberExpression(object, property));
}

export const isElementOf = (node: Node, name: string): boolean =>
  node.type === 'JSXElement' && tagOf(node['openingElement'].name) === name;

/** A line break for the printer to indent. */
const newLine = () => z.jsxText('\n');

export function createElement(name: string, props: Props, child?: Node): any {
  const opening = z.jsxOpeningElement(toTag(name), toAttributes(props), !child);

  if (!child) return z.jsxElement(opening);

  const inner: any = /^JSX(Element|Fragment)$/.test(child.type)
    ? child
    : z.jsxExpressionContainer(child as any);

  return z.jsxElement(opening, z.jsxClosingElement(toTag(name)), [
    newLine(),
    inner,
    newLine(),
  ]);
}

function isInside(path: NodePath | null, name: string): boolean {
  return (
    path !== null &&
    (isElementOf(path.node, name) || isInside(path.parent, name))
  );
}

/** Wraps each target that is not inside such a wrapper yet. Its `key` moves to the wrapper. */
export function wrapComponent<Root extends Collection<any>>(
  root: Root,
  target: JsxTarget,
  wrapper: string,
  props: Props = {},
): Root {
  for (const path of findTargets(root, target).filter(
    (own) => !isInside(own, wrapper),
  )) {
    const { attributes } = path.node.openingElement;
    const element = createElement(wrapper, props, path.node);
    const key = attributes.findIndex(
      (item: Node) => item['name']?.name === 'key',
    );

    if (key >= 0 && props['key'] === undefined)
      element.openingElement.attributes.unshift(...attributes.splice(key, 1));
    path.replace(element);
  }

  return root;
}

/** Adds a last child to each target that has none with that name and those props. */
export function pushChild<Root extends Collection<any>>(
  root: Root,
  target: JsxTarget,
  child: string,
  props: Props = {},
): Root {
  const wanted = toAttributes(props);
  const isTwin = (node: Node) =>
    isElementOf(node, child) &&
    node['openingElement'].attributes.length === wanted.length &&
    wanted.every((attribute) =>
      node['openingElement'].attributes.some(
        (own: Node) =>
          own['name']?.name === attribute.name.name &&
          hasSameValue(own, attribute),
      ),
    );

  for (const { node } of findTargets(root, target)) {
    const { children, openingElement } = node;

    if (isTwin(node) || children.some(isTwin)) continue;

    if (!node.closingElement) {
      openingElement.selfClosing = false;
      node.closingElement = z.jsxClosingElement(
        toTag(tagOf(openingElement.name)),
      );
    }

    const last = children.at(-1);
    const tail = last?.type === 'JSXText' && /[\r\n][ \t]*$/.test(last.value);
    const element = createElement(child, props);

    if (!last) children.push(newLine(), element, newLine());
    else if (!tail) children.push(element);
    else if (last.value.trim()) children.push(element, newLine());
    else children.splice(-1, 0, newLine(), element);
  }

  return root;
}
