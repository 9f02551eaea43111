// Tells the run which edits a pattern makes, so that it can try again without
// those that break the output. See runner/leave-failing-edits.ts.
import { listFunctionsAround } from '../../names/owners.js';
import { programAt } from '../../names/references.js';
import { getCurrentFile, toFilePosition } from '../../parse/current-file.js';
import type { NodePath } from '../../paths/path.js';
import { isFunction, isIdentifier } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { findModuleSystem } from '../module-system.js';
import { flatten } from './fields.js';
import type { LocatedMatch } from './find-matches.js';
import type { Rule } from './rule.js';
import { listOccurrences } from './snippet-names.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

function describePlace(path: NodePath): string {
  const { end, start } = path.peek();

  return start === undefined && path.parent
    ? describePlace(path.parent)
    : `${start}-${end}`;
}

/** The same in each attempt. The places of one name share it, so that a variable is renamed in all of them or none. */
function identify(rule: Rule, { path }: LocatedMatch): string {
  const node = path.peek();
  const { column, line } = toFilePosition({ column: 0, line: 1 });
  const place = isIdentifier(node) ? node.name : describePlace(path);

  return [rule.pattern, rule.replacement, line, column, place].join('\n');
}

/** Why the replacement's own `await` or `yield` is illegal there, unless the function changes too. */
function findDoubt(
  { path, pattern }: LocatedMatch,
  replacement: readonly Node[],
): string | undefined {
  const has = (nodes: readonly Node[], type: string) =>
    nodes.some((root) =>
      flatten(root, isFunction).some((node) => node.type === type),
    );
  const adds = (type: string) => has(replacement, type) && !has(pattern, type);
  const findOwner = () => listFunctionsAround(path)[0]?.peek();

  if (adds('YieldExpression') && !findOwner()?.generator)
    return 'the function around it is no generator';
  if (!adds('AwaitExpression')) return undefined;

  const owner = findOwner();

  // A parser cannot tell, since it takes the `await` for the mark of a module.
  if (!owner && findModuleSystem(programAt(path)) !== 'module')
    throw new UnsafeRewrite('only an ES module can await at its top level');

  return owner && !owner.async
    ? 'the function around it is not async'
    : undefined;
}

/**
 * Call it last before an edit is made. Throws where the edit must be left.
 *
 * @param lostNames The names in use that the edit leaves without a declaration.
 */
export function logEdit(
  rule: Rule,
  found: LocatedMatch,
  replacement: readonly Node[],
  lostNames: readonly string[] = [],
): void {
  const log = getCurrentFile().patternEdits;
  const doubt = findDoubt(found, replacement);

  if (log) {
    const id = identify(rule, found);
    const veto = log.vetoes.get(id);

    if (veto) throw new UnsafeRewrite(veto);
    log.made.push({ doubt, id, lostNames });

    return;
  }

  // Outside a run nobody sees the output. A name that the pattern spells is taken to be dropped on purpose.
  const lost = lostNames.find((name) =>
    listOccurrences(found.pattern).every((each) => each.name !== name),
  );

  if (lost) throw new UnsafeRewrite(`the code around it still uses ${lost}`);
}
