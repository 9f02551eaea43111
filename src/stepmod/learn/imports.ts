// What an example imports or requires.
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import { evaluateTarget } from '../../toolkit/ast/names/referent.js';
import { listImports, listStatements } from '../../toolkit/ast/edit/imports.js';
import { programOf } from '../../toolkit/ast/edit/names.js';
import {
  type SnippetKind,
  tryParseSnippet,
} from '../../toolkit/ast/edit/pattern/parse-snippet.js';
import {
  listScriptKinds,
  listTemplateKinds,
} from '../../toolkit/ast/edit/pattern/rule.js';
import { listOccurrences } from '../../toolkit/ast/edit/pattern/snippet-names.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { quote } from './quote.js';

/** One imported name. For `import 'a'`, both `name` and `local` are empty. */
export type Import = {
  readonly isType: boolean;
  readonly local: string;
  /** The exported name, `default` or `*`. */
  readonly name: string;
  readonly source: string;
};

export function readImports(root: Collection): Import[] {
  const bindings = listImports(root).map(({ isType, local, name, source }) => ({
    isType,
    local,
    name,
    source,
  }));
  const sideEffects = listStatements(root, /^ImportDeclaration$/)
    .filter(({ node }) => !node.specifiers?.length)
    .map(({ node }) => ({
      isType: false,
      local: '',
      name: '',
      source: node.source.value as string,
    }));

  return [...bindings, ...sideEffects];
}

/** The variables at the top of a file that a `require` gives their value. */
export function readRequires(root: Collection): Import[] {
  const bindings = programOf(root).scope?.getBindings() ?? {};

  return Object.entries(bindings).flatMap(([local, [declaration]]) => {
    const statement = declaration && findStatement(declaration);
    const referent =
      isRequireStatement(statement?.peek()) &&
      declaration &&
      evaluateTarget(declaration);

    return referent && referent.members.length < 2
      ? {
          isType: false,
          local,
          name: referent.members[0] ?? 'default',
          source: referent.source,
        }
      : [];
  });
}

function findStatement(path: NodePath): NodePath {
  return path.parent.peek().type === 'Program'
    ? path
    : findStatement(path.parent);
}

export function isRequireStatement(node: Node | undefined): boolean {
  return Boolean(
    node?.['declarations']?.every(
      ({ init }: Node) => (init?.object ?? init)?.callee?.name === 'require',
    ),
  );
}

/** Each edit of an example asks for them, and an example's tree is never changed. */
const importsByRoot = new WeakMap<Collection, Import[]>();

/** The file's imports that a pattern or a replacement uses. */
export function findImportsIn(code: string, root: Collection): Import[] {
  const plain = code.replaceAll('\0', '');
  const nodes =
    listRuleKinds(plain).map((kind) => tryParseSnippet(plain, kind))[0] ?? [];
  const names = listOccurrences(nodes)
    .filter(({ scope }) => !scope)
    .map(({ name }) => name);

  const imports = importsByRoot.get(root) ?? [
    ...readImports(root),
    ...readRequires(root),
  ];

  importsByRoot.set(root, imports);

  return imports.filter(({ local }) => names.includes(local));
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
