// The syntax of TypeScript that is more than types: namespaces, enums and parameter properties.
import type { Node } from 'oxc-parser';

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
  return id.type === 'TSQualifiedName'
    ? [...partsOf(id['left']), id['right'].name]
    : [id['name']];
}

export function declaredNames(statement: TypedNode): string[] {
  const node = unwrapExport(statement);

  return node.type === 'TSModuleDeclaration'
    ? partsOf(node['id']).slice(0, 1)
    : boundNames(statement as Node);
}

function variablesIn(node: TypedNode, parent: TypedNode): string[] {
  if (node.type !== 'Identifier')
    return childrenOf(node).flatMap((child) => variablesIn(child, node));

  return isVariable(node as Node, parent as Node) ? [node['name']] : [];
}

/** Makes a variable a property of the namespace that is being filled. */
function expose(name: string): string {
  return `;({}).constructor.defineProperty(this, '${name}', { configurable: true, enumerable: true, get: () => ${name}, set(${name}$) { ${name} = ${name}$; } });`;
}

function lowerEnum(edits: SourceEdits, node: TypedNode, head: string): void {
  const members = node['body'].members as TypedNode[];
  const used = members.flatMap((member) =>
    member['initializer'] ? variablesIn(member['initializer'], member) : [],
  );
  let offset = node.start;
  let code = `${head};(function () {`;
  let next = '0';

  for (const { id, initializer } of members) {
    const name: string = id.name ?? id.value;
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

  edits.replace(offset, node.end, `${code}}).call(${node['id'].name} ||= {});`);
}

function lowerNamespace(
  edits: SourceEdits,
  node: TypedNode,
  head: string,
  members: Members,
  outerName = '',
): void {
  const body = node['body'].body as TypedNode[];
  const parts = partsOf(node['id']);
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

  edits.replace(node.start, node['body'].start + 1, opening);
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
    const isLowered = isEnum || node.type === 'TSModuleDeclaration';
    const isMerged = isLowered && declared.has(name);
    const head = isMerged
      ? ''
      : `let ${name}${isMember ? ` = this.${name}` : ''}`;

    if (isMember || isMerged) edits.replace(statement.start, node.start, ';');
    if (isEnum) lowerEnum(edits, node, head);
    else if (isLowered) lowerNamespace(edits, node, head, members, namespace);

    if (isMember) {
      edits.insert(node.end, names.map(expose).join(''));
      members.set(namespace, [...(members.get(namespace) ?? []), ...names]);
    }

    for (const each of names) declared.add(each);
  }
}

function isSuperCall(statement: TypedNode): boolean {
  return statement['expression']?.callee?.type === 'Super';
}

/** Makes a field's value a private method, and gives the code that calls it. */
function deferField(edits: SourceEdits, source: string, field: TypedNode) {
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
  members: readonly TypedNode[],
): TypedNode[] {
  const { body, params = [] } =
    members.find(({ kind, value }) => kind === 'constructor' && value.body)?.[
      'value'
    ] ?? {};
  const names = (params as TypedNode[]).flatMap(({ parameter }) =>
    boundNames(parameter),
  );

  if (names.length === 0) return [];

  const fields = members.filter(
    (member) =>
      member.type === 'PropertyDefinition' &&
      member['value'] &&
      !member['static'] &&
      member['decorators'].length === 0,
  );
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
