// Putting new JSX elements around and inside others.
import type { NodePath } from '../../paths/path.js';
import { isJsxElementOrFragment } from '../../syntax/kinds.js';
import type { LooseNode } from '../../syntax/loose-node.js';
import type { CollectionLike } from '../collection.js';
import { z } from '../z.js';
import { findTargets, type JsxTarget, tagOf } from './find-jsx.js';
import { hasSameValue, type Props, toAttributes } from './props.js';

function toTag(name: string): any {
  return name
    .split('.')
    .map((part): any => z.jsxIdentifier(part))
    .reduce((object, property) => z.jsxMemberExpression(object, property));
}

export function isElementOf(node: LooseNode, name: string): boolean {
  return node.type === 'JSXElement' && tagOf(node.openingElement.name) === name;
}

/** A line break for the printer to indent. */
function newLine(): any {
  return z.jsxText('\n');
}

export function createElement(
  name: string,
  props: Props,
  child?: LooseNode,
): any {
  const opening = z.jsxOpeningElement(toTag(name), toAttributes(props), !child);

  if (!child) return z.jsxElement(opening);

  const inner: any = isJsxElementOrFragment(child)
    ? child
    : z.jsxExpressionContainer(child);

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

/**
 * Wraps each target that is not inside such a wrapper yet. Its `key` moves to the wrapper.
 *
 * @example
 * wrapComponent(z('<App />'), 'App', 'Theme', { mode: 'dark' });
 */
export function wrapComponent<Root extends CollectionLike>(
  root: Root,
  target: JsxTarget,
  wrapper: string,
  props: Props = {},
): Root {
  const unwrapped = findTargets(root, target).filter(
    (path) => !isInside(path, wrapper),
  );

  for (const path of unwrapped) {
    const { attributes } = path.node.openingElement;
    const element = createElement(wrapper, props, path.node);
    const keyIndex = attributes.findIndex(
      (item: LooseNode) => item.name?.name === 'key',
    );

    if (keyIndex >= 0 && props.key === undefined)
      element.openingElement.attributes.unshift(
        ...attributes.splice(keyIndex, 1),
      );
    path.replace(element);
  }

  return root;
}

/**
 * Adds a last child to each target that has none with that name and those props.
 *
 * @example
 * pushChild(z('<Routes />'), 'Routes', 'Route', { path: '/about' });
 */
export function pushChild<Root extends CollectionLike>(
  root: Root,
  target: JsxTarget,
  child: string,
  props: Props = {},
): Root {
  const wanted = toAttributes(props);
  const isWanted = (node: LooseNode) =>
    isElementOf(node, child) &&
    node.openingElement.attributes.length === wanted.length &&
    wanted.every((attribute) =>
      node.openingElement.attributes.some(
        (own: LooseNode) =>
          own.name?.name === attribute.name.name &&
          hasSameValue(own, attribute),
      ),
    );

  for (const { node } of findTargets(root, target)) {
    const { children, openingElement } = node;

    if (isWanted(node) || children.some(isWanted)) continue;

    if (!node.closingElement) {
      openingElement.selfClosing = false;
      node.closingElement = z.jsxClosingElement(
        toTag(tagOf(openingElement.name)),
      );
    }

    appendChild(children, createElement(child, props));
  }

  return root;
}

/** Gives the element a line of its own, unless the closing tag has none. */
function appendChild(children: LooseNode[], element: LooseNode): void {
  const last = children.at(-1);
  const endsWithLineBreak =
    last?.type === 'JSXText' && /[\r\n][ \t]*$/.test(last.value);

  if (!last) children.push(newLine(), element, newLine());
  else if (!endsWithLineBreak) children.push(element);
  else if (last.value.trim()) children.push(element, newLine());
  else children.splice(-1, 0, newLine(), element);
}
