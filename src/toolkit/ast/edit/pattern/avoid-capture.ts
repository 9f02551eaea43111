// A replacement must not change what a name means. These checks run before its
// edit. They find it a free name, or throw an `UnsafeRewrite`.
import { isBuiltin } from 'node:module';

import {
  isMentioned,
  numberUntilFree,
  wouldCapture,
} from '../../names/capture.js';
import {
  isBlockParam,
  isHtmlTag,
  programAt,
  resolve,
  resolveAt,
} from '../../names/references.js';
import { evaluateTarget } from '../../names/referent.js';
import { isUsedByMarkup } from '../../parse/current-file.js';
import type { NodePath } from '../../paths/path.js';
import { isModuleDeclaration } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { documentOf, type LocatedMatch } from './find-matches.js';
import { holeOf } from './holes.js';
import { capturedBy, findReach, findReached, isWithin } from './reach.js';
import { listOccurrences, type Occurrence } from './snippet-names.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

/** Beside those that Node has too. */
const BROWSER_GLOBALS = new Set([
  'document',
  'location',
  'navigator',
  'window',
]);

export function isStandardGlobal(name: string): boolean {
  return Object.hasOwn(globalThis, name) || BROWSER_GLOBALS.has(name);
}

/** A name that is nowhere in the file's text cannot clash. That spares most matches all other checks. */
function mayOccur({ path }: LocatedMatch, name: string): boolean {
  return documentOf(path)?.source.includes(name) ?? true;
}

/** Whether a declaration of the replacement stands among the statements around the match. */
function isAtTop({ scope }: Occurrence, replacement: readonly Node[]): boolean {
  return !isWithin(scope?.path ?? null, replacement);
}

/** The code that would mean the replacement's declaration, and now means something else. */
function findCaptured(
  found: LocatedMatch,
  declared: Occurrence,
  replacement: readonly Node[],
  stays: boolean,
): NodePath[] {
  const { name, path, scope } = declared;
  const isTop = isAtTop(declared, replacement);

  if (!isTop && !mayOccur(found, name)) return [];

  const captures = capturedBy(
    found,
    isTop ? replacement : [scope!.path.peek()],
  );
  const isVar = path.parent.parent?.peek().kind === 'var';
  const reach = isTop ? findReach(found, isVar) : found.path.parent;

  return findReached(reach, name).filter(
    (mention) =>
      isWithin(mention, captures) ||
      (isTop && (stays || !isWithin(mention, found.match.nodes))),
  );
}

type Naming = {
  readonly allowRebinding: boolean;
  /** Names that the replacement is about to get from imports. */
  readonly reserved: readonly string[];
  /** Whether the match stays beside the new code. */
  readonly stays: boolean;
};

/** New names for the replacement's own declarations that would capture code. */
export function chooseFreeNames(
  found: LocatedMatch,
  replacement: readonly Node[],
  { allowRebinding, reserved, stays }: Naming,
): Map<string, string> {
  const occurrences = listOccurrences(replacement);
  const newNames = new Map<string, string>();

  for (const declared of occurrences) {
    const { isDeclaration, isHole, name, path } = declared;
    const isKept = () =>
      listOccurrences(found.pattern).some(
        (each) => each.name === name && each.isDeclaration,
      );

    if (!isDeclaration || isHole || isKept()) continue;

    const captured = findCaptured(found, declared, replacement, stays);
    const isOwn = occurrences.some(
      (other) => other.name === name && !other.isDeclaration,
    );

    // A declaration that the replacement does not use is there for other code. It may give an unknown name its meaning.
    const clashes = captured.filter(
      (mention) =>
        isOwn ||
        resolveAt(mention, name) ||
        isStandardGlobal(name) ||
        mention.peek().tag === name,
    );
    const isSeenByMarkup =
      isAtTop(declared, replacement) && isOwn && isUsedByMarkup(name);

    if (clashes.length === 0 && !isSeenByMarkup && !reserved.includes(name))
      continue;

    const isExported = isWithin(path, replacement.filter(isModuleDeclaration));

    if (!isOwn || stays || isExported) {
      if (allowRebinding) continue;

      throw new UnsafeRewrite(`the name ${name} is taken there`);
    }

    newNames.set(
      name,
      numberUntilFree(
        name,
        (candidate) =>
          reserved.includes(candidate) ||
          occurrences.some((other) => other.name === candidate) ||
          isMentioned(programAt(found.path), candidate),
      ),
    );
  }

  return newNames;
}

/** Throws where a local declaration hides the import, the global or the HTML element that a name of the replacement stands for. */
export function checkNotHidden(
  found: LocatedMatch,
  occurrence: Occurrence,
): void {
  const { name } = occurrence;
  const { path, pattern } = found;

  if (!mayOccur(found, name)) return;
  if (listOccurrences(pattern).some((each) => each.name === name)) return;

  const scope = resolve(path, name);
  const declaration = scope?.getBindings()[name]?.[0];

  // A rule may mean the block parameter in `{{item.name}}`, but hardly in `{{price a}}`.
  const hidesVariable = isBlockParam(path, name)
    ? occurrence.members.length === 0 || scope?.getGlobalScope().declares(name)
    : scope && !scope.isGlobal && scope.getGlobalScope().declares(name);

  // `import process from 'node:process'` is the global itself.
  const hidesGlobal =
    declaration &&
    isStandardGlobal(name) &&
    !isBuiltin(evaluateTarget(declaration)?.source ?? '');

  const isEnumMember = scope?.path.peek().type === 'TSEnumDeclaration';
  const hidesHtml =
    occurrence.path.peek().tag === name &&
    isHtmlTag(name) &&
    (scope ?? isBlockParam(path, name));

  if (hidesVariable || hidesGlobal || isEnumMember || hidesHtml)
    throw new UnsafeRewrite(`${name} means something else there`);
}

/**
 * Gives the check for a rule such as `a` to `b`, which renames a declaration with
 * its uses. All of them stay, or none, so it must see the tree before any edit.
 */
export function createRenamingCheck(): (
  found: LocatedMatch,
  replacement: readonly Node[],
) => void {
  const verdicts = new Map<object, boolean>();

  return (found, [node, second]) => {
    const { match, path, variant } = found;
    const name: unknown = match.nodes[0]?.name;
    const newName: unknown = holeOf(node) ? undefined : node?.name;

    if (
      second ||
      variant ||
      typeof name !== 'string' ||
      typeof newName !== 'string'
    )
      return;

    const scope = mayOccur(found, newName) ? resolveAt(path, name) : null;

    if (!scope) return;
    if (!verdicts.has(scope))
      verdicts.set(scope, wouldCapture(scope, name, newName));
    if (verdicts.get(scope))
      throw new UnsafeRewrite(
        `${newName} means something else in the scope of ${name}`,
      );
  };
}
