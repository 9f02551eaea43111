// A node that nothing has touched is still what its text says. So a search can
// pass over all text that lacks a word which every match must hold.
import { countBelow } from '../tree/document.js';
import type { Node } from '../tree/node.js';

const keywords: Readonly<Record<string, string>> = {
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

function findName(filter: unknown): string | undefined {
  if (typeof filter !== 'object' || filter === null) return undefined;

  for (const [key, value] of Object.entries(filter)) {
    const name =
      key === 'name' && typeof value === 'string'
        ? value
        : key === 'decorators'
          ? undefined
          : findName(value);

    if (name && /^[\w$]+$/.test(name)) return name;
  }

  return undefined;
}

/** Gives a test of whether an untouched node may hold a match, where text can tell. */
export function createTextTest(
  source: string,
  type: string,
  filter: unknown,
): ((node: Node) => boolean) | undefined {
  // A name can be spelled with escapes, and a keyword cannot.
  const needle =
    (source.includes('\\u') ? undefined : findName(filter)) ?? keywords[type];

  if (needle === undefined) return undefined;

  const offsets: number[] = [];

  for (let offset = -1; (offset = source.indexOf(needle, offset + 1)) >= 0;)
    offsets.push(offset);

  return (node) => {
    const { decorators, declaration, end, start } = node;

    // Decorators may lie outside the span of their node, and Glimmer's blocks have no exact one.
    if (
      decorators?.length > 0 ||
      declaration?.decorators?.length > 0 ||
      node.type === 'GlimmerBlock'
    )
      return true;

    return (
      (offsets[
        countBelow(offsets.length, (index) => (offsets[index] ?? 0) < start)
      ] ?? Infinity) < end
    );
  };
}
