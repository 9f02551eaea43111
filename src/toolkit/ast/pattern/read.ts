// A piece of code can be read in several ways: `A<B>` is a type, and `a: b` a property or a label.
import { convertFromOxc } from '../parse/dialects.js';
import { parseTemplate } from '../parse/glimmer.js';
import { parseWithOxc } from '../parse/oxc.js';
import { ParseFailure } from '../parse/result.js';
import { type Dialect, Document } from '../tree/document.js';
import { expose } from '../tree/expose.js';
import { forEachChild, type Node } from '../tree/node.js';
import { Origin } from '../tree/origin.js';
import { HOLES } from './holes.js';
import { isText, textOf } from './shape.js';

type Frame = readonly [
  before: string,
  after: string,
  pick: (first: any, program: any) => any,
];

/** The code around each kind of piece that makes it a whole file. */
const frames = {
  expression: [
    'async function* f() { (',
    '\n) }',
    (first) => first.body.body.length === 1 && first.body.body[0].expression,
  ],
  statement: [
    '',
    '',
    (_, program) => [...(program.directives ?? []), ...program.body],
  ],
  type: [
    'type T = ',
    '\n;',
    (first, program) => program.body.length === 1 && first.typeAnnotation,
  ],
  classMember: ['class C extends D {', '\n}', (first) => first.body.body],
  property: ['({', '\n})', (first) => first.expression.properties],
  typeMember: ['interface I {', '\n}', (first) => first.body.body],
  content: ['', '', (_, program) => program.body],
  argument: [
    '{{x ',
    '}}',
    (first) =>
      first.params.length === 1 &&
      first.hash.pairs.length === 0 &&
      first.params,
  ],
} satisfies Record<string, Frame>;

export type Kind = keyof typeof frames;

export const isTemplateKind = (kind: Kind): boolean =>
  kind === 'argument' || kind === 'content';

const MAX_CACHED = 1000;
const cache = new Map<string, readonly Node[] | ParseFailure>();

/** The nodes of a pattern or a replacement. They are shared, so nothing may change them. */
export function readAs(
  code: string,
  kind: Kind,
  dialect: Dialect = 'oxc',
): readonly Node[] | ParseFailure {
  const key = `${kind} ${dialect} ${code}`;
  const nodes =
    cache.get(key) ??
    parseAs(code.trim().replaceAll('\r\n', '\n'), kind, dialect);

  if (cache.size > MAX_CACHED) cache.clear();
  cache.set(key, nodes);

  return nodes;
}

function parseAs(
  code: string,
  kind: Kind,
  dialect: Dialect,
): readonly Node[] | ParseFailure {
  const [before, after, pick] = frames[kind] as Frame;

  if (code === '') return [];

  const program = isTemplateKind(kind)
    ? parseGlimmer(before + code + after)
    : parseScript(before + code + after, dialect);

  if (program instanceof ParseFailure)
    return new ParseFailure(
      program.message,
      Math.max(0, Math.min(code.length, program.offset - before.length)),
    );

  splitTexts(program);

  const nodes: Node[] = [pick(program['body'][0], program) || []].flat();

  if (kind === 'expression') delete nodes[0]?.['extra']?.parenthesized;

  return nodes.length > 0 ? nodes : new ParseFailure('Unexpected text', 0);
}

function parseScript(code: string, dialect: Dialect): Node | ParseFailure {
  // Where the language wants a string or braces, a bare hole will do.
  const lenient = code
    .replace(
      /\b(from|import)\s+(\$[A-Z_][A-Z\d_]*)(?=\s*(;|$|with\b))/gm,
      "$1 '$2'",
    )
    .replace(/(?<=\s[\w$:-]+)=(\$[A-Z_][A-Z\d_]*)(?=\s|\/?>)/g, '={$1}');
  let failure: ParseFailure | undefined;

  for (const source of new Set([code, lenient])) {
    for (const [lang, sourceType] of [
      ['tsx', 'module'],
      ['ts', 'module'],
      ['tsx', 'commonjs'],
    ] as const) {
      const attempt = parseWithOxc(source, {
        lang,
        preserveParens: dialect !== 'oxc',
        sourceType,
      });

      if (attempt instanceof ParseFailure) {
        failure ??= attempt;
        continue;
      }

      const program = convertFromOxc(attempt.program, dialect, source);

      expose(
        new Origin(
          new Document(source, dialect, attempt.comments),
          Object.assign(program, { start: 0, end: source.length }),
        ),
      );

      return program;
    }
  }

  return failure as ParseFailure;
}

/** A tag's name must start with a letter, so each `$` is parsed as this. */
const DOLLAR = 'Zqz';

function parseGlimmer(code: string): Node | ParseFailure {
  // Single braces are JSX, which Glimmer would take for text.
  if (
    /[={]\{(?!\{)/.test(code.replace(/\{\{[^]*?\}\}\}?|"[^"]*"/g, '')) ||
    /[\s>]\{(\$|\.\.\.)/.test(code)
  )
    return new ParseFailure('Unexpected brace', 0);

  // No positional argument may follow a named one, so a last list is parsed as a named one.
  const source = code
    .replace(/\{\{[^]*?\}\}/g, (mustache) =>
      mustache.replace(
        /(?<=\s)\$\$\$[A-Z\d_]*(?=\s*(~?\}\}|\)|as \|))/g,
        '$&=null',
      ),
    )
    .replaceAll('$', DOLLAR);
  const template = parseTemplate(source, { start: 0, end: source.length });

  return template instanceof ParseFailure
    ? new ParseFailure(template.message.replaceAll(DOLLAR, '$'), 0)
    : JSON.parse(JSON.stringify(template).replaceAll(DOLLAR, '$'));
}

/** Gives each hole in the text between tags a node of its own. */
function splitTexts(node: Node): void {
  forEachChild(node, splitTexts);

  const key = node['children'] ? 'children' : 'body';

  if (!Array.isArray(node[key])) return;

  node[key] = node[key].flatMap((item: Node) =>
    isText(item)
      ? textOf(item)
          .split(HOLES)
          .filter(Boolean)
          .map((text) => ({
            type: item.type,
            [item.type === 'JSXText' ? 'value' : 'chars']: text,
          }))
      : item,
  );
}
