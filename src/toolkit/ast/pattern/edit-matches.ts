import type { Collection } from '../api/collection.js';
import { todo } from '../api/current-file.js';
import { NodePath } from '../api/path.js';
import type { Node } from '../tree/node.js';
import { build } from './build.js';
import { findMatches, type Found, matchPath } from './find-matches.js';
import { Unfit } from './fit.js';
import { holeOf } from './holes.js';
import { matchAt } from './match.js';
import { pairNodes } from './pair.js';
import {
  adapt,
  anchorOf,
  checkChain,
  hasRoomBeside,
  insertBeside,
  lineBreakAt,
  replaceMatch,
} from './place.js';
import { readAs } from './read.js';
import type { Rule } from './readings.js';
import { rescueComments } from './rescue-comments.js';
import { flatten, isSame, significant } from './shape.js';

type Edit = Rule & { readonly replacement: string };

type Test = (found: Found) => boolean;

const nodesOf = (code: string, { dialect, kind }: Found) =>
  readAs(code, kind, dialect) as readonly Node[];

/** Edits inner matches first, and then matches each outer one again, to see their results in its holes. */
function editAll(
  matches: readonly Found[],
  edit: (found: Found) => boolean,
): number {
  return matches.toReversed().filter((earlier) => {
    const { path } = earlier;

    // A path must hand a node out before it may be changed.
    void (earlier.pattern.length > 1 ? path.parentPath : path).value;

    const match = NodePath.peek(path) && matchPath(earlier, path);

    try {
      if (!match)
        throw new Unfit('the code in its holes has changed its shape');

      return edit({ ...earlier, match });
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      if (error.message)
        todo(path, `This matches the pattern, but ${error.message}.`);

      return false;
    }
  }).length;
}

/**
 * The nodes that match the pattern only because they are a result already,
 * as `foo()` does in `await foo()`.
 */
function findResults(rule: Edit, root: Collection): Set<unknown> {
  const results = new Set<unknown>();

  if (rule.replacement.trim() === '') return results;

  findMatches(
    { as: rule.as, pattern: rule.replacement, replacement: rule.pattern },
    root,
    (found) => {
      const pattern = nodesOf(rule.pattern, found);

      // A swap fits its own results, and all other code too.
      if (matchAt(found.pattern, pattern)?.nodes.length === pattern.length)
        return false;

      for (const [model, part] of found.match.parts)
        if (!holeOf(model)) results.add(part);

      return false;
    },
  );

  return results;
}

export function replaceMatches(
  rule: Edit,
  root: Collection,
  accepts: Test,
  skipsResults: boolean,
): number {
  const results = skipsResults ? findResults(rule, root) : undefined;

  return editAll(
    findMatches(
      rule,
      root,
      (found) => !results?.has(found.match.nodes[0]) && accepts(found),
    ),
    (found) => {
      const { match, path, pattern } = found;
      const replacement = nodesOf(rule.replacement, found);
      const built = build(
        replacement,
        replacement.length > 0 ? match : { ...match, extras: [] },
        pairNodes(pattern, replacement),
        lineBreakAt(path),
      );
      const nodes = adapt(found, built.nodes);

      if (nodes.length > 0) checkChain(found, replacement);
      built.apply();
      rescueComments(match, nodes);
      replaceMatch(found, nodes);

      return true;
    },
  );
}

/** A copy that shares no node, and so no comment, with the code beside it. */
function copyOf(value: any): any {
  if (Array.isArray(value)) return value.map(copyOf);

  return typeof value?.type === 'string'
    ? Object.fromEntries(
        Object.entries(value).flatMap(([key, field]) =>
          /^(comments|start|end|range)$/.test(key)
            ? []
            : [[key, copyOf(field)]],
        ),
      )
    : value;
}

export function insertAtMatches(
  rule: Edit,
  root: Collection,
  accepts: Test,
  isAfter: boolean,
): number {
  const isScript =
    !rule.as &&
    !/^\s*(<|\{\{)/.test(rule.pattern) &&
    Array.isArray(readAs(rule.pattern, 'statement'));

  return editAll(
    findMatches(
      { ...rule, ...(isScript && { as: 'statement' }) },
      root,
      (found) => hasRoomBeside(found) && accepts(found),
    ),
    (found) => {
      const { match } = found;
      const captures = new Map(
        [...match.captures].map(([name, value]) => [
          name,
          [value]
            .flat()
            .flatMap((node) => flatten(node))
            .some((node) => node['comments'])
            ? copyOf(value)
            : value,
        ]),
      );
      const built = build(
        nodesOf(rule.replacement, found),
        { ...match, captures, extras: [] },
        new Map(),
        lineBreakAt(found.path),
      );
      const anchor = anchorOf(found);
      const index = anchor.name;
      const siblings: Node[] =
        typeof index === 'number' ? NodePath.peek(anchor.parentPath) : [];
      const size = significant(built.nodes).length;
      const beside = isAfter
        ? significant(siblings.slice(index + match.nodes.length)).slice(0, size)
        : significant(siblings.slice(0, index)).slice(-size);

      built.apply();
      if (isSame(beside, built.nodes)) return false;
      insertBeside(found, built.nodes, isAfter);

      return true;
    },
  );
}
