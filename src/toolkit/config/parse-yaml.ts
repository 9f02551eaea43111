import type { Document } from 'yaml';

import { errorAt, type Source } from '../code-frame.js';
import { CodemodError, errorMessage } from '../errors.js';
import * as libraries from '../libraries.js';
import type { Value } from './key-path.js';

export type ParsedYaml = {
  readonly document: Document.Parsed;
  readonly value: unknown;
};

/** Which of a file's documents is meant, from 0. */
export type YamlOptions = { readonly document?: number | undefined };

const OPTIONS = {
  keepSourceTokens: true,
  logLevel: 'error',
  merge: true,
  prettyErrors: false,
} as const;

/** Far more than real files use, and far less than a file that expands without bound. */
const MAX_ALIASES = 10_000;

/**
 * Reads a YAML document. A custom tag, such as `!Ref`, is left out of the
 * value. An error names the line, with a code frame.
 *
 * @example
 * readYaml({ path: 'a.yml', text: 'packages: [app]' }); // { packages: ['app'] }
 */
export function readYaml(source: Source, options: YamlOptions = {}): Value {
  const stream = parseYamlStream(source);

  return stream[chooseDocument(source, stream, options)]?.value as Value;
}

/** Reads each document of a file that `---` divides. */
export function readYamlDocuments(source: Source): Value[] {
  return parseYamlStream(source).map(({ value }) => value as Value);
}

/** Reads a file as package managers do: one document, and no custom tags. */
export function parseYaml(source: Source): ParsedYaml {
  const [first, second] = parseYamlStream(source) as [ParsedYaml, ParsedYaml?];
  const [tag] = listCustomTags(first.document);

  if (second) {
    throw errorAt(
      source,
      second.document.range[0],
      'This file may hold only one YAML document. Mend it and run again.',
    );
  }

  if (tag) throw unknownTag(source, tag[0]);

  return first;
}

/** Gives at least one document. */
export function parseYamlStream(source: Source): ParsedYaml[] {
  const { parseAllDocuments, parseDocument } = libraries.yaml();

  // YAML allows a lone CR as a line break, and the library does not.
  const text = source.text.replace(/\r(?!\n)/g, '\n');
  const documents = parseAllDocuments(text, OPTIONS);

  return (
    documents.length > 0 ? documents : [parseDocument(text, OPTIONS)]
  ).map((document) => ({ document, value: toValue(source, document) }));
}

/** The index of the document that was asked for, or of the only one with content. */
export function chooseDocument(
  source: Source,
  stream: readonly ParsedYaml[],
  { document }: YamlOptions,
): number {
  const { path } = source;
  const filled = [...stream.keys()].filter(
    (index) => stream[index]?.value !== null,
  );

  if (document === undefined && filled.length < 2) return filled[0] ?? 0;
  if (document !== undefined && stream[document]) return document;

  throw new CodemodError(
    document === undefined
      ? `${path} holds several documents. Choose one with the option { document }, from 0 to ${stream.length - 1}.`
      : `${path} has no document ${document}. Its last is ${stream.length - 1}.`,
    { path },
  );
}

function listCustomTags({ warnings }: Document.Parsed): [number, number][] {
  return warnings
    .filter(({ code }) => code === 'TAG_RESOLVE_FAILED')
    .map(({ pos }) => pos);
}

function invalid(source: Source, offset: number, cause: string): Error {
  return errorAt(
    source,
    offset,
    `Not valid YAML: ${cause}. Mend the file and run again.`,
  );
}

function unknownTag(source: Source, offset: number): Error {
  return invalid(
    source,
    offset,
    'this tag is unknown (text that starts with ! needs quotes)',
  );
}

function toValue(source: Source, document: Document.Parsed): unknown {
  const [error] = document.errors;

  if (error) throw invalid(source, error.pos[0], error.message);

  // An unquoted `!old/**` is a tag to YAML. Reading on would drop the pattern.
  const glob = listCustomTags(document).find(([start, end]) =>
    source.text.slice(start, end).includes('*'),
  );

  if (glob) throw unknownTag(source, glob[0]);

  try {
    return document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (cause) {
    let offset = 0;

    libraries.yaml().visit(document, {
      Alias(_key, alias) {
        if (!alias.resolve(document)) offset ||= alias.range?.[0] ?? 0;
      },
    });

    throw invalid(
      source,
      offset,
      offset
        ? 'this alias is unknown (text that starts with * needs quotes)'
        : errorMessage(cause),
    );
  }
}
