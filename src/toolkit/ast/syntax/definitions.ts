// The node types and their fields are those of ast-types, as in jscodeshift,
// in a copy of our own that also knows oxc's and Glimmer's.
import type * as AstTypes from 'ast-types';
import type { Fork } from 'ast-types/lib/types.js';

import parts from './ast-types-parts.cjs';
import { glimmerFields } from './glimmer-fields.js';
import { isNode, type Node } from './node.js';

/** Each is a kind of the Babel type that jscodeshift would give, so that `find` takes either name. */
const oxcTypes: Record<string, [base: string, ...parameters: string[]]> = {
  AccessorProperty: ['ClassAccessorProperty', 'key', 'value'],
  Hashbang: ['Node', 'value'],
  PrivateIdentifier: ['Expression', 'name'],
  PropertyDefinition: ['ClassProperty', 'key', 'value'],
  TSAbstractAccessorProperty: ['ClassAccessorProperty', 'key'],
  TSAbstractMethodDefinition: ['MethodDefinition', 'kind', 'key', 'value'],
  TSAbstractPropertyDefinition: ['ClassProperty', 'key'],
  TSClassImplements: ['TSExpressionWithTypeArguments', 'expression'],
  TSEmptyBodyFunctionExpression: ['Expression', 'params'],
  TSEnumBody: ['Node', 'members'],
  TSInterfaceHeritage: ['TSExpressionWithTypeArguments', 'expression'],
  TSTemplateLiteralType: ['TSType', 'quasis', 'types'],
};

const GLIMMER_LIST_FIELDS = new Set([
  'attributes',
  'blockParams',
  'body',
  'children',
  'modifiers',
  'mustacheComments',
  'pairs',
  'params',
  'parts',
]);

const GLIMMER_OPTIONAL_FIELDS = new Set([
  'chained',
  'closeStrip',
  'inverse',
  'inverseStrip',
  'openStrip',
  'selfClosing',
  'strip',
  'trusting',
]);

/** What makes the value of a field that a builder is not given. A required field has none. */
function glimmerDefaultOf(key: string): (() => unknown) | undefined {
  if (key === 'hash') return () => ({ type: 'GlimmerHash', pairs: [] });
  if (GLIMMER_LIST_FIELDS.has(key)) return () => [];

  return GLIMMER_OPTIONAL_FIELDS.has(key) ? () => null : undefined;
}

function defineOxcAndGlimmerTypes(fork: Fork): void {
  const { Type } = fork.use(parts.types);
  const anything = Type.from(() => true, 'anything');

  for (const [name, [base, ...parameters]] of Object.entries(oxcTypes)) {
    const definition = Type.def(name)
      .bases(base)
      .build(...parameters);

    for (const key of parameters)
      definition.field(key, anything, key === 'value' ? () => null : undefined);
  }

  Type.def('GlimmerNode').bases('Node');

  for (const [name, keys] of Object.entries(glimmerFields)) {
    const definition = Type.def(`Glimmer${name}`)
      .bases('GlimmerNode', ...(name === 'Template' ? ['Expression'] : []))
      .build(...keys);

    for (const key of keys)
      definition.field(key, anything, glimmerDefaultOf(key));
  }
}

export const astTypes = parts.fork([
  ...parts.definitions,
  defineOxcAndGlimmerTypes,
]) as typeof AstTypes;

export const namedTypes = astTypes.namedTypes as unknown as Record<
  string,
  AstTypes.Type<unknown> | undefined
>;

/** The type itself, and then what it is a kind of. An unknown type is a `Node`. */
export function lineageOf(type: string): string[] {
  return [
    type,
    ...(namedTypes[type]
      ? astTypes.getSupertypeNames(type)
      : ['Node', 'Printable']),
  ];
}

const kindTests = new Map<string, (type: string) => boolean>();

/** A test of whether a type is the named one or a kind of it. */
export function kindOf(name: string): (type: string) => boolean {
  const test = kindTests.get(name) ?? createKindTest(name);

  kindTests.set(name, test);

  return test;
}

function createKindTest(name: string): (type: string) => boolean {
  const results = new Map<string, boolean>();

  // Each of these two names finds the nodes of both.
  const kind = name === 'PropertyDefinition' ? 'ClassProperty' : name;

  return (type) => {
    let result = results.get(type);

    if (result === undefined) {
      result = lineageOf(type).includes(kind);
      results.set(type, result);
    }

    return result;
  };
}

/** A field's value, or the default that jscodeshift would have filled in. */
export function fieldOf(holder: object, key: string | number): unknown {
  const value = (holder as Node)[key];

  return value === undefined && isNode(holder)
    ? astTypes.getFieldValue(holder, key)
    : value;
}

type FieldDefault = { readonly create: () => unknown; readonly key: string };

const defaultsByType = new Map<string, FieldDefault[]>();

function listDefaults(type: string): FieldDefault[] {
  if (!namedTypes[type]) return [];

  const { allFields, fieldNames } = astTypes.Type.def(type);

  return fieldNames.flatMap((key): FieldDefault[] => {
    const create = allFields[key]?.defaultFn as (() => unknown) | undefined;

    return create && key !== 'extra' ? [{ create, key }] : [];
  });
}

/** Gives a node the fields that its parser left out, as jscodeshift does on its way through a tree. */
export function fillDefaults(node: Node): void {
  let defaults = defaultsByType.get(node.type);

  if (!defaults) {
    defaults = listDefaults(node.type);
    defaultsByType.set(node.type, defaults);
  }

  for (const { create, key } of defaults)
    if (node[key] === undefined) node[key] = create.call(node);
}
