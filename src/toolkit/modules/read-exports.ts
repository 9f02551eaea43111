// What one file exports.
import { NodePath } from '../ast/paths/path.js';
import { listDeclaredNames } from '../ast/names/module-uses.js';
import { evaluate, type ModuleReferent } from '../ast/names/referent.js';
import { listScripts } from '../ast/parse/embedded-scripts.js';
import { parse } from '../ast/parse/parse.js';
import { nameOf } from '../ast/syntax/literals.js';
import type { Node } from '../ast/syntax/node.js';

/** A variable of the file, or something that it takes from another module. An expression has the name `default`. */
export type Exported =
  { readonly kind: 'local'; readonly name: string } | ModuleReferent;

export type Exports = {
  /** Whether `names` and `stars` tell all. They do not for CommonJS. */
  readonly isComplete: boolean;
  readonly names: ReadonlyMap<string, Exported>;
  /** The specifiers of `export * from`. */
  readonly stars: readonly string[];
};

export const UNKNOWN_EXPORTS: Exports = {
  isComplete: false,
  names: new Map(),
  stars: [],
};

function fromModule(source: Node, ...members: string[]): Exported {
  return { kind: 'module', members, source: source['value'] };
}

function fromVariable(path: NodePath): Exported {
  return evaluate(path) ?? { kind: 'local', name: path.peek().name };
}

/** The identifiers or patterns that a declaration has. */
export function listDeclarationTargets(declaration: NodePath): NodePath[] {
  return declaration.peek().declarations
    ? declaration.get('declarations').map((each) => each.get('id'))
    : [declaration.get('id')];
}

function listExports(statement: NodePath): [string, Exported][] {
  const { declaration, exported, source, type } = statement.peek();

  if (type === 'ExportAllDeclaration')
    return exported ? [[nameOf(exported), fromModule(source)]] : [];

  if (type === 'ExportDefaultDeclaration') {
    const name = declaration.name ?? declaration.id?.name ?? 'default';

    return [
      [
        'default',
        evaluate(statement.get('declaration')) ?? { kind: 'local', name },
      ],
    ];
  }

  if (type !== 'ExportNamedDeclaration') return [];

  if (declaration)
    return listDeclarationTargets(statement.get('declaration')).flatMap(
      (target) =>
        listDeclaredNames(target.peek()).map((name): [string, Exported] => [
          name,
          target.peek().name ? fromVariable(target) : { kind: 'local', name },
        ]),
    );

  return statement.get('specifiers').map((specifier): [string, Exported] => {
    const { exported: outer, local } = specifier.peek();

    return [
      nameOf(outer),
      source
        ? fromModule(source, ...(local ? [nameOf(local)] : []))
        : fromVariable(specifier.get('local')),
    ];
  });
}

/** Throws where the file does not parse. */
export function readExports(path: string, text: string): Exports {
  const statements = listScripts(path, text).flatMap((script) =>
    new NodePath(parse(script.source, 'oxc', { path: script.path }))
      .get('program', 'body')
      .map((statement) => statement),
  );
  const nodes: Node[] = statements.map((statement) => statement.peek());
  const names = new Map(statements.flatMap(listExports));

  // A component's file exports the component without saying so.
  if (/\.(astro|mdx|svelte|vue)$/.test(path) && !names.has('default'))
    names.set('default', { kind: 'local', name: 'default' });

  return {
    isComplete: nodes.some(({ type }) => type.startsWith('Export')),
    names,
    stars: nodes
      .filter(
        ({ exported, type }) => type === 'ExportAllDeclaration' && !exported,
      )
      .map(({ source }) => source.value),
  };
}
