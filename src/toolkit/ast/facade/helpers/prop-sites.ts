// Where a JSX element sets a prop, or may do so through a spread.
import { findReferences, resolve } from '../../names/references.js';
import type { NodePath } from '../../paths/path.js';
import { todo } from '../../paths/todo.js';
import { isExport, isRest, isSpread } from '../../syntax/kinds.js';
import { keyOf } from '../../syntax/literals.js';
import type { Node } from '../../syntax/node.js';
import { tagOf } from './find-jsx.js';

function itemsOf(list: NodePath): NodePath[] {
  return list.map((item) => item);
}

/**
 * The attributes that set a prop, and its keys in objects that are spread in place.
 *
 * @param advice Where given, each other spread that may pass the prop is reported with it.
 */
export function findPropSites(
  element: NodePath,
  name: string,
  advice?: string,
): NodePath[] {
  function inSpread(spread: NodePath): NodePath[] {
    const argument = spread.get('argument');

    if (argument.node.type === 'ObjectExpression')
      return itemsOf(argument.get('properties')).flatMap(inProperty);
    if (advice && mayHold(argument, name))
      todo(spread, `This spread may pass "${name}". ${advice}`);

    return [];
  }

  function inProperty(property: NodePath): NodePath[] {
    if (property.node.argument) return inSpread(property);

    const key = keyOf(property.node);

    if (advice && key === undefined)
      todo(property, `This key may be "${name}". ${advice}`);

    return key === name ? [property] : [];
  }

  return itemsOf(element.get('openingElement', 'attributes')).flatMap(
    (attribute) => {
      if (attribute.node.argument) return inSpread(attribute);

      return tagOf(attribute.node.name) === name ? [attribute] : [];
    },
  );
}

/** Whether spreading an expression could give the prop. */
function mayHold(
  path: NodePath,
  name: string,
  seen: readonly Node[] = [],
): boolean {
  const { node } = path;

  if (seen.includes(node)) return true;

  if (node.type === 'ObjectExpression') {
    return itemsOf(path.get('properties')).some((item) =>
      item.node.argument
        ? mayHold(item.get('argument'), name, [...seen, node])
        : (keyOf(item.node) ?? name) === name,
    );
  }

  const owner = findOnlySpreadBinding(path)?.parent;

  if (!owner) return true;

  // `const { a, ...rest } = props` leaves no `a` in `rest`.
  if (isRest(owner.node))
    return !owner.parent.node.properties?.some(
      (item: Node) => keyOf(item) === name,
    );
  if (!owner.node.init || isExport(owner.parent.parent.node)) return true;

  return mayHold(owner.get('init'), name, [...seen, node]);
}

/** The declaration of a variable that is only ever spread. Any other use could add keys to its object. */
function findOnlySpreadBinding(path: NodePath): NodePath | undefined {
  const { name, type } = path.node;
  const scope = type === 'Identifier' ? resolve(path, name) : null;

  if (!scope) return undefined;

  const binding = scope.getBindings()[name]?.[0];
  const isOnlySpread = findReferences(scope, name).every(
    (use) => use === binding || isSpread(use.parent.node),
  );

  return isOnlySpread ? binding : undefined;
}
