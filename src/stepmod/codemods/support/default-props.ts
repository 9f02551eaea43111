// Moves a function component's defaultProps into its parameter.
import {
  type API,
  findInitializer,
  type NodePath,
  referentOf,
  z,
} from 'create-v2-addon-repo/ast';

import { nameOf } from './edit.js';

const FUNCTIONS = new Set([
  'ArrowFunctionExpression',
  'FunctionDeclaration',
  'FunctionExpression',
]);

/** These hand the props on as they are. */
const WRAPPERS = new Set(['forwardRef', 'memo']);

/** Evaluating these gives the same value each time, if their parts do. */
const CONSTANT_TYPES = new Set([
  'Identifier',
  'Literal',
  'MemberExpression',
  'TSAsExpression',
  'UnaryExpression',
]);

/** These give a new object each time, and do nothing else. */
const FRESH_TYPES = new Set([
  ...FUNCTIONS,
  'ArrayExpression',
  'JSXElement',
  'ObjectExpression',
  'TemplateLiteral',
]);

function unwrap(path: NodePath | undefined): NodePath | undefined {
  const { callee, type } = path?.node ?? {};

  if (FUNCTIONS.has(type)) return path;

  return WRAPPERS.has((callee?.property ?? callee)?.name)
    ? unwrap(path?.get('arguments', 0))
    : undefined;
}

function findFunction(component: NodePath): NodePath | undefined {
  const referent = referentOf(component);
  const declared =
    referent?.kind === 'local' ? referent.declaration : undefined;

  return declared?.parent.node.type === 'FunctionDeclaration' &&
    declared.name === 'id'
    ? declared.parent
    : unwrap(findInitializer(component, component.node));
}

function findProperty(pattern: any, name: string): any {
  return pattern.properties.find(
    ({ computed, key }: any) => key && !computed && nameOf(key) === name,
  );
}

/** Why one default cannot move. */
function findObstacle(
  property: NodePath,
  component: NodePath,
): string | undefined {
  const { computed, key, kind, method, value } = property.node;
  const [pattern] = component.node.params;

  if (!key || computed || method || kind !== 'init')
    return 'they are not all plain properties';

  const name = nameOf(key);
  const target = findProperty(pattern, name);
  const hidden = z(property)
    .find(z.Identifier)
    .paths()
    .find(
      (path) => referentOf(path) && component.scope.declares(path.node.name),
    );

  if (
    !target &&
    pattern.properties.some((each: any) => !each.key || each.computed)
  )
    return `${name} would be missing from the rest of the props`;
  if (target?.value.type === 'AssignmentPattern')
    return `${name} has another default there`;
  if (!CONSTANT_TYPES.has(value.type) && !FRESH_TYPES.has(value.type))
    return `the default of ${name} would be computed on each render`;

  return hidden && `${hidden.node.name} means something else in the component`;
}

/** TypeScript lets callers leave out a required prop that defaultProps has. */
function isDeclaredOptional(component: NodePath, name: string): boolean {
  const signatures = z(component.scope.getGlobalScope().path).find(
    z.TSPropertySignature,
    { key: { name } },
  );

  return signatures.length > 0 && signatures.every(({ node }) => node.optional);
}

function moveOne(api: API, property: NodePath, component: NodePath): void {
  const { comments, key, value } = property.node;
  const name = nameOf(key);
  const [pattern] = component.node.params;
  const target = findProperty(pattern, name);

  if (pattern.typeAnnotation && !isDeclaredOptional(component, name))
    api.todo(
      component,
      `Check that ${name} is optional in the type of these props.`,
    );
  if (!target || value.name === 'undefined') return;
  if (FRESH_TYPES.has(value.type) && value.type !== 'TemplateLiteral')
    api.todo(
      component,
      `The default of ${name} is now made anew on each render. If a hook depends on it, move it into a constant.`,
    );

  target.value = z.assignmentPattern(target.value, value);
  if (comments) target.comments = [...(target.comments ?? []), ...comments];
}

/** Gives why the defaults must stay. Otherwise it has moved them. */
export function moveDefaults(
  api: API,
  definition: NodePath,
): string | undefined {
  const isAssignment = definition.node.type === 'ExpressionStatement';
  const defaults = isAssignment
    ? definition.get('expression', 'right')
    : definition.get('value');

  if (defaults.value?.type !== 'ObjectExpression')
    return 'they are not written out here';

  const properties = defaults.get('properties').map((path) => path);

  if (properties.length === 0) return undefined;

  const component = isAssignment
    ? findFunction(definition.get('expression', 'left', 'object'))
    : undefined;

  if (!component) return 'this is no function component of this file';
  if (component.node.params[0]?.type !== 'ObjectPattern')
    return 'the component does not destructure its props';
  if (definition.scope !== component.parent.scope)
    return 'they are set in another scope';

  const obstacle = properties
    .map((property) => findObstacle(property, component))
    .find(Boolean);

  if (!obstacle)
    for (const property of properties) moveOne(api, property, component);

  return obstacle;
}
