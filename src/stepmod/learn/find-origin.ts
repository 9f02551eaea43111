// Where an example's variable comes from. After `const app = express()`, a change
// of `app.del()` is about the objects that `express()` makes.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { findInitializer } from '../../toolkit/ast/names/referent.js';
import type { Edit } from './edit.js';
import { findImportsIn } from './imports.js';
import type { Condition } from './learned-rule.js';
import { isCallOrNew } from './node-groups.js';
import { preorder, type Subtree } from './subtree.js';

function rootOf(tree: Subtree): Subtree {
  return tree.parent ? rootOf(tree.parent) : tree;
}

/** `undefined` unless the example shows the call that makes the variable, outside the edit. */
export function findOrigin(
  edit: Edit,
  variable: Subtree,
): Omit<Condition & { kind: 'origin' }, 'hole'> | undefined {
  const { file, node } = variable;

  if (node.type !== 'Identifier') return undefined;

  const [path] = file.root
    .find('Identifier', (each: object) => each === node)
    .paths();
  const value = path && findInitializer(path, node)?.peek();
  const call = value?.type === 'AwaitExpression' ? value.argument : value;

  if (!isCallOrNew(call) || call.callee.name === 'require') return undefined;
  if (preorder(edit.before).some((tree) => tree.node === value))
    return undefined;

  const pattern = `${file.source.slice(value?.start, call.callee.end)}($$$)`;

  // Where the example changes that call too, a variable from elsewhere would be left half changed.
  const isKept = edit.after.every((tree) =>
    preorder([rootOf(tree)]).some((other) => isSame(other.node, value)),
  );

  return {
    imports: findImportsIn(pattern, file.module),
    kind: 'origin',
    name: isKept ? node.name : undefined,
    pattern,
  };
}
