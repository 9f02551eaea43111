// Editing the props of JSX elements.
import type { Collection } from '../api/collection.js';
import { todo } from '../api/current-file.js';
import type { NodePath } from '../api/path.js';
import { findReferences, resolve } from '../api/references.js';
import { z } from '../api/z.js';
import type { Node } from '../tree/node.js';
import { findTargets, type JsxTarget, tagOf } from './find-jsx.js';
import {
  keyOf,
  type PlainValue,
  readLiteral,
  toExpression,
  toKey,
} from './values.js';

export type Props = Readonly<Record<string, PlainValue>>;

/** Gives a literal's new value. `undefined` keeps it. */
export type ValueTransform = ((value: any) => PlainValue) | Props;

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

function valueOf({ value }: Node): Node {
  return value?.expression ?? value ?? z.literal(true);
}

export function hasSameValue(a: Node, b: Node): boolean {
  const [x, y] = [valueOf(a), valueOf(b)];
  const [first, second] = [readLiteral(x), readLiteral(y)];
  const spell = (node: Node) =>
    z
      .print(node)
      .replace(
        /(["'])((?:\\.|(?!\1).)*)\1|\s|,(?=\s*[\]})])/g,
        (_, quote, text) => (quote ? `"${text}"` : ''),
      );

  return first && second ? first.value === second.value : spell(x) === spell(y);
}

function attributesOf(element: NodePath): NodePath[] {
  return element
    .get('openingElement', 'attributes')
    .map((path: NodePath) => path);
}

/** Whether spreading an expression could give the prop. */
function mayHold(
  path: NodePath,
  name: string,
  seen: readonly Node[] = [],
): boolean {
  const { node } = path;

  if (seen.includes(node)) return true;

  if (node.type === 'ObjectExpression')
    return (
      path
        .get('properties')
        .filter((item: NodePath) =>
          item.node.argument
            ? mayHold(item.get('argument'), name, [...seen, node])
            : (keyOf(item.node) ?? name) === name,
        ).length > 0
    );

  const scope = node.type === 'Identifier' ? resolve(path, node.name) : null;
  const binding = scope?.getBindings()[node.name]?.[0];

  // Anything but a spread could add keys to the object.
  if (
    !scope ||
    !binding ||
    !findReferences(scope, node.name).every(
      (use) => use === binding || /Spread/.test(use.parent.node.type),
    )
  )
    return true;

  const owner = binding.parent;

  if (/^Rest/.test(owner.node.type))
    return !owner.parent.node.properties?.some(
      (item: Node) => keyOf(item) === name,
    );

  return (
    !owner.node.init ||
    /^Export/.test(owner.parent.parent.node.type) ||
    mayHold(owner.get('init'), name, [...seen, node])
  );
}

/** Where an element sets a prop: attributes, and keys of objects that are spread in place. Other spreads are reported. */
function findSettings(
  element: NodePath,
  name: string,
  advice?: string,
): NodePath[] {
  function inSpread(spread: NodePath): NodePath[] {
    const argument = spread.get('argument');

    if (argument.node.type === 'ObjectExpression')
      return argument
        .get('properties')
        .map((path: NodePath) => path)
        .flatMap((path: NodePath) => {
          if (path.node.argument) return inSpread(path);
          if (advice && keyOf(path.node) === undefined)
            todo(path, `This key may be "${name}". ${advice}`);

          return keyOf(path.node) === name ? [path] : [];
        });

    if (advice && mayHold(argument, name))
      todo(spread, `This spread may pass "${name}". ${advice}`);

    return [];
  }

  return attributesOf(element).flatMap((path) =>
    path.node.argument
      ? inSpread(path)
      : tagOf(path.node.name) === name
        ? [path]
        : [],
  );
}

/** Renames a prop of the elements that `findJsxTag` gave, and can replace or transform its value. */
export function renameProp<Elements extends Collection<any>>(
  elements: Elements,
  from: string,
  to: string,
  value?: PlainValue,
  transform?: ValueTransform,
): Elements {
  const convert = (old: any) =>
    typeof transform === 'function'
      ? transform(old)
      : transform && Object.hasOwn(transform, old)
        ? transform[old]
        : undefined;

  for (const element of elements.paths()) {
    for (const path of findSettings(element, from, `If so, make it "${to}".`)) {
      const { node } = path;
      const isAttribute = node.type === 'JSXAttribute';
      const literal = readLiteral(
        isAttribute ? valueOf(node) : (node.value ?? node),
      );

      if (from !== to && findSettings(element, to).length > 0) {
        todo(path, `Both "${from}" and "${to}" are set. Keep "${to}" alone.`);
      } else if (value === undefined && transform && !literal) {
        todo(
          path,
          `The value of "${from}" is not a literal. Convert it, and make the prop "${to}".`,
        );
      } else if (
        !isAttribute &&
        (node.method ||
          !/Property$/.test(node.type) ||
          /^[gs]et$/.test(node.kind))
      ) {
        todo(path, `Rename the method "${from}" to "${to}".`);
      } else {
        const next =
          value === undefined ? literal && convert(literal.value) : value;

        if (isAttribute) node.name = z.jsxIdentifier(to);
        else
          Object.assign(node, {
            computed: false,
            key: toKey(to),
            shorthand: false,
          });

        if (next !== undefined && next !== literal?.value)
          node.value = isAttribute
            ? toAttributeValue(next)
            : toExpression(next);
      }
    }
  }

  return elements;
}

export function removeProp<Elements extends Collection<any>>(
  elements: Elements,
  name: string,
): Elements {
  for (const element of elements.paths())
    for (const path of findSettings(element, name, 'If so, remove it.'))
      path.prune();

  return elements;
}

/** Sets props where they stand, or last. One whose value is `undefined` is left out. */
export function setProps<Root extends Collection<any>>(
  root: Root,
  target: JsxTarget,
  props: Props,
): Root {
  for (const element of findTargets(root, target)) {
    for (const attribute of toAttributes(props)) {
      const { attributes } = element.node.openingElement;
      const present = attributes.findLast(
        (item: Node) =>
          item['name'] && tagOf(item['name']) === attribute.name.name,
      );

      if (!present) attributes.push(attribute);
      else if (!hasSameValue(present, attribute))
        present.value = attribute.value;
    }
  }

  return root;
}
