// What an example imports or requires.
import {
  type SnippetKind,
  tryParseSnippet,
} from '../../toolkit/ast/edit/pattern/parse-snippet.js';
import {
  listScriptKinds,
  listTemplateKinds,
} from '../../toolkit/ast/edit/pattern/rule.js';
import { listOccurrences } from '../../toolkit/ast/edit/pattern/snippet-names.js';
import type { Import } from '../../toolkit/modules/read-imports.js';
import type { Module } from '../../toolkit/modules/read-module.js';
import { quote } from './quote.js';

/** The names that a file imports. For `import 'a'`, both `name` and `local` are empty. */
export function listImports({ imports, links }: Module): Import[] {
  const sideEffects = links
    .filter(({ kind, specifiers }) => kind === 'import' && !specifiers[0])
    .map(({ source }) => ({ isType: false, local: '', name: '', source }));

  return [...imports, ...sideEffects];
}

/** The file's imports that a pattern or a replacement uses. */
export function findImportsIn(
  code: string,
  { imports, requires }: Module,
): Import[] {
  const plain = code.replaceAll('\0', '');
  const nodes =
    listRuleKinds(plain).map((kind) => tryParseSnippet(plain, kind))[0] ?? [];
  const names = listOccurrences(nodes)
    .filter(({ scope }) => !scope)
    .map(({ name }) => name);

  return [...imports, ...requires].filter(({ local }) => names.includes(local));
}

function listRuleKinds(pattern: string): SnippetKind[] {
  return [...listScriptKinds({ pattern }), ...listTemplateKinds({ pattern })];
}

export function printImport({ isType, local, name, source }: Import): string {
  const from = quote(source);
  const named = name === local ? `{ ${name} }` : `{ ${name} as ${local} }`;
  const clause = { '*': `* as ${local}`, default: local }[name] ?? named;

  return name
    ? `import ${isType ? 'type ' : ''}${clause} from ${from}`
    : `import ${from}`;
}

export function keyOfImport({ local, name, source }: Import): string {
  return JSON.stringify([source, name, local]);
}

export function isSideEffectImport({ name }: Import): boolean {
  return name === '';
}
