// A parser of the user's own, which may follow Acorn, Babel, Espree or Esprima.
import { CodemodError } from '../../errors.js';
import { forEachChild, isNode, type Node } from '../syntax/node.js';
import type { Parser } from './parsers.js';
import { type ListedComment, type Parsed, toComments } from './result.js';

const COMMENT_KEYS = [
  'comments',
  'innerComments',
  'leadingComments',
  'trailingComments',
];

export function parseWithCustom(
  source: string,
  parser: Parser,
  options?: object,
): Parsed {
  const comments: ListedComment[] = [];

  // Each family of parsers has its own names for these options.
  const tree = parser.parse(source, {
    comment: true,
    onComment: comments,
    range: true,
    ranges: true,
    ...options,
  }) as Partial<Node> | undefined;
  const program = tree?.type === 'File' || !tree?.type ? tree?.program : tree;

  if (!isNode(program) || !Array.isArray(program.body))
    throw new CodemodError('The parser must give a Program or a File.');
  comments.push(...(tree?.comments ?? []));
  normalize(program, comments);

  // A comment may have been listed in several places.
  const byStart = new Map(
    toComments(source, comments).map((comment) => [comment.start, comment]),
  );

  return {
    comments: [...byStart.values()].sort((a, b) => a.start - b.start),
    program,
  };
}

/** Gives each node `start` and `end`, and moves its comments to the list. */
function normalize(node: Node, comments: ListedComment[]): void {
  node.start ??= node.range?.[0];
  node.end ??= node.range?.[1];

  if (typeof node.start !== 'number' || typeof node.end !== 'number') {
    throw new CodemodError(
      `The parser gave a ${node.type} without "start" and "end" offsets, which edits need.`,
    );
  }

  for (const key of COMMENT_KEYS) {
    if (!node[key]) continue;
    comments.push(...(node[key] as ListedComment[]));
    delete node[key];
  }

  forEachChild(node, (child) => normalize(child, comments));
}
