import { isExport } from '../tree/node.js';
import { NodePath } from './path.js';

/** Mends or removes a node that has just lost a child, and gives the nearest path that remains. */
export function cleanUpAfterPrune(path: NodePath): NodePath {
  const node = NodePath.peek(path);
  const isEmpty =
    (node.type === 'VariableDeclaration' && !node.declarations?.length) ||
    (node.type === 'ExpressionStatement' && !node.expression) ||
    (isExport(node) && !('declaration' in node) && !node.specifiers?.length);

  if (isEmpty && path.parent) return path.prune();
  if (node.type !== 'IfStatement' || node.consequent) return path;

  const { alternate, test } = path.node;

  if (!alternate) {
    // The condition may have effects of its own.
    path.replace({ type: 'ExpressionStatement', expression: test });
  } else {
    const isNegated = test.type === 'UnaryExpression' && test.operator === '!';

    node.test = isNegated
      ? test.argument
      : {
          type: 'UnaryExpression',
          operator: '!',
          prefix: true,
          argument: test,
        };
    node.consequent = alternate;
    node.alternate = null;
  }

  return path;
}
