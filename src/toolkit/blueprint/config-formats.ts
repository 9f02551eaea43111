// What a merge by key needs of JSON and of YAML.
import type { Node } from 'jsonc-parser';
import type { ParsedNode } from 'yaml';

import type { Source } from '../code-frame.js';
import { scanGap, type Span } from '../config/json-comments.js';
import type { KeyPath, Value } from '../config/key-path.js';
import { endOf, keyOf, parseJsonTree, readJson } from '../config/parse-json.js';
import { parseYaml } from '../config/parse-yaml.js';
import { removeJsonValue } from '../config/remove-json-value.js';
import { removeYamlValue } from '../config/remove-yaml-value.js';
import {
  insertJsonValue,
  reorderJsonKeys,
  setJsonValue,
} from '../config/edit-json.js';
import {
  insertYamlValue,
  reorderYamlKeys,
  setYamlValue,
} from '../config/edit-yaml.js';
import * as yamlNodes from '../config/yaml-nodes.js';
import * as libraries from '../libraries.js';

/** Where each key and item of a document stands. */
export type Outline = {
  readonly children: ReadonlyMap<string | number, Outline>;
  /** The offset of a closing bracket. */
  readonly closer?: number | undefined;
  readonly start: number;
};

export type Format = {
  insert(
    source: Source,
    keys: KeyPath,
    value: Value,
    next: string | number,
  ): string;
  listComments(text: string): Span[];
  outline(source: Source): Outline;
  read(source: Source): Value;
  remove(source: Source, keys: KeyPath): string;
  reorder(source: Source, keys: KeyPath, order: readonly string[]): string;
  set(source: Source, keys: KeyPath, value: Value): string;
};

function outlineJson(entry: Node): Outline {
  const node =
    entry.type === 'property' ? (entry.children?.[1] as Node) : entry;

  return {
    children: new Map(
      node.children?.map((child, index) => [
        keyOf(child) ?? index,
        outlineJson(child),
      ]),
    ),
    closer: node.children && endOf(node) - 1,
    start: entry.offset,
  };
}

function outlineYaml(
  text: string,
  node: ParsedNode | null | undefined,
  start: number,
): Outline {
  if (!libraries.yaml().isCollection(node))
    return { children: new Map(), start };

  const items: yamlNodes.Item[] = node.items;

  return {
    children: new Map(
      yamlNodes
        .listItemSpans(text, node)
        .map((span, index) => [
          yamlNodes.keyOf(items[index] as yamlNodes.Item) ?? index,
          outlineYaml(text, yamlNodes.valueOf(items[index]), span.start),
        ]),
    ),
    closer: node.flow ? node.range[1] - 1 : undefined,
    start,
  };
}

export const json: Format = {
  insert: insertJsonValue,
  listComments: (text) =>
    /\/[/*]/.test(text) ? scanGap(text, 0, text.length).comments : [],
  outline: (source) => outlineJson(parseJsonTree(source)),
  read(source) {
    try {
      // Much quicker, and most files have no comments.
      return JSON.parse(source.text) as Value;
    } catch {
      return readJson(source);
    }
  },
  remove: removeJsonValue,
  reorder: reorderJsonKeys,
  set: setJsonValue,
};

export const yaml: Format = {
  insert: insertYamlValue,
  listComments(text) {
    const { CST, Lexer } = libraries.yaml();
    const marks: readonly string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];
    const comments: Span[] = [];
    let [offset, isScalar] = [0, false];

    for (const token of new Lexer().lex(text.replace(/\r(?!\n)/g, '\n'))) {
      if (!isScalar && token.startsWith('#'))
        comments.push({
          start: offset,
          end: offset + token.replace(/\r$/, '').length,
        });
      if (!marks.includes(token)) offset += token.length;
      isScalar = token === CST.SCALAR;
    }

    return comments;
  },
  outline: (source) =>
    outlineYaml(source.text, parseYaml(source).document.contents, -1),
  // A value does not show its tag, so a file with custom tags is refused here and merges by line.
  read: (source) => parseYaml(source).value as Value,
  remove: removeYamlValue,
  reorder: reorderYamlKeys,
  set: setYamlValue,
};
