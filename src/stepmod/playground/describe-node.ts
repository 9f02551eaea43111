// The code that finds a node, and the code that builds it.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { isAbsent } from '../../toolkit/ast/edit/pattern/fields.js';
import { isNode, META_KEYS, type Node } from '../../toolkit/ast/syntax/node.js';
import { builders } from '../../toolkit/ast/syntax/builders.js';
import { astTypes, namedTypes } from '../../toolkit/ast/syntax/definitions.js';
import { quote } from '../learn/quote.js';

/** A value, and the code that gives it. */
type CodeAndValue = { readonly code: string; readonly value: unknown };

const WIDTH = 38;

/** The fields by which one would recognise a node. */
const IDENTIFYING_KEYS = new Set([
  'callee',
  'id',
  'imported',
  'key',
  'kind',
  'name',
  'object',
  'openingElement',
  'operator',
  'original',
  'path',
  'property',
  'source',
  'tag',
  'typeName',
]);

/** Fields that no builder needs. */
const SKIPPED_KEYS = new Set([
  'closeStrip',
  'extra',
  'inverseStrip',
  'openStrip',
  'raw',
  'strip',
  'type',
]);

function enclose(
  open: string,
  items: readonly string[],
  close: string,
): string {
  const padding = open.endsWith('{') && items.length > 0 ? ' ' : '';
  const line = open + padding + items.join(', ') + padding + close;

  return line.length <= WIDTH && !line.includes('\n')
    ? line
    : [
        open,
        ...items.map((item) => `  ${item.replaceAll('\n', '\n  ')},`),
        close,
      ].join('\n');
}

function printScalar(value: unknown): string {
  if (typeof value === 'string')
    return /[\r\n]/.test(value) ? JSON.stringify(value) : quote(value);

  return typeof value === 'bigint' ? `${value}n` : String(value);
}

function listFilters(node: Node): string[] {
  return Object.entries(node).flatMap(([key, value]) => {
    const inner = isNode(value) ? listFilters(value) : [];

    if (
      key === 'value' &&
      node.type.endsWith('Literal') &&
      typeof value !== 'object'
    )
      return `value: ${printScalar(value)}`;
    if (!IDENTIFYING_KEYS.has(key)) return [];
    if (typeof value === 'string') return `${key}: ${printScalar(value)}`;

    return inner.length > 0 ? `${key}: ${enclose('{', inner, '}')}` : [];
  });
}

export function printFinder(node: Node): string {
  const filters = listFilters(node);
  const type = namedTypes[node.type] ? `z.${node.type}` : quote(node.type);

  return filters.length > 0
    ? enclose(`root.find(${type}, {`, filters, '})')
    : `root.find(${type})`;
}

function makeFields(
  fields: readonly (readonly [string, CodeAndValue])[],
  open: string,
  close: string,
): CodeAndValue {
  return {
    code: enclose(
      open,
      fields.map(([key, { code }]) => `${key}: ${code}`),
      close,
    ),
    value: Object.fromEntries(fields.map(([key, { value }]) => [key, value])),
  };
}

function isEmptyHash(value: unknown): boolean {
  return isNode(value) && value.pairs?.length === 0;
}

/** The shortest way that gives the same node: a builder's arguments, its `from`, or a plain object. */
function makeNode(node: Node): CodeAndValue {
  const name = astTypes.getBuilderName(node.type) as string;
  const builder = builders[name];
  const fields = new Map(
    Object.keys(node)
      .filter((key) => !META_KEYS.has(key) && !SKIPPED_KEYS.has(key))
      .map((key) => [key, make(node[key])] as const),
  );
  const parameters = builder ? astTypes.Type.def(node.type).buildParams : [];
  const given = parameters.map((key) => fields.get(key) ?? make(undefined));
  const isNeeded = (key: string) =>
    !isAbsent(node[key], key) && !isEmptyHash(node[key]);
  const shortest = parameters.findLastIndex(isNeeded) + 1;
  const named = [...fields].filter(
    ([key]) => isNeeded(key) || parameters.includes(key),
  );

  const attempts = [
    ...[shortest, parameters.length].map((length) => (): CodeAndValue => {
      const args = given.slice(0, length);

      return {
        code: enclose(
          `z.${name}(`,
          args.map(({ code }) => code),
          ')',
        ),
        value: builder?.(...args.map(({ value }) => value)),
      };
    }),
    (): CodeAndValue => {
      const { code, value } = makeFields(named, `z.${name}.from({`, '})');

      return { code, value: builder?.from(value as Record<string, unknown>) };
    },
  ];

  for (const attempt of attempts) {
    try {
      const made = attempt();
      const built = made.value as Node;

      if (
        isSame(withoutDefaults(built, node), node) &&
        !built.shorthand === !node['shorthand'] &&
        !built.selfClosing === !node['selfClosing']
      )
        return made;
    } catch {
      // The builder refuses these fields, so the next way is tried.
    }
  }

  return makeFields([['type', make(node.type)], ...fields], '{', '}');
}

/** A builder adds fields that the parser does not give. The children have been checked already. */
function withoutDefaults(made: Node, node: Node): Node {
  return Object.fromEntries(
    Object.keys(node).map((key) => [
      key,
      isAbsent(made[key], key) || typeof made[key] !== 'object'
        ? made[key]
        : node[key],
    ]),
  ) as Node;
}

function isPlainObject(value: unknown): value is object {
  return (value as object | undefined)?.constructor === Object;
}

function make(value: unknown): CodeAndValue {
  if (isNode(value)) return makeNode(value);

  if (Array.isArray(value)) {
    const items = value.map(make);

    return {
      code: enclose(
        '[',
        items.map(({ code }) => code),
        ']',
      ),
      value: items.map((item) => item.value),
    };
  }

  return isPlainObject(value)
    ? makeFields(
        Object.entries(value).map(([key, field]) => [key, make(field)]),
        '{',
        '}',
      )
    : { code: printScalar(value), value };
}

export const printBuilder = (node: Node): string => makeNode(node).code;
