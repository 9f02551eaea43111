// The places in a script that name another file, with their positions.
import type { Collection } from '../ast/facade/collection.js';
import { findModuleNames } from '../ast/facade/helpers/move-imports.js';
import type { NodePath } from '../ast/paths/path.js';
import { createWordsTest } from '../ast/paths/text-prefilter.js';
import { walk } from '../ast/paths/walk.js';
import type { Span } from '../ast/syntax/node.js';
import { isTypeOnly } from './read-imports.js';
import { isRelative } from './specifier.js';
import {
  argumentsOf,
  calleeOf,
  dottedNameOf,
  type MaybeSyntax,
  readString,
  type Syntax,
  syntaxAt,
} from './syntax.js';

/** The span is the text between the quotes. Of a `pattern`, which is a glob or is computed, the specifier is its fixed start. */
export type ModuleReference = Span & {
  /** Whether only a type checker follows it. */
  readonly isType: boolean;
  readonly kind:
    'comment' | 'declaration' | 'import' | 'mock' | 'path' | 'pattern' | 'url';
  readonly specifier: string;
};

/** JSDoc's types and tags, and TypeScript's `/// <reference>`. */
const IN_COMMENT =
  /(?:\bimport\(\s*|@import\b[^"']*?\bfrom\s*|<reference\s+path=)(["'])([^"'\r\n]+)\1/dg;

const JSX_SOURCE = /@jsxImportSource(\s+)(\.[^\s*]*)/dg;

function toReference(
  kind: ModuleReference['kind'],
  node: MaybeSyntax,
  { isType = false, specifier = readString(node) } = {},
): ModuleReference[] {
  return node && specifier !== undefined
    ? [{ start: node.start + 1, end: node.end - 1, isType, kind, specifier }]
    : [];
}

/** The text that an expression surely starts with. */
function readFixedStart(node: MaybeSyntax): string | undefined {
  if (node?.type === 'BinaryExpression') return readFixedStart(node.left);

  return node?.type === 'TemplateLiteral'
    ? (node.quasis[0]?.value.cooked ?? undefined)
    : readString(node);
}

function listPatterns(node: MaybeSyntax): ModuleReference[] {
  if (node?.type === 'ArrayExpression')
    return node.elements.flatMap(listPatterns);

  const specifier = readFixedStart(node)?.replace(/[*{].*/, '');

  return specifier !== undefined && isRelative(specifier)
    ? toReference('pattern', node, { specifier })
    : [];
}

function listIfComputed(node: MaybeSyntax): ModuleReference[] {
  return readString(node) === undefined ? listPatterns(node) : [];
}

/** What `findModuleNames` leaves out. */
function listOthers(node: Syntax): ModuleReference[] {
  if (node.type === 'TSModuleDeclaration')
    return toReference('declaration', node.id, { isType: true });
  if (node.type === 'ImportExpression') return listIfComputed(node.source);

  const [first, second] = argumentsOf(node);

  switch (dottedNameOf(calleeOf(node))) {
    case 'import.meta.resolve':
      return toReference('url', first);
    case 'import.meta.glob':
    case 'import.meta.globEager':
    case 'require.context':
      return listPatterns(first);
    case 'require':
      return listIfComputed(first);
    case 'URL':
      return dottedNameOf(second) === 'import.meta.url'
        ? [...toReference('path', first), ...listIfComputed(first)]
        : [];
    default:
      return [];
  }
}

function isForTypes(holder: NodePath): boolean {
  const node = syntaxAt(holder);

  if (node.type === 'TSExternalModuleReference')
    return isForTypes(holder.parent);

  return (
    node.type === 'TSImportType' ||
    node.type === 'TSLiteralType' ||
    isTypeOnly(node)
  );
}

function readModuleName(path: NodePath): ModuleReference[] {
  const callee = dottedNameOf(calleeOf(syntaxAt(path.parent))) ?? '';
  const isMock = callee.startsWith('jest.') || callee.startsWith('vi.');

  return toReference(isMock ? 'mock' : 'import', syntaxAt(path), {
    isType: isForTypes(path.parent),
  });
}

function listInComment(source: string, comment: Span): ModuleReference[] {
  const text = source.slice(comment.start, comment.end);

  return [...text.matchAll(IN_COMMENT), ...text.matchAll(JSX_SOURCE)].map(
    (match) => {
      const [from = 0, to = 0] = match.indices?.[2] ?? [];

      return {
        start: comment.start + from,
        end: comment.start + to,
        isType: true,
        kind: /^(<|@jsx)/.test(match[0]) ? 'path' : 'comment',
        specifier: text.slice(from, to),
      };
    },
  );
}

/** In source order. */
export function readReferences(
  root: Collection,
  source: string,
  comments: readonly Span[],
): ModuleReference[] {
  const references = [
    ...findModuleNames(root).paths().flatMap(readModuleName),
    ...comments.flatMap((comment) => listInComment(source, comment)),
  ];

  walk(
    root.get(),
    (node) => {
      references.push(...listOthers(node as Syntax));
    },
    createWordsTest(root.get(), ['import', 'module', 'require']),
  );

  return references.sort((a, b) => a.start - b.start);
}
