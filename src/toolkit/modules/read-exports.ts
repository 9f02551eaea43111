// What one file exports.
import type * as Oxc from 'oxc-parser';

import { listDeclaredNames } from '../ast/names/module-uses.js';
import { evaluate, type ModuleReferent } from '../ast/names/referent.js';
import { COMPONENT_EXTENSIONS } from '../ast/parse/embedded-scripts.js';
import type { NodePath } from '../ast/paths/path.js';
import { isTypeOnly, readNames } from './read-imports.js';
import { extensionOf } from './specifier.js';
import { nameOf, type Syntax, syntaxAt, toNode } from './syntax.js';

/** A variable of the file, or something that it takes from another module. An expression has the name `default`. */
export type Exported =
  { readonly kind: 'local'; readonly name: string } | ModuleReferent;

export type Exports = {
  /** Whether `names` and `stars` tell all. They do not for CommonJS. */
  readonly isComplete: boolean;
  /** Whether the file does not parse. */
  readonly isUnread?: boolean;
  readonly names: ReadonlyMap<string, Exported>;
  /** The specifiers of `export * from`. */
  readonly stars: readonly string[];
  /** Those of the names that are not marked as types. */
  readonly values: ReadonlySet<string>;
};

type Entry = {
  readonly exported: Exported;
  readonly isType: boolean;
  readonly name: string;
};

export const UNKNOWN_EXPORTS: Exports = {
  isComplete: false,
  isUnread: true,
  names: new Map(),
  stars: [],
  values: new Set(),
};

function fromModule(source: Oxc.StringLiteral, ...members: string[]): Exported {
  return { kind: 'module', members, source: source.value };
}

function fromVariable(path: NodePath, name: string): Exported {
  return evaluate(path) ?? { kind: 'local', name };
}

/** The names that a declaration has, each with the identifier or the pattern that holds it. */
export function listDeclarations(
  declaration: NodePath,
): { name: string; target: NodePath }[] {
  const targets =
    syntaxAt(declaration).type === 'VariableDeclaration'
      ? declaration.get('declarations').map((each) => each.get('id'))
      : [declaration.get('id')];

  return targets.flatMap((target) =>
    listDeclaredNames(toNode(syntaxAt(target))).map((name) => ({
      name,
      target,
    })),
  );
}

function ownNameOf(declaration: Syntax): string {
  const id = 'id' in declaration ? declaration.id : declaration;

  return id?.type === 'Identifier' ? id.name : 'default';
}

function listEntries(statement: NodePath): Entry[] {
  const node = syntaxAt(statement);
  const isType = isTypeOnly(node);

  switch (node.type) {
    case 'ExportAllDeclaration': {
      const name = node.exported && nameOf(node.exported);

      return name ? [{ exported: fromModule(node.source), isType, name }] : [];
    }
    case 'ExportDefaultDeclaration': {
      const own = ownNameOf(node.declaration);
      const exported = fromVariable(statement.get('declaration'), own);

      return [{ exported, isType, name: 'default' }];
    }
    case 'ExportNamedDeclaration':
      if (node.declaration)
        return listDeclarations(statement.get('declaration')).map(
          ({ name, target }) => ({
            exported: fromVariable(target, name),
            isType,
            name,
          }),
        );

      return node.specifiers.map((specifier, index) => {
        const { local, name } = readNames(specifier);

        return {
          exported: node.source
            ? fromModule(node.source, ...(name === '*' ? [] : [name]))
            : fromVariable(statement.get('specifiers', index, 'local'), name),
          isType: isType || isTypeOnly(specifier),
          name: local,
        };
      });
    default:
      return [];
  }
}

/** @param programs Those of the file's scripts. */
export function readExports(
  path: string,
  programs: readonly NodePath[],
): Exports {
  const statements = programs.flatMap((program) =>
    program
      .get('body')
      .filter((own) => syntaxAt(own).type.startsWith('Export')),
  );
  const entries = statements.flatMap(listEntries);

  // A component's file exports the component without saying so.
  if (
    COMPONENT_EXTENSIONS.includes(extensionOf(path).slice(1)) &&
    !entries.some(({ name }) => name === 'default')
  )
    entries.push({
      exported: { kind: 'local', name: 'default' },
      isType: false,
      name: 'default',
    });

  return {
    isComplete: statements.length > 0,
    names: new Map(entries.map(({ exported, name }) => [name, exported])),
    stars: statements
      .map(syntaxAt)
      .filter((node) => node.type === 'ExportAllDeclaration')
      .filter(({ exported }) => !exported)
      .map(({ source }) => source.value),
    values: new Set(
      entries.filter(({ isType }) => !isType).map(({ name }) => name),
    ),
  };
}
