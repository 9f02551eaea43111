// The syntax of TypeScript that is more than types: namespaces, enums and parameter properties.
import type {
  ClassElement,
  MethodDefinition,
  Node,
  PropertyDefinition,
  Span,
  TSEnumDeclaration,
  TSEnumMemberName,
  TSModuleDeclaration,
} from 'oxc-parser';

import { boundNames, isVariable } from './scopes.js';
import type { SourceEdits } from './source-edits.js';
import {
  childrenOf,
  isTypeOnly,
  type TypedNode,
  unwrapExport,
} from './typed-node.js';

/** The names that each namespace has exported so far, by its dotted name. */
type Members = Map<string, string[]>;

/** Of `namespace A.B`: `A` and `B`. */
function partsOf(id: TypedNode): string[] {
  if (id.type === 'TSQualifiedName')
    return [...partsOf(id.left), id.right.name];

  return id.type === 'Identifier' ? [id.name] : [];
}

export function declaredNames(statement: TypedNode): string[] {
  const node = unwrapExport(statement);

  return node.type === 'TSModuleDeclaration'
    ? partsOf(node.id).slice(0, 1)
    : boundNames(statement as Node);
}

function variablesIn(node: TypedNode, parent: TypedNode): string[] {
  if (node.type !== 'Identifier')
    return childrenOf(node).flatMap((child) => variablesIn(child, node));

  return isVariable(node, parent as Node) ? [node.name] : [];
}

/** Makes a variable a property of the namespace that is being filled. */
function expose(name: string): string {
  return `;({}).constructor.defineProperty(this, '${name}', { configurable: true, enumerable: true, get: () => ${name}, set(${name}$) { ${name} = ${name}$; } });`;
}

function nameOfMember(id: TSEnumMemberName): string {
  if (id.type === 'TemplateLiteral') return id.quasis[0]?.value.cooked ?? '';

  return id.type === 'Identifier' ? id.name : id.value;
}

function lowerEnum(
  edits: SourceEdits,
  node: TSEnumDeclaration,
  head: string,
): void {
  const { members } = node.body;
  const used = members.flatMap((member) =>
    member.initializer ? variablesIn(member.initializer, member) : [],
  );
  let offset = node.start;
  let code = `${head};(function () {`;
  let next = '0';

  for (const { id, initializer } of members) {
    const name = nameOfMember(id);
    const key = JSON.stringify(name);

    code += `${used.includes(name) ? `const ${name} = ` : ''}this[${key}] = `;

    if (initializer) {
      edits.replace(offset, initializer.start, code);
      offset = initializer.end;
      code = '';
    } else {
      code += next;
    }

    code += `; if (typeof this[${key}] !== 'string') this[this[${key}]] = ${key};`;
    next = `this[${key}] + 1`;
  }

  edits.replace(offset, node.end, `${code}}).call(${node.id.name} ||= {});`);
}

function lowerNamespace(
  edits: SourceEdits,
  node: TSModuleDeclaration,
  head: string,
  members: Members,
  outerName = '',
): void {
  const { body, start } = node.body as NonNullable<typeof node.body>;
  const parts = partsOf(node.id);
  const own = body.filter((each) => !isTypeOnly(each)).flatMap(declaredNames);
  let name = outerName;
  let opening = `${head};`;
  let closing = '';

  for (const [depth, part] of parts.entries()) {
    const target = depth === 0 ? part : `this.${part}`;

    if (depth > 0) members.set(name, [...(members.get(name) ?? []), part]);
    name += `.${part}`;

    // A later part of a namespace sees what the earlier ones export.
    const earlier = [...new Set(members.get(name))].filter(
      (member) => member !== part && !own.includes(member),
    );

    opening += `(function (${part}) { const { ${earlier.join()} } = this;`;
    closing = `}).call(${target} ||= {}, ${target});${closing}`;
  }

  edits.replace(node.start, start + 1, opening);
  lowerDeclarations(edits, body, members, name);
  edits.replace(node.end - 1, node.end, closing);
}

/** Turns each namespace and enum among the statements into a function that fills an object. */
export function lowerDeclarations(
  edits: SourceEdits,
  statements: readonly TypedNode[],
  members: Members = new Map(),
  namespace?: string,
): void {
  // Either merges with an earlier declaration of its name.
  const declared = new Set<string>();

  for (const statement of statements.filter((each) => !isTypeOnly(each))) {
    const node = unwrapExport(statement);
    const names = declaredNames(statement);
    const [name = ''] = names;
    const isMember = namespace !== undefined && node !== statement;
    const isEnum = node.type === 'TSEnumDeclaration';
    const isNamespace = node.type === 'TSModuleDeclaration' && !node.global;
    const isMerged = (isEnum || isNamespace) && declared.has(name);
    const head = isMerged
      ? ''
      : `let ${name}${isMember ? ` = this.${name}` : ''}`;

    if (isMember || isMerged) edits.replace(statement.start, node.start, ';');
    if (isEnum) lowerEnum(edits, node, head);
    else if (isNamespace) lowerNamespace(edits, node, head, members, namespace);

    if (isMember) {
      edits.insert(node.end, names.map(expose).join(''));
      members.set(namespace, [...(members.get(namespace) ?? []), ...names]);
    }

    for (const each of names) declared.add(each);
  }
}

function isSuperCall(statement: TypedNode): boolean {
  return (
    statement.type === 'ExpressionStatement' &&
    statement.expression.type === 'CallExpression' &&
    statement.expression.callee.type === 'Super'
  );
}

type InitializedField = PropertyDefinition & { readonly value: Span };

function isInitializedField(member: ClassElement): member is InitializedField {
  return (
    member.type === 'PropertyDefinition' &&
    member.value !== null &&
    !member.static &&
    member.decorators.length === 0
  );
}

function isConstructor(member: ClassElement): member is MethodDefinition {
  return (
    member.type === 'MethodDefinition' &&
    member.kind === 'constructor' &&
    !isTypeOnly(member)
  );
}

/** Makes a field's value a private method, and gives the code that calls it. */
function deferField(
  edits: SourceEdits,
  source: string,
  field: InitializedField,
) {
  const { computed, key, start, value } = field;
  const text = source.slice(key.start, key.end);
  const method = `#initialize$${start}`;
  const access = computed || key.type === 'Literal' ? `[${text}]` : `.${text}`;
  const declaration = key.type === 'PrivateIdentifier' ? text : '';

  edits.replace(
    start,
    value.start,
    `;${declaration};${method}() { this${access} = (`,
  );
  edits.insert(value.end, '); }');

  return `this.${method}();`;
}

/**
 * Assigns a constructor's parameter properties. Fields may read those, so they
 * are set afterwards. Gives the fields, of which only the values are left.
 */
export function lowerParameterProperties(
  edits: SourceEdits,
  source: string,
  members: readonly ClassElement[],
): TypedNode[] {
  const { body, params = [] } = members.find(isConstructor)?.value ?? {};
  const names = params.flatMap((param) =>
    param.type === 'TSParameterProperty' ? boundNames(param.parameter) : [],
  );

  if (!body || names.length === 0) return [];

  const fields = members.filter(isInitializedField);
  const assignments = [
    ...names.map((name) => `this.${name} = ${name};`),
    ...fields.map((field) => deferField(edits, source, field)),
  ];

  edits.insert(
    body.body.find(isSuperCall)?.end ?? body.start + 1,
    `;${assignments.join('')}`,
  );

  return fields;
}
