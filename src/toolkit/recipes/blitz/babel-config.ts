import type { Collection } from '../../ast/facade/collection.js';
import { z } from '../../ast/facade/z.js';
import { keyOf, readLiteral, toKey } from '../../ast/syntax/literals.js';
import {
  type PlainValue,
  toExpression,
} from '../../ast/facade/helpers/values.js';
import type { LooseNode as Node } from '../../ast/syntax/loose-node.js';
import { CodemodError } from '../../errors.js';
import { isSameCode } from './helpers.js';

type Item =
  | string
  | readonly [name: string, options?: Readonly<Record<string, PlainValue>>];

export function findModuleExports(program: Collection): Collection {
  return program.find(z.AssignmentExpression, {
    left: { object: { name: 'module' }, property: { name: 'exports' } },
    operator: '=',
  });
}

export function findModuleExportsExpressions(program: Collection): Collection {
  return findModuleExports(program).filter(
    ({ node }) => node.right.type === 'ObjectExpression',
  );
}

/** The property of that name, made with `initial` where there is none. */
function ensure(object: Node, key: string, initial: PlainValue): Node {
  const properties: Node[] = object['properties'];

  if (!properties.some((property) => keyOf(property) === key))
    properties.push(z.objectProperty(toKey(key), toExpression(initial)));

  return properties.findLast((property) => keyOf(property) === key) as Node;
}

function add(program: Collection, key: string, item: Item): Collection {
  const [name, options] = typeof item === 'string' ? [item] : item;
  const [assignment] = findModuleExportsExpressions(program).nodes();

  if (!assignment)
    throw new CodemodError(
      `The file has no \`module.exports = { … }\` to add ${name} to.`,
    );

  const list = ensure(assignment.right, key, []);

  if (list['value'].type !== 'ArrayExpression')
    list['value'] = z.arrayExpression([
      readLiteral(list['value'])
        ? list['value']
        : z.spreadElement(list['value']),
    ]);

  const elements: (Node | null)[] = list['value'].elements;
  const index = elements.findIndex(
    (element) => (element?.['elements']?.[0] ?? element)?.value === name,
  );
  const present = elements[index]?.['elements']?.[1];

  if (index < 0) {
    elements.push(toExpression(item));
  } else if (options && !present) {
    elements[index] = toExpression(item);
  } else if (options) {
    if (present.type !== 'ObjectExpression')
      throw new CodemodError(
        `The options of ${name} are not an object to add to.`,
      );

    for (const [option, value] of Object.entries(options).filter(
      ([, given]) => given !== undefined,
    )) {
      const property = ensure(present, option, value);

      if (!isSameCode(property['value'], toExpression(value)))
        property['value'] = toExpression(value);
    }
  }

  return program;
}

export const addBabelPlugin = (program: Collection, plugin: Item): Collection =>
  add(program, 'plugins', plugin);
export const addBabelPreset = (program: Collection, preset: Item): Collection =>
  add(program, 'presets', preset);
