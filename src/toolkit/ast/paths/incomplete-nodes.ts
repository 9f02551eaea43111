// What becomes of a node that has just lost a child.
import { isExport } from '../syntax/kinds.js';
import type { Node } from '../syntax/node.js';

/** Whether the node has nothing left to say, and should go too. */
export function isLeftEmpty(node: Node): boolean {
  if (node.type === 'VariableDeclaration') return !node.declarations?.length;
  if (node.type === 'ExpressionStatement') return !node.expression;

  return isExport(node) && !('declaration' in node) && !node.specifiers?.length;
}

export function lacksConsequent(node: Node): boolean {
  return node.type === 'IfStatement' && !node.consequent;
}

/** Makes the `else` branch the only one, under the opposite condition. */
export function promoteAlternate(ifStatement: Node): void {
  ifStatement.test = negate(ifStatement.test!);
  ifStatement.consequent = ifStatement.alternate!;
  ifStatement.alternate = null;
}

function negate(test: Node): Node {
  if (test.type === 'UnaryExpression' && test.operator === '!')
    return test.argument;

  return {
    type: 'UnaryExpression',
    operator: '!',
    prefix: true,
    argument: test,
  };
}
