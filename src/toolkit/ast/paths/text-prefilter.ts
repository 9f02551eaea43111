// A node that nothing has touched is still what its text says. So a search can
// pass over all text that lacks a word which every match must hold.
import { countBelow } from '../../sequences.js';
import { isFileOrProgram } from '../syntax/kinds.js';
import {
  hasItems,
  META_KEYS,
  type Node,
  type ParsedNode,
} from '../syntax/node.js';
import type { Origin } from '../syntax/origin.js';

/** Text that every node of a type holds. */
const KEYWORDS: Readonly<Record<string, string>> = {
  ArrowFunctionExpression: '=>',
  AwaitExpression: 'await',
  ClassDeclaration: 'class',
  ClassExpression: 'class',
  ExportAllDeclaration: 'export',
  ExportDefaultDeclaration: 'export',
  ExportNamedDeclaration: 'export',
  FunctionDeclaration: 'function',
  ImportDeclaration: 'import',
  JSXElement: '<',
  JSXFragment: '<',
  JSXOpeningElement: '<',
  NewExpression: 'new',
  TaggedTemplateExpression: '`',
  TemplateLiteral: '`',
  ThisExpression: 'this',
  TryStatement: 'try',
};

/** Whether a filter's string for a field stands in the text of every node that has it. */
function isSpelledOut(key: string, value: string, source: string): boolean {
  switch (key) {
    case 'name':
      return /^[\w$]+$/.test(value) && !source.includes('\\u');
    case 'operator':
      return value !== '';
    case 'value':
      // A string may be written with escapes, and JSX with entities.
      return (
        /^[a-z@.][\w@./-]*$/i.test(value) &&
        !source.includes('\\') &&
        !source.includes('&#')
      );
    default:
      return false;
  }
}

/** A name, operator or string that the filter asks for, at any depth. */
function findRequiredWord(filter: unknown, source: string): string | undefined {
  if (typeof filter !== 'object' || filter === null) return undefined;

  for (const [key, value] of Object.entries<unknown>({ ...filter })) {
    // These may lie outside the node's span.
    if (key === 'decorators' || META_KEYS.has(key)) continue;

    const word =
      typeof value === 'string' && isSpelledOut(key, value, source)
        ? value
        : findRequiredWord(value, source);

    if (word) return word;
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
    hasItems(decorators) ||
    hasItems(declaration?.decorators) ||
    type === 'GlimmerBlock'
  );
}

/** Gives a test of whether an untouched node may hold a match, where text can tell. */
export function createTextTest(
  source: string,
  type: string,
  filter: unknown,
): ((node: Node) => boolean) | undefined {
  if (type === 'Program') {
    // Only a `module {}` expression holds another.
    const mayHoldModule = testOffsets(findOffsets(source, 'module'));

    return (node) => isFileOrProgram(node) || mayHoldModule(node);
  }

  const word = findRequiredWord(filter, source) ?? KEYWORDS[type];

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
    const { end, start } = node as ParsedNode;
    const next = countBelow(offsets.length, (index) => offsets[index]! < start);

    return (
      (next < offsets.length && offsets[next]! < end) || hasInexactSpan(node)
    );
  };
}
