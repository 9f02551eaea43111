// In a script, `Card` matches in `Card.Title` and in `<Card />`, because each has a
// node for that name. A template has only text there: a path, a tag or a block
// parameter. This matches and rewrites the start of such a text.
import { isHtmlTag, resolve } from '../../names/references.js';
import type { NodePath } from '../../paths/path.js';
import { isGlimmer } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { type Match, matchAt } from './match.js';
import { createGlimmerPath } from './text.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

type NameKind = 'blockParam' | 'path' | 'tag';

/** A name in a node, and what of it the pattern matches. */
export type NameMatch = {
  readonly kind: NameKind;
  readonly match: Match;
  /** The segments behind the matched ones, such as `.Title`. */
  readonly rest: string;
  rename(name: string): void;
};

export function hasTemplateName(node: Node): boolean {
  return node.type === 'GlimmerPathExpression' || 'blockParams' in node;
}

/** Whether a block parameter or a variable of the script has this name. */
function isDeclared(path: NodePath, name: string): boolean {
  let ancestor = path.parent;

  for (; ancestor && isGlimmer(ancestor.peek()); ancestor = ancestor.parent)
    if (ancestor.peek().blockParams?.includes(name)) return true;

  return resolve(path, name) !== null;
}

function isPlainTag(tag: string): boolean {
  return (isHtmlTag(tag) || tag.startsWith(':')) && !tag.includes('.');
}

function namesVariable(path: NodePath, tag: string): boolean {
  return !isPlainTag(tag) || isDeclared(path, tag);
}

/** The longest start of a name that matches, in whole segments. */
function matchStart(
  pattern: readonly Node[],
  name: string,
): Pick<NameMatch, 'match' | 'rest'> | undefined {
  for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
    const match = matchAt(pattern, [createGlimmerPath(name.slice(0, end))]);

    if (match) return { match, rest: name.slice(end) };
  }

  return undefined;
}

export function matchNames(
  pattern: readonly Node[],
  path: NodePath,
): NameMatch[] {
  const node: Node = path.peek();
  const matches: NameMatch[] = [];

  function add(kind: NameKind, name: string, rename: NameMatch['rename']) {
    const start = matchStart(pattern, name);

    if (start) matches.push({ ...start, kind, rename });
  }

  if (node.type === 'GlimmerPathExpression')
    add('path', node.original, (name) => (node.original = name));

  if (node.type === 'GlimmerElementNode' && namesVariable(path, node.tag))
    add('tag', node.tag, (name) => (node.tag = name));

  for (const [index, param] of (node.blockParams ?? []).entries()) {
    add('blockParam', param, (name) => {
      node.blockParams = node.blockParams?.with(index, name);
    });
  }

  return matches;
}

/** The name that a replacement's nodes give. Throws where it cannot stand there. */
export function toNewName(
  { kind, rest }: NameMatch,
  nodes: readonly Node[],
  path: NodePath,
): string {
  const [node] = nodes;

  if (node?.type !== 'GlimmerPathExpression')
    throw new UnsafeRewrite('only a name can stand there');

  const name = node.original + rest;

  if (kind === 'blockParam' && /[.@]/.test(name))
    throw new UnsafeRewrite(`${name} cannot be a block parameter`);

  // The declaration is renamed too.
  if (
    kind === 'tag' &&
    isPlainTag(name) &&
    !isDeclared(path, path.open().tag as string)
  )
    throw new UnsafeRewrite(`<${name}> would be an HTML element`);

  return name;
}
