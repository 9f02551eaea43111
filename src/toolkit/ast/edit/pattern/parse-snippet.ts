// Parses a snippet: the code of a pattern or a replacement. A parser only takes
// whole files, so the snippet is wrapped in code that makes it one.
import { applySplices, type Splice } from '../../../lines.js';
import { convertFromOxc } from '../../parse/dialects.js';
import { parseTemplate } from '../../parse/glimmer.js';
import { parseWithOxc } from '../../parse/oxc.js';
import { ParseFailure } from '../../parse/result.js';
import { type Dialect, Document } from '../../syntax/document.js';
import { expose } from '../../syntax/expose.js';
import { isText } from '../../syntax/kinds.js';
import {
  forEachChild,
  type Node,
  type Span,
  statementsOf,
} from '../../syntax/node.js';
import { Origin, originOf } from '../../syntax/origin.js';
import { HOLE, markSelfContainedLists } from './holes.js';
import { textOf } from './text.js';

/** The grammar rule that a snippet is parsed by. */
export type SnippetKind =
  | 'classMember'
  | 'expression'
  | 'property'
  | 'statement'
  | 'templateArgument'
  | 'templateContent'
  | 'type'
  | 'typeMember';

type Wrapper = {
  readonly prefix: string;
  readonly suffix: string;
  /** Takes the snippet's nodes out of the parsed file, given also its first statement. */
  readonly unwrap: (
    first: Node,
    program: Node,
  ) => Node | Node[] | null | undefined;
};

/** What the braces of a function, a class or an interface hold. */
function contentOf(declaration: Node): Node[] {
  return statementsOf(declaration.body as Node);
}

function isOnlyStatement(program: Node): boolean {
  return statementsOf(program).length === 1;
}

// A suffix starts with a line break because the snippet may end in a `//` comment.
const WRAPPERS: Record<SnippetKind, Wrapper> = {
  expression: {
    prefix: 'async function* f() { (',
    suffix: '\n) }',
    unwrap: (wrapper) =>
      contentOf(wrapper).length === 1
        ? contentOf(wrapper)[0]?.expression
        : undefined,
  },
  statement: {
    prefix: '',
    suffix: '',
    unwrap: (_, program) => [
      ...(program.directives ?? []),
      ...statementsOf(program),
    ],
  },
  type: {
    prefix: 'type T = ',
    suffix: '\n;',
    unwrap: (alias, program) =>
      isOnlyStatement(program) ? alias.typeAnnotation : undefined,
  },
  classMember: {
    prefix: 'class C extends D {',
    suffix: '\n}',
    unwrap: contentOf,
  },
  property: {
    prefix: '({',
    suffix: '\n})',
    unwrap: (statement) => statement.expression?.properties,
  },
  typeMember: {
    prefix: 'interface I {',
    suffix: '\n}',
    unwrap: contentOf,
  },
  templateContent: {
    prefix: '',
    suffix: '',
    unwrap: (_, template) => statementsOf(template),
  },
  templateArgument: {
    prefix: '{{x ',
    suffix: '}}',
    unwrap: ({ hash, params }) =>
      params?.length === 1 && hash?.pairs.length === 0 ? params : undefined,
  },
};

/** For statements that no file can hold at its top, such as `await` together with `return`. */
const FUNCTION_BODY: Wrapper = {
  prefix: 'async function* f() {',
  suffix: '\n}',
  unwrap: (wrapper, program) =>
    isOnlyStatement(program) ? contentOf(wrapper) : undefined,
};

export function isTemplateKind(kind: SnippetKind): boolean {
  return kind === 'templateArgument' || kind === 'templateContent';
}

/** The file that a snippet was parsed in. Its nodes' offsets count in `text`. */
export type SnippetFile = {
  readonly program: Node;
  readonly text: string;
  /** Where the snippet's own code lies. */
  readonly span: Span;
};

const files = new WeakMap<readonly Node[], SnippetFile>();

/** `undefined` for an empty snippet. */
export function fileOfSnippet(nodes: readonly Node[]): SnippetFile | undefined {
  return files.get(nodes);
}

/** The snippet's code with splices applied, which must be in order. */
export function spliceSnippet(
  { span, text }: SnippetFile,
  splices: readonly Splice[],
): string {
  const spliced = applySplices(text.slice(0, span.end), splices);

  return spliced.slice(span.start).replaceAll(DOLLAR, '$');
}

const MAX_CACHED = 1000;
const cache = new Map<string, readonly Node[] | ParseFailure>();

/** The nodes are cached and shared, so nothing may change them. */
export function parseSnippet(
  code: string,
  kind: SnippetKind,
  dialect: Dialect = 'oxc',
): readonly Node[] | ParseFailure {
  const key = `${kind} ${dialect} ${code}`;
  const nodes =
    cache.get(key) ??
    parseWrapped(code.trim().replaceAll('\r\n', '\n'), kind, dialect);

  if (cache.size > MAX_CACHED) cache.clear();
  cache.set(key, nodes);

  return nodes;
}

/** Like `parseSnippet`, for callers that do not need the reason of a failure. */
export function tryParseSnippet(
  code: string,
  kind: SnippetKind,
  dialect?: Dialect,
): readonly Node[] | undefined {
  const nodes = parseSnippet(code, kind, dialect);

  return nodes instanceof ParseFailure ? undefined : nodes;
}

function parseWrapped(
  code: string,
  kind: SnippetKind,
  dialect: Dialect,
): readonly Node[] | ParseFailure {
  if (code === '') return [];

  const result = parseIn(WRAPPERS[kind], code, kind, dialect);

  if (kind !== 'statement' || !(result instanceof ParseFailure)) return result;

  const inFunction = parseIn(FUNCTION_BODY, code, kind, dialect);

  return inFunction instanceof ParseFailure ? result : inFunction;
}

function parseIn(
  { prefix, suffix, unwrap }: Wrapper,
  code: string,
  kind: SnippetKind,
  dialect: Dialect,
): readonly Node[] | ParseFailure {
  const program = isTemplateKind(kind)
    ? parseGlimmer(prefix + code + suffix)
    : parseScript(prefix + code + suffix, dialect);

  if (program instanceof ParseFailure) {
    const offset = program.offset - prefix.length;
    const isInWrapper = offset < 0 || offset > code.length;

    // The parser's message would name a token that the user never wrote.
    if (isInWrapper && !isTemplateKind(kind))
      return new ParseFailure(
        'It is incomplete, or its brackets do not pair up',
        code.length,
      );

    return new ParseFailure(program.message, Math.max(0, offset));
  }

  splitTextAtHoles(program);

  const nodes = [unwrap(statementsOf(program)[0]!, program) ?? []].flat();

  const text =
    originOf(program)?.document.source ??
    toGlimmerSource(prefix + code + suffix);
  const span = { start: prefix.length, end: text.length - suffix.length };

  files.set(nodes, { program, span, text });
  markSelfContainedLists(nodes);

  // These parentheses are the wrapper's.
  if (kind === 'expression') delete nodes[0]?.extra?.parenthesized;

  return nodes.length > 0 ? nodes : new ParseFailure('Unexpected text', 0);
}

/** Tried in this order. `<T>a` needs `ts`, and `with` needs `commonjs`. */
const SCRIPT_MODES = [
  { lang: 'tsx', sourceType: 'module' },
  { lang: 'ts', sourceType: 'module' },
  { lang: 'tsx', sourceType: 'commonjs' },
] as const;

/** Makes valid code of `from $A` and `<a b=$B>`, where the language wants quotes or braces. */
function encloseBareHoles(code: string): string {
  return code
    .replace(
      /\b(from|import)\s+(\$[A-Z_][A-Z\d_]*)(?=\s*(;|$|with\b))/gm,
      "$1 '$2'",
    )
    .replace(/(?<=\s[\w$:-]+)=(\$[A-Z_][A-Z\d_]*)(?=\s|\/?>)/g, '={$1}');
}

function parseScript(code: string, dialect: Dialect): Node | ParseFailure {
  let firstFailure: ParseFailure | undefined;

  for (const source of new Set([code, encloseBareHoles(code)])) {
    for (const mode of SCRIPT_MODES) {
      const attempt = parseWithOxc(source, {
        ...mode,
        preserveParens: dialect !== 'oxc',
      });

      if (attempt instanceof ParseFailure) {
        firstFailure ??= attempt;
        continue;
      }

      const program = convertFromOxc(attempt.program, dialect, source);

      // This attaches the comments, and gives each node its source text.
      expose(
        new Origin(
          new Document(source, dialect, attempt),
          Object.assign(program, { start: 0, end: source.length }),
        ),
      );

      return program;
    }
  }

  return firstFailure as ParseFailure;
}

/** A tag's name must start with a letter, so this stands in for each `$` while parsing. */
const DOLLAR = 'Zqz';

/** Single braces are JSX, which Glimmer would accept as text. */
function hasJsxBraces(code: string): boolean {
  const outsideMustaches = code.replace(/\{\{[^]*?\}\}\}?|"[^"]*"/g, '');

  return (
    /[={]\{(?!\{)/.test(outsideMustaches) || /[\s>]\{(\$|\.\.\.)/.test(code)
  );
}

/** No positional argument may follow a named one, so `{{f a=1 $$$B}}` is parsed as `{{f a=1 $$$B=null}}`. */
function nameTrailingListHoles(code: string): string {
  return code.replace(/\{\{[^]*?\}\}/g, (mustache) =>
    mustache.replace(
      /(?<=\s)\$\$\$[A-Z\d_]*(?=\s*(~?\}\}|\)|as \|))/g,
      '$&=null',
    ),
  );
}

function toGlimmerSource(code: string): string {
  return nameTrailingListHoles(code).replaceAll('$', DOLLAR);
}

function parseGlimmer(code: string): Node | ParseFailure {
  if (hasJsxBraces(code)) return new ParseFailure('Unexpected brace', 0);

  const source = toGlimmerSource(code);
  const template = parseTemplate(source, { start: 0, end: source.length });

  return template instanceof ParseFailure
    ? new ParseFailure(template.message.replaceAll(DOLLAR, '$'), 0)
    : (JSON.parse(JSON.stringify(template).replaceAll(DOLLAR, '$')) as Node);
}

/** Gives each hole in the text between tags a node of its own. */
function splitTextAtHoles(node: Node): void {
  forEachChild(node, splitTextAtHoles);

  const key = node.children ? 'children' : 'body';

  const children = node[key];

  if (!Array.isArray(children)) return;

  node[key] = children.flatMap((child) => {
    if (!isText(child)) return child;

    return textOf(child)
      .split(HOLE)
      .filter(Boolean)
      .map((text): Node =>
        child.type === 'JSXText'
          ? { type: child.type, value: text }
          : { type: child.type, chars: text },
      );
  });
}
