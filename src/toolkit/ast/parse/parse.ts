import { resolve } from 'node:path';

import { errorAt } from '../../code-frame.js';
import { CodemodError } from '../../errors.js';
import { Document } from '../tree/document.js';
import { forEachChild, isNode, type Node } from '../tree/node.js';
import { Origin } from '../tree/origin.js';
import {
  parseWithBabel,
  parseWithOptions,
  parseWithProjectBabel,
  type Syntax,
} from './babel.js';
import { convertFromBabel, convertFromOxc } from './dialects.js';
import { extractTemplates, insertTemplates, parseTemplate } from './glimmer.js';
import { isValidForOxc, type Language, parseWithOxc } from './oxc.js';
import {
  dialects,
  type Parser,
  type ParserChoice,
  type ParserName,
} from './parsers.js';
import {
  type Attempt,
  type Parsed,
  ParseFailure,
  toComments,
} from './result.js';

export type ParseSettings = {
  /** Its extension tells the language. */
  readonly path?: string | undefined;
  /** Whether the project's Babel config may be loaded, as a last resort. */
  readonly babelConfig?: boolean | undefined;
  /** What a relative `path` starts from. By default the current folder. */
  readonly root?: string | undefined;
  /** Whether a crash of the native parser would only end a worker. */
  readonly isIsolated?: boolean | undefined;
};

/** oxc recurses on the native stack, and overflows it some way beyond this. */
const MAX_NATIVE_DEPTH = 1000;

/** Parses a text into a File whose nodes can be changed and printed. */
export function parse(
  source: string,
  parser: ParserChoice,
  settings: ParseSettings = {},
): Node {
  const { path = '' } = settings;
  const result = read(source, parser, settings);

  if (result instanceof ParseFailure) {
    throw errorAt(
      { path: path || '<source>', text: source },
      Math.min(result.offset, source.length),
      `Cannot parse: ${result.message.replace(/\.$/, '')}.`,
    );
  }

  const span = { start: 0, end: source.length };
  const file = {
    type: 'File',
    program: Object.assign(result.program, span),
    ...span,
  };
  const dialect = typeof parser === 'string' ? dialects[parser] : 'babylon';

  return new Origin(new Document(source, dialect, result.comments), file).node;
}

/** Throws where `parse` would. */
export function checkSyntax(
  source: string,
  parser: ParserChoice,
  settings: ParseSettings,
): void {
  const [language] = languagesOf(settings.path ?? '', 'oxc');
  const isScript = /\.[cm]?[jt]sx?$/.test(settings.path ?? '');

  if (!(
    isScript &&
    language &&
    canUseOxc(source, settings) &&
    isValidForOxc(source, language)
  ))
    parse(source, parser, settings);
}

function read(
  source: string,
  parser: ParserChoice,
  settings: ParseSettings,
): Attempt {
  const { path = '' } = settings;
  const isOwn = typeof parser === 'object' && 'parse' in parser;

  if (/\.(hbs|handlebars)$/.test(path) && !isOwn) {
    const program = parseTemplate(source, { start: 0, end: source.length });

    return program instanceof ParseFailure
      ? program
      : { comments: [], program };
  }

  const hasTemplates = /\.g[jt]s$/.test(path) && source.includes('<template');
  const extraction = hasTemplates ? extractTemplates(source) : undefined;

  if (extraction instanceof ParseFailure) return extraction;

  const script = extraction?.script ?? source;
  const result = isOwn
    ? parseWithOwn(script, parser)
    : typeof parser === 'object'
      ? parseWithOptions(script, parser.babelOptions)
      : firstSuccess(attempts(script, parser, settings));

  if (extraction && !(result instanceof ParseFailure))
    insertTemplates(result.program, extraction.templates);

  return result;
}

/** Of several failures, the one that got furthest is most likely about the real fault. */
function firstSuccess(all: Iterable<Attempt>): Attempt {
  let best = new ParseFailure('', -1);

  for (const attempt of all) {
    if (!(attempt instanceof ParseFailure)) return attempt;
    if (attempt.offset > best.offset) best = attempt;
  }

  return best;
}

function languagesOf(path: string, name: ParserName): Language[] {
  if (/\.d\.([^./]+\.)?[cm]?ts$/.test(path)) return ['dts'];
  if (/\.[cmg]?ts$/.test(path)) return name === 'tsx' ? ['ts', 'tsx'] : ['ts'];
  if (path.endsWith('.tsx')) return ['tsx'];
  if (/\.[cmg]?jsx?$/.test(path))
    return name.startsWith('ts') ? ['tsx', 'ts', 'jsx'] : ['jsx'];

  return ['babel', 'babylon', 'flow'].includes(name)
    ? ['jsx']
    : name === 'ts'
      ? ['ts', 'tsx', 'jsx']
      : ['tsx', 'ts', 'jsx'];
}

function canUseOxc(source: string, { isIsolated }: ParseSettings): boolean {
  // oxc would replace the stand-ins for bytes that are not UTF-8.
  if (!source.isWellFormed()) return false;
  if (isIsolated || source.length < MAX_NATIVE_DEPTH) return true;

  for (let [index, depth] = [0, 0]; index < source.length; index++) {
    const character = source[index];

    if (
      (character === '(' || character === '[' || character === '{') &&
      ++depth > MAX_NATIVE_DEPTH
    )
      return false;
    if (character === ')' || character === ']' || character === '}') depth--;
  }

  return true;
}

function* attempts(
  source: string,
  name: ParserName,
  settings: ParseSettings,
): Generator<Attempt> {
  const { babelConfig, path = '' } = settings;
  const dialect = dialects[name];
  const languages = languagesOf(path, name);
  const isTypeScript = languages[0] !== 'jsx';

  // To oxc, Flow's `f<T>(x)` is two comparisons.
  const isFlow =
    !/\.[cmg]?tsx?$/.test(path) &&
    /^[ \t]*(?:\/\/|\/?\*+).*@flow\b/m.test(source.slice(0, 4000));
  const mayCallWithTypes =
    !isTypeScript &&
    (name === 'flow' || name === 'babylon') &&
    /[\w$]<[^\n;]*>\(/.test(source);
  const flow: Syntax = isFlow || mayCallWithTypes ? 'flow-calls' : 'flow';
  const typed: Syntax[] =
    languages[0] === 'tsx' ? ['tsx', 'ts'] : ['ts', 'tsx'];

  const converted = (
    attempt: Attempt,
    convert: typeof convertFromOxc,
  ): Attempt =>
    attempt instanceof ParseFailure
      ? attempt
      : { ...attempt, program: convert(attempt.program, dialect, source) };

  function* viaBabel(syntaxes: Syntax[]): Generator<Attempt> {
    for (const syntax of syntaxes) {
      for (const attempt of parseWithBabel(source, syntax, dialect))
        yield converted(attempt, convertFromBabel);
    }
  }

  if (flow === 'flow-calls') yield* viaBabel([flow]);

  if (canUseOxc(source, settings)) {
    for (const sourceType of ['module', 'commonjs'] as const) {
      for (const lang of languages) {
        yield converted(
          parseWithOxc(source, {
            lang,
            preserveParens: dialect !== 'oxc',
            sourceType,
          }),
          convertFromOxc,
        );
      }
    }
  }

  yield* viaBabel(
    /\.[cmg]?tsx?$/.test(path)
      ? typed
      : isTypeScript
        ? [...typed, 'flow']
        : ['flow', ...typed],
  );

  if (babelConfig && path)
    yield converted(
      parseWithProjectBabel(
        source,
        resolve(settings.root ?? '.', path),
        dialect,
      ),
      convertFromBabel,
    );
}

function parseWithOwn(source: string, parser: Parser): Parsed {
  const comments: unknown[] = [];
  const tree = parser.parse(source, {
    comment: true,
    onComment: comments,
    range: true,
    ranges: true,
  });
  const program = tree?.type === 'File' || !tree?.type ? tree?.program : tree;

  function addOffsets(node: Node): void {
    node['start'] ??= node['range']?.[0];
    node['end'] ??= node['range']?.[1];

    if (typeof node['start'] !== 'number' || typeof node['end'] !== 'number') {
      throw new CodemodError(
        `The parser gave a ${node.type} without "start" and "end" offsets, which edits need.`,
      );
    }

    for (const key of [
      'comments',
      'innerComments',
      'leadingComments',
      'trailingComments',
    ]) {
      if (!node[key]) continue;
      comments.push(...node[key]);
      delete node[key];
    }

    forEachChild(node, addOffsets);
  }

  if (!isNode(program) || !Array.isArray(program['body']))
    throw new CodemodError('The parser must give a Program or a File.');
  comments.push(...(tree.comments ?? []));
  addOffsets(program);

  const unique = new Map(
    toComments(source, comments).map((comment) => [comment.start, comment]),
  );

  return {
    comments: [...unique.values()].sort((a, b) => a.start - b.start),
    program,
  };
}
