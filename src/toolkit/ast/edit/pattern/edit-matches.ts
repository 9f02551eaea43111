// The edits of a pattern: replace each match, or insert code beside it.
import { programAt } from '../../names/references.js';
import type { NodePath } from '../../paths/path.js';
import { todo } from '../../paths/todo.js';
import { isList, isNode, type Node } from '../../syntax/node.js';
import { align } from './align.js';
import { createRenamingCheck } from './avoid-capture.js';
import { checkBindings } from './bindings/check-bindings.js';
import { createUseIndex, type UseIndex } from './bindings/use-index.js';
import { logEdit } from './edit-log.js';
import { isSame } from './equality.js';
import { flatten } from './fields.js';
import {
  findMatches,
  type LocatedMatch,
  type MatchFilter,
  matchPath,
  prepareForEditing,
  type SearchRoot,
} from './find-matches.js';
import { holeOf } from './holes.js';
import { ImportEditor } from './import-editor.js';
import { instantiate } from './instantiate.js';
import { type Match, matchAt } from './match.js';
import { tryParseSnippet } from './parse-snippet.js';
import {
  anchorOf,
  canHaveSiblings,
  checkOptionalChain,
  coerceToPosition,
  hasRoomFor,
  isInList,
  isJsxChild,
} from './position.js';
import { rescueComments } from './rescue-comments.js';
import { type RewriteRule, startsLikeMarkup } from './rule.js';
import {
  checkInsertedNames,
  parseLike,
  spellImports,
  spellReplacement,
} from './spell-replacement.js';
import {
  insertBeside,
  type InsertionSide,
  lineBreakAt,
  replaceMatch,
} from './splice.js';
import { type NameMatch, toNewName } from './template-names.js';
import { withoutWhitespace } from './text.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';
import {
  checkInsertionBeside,
  checkRemoval,
  checkWhitespaceControl,
} from './whitespace-control.js';

const COMMENT_AND_OFFSET_KEYS = new Set(['comments', 'end', 'range', 'start']);

/**
 * Gives the number of matches that it replaced.
 *
 * @param once Skips code that is already a result of the rule.
 */
export function replaceMatches(
  rule: RewriteRule,
  root: SearchRoot,
  accepts: MatchFilter,
  { once }: { readonly once: boolean },
): number {
  const rewritten = once ? findRewrittenNodes(rule, root) : new Set();
  const matches = findMatches(
    rule,
    root,
    (found) => !rewritten.has(found.match.nodes[0]) && accepts(found),
  );

  const checkRenaming = createRenamingCheck();
  const safe = matches.filter((found) =>
    reportIfUnsafe(found.path, () => {
      if (!rule.allowRebinding)
        checkRenaming(found, parseLike(found, rule.replacement));

      return true;
    }),
  );

  const matched = new Set(safe.flatMap(({ match }) => match.nodes));
  const index = createUseIndex();

  return editEach(rule, safe, (found, editor) => {
    const replacement = spellReplacement(found, rule, editor);
    const isStuck = replacement.length === 0 && !hasRoomFor(found, []);

    // In `log(log(1));` the inner call goes with the outer one, and needs no todo.
    if (isStuck && liesWithin(found.path, matched)) return false;

    if (found.names) replaceNames(found, found.names, replacement);
    else replaceOne(rule, found, replacement, index);

    return true;
  });
}

function liesWithin(path: NodePath, nodes: ReadonlySet<Node>): boolean {
  for (let outer = path.parent; outer; outer = outer.parent)
    if (nodes.has(outer.peek())) return true;

  return false;
}

/** Gives the number of matches that it inserted the rule's replacement beside. */
export function insertAtMatches(
  rule: RewriteRule,
  root: SearchRoot,
  accepts: MatchFilter,
  side: InsertionSide,
): number {
  // An expression has no room for siblings, so `f($A)` means the statement `f($A);`.
  const meansStatement =
    !rule.as &&
    !startsLikeMarkup(rule.pattern) &&
    tryParseSnippet(rule.pattern, 'statement') !== undefined;
  const matches = findMatches(
    meansStatement ? { ...rule, as: 'statement' } : rule,
    root,
    (found) => !found.names && canHaveSiblings(found) && accepts(found),
  );

  return editEach(rule, matches, (found, editor) =>
    insertOne(rule, found, side, editor),
  );
}

/**
 * Edits inner matches first. Each is matched again just before its edit, so that
 * an outer match captures the results of the inner ones.
 *
 * @param edit Gives whether it changed anything. Those changes are counted.
 */
function editEach(
  rule: RewriteRule,
  matches: readonly LocatedMatch[],
  edit: (found: LocatedMatch, editor: ImportEditor) => boolean,
): number {
  const editors = new Map<NodePath, ImportEditor>();
  let count = 0;

  for (const stale of matches.toReversed()) {
    const { path } = stale;
    const program = programAt(path);
    const editor = editors.get(program) ?? new ImportEditor(rule, program);

    editors.set(program, editor);
    prepareForEditing(stale);

    const found = path.peek() ? matchPath(stale, path) : undefined;
    const onEdited = editor.prepare(stale);
    const isEdited = reportIfUnsafe(path, () => {
      editor.checkSideEffectImports();
      if (found) return edit(found, editor);

      throw new UnsafeRewrite('the code in its holes has changed its shape');
    });

    if (!isEdited) continue;
    onEdited();
    count++;
  }

  for (const editor of editors.values()) editor.finish();

  return count;
}

/** Gives `false` where the work throws an `UnsafeRewrite`. */
function reportIfUnsafe(path: NodePath, work: () => boolean): boolean {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UnsafeRewrite)) throw error;
    if (error.message)
      todo(path, `This matches the pattern, but ${error.message}.`);

    return false;
  }
}

function replaceOne(
  rule: RewriteRule,
  found: LocatedMatch,
  replacement: readonly Node[],
  index: UseIndex,
): void {
  const { match, path, pattern } = found;
  const isRemoval = replacement.length === 0;
  const alignment = align(pattern, replacement);
  const instance = instantiate(replacement, {
    alignment,
    isJsxChild: isJsxChild(path),
    lineBreak: lineBreakAt(path),
    match: isRemoval ? { ...match, omittedFields: [] } : match,
  });
  const nodes = coerceToPosition(found, instance.nodes, isRemoval);

  if (nodes.length > 0) checkOptionalChain(found, replacement);
  checkWhitespaceControl(match, nodes, alignment, [...pattern, ...replacement]);
  if (nodes.length === 0) checkRemoval(found);

  const lostNames = rule.allowRebinding
    ? []
    : checkBindings(found, replacement, instance, index);

  logEdit(rule, found, replacement, lostNames);
  instance.commit();
  rescueComments(match, nodes, instance.conversions);
  replaceMatch(found, nodes);
}

function replaceNames(
  found: LocatedMatch,
  names: readonly NameMatch[],
  replacement: readonly Node[],
): void {
  const newNames = names.map((name) => {
    const { nodes } = instantiate(replacement, {
      alignment: new Map(),
      isJsxChild: false,
      lineBreak: '',
      match: name.match,
    });

    return toNewName(name, nodes, found.path);
  });

  for (const [index, name] of names.entries())
    name.rename(newNames[index] as string);
}

/** The nodes that are part of a result already, as `foo()` is in `await foo()` for the rule that adds that `await`. */
function findRewrittenNodes(rule: RewriteRule, root: SearchRoot): Set<unknown> {
  const rewritten = new Set<unknown>();

  if (rule.replacement.trim() === '') return rewritten;

  const inverse = {
    as: rule.as,
    import: listUsedImports(rule),
    pattern: rule.replacement,
    replacement: rule.pattern,
  };

  findMatches(inverse, root, (found) => {
    const pattern = parseLike(found, rule.pattern);

    // With a swap such as `f($A, $B)` to `f($B, $A)`, every match looks like a result.
    const isAmbiguous =
      matchAt(found.pattern, pattern)?.nodes.length === pattern.length;

    if (!isAmbiguous) {
      if (found.names) rewritten.add(found.match.nodes[0]);

      for (const [patternNode, code] of found.match.codeByPatternNode)
        if (!holeOf(patternNode)) rewritten.add(code);
    }

    // Results may overlap, and an accepted match would hide the others.
    return false;
  });

  return rewritten;
}

/** As a pattern, the replacement takes its names from both the old imports and the new. */
function listUsedImports({
  import: old = [],
  newImport = [],
}: RewriteRule): string[] {
  return [newImport, old].flat();
}

/** Gives `false` where the code is there already. */
function insertOne(
  rule: RewriteRule,
  found: LocatedMatch,
  side: InsertionSide,
  editor: ImportEditor,
): boolean {
  const { match, path } = found;
  const code = spellImports(found, rule.replacement, editor);
  const instance = instantiate(code, {
    alignment: new Map(),
    isJsxChild: isJsxChild(path),
    lineBreak: lineBreakAt(path),
    match: {
      ...match,
      captures: uncommentedCaptures(match),
      omittedFields: [],
    },
  });
  const count = withoutWhitespace(instance.nodes).length;
  const neighbours = listNeighbours(found, side, count);

  instance.commit();
  if (isSame(neighbours, instance.nodes)) return false;
  checkInsertionBeside(match, side);
  checkInsertedNames(found, rule, editor);
  logEdit(rule, found, code);
  insertBeside(found, instance.nodes, side);

  return true;
}

function listNeighbours(
  found: LocatedMatch,
  side: InsertionSide,
  count: number,
): Node[] {
  const anchor = anchorOf(found);

  if (!isInList(anchor)) return [];

  const siblings = anchor.parentPath.peekValue() as Node[];
  const start = anchor.name as number;
  const end = start + found.match.nodes.length;

  return side === 'after'
    ? withoutWhitespace(siblings.slice(end)).slice(0, count)
    : withoutWhitespace(siblings.slice(0, start)).slice(-count);
}

/** The match stays, so the comments in a capture would otherwise be printed twice. */
function uncommentedCaptures({ captures }: Match): Match['captures'] {
  const result = new Map(captures);

  for (const [name, code] of captures) {
    const hasComments = [code]
      .flat()
      .flatMap((node) => flatten(node))
      .some((node) => node.comments);

    if (hasComments)
      result.set(name, cloneWithoutComments(code) as typeof code);
  }

  return result;
}

function cloneWithoutComments(value: unknown): unknown {
  if (isList(value)) return value.map(cloneWithoutComments);
  if (!isNode(value)) return value;

  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => !COMMENT_AND_OFFSET_KEYS.has(key))
      .map(([key, field]) => [key, cloneWithoutComments(field)]),
  );
}
