import { UsageError } from '../../errors.js';
import { Collection } from '../api/collection.js';
import { NodePath } from '../api/path.js';
import { insertAtMatches, replaceMatches } from './edit-matches.js';
import {
  findMatches,
  type Found,
  listReadings,
  matchPath,
} from './find-matches.js';
import { checkRule, type PatternKind } from './readings.js';
import { listWords } from './words.js';

/** What each hole stands for, by its name without `$`: a node, or for `$$$` a list. */
export type Captures = Record<string, any>;

export type PatternOptions = {
  /** What the code is, where it could be several things. */
  readonly as?: PatternKind | undefined;
  /** A further test of each match. */
  readonly where?:
    ((captures: Captures, path: NodePath) => unknown) | undefined;
};

/** The methods that edit give the number of places that they changed. */
export type Pattern = {
  /** A file that holds none of these has no match. Empty where no word tells. */
  readonly words: readonly string[];
  find(root: Collection): Collection;
  match(target: NodePath | object): Captures | undefined;
  replace(
    root: Collection,
    replacement: string,
    options?: { readonly once?: boolean | undefined },
  ): number;
  remove(root: Collection): number;
  insertBefore(root: Collection, code: string): number;
  insertAfter(root: Collection, code: string): number;
};

function capturesOf({ match, path, pattern }: Found): Captures {
  // A path must hand a node out before a transform may change it.
  void (pattern.length > 1 ? path.parentPath : path).value;

  return Object.fromEntries(match.captures);
}

export function createPattern(
  pattern: string,
  { as, where }: PatternOptions = {},
): Pattern {
  const accepts = (found: Found) =>
    !where || Boolean(where(capturesOf(found), found.path));

  function ruleFor(root: Collection, replacement: string) {
    if (!(root instanceof Collection) || typeof replacement !== 'string')
      throw new UsageError(
        "A pattern's edits need the result of z(source), and then code as text.",
      );
    checkRule({ as, pattern, replacement });

    return { as, pattern, replacement };
  }

  checkRule({ as, pattern });

  return {
    words: listWords(pattern).slice(0, 1),
    find: (root) =>
      new Collection(
        findMatches({ as, pattern }, root, accepts).map(({ path }) => path),
        root,
      ),
    match(target) {
      const path = target instanceof NodePath ? target : new NodePath(target);

      for (const reading of listReadings({ as, pattern }, path)) {
        const match = matchPath(reading, path);

        if (match && accepts({ ...reading, match, path }))
          return capturesOf({ ...reading, match, path });
      }

      return undefined;
    },
    replace: (root, replacement, { once = false } = {}) =>
      replaceMatches(ruleFor(root, replacement), root, accepts, once),
    remove: (root) => replaceMatches(ruleFor(root, ''), root, accepts, false),
    insertBefore: (root, code) =>
      insertAtMatches(ruleFor(root, code), root, accepts, false),
    insertAfter: (root, code) =>
      insertAtMatches(ruleFor(root, code), root, accepts, true),
  };
}
