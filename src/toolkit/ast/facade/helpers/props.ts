// Editing the props of JSX elements.
import type { NodePath } from '../../paths/path.js';
import { todo } from '../../paths/todo.js';
import { isObjectProperty } from '../../syntax/kinds.js';
import { readLiteral, setKey } from '../../syntax/literals.js';
import type { LooseNode } from '../../syntax/loose-node.js';
import type { CollectionLike } from '../collection.js';
import { z } from '../z.js';
import { findTargets, type JsxTarget, tagOf } from './find-jsx.js';
import { findPropSites } from './prop-sites.js';
import { type PlainValue, toExpression } from './values.js';

export type Props = Readonly<Record<string, PlainValue>>;

/** Gives a literal's new value. `undefined` keeps it. */
export type ValueTransform = ((value: any) => PlainValue) | Props;

/** A string with its quote and content, or else white space or a trailing comma. */
const STRING_OR_FORMATTING = /(["'])((?:\\.|(?!\1).)*)\1|\s|,(?=\s*[\]})])/g;

/** JSX decodes entities in a string and knows no escapes, so only plain text goes without braces. */
function toAttributeValue(value: PlainValue): any {
  if (value === true) return null;

  return typeof value === 'string' && !/["'&\\\p{C}\u2028\u2029]/u.test(value)
    ? z.literal(value)
    : z.jsxExpressionContainer(toExpression(value));
}

export function toAttributes(props: Props): any[] {
  return Object.entries(props)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) =>
      z.jsxAttribute(z.jsxIdentifier(name), toAttributeValue(value)),
    );
}

function valueOf({ value }: LooseNode): LooseNode {
  return value?.expression ?? value ?? z.literal(true);
}

/** A node's code in a form that is the same whatever its formatting. */
function normalize(node: LooseNode): string {
  return z
    .print(node)
    .replace(STRING_OR_FORMATTING, (_, quote, text) =>
      quote ? `"${text}"` : '',
    );
}

/** Whether two attributes have the same value. */
export function hasSameValue(a: LooseNode, b: LooseNode): boolean {
  const literalA = readLiteral(valueOf(a));
  const literalB = readLiteral(valueOf(b));

  if (literalA && literalB) return literalA.value === literalB.value;

  return normalize(valueOf(a)) === normalize(valueOf(b));
}

function isMethodOrAccessor(member: LooseNode): boolean {
  return (
    !isObjectProperty(member) ||
    member.method ||
    ['get', 'set'].includes(member.kind ?? '')
  );
}

function transformValue(
  old: any,
  transform: ValueTransform | undefined,
): PlainValue {
  if (typeof transform === 'function') return transform(old);

  return transform && Object.hasOwn(transform, old)
    ? transform[old]
    : undefined;
}

/**
 * Renames a prop of the elements that `findJsxTag` gave. Where it cannot be sure, it reports a todo.
 *
 * @param value The prop's new value.
 * @param transform Gives the new value for a literal one: a function, or a map from old to new.
 * @example
 * const root = z('<Switch on />');
 *
 * renameProp(findJsxTag(root, 'Switch'), 'on', 'checked');
 * root.toSource(); // '<Switch checked />'
 */
export function renameProp<Elements extends CollectionLike>(
  elements: Elements,
  from: string,
  to: string,
  value?: PlainValue,
  transform?: ValueTransform,
): Elements {
  function renameAt(site: NodePath, element: NodePath): void {
    const { node } = site;
    const isAttribute = node.type === 'JSXAttribute';
    const literal = readLiteral(
      isAttribute ? valueOf(node) : (node.value ?? node),
    );

    if (from !== to && findPropSites(element, to).length > 0)
      return todo(
        site,
        `Both "${from}" and "${to}" are set. Keep "${to}" alone.`,
      );
    if (value === undefined && transform && !literal)
      return todo(
        site,
        `The value of "${from}" is not a literal. Convert it, and make the prop "${to}".`,
      );
    if (!isAttribute && isMethodOrAccessor(node))
      return todo(site, `Rename the method "${from}" to "${to}".`);

    const next =
      value === undefined && literal
        ? transformValue(literal.value, transform)
        : value;

    if (isAttribute) node.name = z.jsxIdentifier(to);
    else setKey(node, to);

    if (next !== undefined && next !== literal?.value)
      node.value = isAttribute ? toAttributeValue(next) : toExpression(next);
  }

  for (const element of elements.paths())
    for (const site of findPropSites(element, from, `If so, make it "${to}".`))
      renameAt(site, element);

  return elements;
}

/** Removes a prop from the elements that `findJsxTag` gave. A spread that may pass it is reported as a todo. */
export function removeProp<Elements extends CollectionLike>(
  elements: Elements,
  name: string,
): Elements {
  for (const element of elements.paths())
    for (const path of findPropSites(element, name, 'If so, remove it.'))
      path.prune();

  return elements;
}

/**
 * Sets props where they stand, or last. One whose value is `undefined` is left out.
 *
 * @example
 * setProps(z('<A size={1} />'), 'A', { size: 2, wide: true }).toSource();
 * // '<A size={2} wide />'
 */
export function setProps<Root extends CollectionLike>(
  root: Root,
  target: JsxTarget,
  props: Props,
): Root {
  for (const element of findTargets(root, target)) {
    for (const attribute of toAttributes(props)) {
      const { attributes } = element.node.openingElement;
      const present = attributes.findLast(
        (item: LooseNode) =>
          item.name && tagOf(item.name) === attribute.name.name,
      );

      if (!present) attributes.push(attribute);
      else if (!hasSameValue(present, attribute))
        present.value = attribute.value;
    }
  }

  return root;
}
