// The node types and their fields are those of ast-types, as in jscodeshift,
// in a copy of our own that also knows oxc's and Glimmer's.
import type * as AstTypes from 'ast-types';

import parts from './ast-types-parts.cjs';
import { glimmerFields } from '../parse/glimmer.js';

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

const LISTS =
  /^(attributes|blockParams|body|children|modifiers|mustacheComments|pairs|params|parts)$/;

function defineMore(fork: any): void {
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

    for (const key of keys) {
      const isOptional = /^(chained|inverse|selfClosing|trusting)$|trip$/.test(
        key,
      );
      const byDefault = LISTS.test(key)
        ? () => []
        : key === 'hash'
          ? () => ({ type: 'GlimmerHash', pairs: [] })
          : isOptional
            ? () => null
            : undefined;

      definition.field(key, anything, byDefault);
    }
  }
}

export const astTypes: typeof AstTypes = parts.fork([
  ...parts.definitions,
  defineMore,
]);

export const namedTypes = astTypes.namedTypes as unknown as Record<
  string,
  AstTypes.Type<any> | undefined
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

const tests = new Map<string, (type: string) => boolean>();

/** A test of whether a type is the named one or a kind of it. */
export function kindOf(name: string): (type: string) => boolean {
  let test = tests.get(name);

  if (!test) {
    const known = new Map<string, boolean>();
    const alias = name === 'PropertyDefinition' ? 'ClassProperty' : name;

    test = (type) => {
      let result = known.get(type);

      if (result === undefined)
        known.set(type, (result = lineageOf(type).includes(alias)));

      return result;
    };

    tests.set(name, test);
  }

  return test;
}

/** A field's value, or the default that jscodeshift would have filled in. */
export function fieldOf(holder: any, key: PropertyKey): any {
  const value = holder[key];

  return value === undefined && typeof holder.type === 'string'
    ? astTypes.getFieldValue(holder, key)
    : value;
}

const defaultsByType = new Map<string, [string, () => unknown][]>();

/** Gives a node the fields that its parser left out, as jscodeshift does on its way through a tree. */
export function fillDefaults(node: {
  type: string;
  [key: string]: unknown;
}): void {
  let defaults = defaultsByType.get(node.type);

  if (!defaults) {
    const { allFields = {}, fieldNames = [] } = namedTypes[node.type]
      ? (astTypes.Type.def(node.type) as any)
      : {};

    defaults = fieldNames.flatMap((key: string) =>
      allFields[key].defaultFn && key !== 'extra'
        ? [[key, allFields[key].defaultFn]]
        : [],
    );
    defaultsByType.set(node.type, defaults ?? []);
  }

  for (const [key, create] of defaults ?? [])
    if (node[key] === undefined) node[key] = create.call(node);
}
