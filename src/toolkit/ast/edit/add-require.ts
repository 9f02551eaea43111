// The counterpart of adding an import, for CommonJS files.
import { evaluate } from '../names/referent.js';
import type { NodePath } from '../paths/path.js';
import { toKey } from '../syntax/literals.js';
import type { Node } from '../syntax/node.js';
import { findChainStart } from './remove-unused.js';

type Required = {
  /** Empty for a module that is loaded for its effects. */
  readonly local: string;
  readonly members: readonly string[];
  readonly source: string;
};

function isRequireStatement(statement: NodePath): boolean {
  const { declarations, type } = statement.peek();
  const value = declarations
    ? statement.get('declarations', 0, 'init')
    : type === 'ExpressionStatement'
      ? statement.get('expression')
      : undefined;

  return Boolean(value?.peek() && evaluate(findChainStart(value)));
}

function toProperty(
  [key = '', ...inner]: readonly string[],
  local: Node,
): Node {
  const value = toTarget(inner, local);

  return {
    type: 'Property',
    kind: 'init',
    key: toKey(key),
    shorthand: value.name === key,
    value,
  };
}

function toTarget(members: readonly string[], local: Node): Node {
  return members.length > 0
    ? { type: 'ObjectPattern', properties: [toProperty(members, local)] }
    : local;
}

/** Adds a `require` below those that the file starts with, or a name to one of them. Gives the string that names the module. */
export function addRequire(
  program: NodePath,
  { local, members, source }: Required,
): Node {
  const body = program.get('body');
  const statements = body.map((statement) => statement);
  const end = statements.findIndex(
    (statement) =>
      !statement.peek().directive &&
      statement.peek().type !== 'ImportDeclaration' &&
      !isRequireStatement(statement),
  );
  const head = end < 0 ? statements : statements.slice(0, end);
  const keys = members[0] === 'default' ? members.slice(1) : members;
  const id: Node = { type: 'Identifier', name: local };
  const literal: Node = { type: 'Literal', value: source };
  const init = {
    type: 'CallExpression',
    callee: { type: 'Identifier', name: 'require' },
    arguments: [literal],
  };
  const host = head.find((statement) => {
    const [declarator] = statement.peek().declarations ?? [];

    return (
      declarator?.init?.arguments?.[0]?.value === source &&
      declarator.id.properties?.every((property: Node) => property.key)
    );
  });

  if (host && keys.length > 0)
    host.get('declarations', 0, 'id', 'properties').push(toProperty(keys, id));
  else if (!local)
    body.insertAt(head.length, {
      type: 'ExpressionStatement',
      expression: init,
    });
  else
    body.insertAt(head.length, {
      type: 'VariableDeclaration',
      kind: 'const',
      declarations: [
        { type: 'VariableDeclarator', id: toTarget(keys, id), init },
      ],
    });

  return literal;
}
