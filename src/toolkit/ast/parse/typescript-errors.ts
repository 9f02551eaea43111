// In TypeScript, oxc leaves some clashes to the type checker, because a name
// might stand for a type alone. At a module's top level, the syntax tells enough.
import type * as Oxc from 'oxc-parser';

import { isFunction, oneOf } from '../syntax/kinds.js';
import { nameOf } from '../syntax/literals.js';
import { forEachChild, type Node, type ParsedNode } from '../syntax/node.js';
import { type EarlyError, toNode } from './result.js';

/** `ExportDeclaration` is the name that oxc's lazy reader gives to `export const a`. */
const isNamedExport = oneOf('ExportDeclaration', 'ExportNamedDeclaration');

const declaresValue = oneOf(
  'ClassDeclaration',
  'FunctionDeclaration',
  'TSEnumDeclaration',
  'VariableDeclaration',
);

/** These merge with another default export. */
const mergesWithDefault = oneOf('TSDeclareFunction', 'TSInterfaceDeclaration');

type Name = { readonly name: string; readonly start: number };

type Specifier = ParsedNode & { local: Name };

/** The lists of oxc's lazy reader are no arrays. */
function listStatements(program: Oxc.Program): Iterable<ParsedNode> {
  return toNode(program).body as Iterable<ParsedNode>;
}

type TopLevel = {
  /** Every name, of a type or of a value. */
  readonly declared: Set<string>;
  readonly exportedLocals: Name[];
  readonly exportedValues: Name[];
  /** Those with a body. */
  readonly functions: Name[];
  readonly importedValues: Set<string>;
  readonly values: Name[];
};

function namesIn(pattern: Node | null | undefined): Name[] {
  if (!pattern) return [];
  if (pattern.name) return [pattern as Node & Name];

  const parts = pattern.properties ?? pattern.elements;

  return parts
    ? Array.from(parts).flatMap(namesIn)
    : namesIn(
        pattern.left ?? pattern.argument ?? (pattern.value as Node | undefined),
      );
}

function idsOf(declaration: Node): Node['id'][] {
  return declaration.type === 'VariableDeclaration'
    ? Array.from(declaration.declarations, ({ id }) => id)
    : [declaration.id];
}

function mayBeRepeated(declaration: Node): boolean {
  return declaration.type === 'TSEnumDeclaration' || declaration.kind === 'var';
}

function readTopLevel(program: Oxc.Program): TopLevel {
  const top: TopLevel = {
    declared: new Set(),
    exportedLocals: [],
    exportedValues: [],
    functions: [],
    importedValues: new Set(),
    values: [],
  };
  const listed: Specifier[] = [];

  function addDeclaration(node: Node, isExported: boolean): void {
    // The id of `declare module 'a'` is no name.
    if (typeof node.id?.value === 'string') return;

    for (const name of idsOf(node).flatMap(namesIn)) {
      top.declared.add(name.name);
      if (!declaresValue(node)) continue;
      top.values.push(name);
      if (node.type === 'FunctionDeclaration') top.functions.push(name);
      if (isExported && !mayBeRepeated(node)) top.exportedValues.push(name);
    }
  }

  function addImport(node: Node): void {
    for (const { importKind, local } of (node.specifiers ??
      []) as Specifier[]) {
      top.declared.add(local.name);
      if (importKind !== 'type' && node.importKind !== 'type')
        top.importedValues.add(local.name);
    }
  }

  for (const node of listStatements(program)) {
    if (node.type === 'ImportDeclaration') {
      addImport(node);
    } else if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;

      if (!mergesWithDefault(declaration))
        top.exportedValues.push({ name: 'default', start: node.start });
      if (!declaration.type.endsWith('Expression'))
        addDeclaration(declaration, false);
    } else if (!isNamedExport(node)) {
      addDeclaration(node, false);
    } else if (node.declaration) {
      addDeclaration(node.declaration, true);
    } else if (!node.source) {
      for (const specifier of node.specifiers as Specifier[]) {
        top.exportedLocals.push(specifier.local);
        if (node.exportKind !== 'type' && specifier.exportKind !== 'type')
          listed.push(specifier);
      }
    }
  }

  // A listed name may be that of a type, which a value's export leaves room for.
  const valueNames = new Set(top.values.map(({ name }) => name));

  for (const { exported, local, start } of listed) {
    if (valueNames.has(local.name))
      top.exportedValues.push({ name: nameOf(exported!), start });
  }

  return top;
}

function repeated(names: readonly Name[]): Name[] {
  const seen = new Set<string>();

  return names.filter(({ name }) => {
    const isRepeat = seen.has(name);

    seen.add(name);

    return isRepeat;
  });
}

/** A `var` within a block belongs to the module too. */
function listUndeclared(top: TopLevel, program: Oxc.Program): Name[] {
  const missing = top.exportedLocals.filter(
    ({ name }) => !top.declared.has(name),
  );
  const hoisted = new Set<string>();

  function visit(node: Node): void {
    if (node.type === 'VariableDeclaration' && node.kind === 'var')
      for (const { name } of idsOf(node).flatMap(namesIn)) hoisted.add(name);
    else if (!isFunction(node)) forEachChild(node, visit);
  }

  if (missing.length > 0) visit(toNode(program));

  return missing.filter(({ name }) => !hoisted.has(name));
}

/** The messages are those that oxc gives for the same faults in JavaScript. */
export function findTypeScriptErrors(program: Oxc.Program): EarlyError[] {
  const top = readTopLevel(program);
  const redeclared = [
    ...top.values.filter(({ name }) => top.importedValues.has(name)),
    ...repeated(top.functions),
  ];

  return [
    ...redeclared.map(({ name, start }) => ({
      message: `Identifier \`${name}\` has already been declared`,
      offset: start,
    })),
    ...repeated(top.exportedValues).map(({ name, start }) => ({
      message: `Duplicated export '${name}'`,
      offset: start,
    })),
    ...listUndeclared(top, program).map(({ name, start }) => ({
      message: `Export '${name}' is not defined`,
      offset: start,
    })),
  ];
}

/** oxc's lazy reader leaves a pattern's rest element out, so it may not show every name. */
export function destructuresAtTopLevel(program: Oxc.Program): boolean {
  return Array.from(listStatements(program)).some((statement) => {
    const node = statement.declaration ?? statement;

    return (
      node.type === 'VariableDeclaration' && idsOf(node).some((id) => !id?.name)
    );
  });
}
