import type { Collection } from '../api/collection.js';
import { createTextTest } from '../api/needles.js';
import { NodePath } from '../api/path.js';
import { roleOf } from '../api/references.js';
import { walk } from '../api/search.js';
import { ParseFailure } from '../parse/result.js';
import type { Dialect, Document } from '../tree/document.js';
import { isGlimmer, isStatement, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import { holeOf } from './holes.js';
import { type Match, matchAt } from './match.js';
import { type Kind, readAs } from './read.js';
import { listKinds, type Rule } from './readings.js';
import { isSpace, typeOf } from './shape.js';
import { listWords } from './words.js';

/** One way to read a rule, for one dialect. */
export type Reading = {
  readonly dialect: Dialect;
  readonly kind: Kind;
  readonly pattern: readonly Node[];
};

export type Found = Reading & {
  readonly match: Match;
  /** That of the first node. */
  readonly path: NodePath;
};

export function documentOf(path: NodePath): Document | undefined {
  while (path.parentPath) path = path.parentPath;

  return originOf(NodePath.peek(path))?.document;
}

export function listReadings(rule: Rule, path: NodePath): Reading[] {
  const document = documentOf(path);
  const dialect = document?.dialect ?? 'oxc';
  const node = NodePath.peek(path);
  const mayHoldTemplates =
    !document ||
    isGlimmer(node.program ?? node) ||
    document.source.includes('<template');

  return [
    ...listKinds(rule, false),
    ...(mayHoldTemplates ? listKinds(rule, true) : []),
  ].flatMap((kind) => {
    const pattern = readAs(rule.pattern, kind, dialect);

    return pattern instanceof ParseFailure ? [] : { dialect, kind, pattern };
  });
}

/** Matches at a path as the tree is now. */
export function matchPath(
  { kind, pattern }: Reading,
  path: NodePath,
): Match | undefined {
  const node = NodePath.peek(path);
  const isInList = typeof path.name === 'number';

  // In `a.foo`, foo is not the variable.
  if (
    kind === 'expression' &&
    typeOf(node) === 'Identifier' &&
    path.parent &&
    !roleOf(path)
  )
    return undefined;

  return isInList
    ? matchAt(pattern, NodePath.peek(path.parentPath), path.name)
    : matchAt(pattern, [node]);
}

function mayStart({ kind, pattern: [first] }: Reading, node: Node): boolean {
  if (!first || isSpace(node)) return false;
  if (holeOf(first))
    return kind === 'statement' ? isStatement(node) : isGlimmer(node);

  return (
    typeOf(first) === typeOf(node) ||
    (first.type === 'ChainExpression' && first['expression'].type === node.type)
  );
}

/** The matches below a collection, outer ones first. One may lie in another's hole, but not in the rest of it. */
export function findMatches(
  rule: Rule,
  root: Collection,
  accepts: (found: Found) => boolean = () => true,
): Found[] {
  const found: Found[] = [];
  const taken = new Set<Node>();
  const [word] = listWords(rule.pattern);

  for (const start of root.paths()) {
    const readings = listReadings(rule, start);
    const source = documentOf(start)?.source;
    const canSkipText =
      word && source && readings.every(({ pattern }) => pattern.length === 1);

    const visit = (node: Node, pathOf: () => NodePath): void => {
      for (const reading of readings) {
        if (taken.has(node) || !mayStart(reading, node)) continue;
        // A path costs more than a look at the node.
        if (reading.pattern.length === 1 && !matchAt(reading.pattern, [node]))
          continue;

        const path = pathOf();
        const match = matchPath(reading, path);

        if (!match || !accepts({ ...reading, match, path })) continue;
        found.push({ ...reading, match, path });
        taken.add(node);
        for (const [own, part] of match.parts)
          if (!holeOf(own)) taken.add(part as Node);
      }
    };

    walk(
      start,
      visit,
      canSkipText ? createTextTest(source, '', { name: word }) : undefined,
    );
  }

  return found;
}
