import {
  isClass,
  isFlowDeclare,
  isStatement,
  oneOf,
} from '../../syntax/kinds.js';
import { hasItems, isNode, type Item, type Node } from '../../syntax/node.js';
import { originOf, type ParentLink } from '../../syntax/origin.js';
import {
  child,
  type Layout,
  type LayoutContext,
  type Layouts,
  leaf,
  list,
  optionalChild,
  PROPERTIES,
  surround,
} from '../layout.js';
import { decoratorLines, undecoratedClass } from './classes.js';
import { isBindingRenamed, nameOf } from './shorthand.js';

const isDefaultSpecifier = oneOf(
  'ExportDefaultSpecifier',
  'ImportDefaultSpecifier',
);
const isNamespaceSpecifier = oneOf(
  'ExportBatchSpecifier',
  'ExportNamespaceSpecifier',
  'ImportNamespaceSpecifier',
);

/** The `type` of `import type`, and the like. */
function kindKeyword(value: unknown): Layout {
  return typeof value === 'string' && value !== 'value' && `${value} `;
}

/** Within `import type` or `export type`, a specifier may not say `type` again. */
export function isInTypeImport(link: ParentLink | undefined): boolean {
  return Boolean(kindKeyword(link?.owner.importKind ?? link?.owner.exportKind));
}

/** The default and the namespace come first, wherever a transform put them. */
function specifiers(node: Node, needsBraces: boolean): Layout[] {
  const all: Node[] = (node.specifiers ?? []).filter(Boolean);
  const unbraced: Node[] = [
    ...all.filter(isDefaultSpecifier),
    ...all.filter(isNamespaceSpecifier),
  ];
  const named = list(
    node,
    'specifiers',
    PROPERTIES,
    all.filter((item) => !unbraced.includes(item)),
  );
  const groups: Layout[] = unbraced.map((item) =>
    child(node, 'specifiers', item),
  );

  if (named || (needsBraces && groups.length === 0))
    groups.push(['{', named, '}']);

  return groups.map((group, index) => [index > 0 && ', ', group]);
}

function source(node: Node, { origin, semicolon }: LayoutContext): Layout {
  const key = node.attributes?.length ? 'attributes' : 'assertions';
  const parsedSource = originOf(origin?.fields?.source);
  const isAssert = parsedSource?.document.source.startsWith(
    'assert',
    parsedSource.document.nextToken(parsedSource.end),
  );
  const keyword =
    isAssert || (key === 'assertions' && !origin) ? 'assert' : 'with';

  return [
    child(node, 'source'),
    surround(` ${keyword} {`, list(node, key, PROPERTIES), '}'),
    semicolon,
  ];
}

/** `a as b`, or just `a` if both names are the same and the source did not say `a as a`. */
function specifierNames(node: Node, context: LayoutContext): Layout {
  const isImport = node.type === 'ImportSpecifier';
  const outerKey = isImport ? 'imported' : 'exported';

  // Older builders call the two names `id` and `name`.
  const olderName = node.name as Node | undefined;
  const outer = node[outerKey] ?? (isImport ? node.id : olderName);
  const local = node.local ?? (isImport ? olderName : node.id);
  const parsed = context.origin?.fields;
  const oldOuter = originOf(parsed?.[outerKey]);
  const oldLocal = originOf(parsed?.local);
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

  if (isImport && isBindingRenamed(outer, local, context))
    return child(node, 'local', outer);
  if (isShort) return child(node, 'local', local ?? outer);

  const halves = [
    child(node, outerKey, outer),
    ' as ',
    child(node, 'local', local),
  ];

  return isImport ? halves : halves.reverse();
}

/** Whether a class's decorators stand before `export`, as they do in new code. */
function areDecoratorsFirst(declaration: Node): boolean {
  const origin = originOf(declaration);
  const hadNone = !(origin?.fields ?? declaration).decorators?.length;

  return (
    !origin ||
    hadNone ||
    origin.parent?.start === origin.start ||
    origin.key !== 'declaration'
  );
}

function exportLayout(node: Node, context: LayoutContext): Layout {
  const declaration = node.declaration as Item | null | undefined;
  const isDefaultExport =
    node.type === 'ExportDefaultDeclaration' || node.default;
  const keyword =
    (isFlowDeclare(node) ? 'declare ' : '') +
    (isDefaultExport ? 'export default ' : 'export ');

  if (!declaration && !isDefaultExport) {
    const rest = node.source
      ? [' from ', source(node, context)]
      : context.semicolon;

    return [
      keyword,
      kindKeyword(node.exportKind),
      specifiers(node, true),
      rest,
    ];
  }

  if (isClass(declaration) && areDecoratorsFirst(declaration)) {
    const fields = context.fieldsOf(declaration);
    const wasDecorated = hasItems(originOf(declaration)?.fields?.decorators);

    if (hasItems(fields.decorators) || wasDecorated)
      return [decoratorLines(fields), keyword, undecoratedClass(fields)];
  }

  const isComplete = isNode(declaration)
    ? isStatement(declaration)
    : !isDefaultExport || String(declaration).endsWith(';');

  return [
    keyword,
    child(node, 'declaration'),
    !isComplete && !readsAsDeclaration(declaration) && context.semicolon,
  ];
}

/** After `export default`, these read as declarations, and transforms mean them so. */
export const readsAsDeclaration = oneOf(
  'ClassExpression',
  'FunctionExpression',
);

function exportAll(node: Node, context: LayoutContext): Layout {
  return [
    isFlowDeclare(node) ? 'declare export ' : 'export ',
    kindKeyword(node.exportKind),
    '*',
    optionalChild(node, 'exported', ' as '),
    ' from ',
    source(node, context),
  ];
}

export const modules: Layouts = {
  DeclareExportAllDeclaration: exportAll,
  DeclareExportDeclaration: exportLayout,
  ExportAllDeclaration: exportAll,
  ExportBatchSpecifier: () => leaf('*'),
  ExportDeclaration: exportLayout,
  ExportDefaultDeclaration: exportLayout,
  ExportDefaultSpecifier: (node) => child(node, 'exported'),
  ExportNamedDeclaration: exportLayout,
  ExportNamespaceSpecifier: (node) => ['* as ', child(node, 'exported')],
  ExportSpecifier: (node, context) => [
    !isInTypeImport(context.link) && kindKeyword(node.exportKind),
    specifierNames(node, context),
  ],
  ImportAttribute: (node) => [child(node, 'key'), ': ', child(node, 'value')],
  ImportDeclaration(node, context) {
    const kind = kindKeyword(node.importKind) || kindKeyword(node.phase);
    const groups = specifiers(node, Boolean(kind));

    return [
      'import ',
      kind,
      groups.length > 0 && [groups, ' from '],
      source(node, context),
    ];
  },
  ImportDefaultSpecifier: (node) => child(node, 'local', node.local ?? node.id),
  ImportNamespaceSpecifier: (node) => [
    '* as ',
    child(node, 'local', node.local ?? node.id),
  ],
  ImportSpecifier: (node, context) => [
    !isInTypeImport(context.link) && kindKeyword(node.importKind),
    specifierNames(node, context),
  ],
};
