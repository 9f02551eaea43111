import type { Document } from 'yaml';

import { errorAt, type Source } from '../code-frame.js';
import { errorMessage } from '../errors.js';
import * as libraries from '../libraries.js';
import type { Value } from './key-path.js';

export type ParsedYaml = {
  readonly document: Document.Parsed;
  readonly value: unknown;
};

/**
 * Reads a YAML document. An error names the line, with a code frame.
 *
 * @example
 * readYaml({ path: 'a.yml', text: 'packages: [app]' }); // { packages: ['app'] }
 */
export function readYaml(source: Source): Value {
  return parseYaml(source).value as Value;
}

export function parseYaml(source: Source): ParsedYaml {
  // YAML allows a lone CR as a line break, and the library does not.
  const text = source.text.replace(/\r(?!\n)/g, '\n');
  const document = libraries.yaml().parseDocument(text, {
    keepSourceTokens: true,
    logLevel: 'error',
    merge: true,
    prettyErrors: false,
  });

  function invalid(offset: number, cause: string): Error {
    return errorAt(
      source,
      offset,
      `Not valid YAML: ${cause}. Mend the file and run again.`,
    );
  }

  const [error] = document.errors;

  if (error) {
    const isSeveral = error.code === 'MULTIPLE_DOCS';

    throw invalid(
      error.pos[0],
      isSeveral ? 'it holds several documents' : error.message,
    );
  }

  // An unquoted `!old/**` is a tag to YAML. Reading on would drop the pattern.
  const tag = document.warnings.find(
    ({ code }) => code === 'TAG_RESOLVE_FAILED',
  );

  if (tag)
    throw invalid(
      tag.pos[0],
      'this tag is unknown (text that starts with ! needs quotes)',
    );

  try {
    return { document, value: document.toJS() };
  } catch (cause) {
    let offset = 0;

    libraries.yaml().visit(document, {
      Alias(_key, alias) {
        if (!alias.resolve(document)) offset ||= alias.range?.[0] ?? 0;
      },
    });

    throw invalid(
      offset,
      offset
        ? 'this alias is unknown (text that starts with * needs quotes)'
        : errorMessage(cause),
    );
  }
}
