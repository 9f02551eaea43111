// A match may declare names that the code around it uses, and so may its
// replacement. That code must reach the same declarations afterwards.
import { skipWrappers } from '../../../names/module-uses.js';
import {
  findMentions,
  programAt,
  refreshScopes,
  resolve,
  resolveAt,
} from '../../../names/references.js';
import { isUsedByMarkup } from '../../../parse/current-file.js';
import type { NodePath } from '../../../paths/path.js';
import { createWordsTest } from '../../../paths/text-prefilter.js';
import { walk } from '../../../paths/walk.js';
import type { Node } from '../../../syntax/node.js';
import { listOccurrences } from '../snippet-names.js';
import { findReach, findReached, isWithin } from '../reach.js';
import { UnsafeRewrite } from '../unsafe-rewrite.js';
import type { Comparison } from './comparison.js';
import {
  type DeclarationKind,
  checkTurns,
  findBlock,
  findEarlyUse,
  isAssigned,
  isInLoop,
  isUsedAsConstructor,
  kindOf,
  namesArrow,
} from './declarations.js';
import type { Binding } from './region.js';
import type { UseIndex } from './use-index.js';

/** These have their value, or at least a value, before their statement runs. */
const HOISTED: readonly DeclarationKind[] = ['function', 'import', 'var'];

function kindOfBinding({ declarations }: Binding): DeclarationKind {
  return kindOf(declarations[0] as NodePath);
}

function isOutside({ found }: Comparison, path: NodePath): boolean {
  return !isWithin(path, found.match.nodes);
}

/** Gives whether the code around the match uses a name that nothing would declare. */
function checkDropped(comparison: Comparison, old: Binding): boolean {
  const { name } = old;
  const { path } = comparison.found;

  refreshScopes(path);

  const scope = resolve(path, name) ?? resolve(path, name, 'type');

  if (!scope) return false;

  if (scope.isGlobal && isUsedByMarkup(name))
    throw new UnsafeRewrite(`the markup may use ${name}`);

  const isRedeclared = [scope.getBindings(), scope.getTypes()].some((table) =>
    table[name]?.some((declaration) => isOutside(comparison, declaration)),
  );
  const movesInwards = comparison.after.bindings.some((binding) =>
    comparison.listSources(binding).includes(old),
  );

  if (isRedeclared && movesInwards)
    throw new UnsafeRewrite(`${name} is declared more than once`);

  const isUsed =
    !isRedeclared &&
    findMentions(scope.path, name).some(
      (use) => isOutside(comparison, use) && resolveAt(use, name) === scope,
    );

  if (isUsed && resolve(scope.path, name))
    throw new UnsafeRewrite(`${name} would mean something else around it`);

  return isUsed;
}

/** A declaration that comes out of the match, or reaches further now, must not take over other code. */
function checkWidened(comparison: Comparison, binding: Binding): void {
  const { found } = comparison;
  const { declarations, name } = binding;
  const [old] = comparison.listSources(binding);
  const isSpelled = listOccurrences(comparison.replacement).some(
    (each) => each.isDeclaration && each.name === name,
  );

  // `chooseFreeNames` has judged the names that the replacement makes up.
  if (isSpelled && !old) return;

  const ownScope = old?.isOuter ? resolve(found.path, name) : undefined;
  const wasUse = !old && declarations.some(comparison.findOld);
  const reach = findReach(found, kindOfBinding(binding) === 'var');
  const isTakenOver = findReached(reach, name).some((mention) => {
    const scope = resolveAt(mention, name);
    const isSameVariable = scope ? scope === ownScope : wasUse;

    return isOutside(comparison, mention) && !isSameVariable;
  });

  if (isTakenOver)
    throw new UnsafeRewrite(
      `its declaration of ${name} would reach other code than it does now`,
    );
}

/** Checks the uses of a variable that is declared with another keyword now. */
function checkRedeclared(
  comparison: Comparison,
  old: Binding,
  binding: Binding,
  index: UseIndex,
): void {
  const { name } = binding;
  const [was, is] = [kindOfBinding(old), kindOfBinding(binding)];
  const node = old.declarations[0]?.peek();
  const mentions = index.listMentions(comparison.found.path, name);
  const declaration = mentions.find((path) => path.peek() === node);

  if (!declaration || was === 'type' || is === 'type') return;

  const uses = index.listUses(declaration);
  const outside = uses.filter((use) => isOutside(comparison, use));
  const losesHoisting =
    HOISTED.includes(was) && is !== 'function' && is !== 'import';

  if ((is === 'const' || is === 'import') && outside.some(isAssigned))
    throw new UnsafeRewrite(`${name} is assigned to, and would be a constant`);
  if (
    is === 'const' &&
    was !== 'function' &&
    resolve(declaration, name)?.isGlobal &&
    isUsedByMarkup(name)
  )
    throw new UnsafeRewrite(`the markup may assign to ${name}`);
  if (is !== 'var' && mentions.length > uses.length + 1)
    throw new UnsafeRewrite(`${name} is declared more than once`);

  if (was === 'var' && is !== 'var') {
    const block = findBlock(declaration).peek();

    if (outside.some((use) => !isWithin(use, [block])))
      throw new UnsafeRewrite(`${name} is used outside its block`);
  }

  if (losesHoisting && findEarlyUse(declaration, index.listUses))
    throw new UnsafeRewrite(`${name} may be used before its declaration runs`);

  if ((was === 'var') !== (is === 'var') && isInLoop(declaration))
    checkTurns(declaration, uses);
}

/** Whether the file has a `new a.B()`, for the name `B`. A constructor's name has a capital. */
function isConstructedMember(path: NodePath, name: unknown): boolean {
  let isFound = false;

  if (typeof name === 'string' && /^[A-Z]/.test(name))
    walk(
      programAt(path),
      (node, getPath) => {
        isFound ||=
          node.property?.name === name && isUsedAsConstructor(getPath());
      },
      createWordsTest(programAt(path), [name]),
    );

  return isFound;
}

/** An arrow function is no constructor. The match may be the function alone, or its declaration. */
function checkConstructors(comparison: Comparison, index: UseIndex): void {
  const { after, before, found } = comparison;
  const { path } = found;
  const becomesArrow =
    path.peek().type === 'FunctionExpression' &&
    after.nodes[0]?.type === 'ArrowFunctionExpression';
  const owner = path.parent?.peek();
  const target = becomesArrow
    ? owner?.type === 'VariableDeclarator'
      ? owner.id
      : owner?.type === 'AssignmentExpression' && owner.left
    : undefined;
  const names = [
    ...(target && target.type === 'Identifier' ? [target.name] : []),
    ...after.bindings
      .filter(
        ({ declarations, isOuter }) => isOuter && declarations.some(namesArrow),
      )
      .map(({ name }) => name)
      .filter((name) =>
        before.bindings.some(
          (old) => old.name === name && !old.declarations.some(namesArrow),
        ),
      ),
  ];

  const key = becomesArrow
    ? ((owner?.left?.property ?? owner?.key) as Node | undefined)?.name
    : undefined;

  if (
    becomesArrow &&
    (isUsedAsConstructor(skipWrappers(path)) || isConstructedMember(path, key))
  )
    throw new UnsafeRewrite('it is used as a constructor');

  for (const name of names)
    if (index.listMentions(path, name).some(isUsedAsConstructor))
      throw new UnsafeRewrite(`${name} is used as a constructor`);
}

/** Gives the names that the code around the match uses, and that nothing would declare. */
export function checkSurroundingCode(
  comparison: Comparison,
  index: UseIndex,
): string[] {
  const [before, after] = [comparison.before, comparison.after].map(
    ({ bindings }) => bindings.filter(({ isOuter }) => isOuter),
  ) as [Binding[], Binding[]];
  const oldByName = new Map(before.map((old) => [old.name, old]));
  const kept = new Set(after.map(({ name }) => name));

  for (const binding of after) {
    const old = oldByName.get(binding.name);
    const [was, is] = [old && kindOfBinding(old), kindOfBinding(binding)];

    if (!old || (is === 'var' && was !== 'var'))
      checkWidened(comparison, binding);
    if (old && was !== is) checkRedeclared(comparison, old, binding, index);
  }

  checkConstructors(comparison, index);

  return before
    .filter((old) => !kept.has(old.name) && checkDropped(comparison, old))
    .map(({ name }) => name);
}
