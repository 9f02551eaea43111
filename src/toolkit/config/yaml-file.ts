// One document of a YAML file, as the editors see it.
import { isDeepStrictEqual } from 'node:util';

import type { Document } from 'yaml';

import type { Source } from '../code-frame.js';
import { CodemodError } from '../errors.js';
import * as libraries from '../libraries.js';
import { type KeyPath, valueAt } from './key-path.js';
import {
  chooseDocument,
  type ParsedYaml,
  parseYamlStream,
  type YamlOptions,
} from './parse-yaml.js';

export type YamlFile = Source &
  ParsedYaml & {
    /** The place of the document in `stream`. */
    readonly index: number;
    readonly stream: readonly ParsedYaml[];
  };

/** Without a choice in `options`, takes the one document that has the path, or else its first key. */
export function openYaml(
  source: Source,
  keys: KeyPath,
  options: YamlOptions = {},
  stream = parseYamlStream(source),
): YamlFile {
  const findHolders = (path: KeyPath) =>
    [...stream.keys()].filter(
      (index) => valueAt(stream[index]?.value, path) !== undefined,
    );
  const holders = [keys, keys.slice(0, 1)]
    .map(findHolders)
    .find(({ length }) => length > 0);
  const index = chooseDocument(source, stream, {
    document:
      options.document ?? (holders?.length === 1 ? holders[0] : undefined),
  });

  return {
    ...(stream[index] as ParsedYaml),
    index,
    path: source.path,
    stream,
    text: source.text,
  };
}

export function withText({ index, path }: YamlFile, text: string): YamlFile {
  return openYaml({ path, text }, [], { document: index });
}

/**
 * YAML has many corners. Reading an edit back catches any that gave the
 * document another value than `expected`, or changed another document.
 */
export function acceptEdit(
  file: YamlFile,
  text: string,
  expected: unknown,
): YamlFile | undefined {
  const valuesOf = ({ stream }: YamlFile) => stream.map(({ value }) => value);

  try {
    const edited = withText(file, text);

    return isDeepStrictEqual(
      valuesOf(edited),
      valuesOf(file).with(file.index, expected),
    )
      ? edited
      : undefined;
  } catch (error) {
    if (error instanceof CodemodError) return undefined;
    throw error;
  }
}

/** Why an edit was not accepted. */
export function explainRefusal({ document }: YamlFile): string {
  return hasAlias(document)
    ? 'the edit would change other values too, as through an anchor'
    : 'it is written in a form that cannot be edited safely';
}

function hasAlias(document: Document.Parsed): boolean {
  let isFound = false;

  libraries.yaml().visit(document, {
    Alias() {
      isFound = true;
    },
  });

  return isFound;
}
