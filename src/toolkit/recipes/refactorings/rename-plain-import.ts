// Most importers only import a name, or a namespace, and use it. For those, the
// rename is the same edit at each place, and needs neither scopes nor the printer.
import { USUAL_FACTORIES } from '../../ast/names/jsx-factory.js';
import {
  type LazyNode,
  type Located,
  readSparsely,
  type SparseScript,
} from '../../ast/parse/locate-word.js';
import type { Source } from '../../code-frame.js';
import { applySplices } from '../../lines.js';
import { escapeRegExp, findWord } from '../../words.js';

export type PlainRename = {
  readonly from: string;
  readonly isRenamed: (source: string) => boolean;
  /** The texts in the file that may lead to the module. */
  readonly specifiers: readonly string[];
  readonly to: string;
};

/** Files with markup or templates take the general way, and so do Flow and JSX's factory. */
const PLAIN_SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/;

/** Finding a place takes time in proportion to their number. */
const MAX_PLACES = 2000;

/** `other` is whatever the general way must decide. */
type Verdict = 'import' | 'member' | 'other' | 'unrelated' | 'variable';

function childOf(
  node: LazyNode | undefined,
  field: string,
): LazyNode | undefined {
  return node?.[field] as LazyNode | undefined;
}

function isText([own]: readonly LazyNode[]): boolean {
  return !own || own.type === 'StringLiteral' || own.type === 'TemplateElement';
}

/** The `a` of `a.b`, in an expression or in a type. */
function objectOf(access: LazyNode | undefined): LazyNode | undefined {
  if (access?.type === 'TSQualifiedName') return childOf(access, 'left');

  return access?.type === 'StaticMemberExpression'
    ? childOf(access, 'object')
    : undefined;
}

/** Whether a namespace is only declared here, or has a member read. */
function isPlainNamespace({ nodes }: Located): boolean {
  const [own, parent] = nodes;

  return (
    isText(nodes) ||
    parent?.type === 'ImportNamespaceSpecifier' ||
    (own?.type === 'IdentifierName' && objectOf(parent) !== undefined) ||
    (own?.type === 'IdentifierReference' &&
      objectOf(parent)?.start === own.start)
  );
}

function judge(
  { nodes, start }: Located,
  imports: readonly LazyNode[],
  namespaces: readonly string[],
): Verdict {
  const [own, parent, statement] = nodes;
  const object = objectOf(parent);

  if (!own || isText(nodes)) return 'unrelated';
  if (own.start !== start) return 'other';

  if (parent?.type === 'ImportSpecifier') {
    const hasAlias =
      childOf(parent, 'imported')?.start !== childOf(parent, 'local')?.start;

    return !hasAlias && imports.some((each) => each.start === statement?.start)
      ? 'import'
      : 'other';
  }

  if (own.type === 'IdentifierName' && object?.type === 'IdentifierReference')
    return namespaces.includes(object['name'] as string)
      ? 'member'
      : 'unrelated';

  // A shorthand's first child is its key. A tag's case and an export's name have a meaning of their own.
  return own.type === 'IdentifierReference' &&
    !/^(JSX|Export|AssignmentTarget)/.test(parent?.type ?? '')
    ? 'variable'
    : 'other';
}

/** Whether a specifier stands in those imports and in comments alone. */
function isOnlyImported(
  script: SparseScript,
  text: string,
  specifier: string,
  imports: readonly LazyNode[],
): boolean {
  const quoted = new RegExp(`["'\`]${escapeRegExp(specifier)}["'\`]`, 'g');

  return script
    .locate(Array.from(text.matchAll(quoted), ({ index }) => index))
    .every(
      ({ nodes: [own, parent] }) =>
        !own || imports.some(({ start }) => start === parent?.start),
    );
}

/** The offsets to rename at. */
function findPlaces(
  script: SparseScript,
  text: string,
  { from, isRenamed, specifiers: sources }: PlainRename,
): number[] | undefined {
  const imports = [...script.statements].filter(
    (statement) =>
      statement.type === 'ImportDeclaration' &&
      isRenamed(childOf(statement, 'source')!['value'] as string),
  );
  const specifiers = imports.flatMap((statement) => [
    ...((statement['specifiers'] ?? []) as Iterable<LazyNode>),
  ]);
  const namespaces = specifiers
    .filter(({ type }) => type === 'ImportNamespaceSpecifier')
    .map((specifier) => childOf(specifier, 'local')!['name'] as string);
  const starts = findWord(text, from);
  const namespaceStarts = namespaces.flatMap((name) => findWord(text, name));

  if (
    !sources.every((source) => isOnlyImported(script, text, source, imports)) ||
    starts.length + namespaceStarts.length > MAX_PLACES ||
    !script.locate(namespaceStarts).every(isPlainNamespace)
  )
    return undefined;

  const places = script.locate(starts).map((place) => ({
    start: place.start,
    verdict: judge(place, imports, namespaces),
  }));
  const count = (wanted: Verdict) =>
    places.filter(({ verdict }) => verdict === wanted).length;

  // With no other declaration of the name, each variable of that name is the import.
  if (
    count('other') > 0 ||
    count('import') > 1 ||
    (count('variable') > 0 && count('import') === 0)
  )
    return undefined;

  return places
    .filter(({ verdict }) => verdict !== 'unrelated')
    .map(({ start }) => start);
}

/** `undefined` for a file that reaches the module in another way too, declares `from` itself, or holds `to`. */
export function renamePlainImport(
  source: Source,
  rename: PlainRename,
): string | undefined {
  const { path, text } = source;
  const { from, to } = rename;

  if (
    !PLAIN_SCRIPT.test(path) ||
    /@(flow|jsx)/.test(text.slice(0, 4000)) ||
    USUAL_FACTORIES.includes(from) ||
    findWord(text, to).length > 0
  )
    return undefined;

  const starts = readSparsely(source, (script) =>
    findPlaces(script, text, rename),
  );

  return (
    starts &&
    applySplices(
      text,
      starts
        .sort((a, b) => a - b)
        .map((start) => ({ start, end: start + from.length, text: to })),
    )
  );
}
