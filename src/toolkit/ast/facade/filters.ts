// jscodeshift's `filters` and `mappings`, for a collection's `filter` and `map`.
import { kindOf } from '../syntax/definitions.js';
import { isStringLiteral } from '../syntax/kinds.js';
import type { LooseNode } from '../syntax/loose-node.js';

type AnyPath = { readonly value: any };

type PathTest = (path: AnyPath) => boolean;

const isLiteral = kindOf('Literal');

/** Whether an attribute has the value, or passes the test, that is wanted. */
function hasValue({ value }: LooseNode, wanted: unknown): boolean {
  const node = value?.expression ?? value;
  const actual = node && isLiteral(node.type) ? node.value : node;

  if (typeof wanted === 'function')
    return Boolean((wanted as (value: unknown) => unknown)(actual));

  return typeof actual !== 'object' && String(wanted) === String(actual);
}

function hasAttributes(expected: Record<string, unknown>): PathTest {
  return ({ value }) =>
    value.type === 'JSXElement' &&
    Object.entries(expected).every(([name, wanted]) => {
      const attribute = value.openingElement.attributes.findLast(
        (item: LooseNode) => item.name?.name === name,
      );

      return attribute !== undefined && hasValue(attribute, wanted);
    });
}

function hasChildren(name: string): PathTest {
  return ({ value }) =>
    value.type === 'JSXElement' &&
    value.children.some(
      (child: LooseNode) => child.openingElement?.name.name === name,
    );
}

function requiresModule(names?: string | string[]): PathTest {
  return ({ value: { init, type } }) => {
    const isRequire =
      type === 'VariableDeclarator' &&
      init?.type === 'CallExpression' &&
      init.callee.name === 'require';

    if (!isRequire) return false;
    if (!names) return true;

    const [source] = init.arguments;

    return isStringLiteral(source) && [names].flat().includes(source.value);
  };
}

/** `A` for `<A.B.C />`. */
function getRootName({ value }: AnyPath): string {
  let { name } = value.openingElement;

  while (name.object) name = name.object;

  return name.name ?? null;
}

export const filters = {
  JSXElement: { hasAttributes, hasChildren },
  VariableDeclarator: { requiresModule },
};

export const mappings = { JSXElement: { getRootName } };
