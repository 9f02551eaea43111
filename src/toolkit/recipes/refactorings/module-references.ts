// The places in a file that name another file, with their positions.
import { z } from '../../ast/facade/z.js';
import { createWordsTest } from '../../ast/paths/text-prefilter.js';
import { walk } from '../../ast/paths/walk.js';
import { listScripts, type Script } from '../../ast/parse/embedded-scripts.js';
import { findModuleNames } from '../../ast/facade/helpers/move-imports.js';
import { documentOf } from '../../ast/edit/pattern/find-matches.js';
import { readString } from '../../ast/syntax/literals.js';
import type { Node, Span } from '../../ast/syntax/node.js';
import { isRelative } from '../../modules/specifier.js';

/** The span is the text between the quotes. Of a `pattern`, which is a glob or is computed, the specifier is its fixed start. */
export type ModuleReference = Span & {
  readonly kind:
    'comment' | 'declaration' | 'import' | 'mock' | 'pattern' | 'url';
  readonly specifier: string;
};

/** JSDoc's types and tags, and TypeScript's `/// <reference>`. */
const IN_COMMENT =
  /(?:\bimport\(\s*|@import\b[^"']*?\bfrom\s*|<reference\s+path=)(["'])([^"'\r\n]+)\1/dg;

function toReference(
  kind: ModuleReference['kind'],
  node: Node | undefined,
  specifier = readString(node),
): ModuleReference[] {
  return node && specifier !== undefined
    ? [{ start: node['start'] + 1, end: node['end'] - 1, kind, specifier }]
    : [];
}

function isImportMeta(node: Node | undefined, property: string): boolean {
  return (
    node?.['object']?.type === 'MetaProperty' &&
    node['property'].name.startsWith(property)
  );
}

/** The text that an expression surely starts with. */
function readFixedStart(node: Node): string | undefined {
  if (node.type === 'BinaryExpression') return readFixedStart(node['left']);

  return node['quasis']?.[0].value.cooked ?? readString(node);
}

function listPatterns(node: Node | undefined): ModuleReference[] {
  if (node?.type === 'ArrayExpression')
    return node['elements'].flatMap(listPatterns);

  const start = node && readFixedStart(node)?.replace(/[*{].*/, '');

  return start !== undefined && isRelative(start)
    ? toReference('pattern', node, start)
    : [];
}

/** What `findModuleNames` leaves out. */
function listOthers(node: Node): ModuleReference[] {
  const { arguments: [first, second] = [], callee } = node;

  if (node.type === 'TSModuleDeclaration')
    return toReference('declaration', node['id']);
  if (isImportMeta(callee, 'resolve')) return toReference('url', first);
  if (isImportMeta(callee, 'glob')) return listPatterns(first);
  if (callee?.object?.name === 'require' && callee.property.name === 'context')
    return listPatterns(first);

  const isUrl = callee?.name === 'URL' && isImportMeta(second, 'url');
  const loaded =
    isUrl || callee?.name === 'require'
      ? first
      : node.type === 'ImportExpression' && node['source'];

  if (!loaded) return [];
  if (readString(loaded) === undefined) return listPatterns(loaded);

  return isUrl ? toReference('url', loaded) : [];
}

function listInScript({ path, source }: Script): ModuleReference[] {
  const root = z(source, { path });
  const references = findModuleNames(root)
    .paths()
    .flatMap(({ node, parent }) => {
      const isMock = ['jest', 'vi'].includes(
        parent.peek().callee?.object?.name,
      );

      return toReference(isMock ? 'mock' : 'import', node);
    });

  walk(
    root.get(),
    (node) => {
      references.push(...listOthers(node));
    },
    createWordsTest(root.get(), ['import', 'module', 'require']),
  );

  for (const { end, start } of documentOf(root.get())?.comments ?? []) {
    for (const match of source.slice(start, end).matchAll(IN_COMMENT)) {
      const [from = 0, to = 0] = match.indices?.[2] ?? [];

      references.push({
        start: start + from,
        end: start + to,
        kind: 'comment',
        specifier: match[2] as string,
      });
    }
  }

  return references;
}

/** In source order. Throws where the file does not parse. */
export function listReferences(path: string, text: string): ModuleReference[] {
  return listScripts(path, text)
    .flatMap((script) =>
      listInScript(script).map((reference) => ({
        ...reference,
        start: script.start + reference.start,
        end: script.start + reference.end,
      })),
    )
    .sort((a, b) => a.start - b.start);
}
