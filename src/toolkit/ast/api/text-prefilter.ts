// A node that nothing has touched is still what its text says. So a search can
// pass over all text that lacks a word which every match must hold.
import { countBelow } from '../tree/document.js';
import type { Node } from '../tree/node.js';
import type { Origin } from '../tree/origin.js';

/** Text that every node of a type holds. */
const KEYWORDS: Readonly<Record<string, string>> = {
  AwaitExpression: 'await',
  ClassDeclaration: 'class',
  ClassExpression: 'class',
  ExportAllDeclaration: 'export',
  ExportDefaultDeclaration: 'export',
  ExportNamedDeclaration: 'export',
  FunctionDeclaration: 'function',
  ImportDeclaration: 'import',
  JSXElement: '<',
  NewExpression: 'new',
  TemplateLiteral: '`',
  ThisExpression: 'this',
  TryStatement: 'try',
};

/** An identifier's name that the filter asks for, at any depth. */
function findRequiredName(filter: unknown): string | undefined {
  if (typeof filter !== 'object' || filter === null) return undefined;

  for (const [key, value] of Object.entries(filter)) {
    if (key === 'decorators') continue;

    const name =
      key === 'name' && typeof value === 'string'
        ? value
        : findRequiredName(value);

    if (name && /^[\w$]+$/.test(name)) return name;
  }

  return undefined;
}

function findOffsets(source: string, word: string): number[] {
  const offsets: number[] = [];
  let offset = source.indexOf(word);

  while (offset >= 0) {
    offsets.push(offset);
    offset = source.indexOf(word, offset + 1);
  }

  return offsets;
}

/** Decorators may lie outside the span of their node, and Glimmer's blocks have no exact one. */
function hasInexactSpan({ declaration, decorators, type }: Node): boolean {
  return (
    decorators?.length > 0 ||
    declaration?.decorators?.length > 0 ||
    type === 'GlimmerBlock'
  );
}

/** Gives a test of whether an untouched node may hold a match, where text can tell. */
export function createTextTest(
  source: string,
  type: string,
  filter: unknown,
): ((node: Node) => boolean) | undefined {
  // A name can be spelled with escapes, and a keyword cannot.
  const name = source.includes('\\u') ? undefined : findRequiredName(filter);
  const word = name ?? KEYWORDS[type];

  return word === undefined
    ? undefined
    : testOffsets(findOffsets(source, word));
}

/** Like `createTextTest`, for a walk from `start` that looks for any of some names or keywords. */
export function createWordsTest(
  start: { claimOrigin(): Origin | undefined },
  words: Iterable<string>,
): ((node: Node) => boolean) | undefined {
  const source = start.claimOrigin()?.document.source;

  if (source === undefined || source.includes('\\u')) return undefined;

  return testOffsets(
    [...words]
      .flatMap((word) => findOffsets(source, word))
      .sort((a, b) => a - b),
  );
}

function testOffsets(offsets: readonly number[]): (node: Node) => boolean {
  return (node) => {
    if (hasInexactSpan(node)) return true;

    const { end, start } = node;
    const next = countBelow(
      offsets.length,
      (index) => (offsets[index] ?? 0) < start,
    );

    return (offsets[next] ?? Infinity) < end;
  };
}
