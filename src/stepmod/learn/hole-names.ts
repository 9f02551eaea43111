// Names holes after the code that they stand for, so that a learned pattern reads well.
import { nameOf } from '../../toolkit/ast/edit/pattern/text.js';
import { isFunction, oneOf } from '../../toolkit/ast/syntax/kinds.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { nameOfItem } from './lists.js';
import { isAttribute, isLiteralOrText } from './node-groups.js';
import { stringOf } from './similarity.js';
import type { Subtree } from './subtree.js';

const isNamedValue = oneOf('GlimmerHashPair', 'Property');

/** Gives a function that numbers a name from its second use on: `NAME`, `NAME2`. */
export function createUniqueNamer(): (name: string) => string {
  const used = new Set<string>();

  return (name) => {
    let unique = name;

    for (let count = 2; used.has(unique); count++) unique = name + count;
    used.add(unique);

    return unique;
  };
}

function describeValue(node: Node): string | undefined {
  if (isLiteralOrText(node)) {
    if (stringOf(node) !== undefined) return 'text';

    return typeof node.value === 'number' ? 'number' : undefined;
  }

  const name = nameOf(node.property ?? node.path ?? node.typeName ?? node);

  if (name !== undefined) return name;
  if (isFunction(node)) return 'callback';

  return ['Array', 'JSX', 'Object'].find((word) => node.type.startsWith(word));
}

/** `this.userName` gives `USER_NAME`. */
function toConstantCase(name: string): string {
  return name
    .replace(/^.*[.@]/, '')
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toUpperCase()
    .replace(/[^A-Z\d]+/g, '_')
    .replace(/^[^A-Z]+/, '');
}

/** The name of the attribute or property that holds the value, or else one from the value itself. */
export function suggestHoleName({ node, parent }: Subtree): string {
  const item = [parent, parent?.parent].find(
    (tree) => isAttribute(tree?.node) || isNamedValue(tree?.node),
  );
  const name = (item && nameOfItem(item)) ?? describeValue(node) ?? '';

  return toConstantCase(String(name)) || 'VALUE';
}
