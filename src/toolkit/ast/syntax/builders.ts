import type { Field } from 'ast-types/lib/types.js';

import { CodemodError } from '../../errors.js';
import { astTypes, namedTypes } from './definitions.js';
import { isNode, META_KEYS, type Node } from './node.js';
import { originOf } from './origin.js';

export type Builder = ((...values: unknown[]) => Node) & {
  from(fields: Record<string, unknown>): Node;
};

/**
 * ast-types only knows where Babel's nodes may stand. So a parsed node may stand
 * in any field for a node, and a list that holds one in any field for a list.
 */
function isExempt(value: unknown, field: Field<unknown>): boolean {
  // Such as `Expression | null` or `[Statement]`.
  const expected = field.type.toString();

  if (Array.isArray(value)) {
    return (
      expected.includes('[') &&
      value.every(
        (item) => item === null || isNode(item) || typeof item === 'string',
      ) &&
      value.some((item) => originOf(item))
    );
  }

  const takesNode = !['[', 'boolean', 'number', 'string'].some((start) =>
    expected.startsWith(start),
  );

  return takesNode && originOf(value) !== undefined;
}

function describe(value: unknown): string {
  if (Array.isArray(value))
    return `[${value.slice(0, 5).map(describe).join(', ')}]`;

  return isNode(value)
    ? `a ${value.type}`
    : (JSON.stringify(value) ?? String(value));
}

function createBuilder(name: string, type: string): Builder {
  const { allFields, buildParams } = astTypes.Type.def(type);

  // A default may depend on the fields before it.
  const keys = [
    ...new Set<string>([...buildParams, ...Object.keys(allFields)]),
  ];

  function build(given: Record<string, unknown>): Node {
    const node = { type } as Node;

    for (const key of keys) {
      const field = allFields[key]!;
      const value = given[key];

      if (key === 'type') continue;

      if (value === undefined && field.defaultFn) {
        node[key] = field.defaultFn.call(node) as unknown;
      } else if (
        value !== undefined &&
        (field.type.check(value) ||
          isExempt(value, field) ||
          META_KEYS.has(key))
      ) {
        node[key] = value;
      } else {
        throw new CodemodError(
          `${name}(${buildParams.join(', ')}): "${key}" must be ${field.type.toString()}, and is ${describe(value)}.`,
        );
      }
    }

    return node;
  }

  return Object.assign(
    (...values: unknown[]) =>
      build(
        Object.fromEntries(
          values.map((value, index) => [buildParams[index]!, value]),
        ),
      ),
    {
      // A copy of a node keeps the fields that ast-types has never heard of.
      from: (fields: Record<string, unknown>) =>
        fields.type === type ? { ...fields, ...build(fields) } : build(fields),
    },
  );
}

/** There are hundreds of builders, and a transform uses few, so each is made on its first call. */
function createLazyBuilder(name: string, type: string): Builder {
  let builder: Builder | undefined;

  function getBuilder(): Builder {
    builder ??= createBuilder(name, type);

    return builder;
  }

  return Object.assign((...values: unknown[]) => getBuilder()(...values), {
    from: (fields: Record<string, unknown>) => getBuilder().from(fields),
  });
}

export const builders: Record<string, Builder> = {
  ...(astTypes.builders as unknown as Record<string, Builder>),
};

for (const type of Object.keys(namedTypes)) {
  const name = astTypes.getBuilderName(type) as string;

  if (name in builders && astTypes.Type.def(type).buildable)
    builders[name] = createLazyBuilder(name, type);
}
