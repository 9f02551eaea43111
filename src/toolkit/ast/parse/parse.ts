import { errorAt } from '../../code-frame.js';
import { Document } from '../syntax/document.js';
import { offerTokens, type Token } from '../syntax/location.js';
import type { Node } from '../syntax/node.js';
import { Origin } from '../syntax/origin.js';
import { parseWithOptions, tokenizeWithBabel } from './babel.js';
import {
  languagesOf,
  parseWithBuiltIn,
  syntaxesOf,
} from './built-in-parsers.js';
import { createFile } from './create-file.js';
import { parseWithCustom } from './custom-parser.js';
import { extractTemplates, insertTemplates, parseTemplate } from './glimmer.js';
import { dialects, type Parser, type ParserChoice } from './parsers.js';
import { type Attempt, ParseFailure } from './result.js';
import { scriptOf } from './script.js';
import type { ParseSettings } from './settings.js';

export type { ParseSettings };

const TEMPLATE_FILE = /\.(hbs|handlebars)$/i;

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

  const file = createFile(result, source.length);
  const dialect = typeof parser === 'string' ? dialects[parser] : 'babylon';
  const document = new Document(source, dialect, result);

  if (!TEMPLATE_FILE.test(path))
    offerTokens(document, () => tokenize(source, parser, path));

  return new Origin(document, file).node;
}

function tokenize(source: string, parser: ParserChoice, path: string): Token[] {
  const [language] = languagesOf(
    path,
    typeof parser === 'string' ? parser : 'tsx',
  );

  return tokenizeWithBabel(
    scriptOf(source, path) ?? source,
    syntaxesOf(path, language),
  );
}

function isCustom(parser: ParserChoice): parser is Parser {
  return typeof parser === 'object' && 'parse' in parser;
}

function readScript(
  script: string,
  parser: ParserChoice,
  settings: ParseSettings,
): Attempt {
  if (typeof parser === 'string')
    return parseWithBuiltIn(script, parser, settings);

  return isCustom(parser)
    ? parseWithCustom(script, parser, settings.parserOptions)
    : parseWithOptions(script, parser.babelOptions);
}

function read(
  source: string,
  parser: ParserChoice,
  settings: ParseSettings,
): Attempt {
  const { path = '' } = settings;

  if (TEMPLATE_FILE.test(path) && !isCustom(parser)) {
    const program = parseTemplate(source, { start: 0, end: source.length });

    return program instanceof ParseFailure
      ? program
      : { comments: [], program };
  }

  const hasTemplates = /\.g[jt]s$/i.test(path) && source.includes('<template');
  const extraction = hasTemplates ? extractTemplates(source) : undefined;

  if (extraction instanceof ParseFailure) return extraction;

  const result = readScript(extraction?.script ?? source, parser, settings);

  if (extraction && !(result instanceof ParseFailure))
    insertTemplates(result.program, extraction.templates);

  return result;
}
