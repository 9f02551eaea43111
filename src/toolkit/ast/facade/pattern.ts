// Structural search and replace. A pattern is code with holes, such as
// `track($NAME, $$$REST)`. The code that a hole stands for in a match is its capture.
//
// 1. Parse. The pattern and its replacement are parsed as each kind of code that
//    they could be (rule.ts, parse-snippet.ts).
// 2. Match. The file's tree is walked, and compared with the pattern field by
//    field (find-matches.ts, match.ts). A pattern with imports is first spelled as
//    the file spells those (follow-imports.ts).
// 3. Align. The replacement gets names that fit its place (spell-replacement.ts). Its
//    nodes are paired with those of the pattern, so that the matched code can be
//    edited in place and keep its layout (align.ts).
// 4. Instantiate. The replacement's holes are filled with the captures, converted
//    where their new position needs it (instantiate.ts, coerce.ts).
// 5. Splice. The result is checked against its position and its names against the
//    match's, and it is put into the tree (position.ts, bindings/, splice.ts).
//
// edit-matches.ts runs steps 3 to 5 for each match. Where one of them throws an
// `UnsafeRewrite`, that match stays as it is and is reported.
import { UsageError } from '../../errors.js';
import { checkRule } from '../edit/pattern/check-rule.js';
import {
  insertAtMatches,
  replaceMatches,
} from '../edit/pattern/edit-matches.js';
import {
  findMatches,
  type LocatedMatch,
  matchPath,
  parsePatternFor,
  prepareForEditing,
} from '../edit/pattern/find-matches.js';
import { reportUsesByMarkup } from '../edit/pattern/follow-imports.js';
import {
  isForLooseTemplates,
  type PatternKind,
  type RewriteRule,
} from '../edit/pattern/rule.js';
import { type ImportCode, parseImports } from '../edit/pattern/rule-imports.js';
import { listRequiredWords } from '../edit/pattern/words.js';
import { NodePath } from '../paths/path.js';
import type { Captures } from './captures.js';
import { Collection, type CollectionLike } from './collection.js';
import { editInlineTemplates } from './inline-templates.js';

export type PatternOptions<Code extends string = string> = {
  /** The one kind of code to parse the pattern as. Without it, each plausible kind is searched for. */
  readonly as?: PatternKind | undefined;
  /** Declares names of the pattern, as in `import { get } from 'lodash'`. They then match that export under any spelling, and nothing else. */
  readonly import?: ImportCode | undefined;
  /** Keeps only the matches for which it gives a truthy value. */
  readonly where?:
    ((captures: Captures<Code>, path: NodePath) => unknown) | undefined;
};

type EditOptions = {
  /** Makes an edit even where a name, a `this` or a jump comes to belong to something else. */
  readonly allowRebinding?: boolean | undefined;
  /** Declares names of the new code. Those that a file needs are imported there. */
  readonly newImport?: ImportCode | undefined;
};

/**
 * Code with holes, from `z.pattern()`. `$A` matches one node, and `$$$A` any
 * number. The methods that edit give the number of matches that they changed.
 *
 * @example
 * const root = z("track('open', data);");
 *
 * z.pattern('track($NAME, $$$REST)').replace(root, 'log.send($NAME, $$$REST)');
 * root.toSource(); // "log.send('open', data);"
 */
export type Pattern<Code extends string = string> = {
  /** A file that holds none of these has no match. Empty where the pattern has no fixed word. */
  readonly words: readonly string[];
  /** The paths of all matches, outer ones first. */
  find(root: CollectionLike): Collection;
  /** The captures, if this very path or node matches. */
  match(target: NodePath | object): Captures<Code> | undefined;
  /** With `once`, skips code that is a result already, so that `f($A)` to `await f($A)` can run twice. */
  replace(
    root: CollectionLike,
    replacement: string,
    options?: EditOptions & { readonly once?: boolean | undefined },
  ): number;
  /** Removes the statements, members or elements that match. */
  remove(
    root: CollectionLike,
    options?: Pick<EditOptions, 'allowRebinding'>,
  ): number;
  /** Inserts code before each match, unless it is there already. The code may use the pattern's holes. */
  insertBefore(
    root: CollectionLike,
    code: string,
    options?: EditOptions,
  ): number;
  /** Inserts code after each match, unless it is there already. The code may use the pattern's holes. */
  insertAfter(
    root: CollectionLike,
    code: string,
    options?: EditOptions,
  ): number;
};

/** The transform gets these nodes, and may change them. */
function capturesOf(found: LocatedMatch): Captures {
  prepareForEditing(found);

  return Object.fromEntries(found.match.captures) as Captures;
}

export function createPattern(
  pattern: string,
  { as, import: imports, where }: PatternOptions = {},
): Pattern {
  const search = { as, import: imports, pattern };

  function accepts(found: LocatedMatch): boolean {
    return !where || Boolean(where(capturesOf(found), found.path));
  }

  /** Edits the file and its inline templates, and gives the number of places. */
  function edit(
    root: Collection,
    replacement: string,
    { allowRebinding, newImport }: EditOptions,
    apply: (rule: RewriteRule, tree: Collection) => number,
  ): number {
    if (!(root instanceof Collection) || typeof replacement !== 'string')
      throw new UsageError(
        "A pattern's edits need the result of z(source), and then code as text.",
      );

    const rule = { ...search, allowRebinding, newImport, replacement };

    checkRule(rule);

    for (const path of root.paths())
      reportUsesByMarkup(path, parseImports(imports));

    let count = apply(rule, root);

    if (isForLooseTemplates(rule))
      editInlineTemplates(root, (template) => {
        count += apply(rule, template);
      });

    return count;
  }

  checkRule(search);

  return {
    words: listRequiredWords(search).slice(0, 1),
    find(root: Collection) {
      const paths = findMatches(search, root, accepts).map(({ path }) => path);

      return new Collection(paths, root);
    },
    match(target) {
      const path = target instanceof NodePath ? target : new NodePath(target);

      for (const parsed of parsePatternFor(search, path)) {
        const found = matchPath(parsed, path);

        if (found && accepts(found)) return capturesOf(found);
      }

      return undefined;
    },
    replace: (root: Collection, code, { once = false, ...options } = {}) =>
      edit(root, code, options, (rule, tree) =>
        replaceMatches(rule, tree, accepts, { once }),
      ),
    remove: (root: Collection, options = {}) =>
      edit(root, '', options, (rule, tree) =>
        replaceMatches(rule, tree, accepts, { once: false }),
      ),
    insertBefore: (root: Collection, code, options = {}) =>
      edit(root, code, options, (rule, tree) =>
        insertAtMatches(rule, tree, accepts, 'before'),
      ),
    insertAfter: (root: Collection, code, options = {}) =>
      edit(root, code, options, (rule, tree) =>
        insertAtMatches(rule, tree, accepts, 'after'),
      ),
  };
}
