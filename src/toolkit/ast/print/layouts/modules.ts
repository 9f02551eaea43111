import {
  isClass,
  isNode,
  isStatement,
  type Node,
  oneOf,
} from '../../tree/node.js';
import { originOf, type Place } from '../../tree/origin.js';
import {
  type Context,
  type Layout,
  type Layouts,
  list,
  maybe,
  prefixed,
  PROPERTIES,
  slot,
  word,
} from '../layout.js';
import { decoratorLines, undecoratedClass } from './classes.js';
import { isRenamedWhole, nameOf } from './shorthand.js';

const isDefault = oneOf('ExportDefaultSpecifier', 'ImportDefaultSpecifier');
const isNamespace = oneOf(
  'ExportBatchSpecifier',
  'ExportNamespaceSpecifier',
  'ImportNamespaceSpecifier',
);

function kindOf(value: unknown): Layout {
  return typeof value === 'string' && value !== 'value' && `${value} `;
}

/** Within `import type` or `export type`, a specifier may not say `type` again. */
export function isInTypeImport(place: Place | undefined): boolean {
  return Boolean(
    kindOf(place?.owner['importKind'] ?? place?.owner['exportKind']),
  );
}

/** The default and the namespace come first, wherever a transform put them. */
function specifiers(node: Node, needsBraces: boolean): Layout[] {
  const all: Node[] = (node['specifiers'] ?? []).filter(Boolean);
  const loose = [...all.filter(isDefault), ...all.filter(isNamespace)];
  const named = list(
    node,
    'specifiers',
    PROPERTIES,
    all.filter((item) => !loose.includes(item)),
  );
  const groups: Layout[] = loose.map((item) => slot(node, 'specifiers', item));

  if (named || (needsBraces && groups.length === 0))
    groups.push(['{', named, '}']);

  return groups.map((group, index) => [index > 0 && ', ', group]);
}

function source(node: Node, { origin, semicolon }: Context): Layout {
  const key = node['attributes']?.length ? 'attributes' : 'assertions';
  const parsedSource = originOf(origin?.fields?.['source']);
  const isAssert = parsedSource?.document.source.startsWith(
    'assert',
    parsedSource.document.nextToken(parsedSource.end),
  );
  const keyword =
    isAssert || (key === 'assertions' && !origin) ? 'assert' : 'with';

  return [
    slot(node, 'source'),
    prefixed(` ${keyword} {`, list(node, key, PROPERTIES), '}'),
    semicolon,
  ];
}

/** `a as b`, or one name where both are the same and were not written out. */
function renaming(
  node: Node,
  context: Context,
  outerKey: string,
  isImport: boolean,
): Layout {
  const outer = node[outerKey] ?? (isImport ? node['id'] : node['name']);
  const local = node['local'] ?? (isImport ? node['name'] : node['id']);
  const parsed = context.origin?.fields;
  const [oldOuter, oldLocal] = [
    originOf(parsed?.[outerKey]),
    originOf(parsed?.['local']),
  ];
  const wasSpelledTwice =
    oldOuter?.start !== oldLocal?.start && oldOuter?.text === oldLocal?.text;
  const isShort =
    !outer ||
    !local ||
    outer === local ||
    (!wasSpelledTwice &&
      nameOf(local, context) !== undefined &&
      nameOf(outer, context) === nameOf(local, context)) ||
    (outer.value !== undefined && outer.value === local.value);

  if (isImport && isRenamedWhole(outer, local, context))
    return slot(node, 'local', outer);
  if (isShort) return slot(node, 'local', local ?? outer);

  const halves = [
    slot(node, outerKey, outer),
    ' as ',
    slot(node, 'local', local),
  ];

  return isImport ? halves : halves.reverse();
}

/** Whether a class's decorators stand before `export`, as they do in new code. */
function areDecoratorsFirst(declaration: Node): boolean {
  const origin = originOf(declaration);
  const hadNone = !(origin?.fields ?? declaration)['decorators']?.length;

  return (
    !origin ||
    hadNone ||
    origin.parent?.start === origin.start ||
    origin.key !== 'declaration'
  );
}

function exportLayout(node: Node, context: Context): Layout {
  const { declaration } = node;
  const isDefaultExport =
    node.type === 'ExportDefaultDeclaration' || node['default'];
  const keyword =
    (node.type.startsWith('Declare') ? 'declare ' : '') +
    (isDefaultExport ? 'export default ' : 'export ');

  if (!declaration && !isDefaultExport) {
    const rest = node['source']
      ? [' from ', source(node, context)]
      : context.semicolon;

    return [keyword, kindOf(node['exportKind']), specifiers(node, true), rest];
  }

  if (isClass(declaration) && areDecoratorsFirst(declaration)) {
    const fields = context.fields(declaration);
    const wasDecorated =
      originOf(declaration)?.fields?.['decorators']?.length > 0;

    if (fields['decorators']?.length > 0 || wasDecorated)
      return [decoratorLines(fields), keyword, undecoratedClass(fields)];
  }

  const isComplete = isNode(declaration)
    ? isStatement(declaration)
    : !isDefaultExport || /;$/.test(declaration);

  return [
    keyword,
    slot(node, 'declaration'),
    !isComplete && !isDeclaredInPlace(declaration) && context.semicolon,
  ];
}

/** After `export default`, these read as declarations, and transforms mean them so. */
export const isDeclaredInPlace = oneOf('ClassExpression', 'FunctionExpression');

function exportAll(node: Node, context: Context): Layout {
  return [
    node.type.startsWith('Declare') ? 'declare export ' : 'export ',
    kindOf(node['exportKind']),
    '*',
    maybe(node, 'exported', ' as '),
    ' from ',
    source(node, context),
  ];
}

export const modules: Layouts = {
  DeclareExportAllDeclaration: exportAll,
  DeclareExportDeclaration: exportLayout,
  ExportAllDeclaration: exportAll,
  ExportBatchSpecifier: () => word('*'),
  ExportDeclaration: exportLayout,
  ExportDefaultDeclaration: exportLayout,
  ExportDefaultSpecifier: (node) => slot(node, 'exported'),
  ExportNamedDeclaration: exportLayout,
  ExportNamespaceSpecifier: (node) => ['* as ', slot(node, 'exported')],
  ExportSpecifier: (node, context) => [
    !isInTypeImport(context.place) && kindOf(node['exportKind']),
    renaming(node, context, 'exported', false),
  ],
  ImportAttribute: (node) => [slot(node, 'key'), ': ', slot(node, 'value')],
  ImportDeclaration(node, context) {
    const kind = kindOf(node['importKind']) || kindOf(node['phase']);
    const groups = specifiers(node, Boolean(kind));

    return [
      'import ',
      kind,
      groups.length > 0 && [groups, ' from '],
      source(node, context),
    ];
  },
  ImportDefaultSpecifier: (node) =>
    slot(node, 'local', node['local'] ?? node['id']),
  ImportNamespaceSpecifier: (node) => [
    '* as ',
    slot(node, 'local', node['local'] ?? node['id']),
  ],
  ImportSpecifier: (node, context) => [
    !isInTypeImport(context.place) && kindOf(node['importKind']),
    renaming(node, context, 'imported', true),
  ],
};
