import { isDeepStrictEqual } from 'node:util';

import type { Pair, ParsedNode, YAMLMap, YAMLSeq } from 'yaml';

import * as libraries from '../libraries.js';
import { parseYaml } from './parse-yaml.js';

export type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;
export type Item = ParsedNode | Pair<ParsedNode, ParsedNode | null>;

export function means(text: string, expected: unknown): boolean {
  try {
    return isDeepStrictEqual(parseYaml({ path: '', text }).value, expected);
  } catch {
    return false;
  }
}

export function findChild(
  node: ParsedNode | null,
  key: string | number,
): ParsedNode | null | undefined {
  const { isMap, isScalar, isSeq } = libraries.yaml();

  if (typeof key === 'number') return isSeq(node) ? node.items[key] : undefined;
  if (!isMap(node)) return undefined;

  return node.items.find(
    (pair) => isScalar(pair.key) && String(pair.key.value) === key,
  )?.value;
}

export function valueOf(item: Item | undefined): ParsedNode | undefined {
  return libraries.yaml().isPair(item) ? (item.value ?? item.key) : item;
}

/** Where a node's own text ends: before the comments and blank lines that follow it. */
export function endOf(text: string, node: ParsedNode): number {
  const last = isBlock(node) ? valueOf(node.items.at(-1)) : undefined;

  if (last) return endOf(text, last);

  const [start, end] = node.range;

  return start + text.slice(start, end).replace(/\r?\n$|\r$/, '').length;
}

export function isBlock(
  node: ParsedNode | null | undefined,
): node is Collection {
  return libraries.yaml().isCollection(node) && !node.flow;
}
