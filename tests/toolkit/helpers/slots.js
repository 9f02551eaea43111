// Which nodes of a tree could trade places.
import { z } from 'create-v2-addon-repo/ast';

const NOT_CHILDREN = /^(comments|errors|extra|handlers|loc|original|tokens)$/;

const EXPRESSION_KEYS =
  /^(alternate|arguments?|body|callee|consequent|declaration|discriminant|elements|expressions?|init|initializer|left|object|options|right|superClass|tag|test|update|value)$/;

/** Their children are names or literals, whatever their fields are called. */
const HOLDS_NO_EXPRESSIONS =
  /^(Directive|Enum\w+|ImportAttribute|JSX(Attribute|MemberExpression)|TS(ClassImplements|ExpressionWith\w+|ExternalModuleReference|ImportType|InterfaceHeritage|LiteralType|QualifiedName)|TypeofTypeAnnotation)$/;

const STATEMENT_HOLDER =
  /^(\w+Statement|Program|StaticBlock|SwitchCase|TSModuleBlock)$/;

const isType = (node) =>
  (z.TSType.check(node) || z.FlowType.check(node)) &&
  !/^TS(ClassImplements|ExpressionWith\w+|InterfaceHeritage|NamedTupleMember|OptionalType|RestType|TypePredicate)$/.test(
    node.type,
  );

function isBinding({ key, owner, parent }) {
  if (/^(ArrayPattern|RestElement)$/.test(owner.type))
    return key === 'elements' || key === 'argument';
  if (key === 'value') return parent?.owner.type === 'ObjectPattern';
  if (key === 'left') return /^(Assignment|For)/.test(owner.type);

  return (
    key === 'param' ||
    (key === 'id' && owner.type === 'VariableDeclarator') ||
    (key === 'params' && 'body' in owner)
  );
}

function isExpression(slot) {
  const { key, node, owner, parent } = slot;

  if (key === 'key' || key === 'property') return owner.computed;
  if (key === 'source') return owner.type === 'ImportExpression';
  if (
    key === 'value' &&
    (owner.method || /^[gs]et$|^method|^constr/.test(owner.kind))
  )
    return false;

  return (
    EXPRESSION_KEYS.test(key) &&
    z.Expression.check(node) &&
    !/^(Import|Private\w+|Super)$/.test(node.type) &&
    !HOLDS_NO_EXPRESSIONS.test(owner.type) &&
    owner.type !== 'ChainExpression' &&
    !/^TS(ClassImplements|InterfaceHeritage|LiteralType)$/.test(
      parent?.owner.type,
    )
  );
}

function kindOf(slot) {
  const { key, node, owner } = slot;
  const isInTry = owner.type === 'TryStatement';

  if (node.directive || owner.directive) return `${node.type} of a directive`;
  if (node.type === 'JSXText' || node.type === 'JSXEmptyExpression')
    return node.type;
  if (
    isType(node) &&
    !owner.method &&
    !/Call|^[gs]et$/.test(owner.kind ?? owner.type)
  )
    return node.type.startsWith('TS') ? 'TypeScript type' : 'Flow type';
  if (
    STATEMENT_HOLDER.test(owner.type) &&
    /^(alternate|body|consequent)$/.test(key) &&
    !isInTry
  )
    return 'statement';
  if (isBinding(slot)) return 'binding';

  return isExpression(slot) ? 'expression' : `${owner.type}.${key}`;
}

/**
 * Every place below a node that holds another: its `owner`, `key`, `index` in a
 * list, `node` and `parent` slot. Nodes in slots of one `kind` can mostly trade places.
 */
export function slotsIn(owner, parent, slots = []) {
  for (const [key, value] of Object.entries(owner)) {
    if (typeof value !== 'object' || NOT_CHILDREN.test(key)) continue;

    const nodes = Array.isArray(value) ? value : [value];

    for (const [position, node] of nodes.entries()) {
      if (typeof node?.type !== 'string') continue;

      const index = Array.isArray(value) ? position : undefined;
      const slot = { index, key, node, owner, parent };

      slot.kind = kindOf(slot);
      slots.push(slot);
      slotsIn(node, slot, slots);
    }
  }

  return slots;
}

export function isWithin(slot, outer) {
  // By node, since a built element reaches its attributes in two ways.
  return (
    Boolean(slot) && (slot.node === outer.node || isWithin(slot.parent, outer))
  );
}

/** The keys that lead from the root to a slot, for `path.get`. */
export function keysTo(slot) {
  if (!slot) return [];

  const { index, key, parent } = slot;

  return [...keysTo(parent), key, ...(index === undefined ? [] : [index])];
}
