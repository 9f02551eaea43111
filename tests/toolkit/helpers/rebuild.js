// The ways in which a transform makes a new node that means the same as a parsed one.
import { z } from 'create-v2-addon-repo/ast';

const { getBuilderName, getFieldValue, namedTypes, Type } = z.types;

const TEXT_FIELDS = new Set(['comments', 'end', 'extra', 'range', 'start']);

/** The name of each builder that has given a node. */
export const usedBuilders = new Set();

/** Gives nothing if the builder refuses, as it does with what ast-types does not know. */
function tryBuilder(name, call) {
  try {
    const node = call(z[name]);

    usedBuilders.add(name);

    return node;
  } catch {
    return undefined;
  }
}

const isNode = (value) => typeof value?.type === 'string';

function fieldsOf(node) {
  return Object.fromEntries(
    Object.entries(node).filter(
      ([key, value]) => !TEXT_FIELDS.has(key) && value !== undefined,
    ),
  );
}

/** Where a builder takes other values than a parser gives. */
const ARGUMENTS = {
  BigIntLiteralTypeAnnotation: ({ raw, value }) => ({
    raw: raw ?? `${value}n`,
    value: null,
  }),
  BooleanLiteralTypeAnnotation: ({ value }) => ({ raw: String(value) }),
  DeclareOpaqueType: () => ({ impltype: null }),
  DoExpression: ({ body }) => ({ body: body.body ?? body }),
  ObjectTypeInternalSlot: ({ optional = false }) => ({ optional }),
  TSAbstractPropertyDefinition: () => ({ value: null }),
};

/**
 * Calls a builder with its arguments, and then sets the fields that it does not
 * take. Failing that, a transform would use `from`, or write the object out.
 */
function build(parsed, name = getBuilderName(parsed.type)) {
  if (!z[name]) return parsed;

  const fields = { ...parsed, ...ARGUMENTS[parsed.type]?.(parsed) };
  const values = Type.def(fields.type).buildParams.map(
    (key) => fields[key] ?? getFieldValue(fields, key) ?? null,
  );
  const built =
    tryBuilder(name, (builder) => builder(...values)) ??
    tryBuilder(name, (builder) => builder.from(fields));

  if (!built) return parsed;
  Object.assign(built.type === fields.type ? built : built.expression, fields);

  return built;
}

/** `callStatement(…)` and its like build an expression and its statement at once. */
export function buildStatement(expression) {
  const name = getBuilderName(
    expression.type.replace(/(Expression)?$/, 'Statement'),
  );
  const built =
    namedTypes[expression.type] && build(fieldsOf(expression), name);

  return built?.type === 'ExpressionStatement' && built;
}

const retyped = (type) => (node) => build({ ...fieldsOf(node), type });

/** Types that no parser here gives, and how to make one from the type that it does give. */
const SYNONYMS = {
  AssignmentExpression: (node) =>
    build({ type: 'ParenthesizedExpression', expression: node }),
  ClassProperty: (node) =>
    node.static && build({ type: 'ClassPropertyDefinition', definition: node }),
  EmptyStatement: (node, owner) =>
    Array.isArray(owner.body) && build({ type: 'Noop' }),
  ExistsTypeAnnotation: retyped('ExistentialTypeParam'),
  ExportAllDeclaration: ({ attributes, exported, exportKind, source }) =>
    !exported &&
    !attributes?.length &&
    exportKind !== 'type' &&
    build({
      type: 'ExportDeclaration',
      default: false,
      source,
      specifiers: [build({ type: 'ExportBatchSpecifier' })],
    }),
  ExportDefaultDeclaration: ({ declaration }) =>
    build({ type: 'ExportDeclaration', declaration, default: true }),
  ForOfStatement: (node) => node.await && retyped('ForAwaitStatement')(node),
  GenericTypeAnnotation({ id, typeParameters }) {
    if (typeParameters) return undefined;
    if (id.name === 'this') return build({ type: 'ThisTypeAnnotation' });
    if (id.name === 'bigint') return build({ type: 'BigIntTypeAnnotation' });
    if (id.qualification?.type === 'Identifier')
      return build({
        type: 'MemberTypeAnnotation',
        object: id.qualification,
        property: build({ type: 'GenericTypeAnnotation', id: id.id }),
      });
  },
  NullLiteralTypeAnnotation: retyped('NullTypeAnnotation'),
  NumberLiteralTypeAnnotation: retyped('NumericLiteralTypeAnnotation'),
  Property: ({ computed, key, value }, owner) =>
    owner.type === 'ObjectPattern' &&
    build({ type: 'PropertyPattern', computed, key, pattern: value }),
  RestElement: (node, owner) =>
    retyped(
      owner.type !== 'ObjectPattern'
        ? 'SpreadElementPattern'
        : node.start % 2
          ? 'RestProperty'
          : 'SpreadPropertyPattern',
    )(node),
  SpreadElement: (node, owner) =>
    owner.type === 'ObjectExpression' && retyped('SpreadProperty')(node),
  TypeCastExpression: (node) =>
    build({
      type: 'ParenthesizedExpression',
      expression: build({
        type: 'TSTypeCastExpression',
        expression: node.expression,
        typeAnnotation: node.typeAnnotation,
      }),
    }),
};

/** A copy of a whole subtree, with `copy` applied to each node from the bottom up. */
function copyDeeply(value, copy) {
  if (Array.isArray(value)) return value.map((item) => copyDeeply(item, copy));
  if (!isNode(value)) return value;

  const fields = { ...value };

  for (const key in fields)
    if (key !== 'comments') fields[key] = copyDeeply(fields[key], copy);

  return copy(fields);
}

/** Built anew from the bottom up, without comments. */
export const buildDeeply = (node) =>
  copyDeeply(node, (fields) => build(fieldsOf(fields)));

const copyComment = ({ leading, trailing, type, value }) =>
  tryBuilder(getBuilderName(type), (builder) =>
    builder(value, leading, trailing),
  );

/** Each gives a node that keeps the old one's comments in the output, or nothing if it does not apply. */
export const REBUILDS = {
  builder: (node) => build(fieldsOf(node)),
  builderWithComments: (node) =>
    Object.assign(build(fieldsOf(node)), { comments: node.comments }),
  builderWithNewComments: (node) =>
    Object.assign(build(fieldsOf(node)), {
      comments: node.comments?.map(copyComment),
    }),
  deepSpread: (node) => copyDeeply(node, (fields) => fields),
  from: (node) =>
    tryBuilder(getBuilderName(node.type), (builder) => builder.from(node)),
  spread: (node) => ({ ...node }),
  statementBuilder: ({ directive, expression, type }) =>
    type === 'ExpressionStatement' &&
    !directive &&
    !expression.comments &&
    buildStatement(expression),
  synonym: (node, owner) => SYNONYMS[node.type]?.(node, owner),
};
