// What a position in a script does with the code in it. `[a, b]` is the same text
// in `let [a, b]`, `[a, b] = c` and `f([a, b])`, but each allows other contents.
import { fieldNameOf } from '../../names/references.js';
import type { NodePath } from '../../paths/path.js';
import {
  assignsToLeft,
  isFunction,
  isImportSpecifier,
  isSignature,
} from '../../syntax/kinds.js';
import type { ParentLink } from '../../syntax/origin.js';

export type Usage = 'assigned' | 'declared' | 'read';

/** By a node's type, the field that is used in the same way as the node. */
const TRANSPARENT_KEYS: Readonly<Record<string, string>> = {
  ArrayPattern: 'elements',
  AssignmentPattern: 'left',
  ChainExpression: 'expression',
  ObjectPattern: 'properties',
  ObjectProperty: 'value',
  ParenthesizedExpression: 'expression',
  Property: 'value',
  RestElement: 'argument',
  TSAsExpression: 'expression',
  TSNonNullExpression: 'expression',
  TSParameterProperty: 'parameter',
};

export function usageAt(link: ParentLink | undefined): Usage {
  if (!link) return 'read';

  const { key, owner, parent } = link;

  if (TRANSPARENT_KEYS[owner.type] === key) return usageAt(parent);
  if (key === 'id' || key === 'param' || key === 'label') return 'declared';
  if (key === 'local' && isImportSpecifier(owner)) return 'declared';
  if (key.startsWith('param') && (isFunction(owner) || isSignature(owner)))
    return 'declared';

  const isAssigned =
    (key === 'left' && assignsToLeft(owner)) ||
    owner.type === 'UpdateExpression' ||
    owner.operator === 'delete';

  return isAssigned ? 'assigned' : 'read';
}

export function linkOfPath(path: NodePath): ParentLink | undefined {
  if (!path.parent) return undefined;

  return {
    key: fieldNameOf(path),
    owner: path.parent.peek(),
    parent: linkOfPath(path.parent),
  };
}
