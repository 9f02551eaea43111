// What the top of a script takes from other modules.
import type * as Oxc from 'oxc-parser';

import { importedNameOf, isTypeKind } from '../ast/edit/imports.js';
import { evaluateTarget } from '../ast/names/referent.js';
import type { NodePath } from '../ast/paths/path.js';
import type { Span } from '../ast/syntax/node.js';
import {
  calleeOf,
  dottedNameOf,
  listTopStatements,
  nameOf,
  type Syntax,
  syntaxAt,
  toNode,
} from './syntax.js';

export type Import = {
  readonly isType: boolean;
  /** The variable's name. For a re-export, the name that this module gives it. */
  readonly local: string;
  /** The name that the other module exports, `default` or `*`. */
  readonly name: string;
  readonly source: string;
};

/** A statement that names a module: `import`, `export { a } from` or `export * from`. */
export type Link = Span & {
  /** Its place among the statements of its script. */
  readonly index: number;
  readonly isType: boolean;
  readonly kind: 'import' | 'reexport' | 'star';
  readonly source: string;
  readonly specifiers: readonly (Import & Span)[];
};

type LinkNode =
  Oxc.ExportAllDeclaration | Oxc.ExportNamedDeclaration | Oxc.ImportDeclaration;

const KINDS = {
  ExportAllDeclaration: 'star',
  ExportNamedDeclaration: 'reexport',
  ImportDeclaration: 'import',
} as const;

/** Whether a statement or a specifier says `type`. */
export function isTypeOnly(node: Syntax): boolean {
  return 'exportKind' in node
    ? node.exportKind === 'type'
    : isTypeKind(toNode(node));
}

function mayLink(node: Syntax): node is LinkNode {
  return node.type in KINDS;
}

/** `export a from 'm'` is a proposal that Babel reads, and oxc's types leave out. */
type ProposedSpecifier = {
  readonly type: 'ExportDefaultSpecifier' | 'ExportNamespaceSpecifier';
  readonly exported: Oxc.ModuleExportName;
};

export function readNames(
  specifier:
    Oxc.ExportSpecifier | Oxc.ImportDeclarationSpecifier | ProposedSpecifier,
): Pick<Import, 'local' | 'name'> {
  switch (specifier.type) {
    case 'ExportDefaultSpecifier':
      return { local: nameOf(specifier.exported), name: 'default' };
    case 'ExportNamespaceSpecifier':
      return { local: nameOf(specifier.exported), name: '*' };
    case 'ExportSpecifier':
      return {
        local: nameOf(specifier.exported),
        name: nameOf(specifier.local),
      };
    default:
      return {
        local: specifier.local.name,
        name: importedNameOf(toNode(specifier)),
      };
  }
}

/** @param offset Where the script starts in its file. */
export function readLinks(program: NodePath, offset: number): Link[] {
  const spanOf = ({ end, start }: Span) => ({
    start: offset + start,
    end: offset + end,
  });

  return listTopStatements(program).flatMap((node, index) => {
    if (!mayLink(node) || !node.source) return [];

    const isType = isTypeOnly(node);
    const source = node.source.value;
    const specifiers = ('specifiers' in node ? node.specifiers : []).map(
      (specifier) => ({
        ...spanOf(specifier),
        ...readNames(specifier),
        isType: isType || isTypeOnly(specifier),
        source,
      }),
    );
    const kind = KINDS[node.type];

    return { ...spanOf(node), index, isType, kind, source, specifiers };
  });
}

/** Whether a statement only gives variables a `require`, or a member of one. */
export function isRequireStatement(node: Syntax): boolean {
  return (
    node.type === 'VariableDeclaration' &&
    node.declarations.every(({ init }) => {
      const call = init?.type === 'MemberExpression' ? init.object : init;

      return dottedNameOf(calleeOf(call)) === 'require';
    })
  );
}

function findStatement(path: NodePath): NodePath {
  return syntaxAt(path.parent).type === 'Program'
    ? path
    : findStatement(path.parent);
}

/** The variables of such statements. The module as a whole counts as its `default`. */
export function readRequires(program: NodePath): Import[] {
  if (!listTopStatements(program).some(isRequireStatement)) return [];

  return Object.entries(program.scope.getBindings()).flatMap(
    ([local, [declaration]]) => {
      const referent =
        declaration &&
        isRequireStatement(syntaxAt(findStatement(declaration))) &&
        evaluateTarget(declaration);

      if (!referent || referent.members.length > 1) return [];

      const [name = 'default'] = referent.members;

      return { isType: false, local, name, source: referent.source };
    },
  );
}
