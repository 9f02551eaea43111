// Compares a match with what would take its place, before the edit is made. It
// knows nothing of what the rule is for.
import { isHiddenScope } from '../../../paths/scope.js';
import {
  isClass,
  isFunction,
  isMember,
  isSpecifier,
  isStatement,
} from '../../../syntax/kinds.js';
import type { Node } from '../../../syntax/node.js';
import { flatten } from '../fields.js';
import type { LocatedMatch } from '../find-matches.js';
import type { Instance } from '../instantiate.js';
import { checkOuterBlockParams } from './check-block-params.js';
import { checkCalls } from './check-calls.js';
import { checkCarriedCode } from './check-carried-code.js';
import { checkSurroundingCode } from './check-surrounding-code.js';
import { compare } from './comparison.js';
import type { UseIndex } from './use-index.js';

/** Whether code could declare a name, or own a `this` or a jump. A rule such as `f($A)` to `g($A)` has no such code. */
function mayBind(nodes: readonly Node[]): boolean {
  return nodes
    .flatMap((node) => flatten(node))
    .some(
      (node) =>
        isStatement(node) ||
        isFunction(node) ||
        isClass(node) ||
        isMember(node) ||
        isSpecifier(node) ||
        isHiddenScope(node) ||
        'blockParams' in node,
    );
}

/**
 * Throws an `UnsafeRewrite` where code would belong to something else after the
 * edit. Gives the names that the code around the match uses, and that nothing
 * would declare. A later edit may yet mend those.
 */
export function checkBindings(
  found: LocatedMatch,
  replacement: readonly Node[],
  instance: Instance,
  index: UseIndex,
): string[] {
  checkOuterBlockParams(found, replacement, instance);
  checkCalls(found, replacement, instance);
  if (!mayBind(found.pattern) && !mayBind(replacement)) return [];

  const comparison = compare(found, replacement, instance);

  checkCarriedCode(comparison);

  return checkSurroundingCode(comparison, index);
}
