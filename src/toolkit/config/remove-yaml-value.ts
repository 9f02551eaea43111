import type { ParsedNode } from 'yaml';

import { errorAt, type Source } from '../code-frame.js';
import * as libraries from '../libraries.js';
import { lineStart, nextLine, startsLine } from '../lines.js';
import { isRecord, type KeyPath } from './key-path.js';
import { parseYaml } from './parse-yaml.js';
import { setYamlValue } from './set-yaml-value.js';
import {
  type Collection,
  endOf,
  findChild,
  type Item,
  means,
  valueOf,
} from './yaml-nodes.js';

/**
 * Removes a key or a list item, with the comment that ends its line. A path
 * that is not there changes nothing.
 */
export function removeYamlValue(source: Source, keys: KeyPath): string {
  const { document, value } = parseYaml(source);
  const above = keys.slice(0, -1);
  const key = keys.at(-1);
  const parent = above.reduce<ParsedNode | null | undefined>(
    (node, name) => node && findChild(node, name),
    document.contents,
  );
  const expected = without(value, keys);

  if (key === undefined || means(source.text, expected)) return source.text;

  const { isCollection, isPair, isScalar } = libraries.yaml();
  const items: Item[] = isCollection(parent) ? parent.items : [];
  const index =
    typeof key === 'number'
      ? key
      : items.findIndex(
          (item) =>
            isPair(item) &&
            isScalar(item.key) &&
            String(item.key.value) === key,
        );

  if (items[index]) {
    const text =
      items.length === 1
        ? setYamlValue(source, above, typeof key === 'number' ? [] : {})
        : cutItem(source.text, parent as Collection, index);

    if (means(text, expected)) return text;
  }

  throw errorAt(
    source,
    parent?.range[0] ?? 0,
    `Cannot remove ${keys.join('.')}: that would change other values too, as through an anchor. Remove it by hand.`,
  );
}

function without(data: unknown, [key, ...rest]: KeyPath): unknown {
  const replace = (name: string | number, item: unknown) =>
    name !== key ? [item] : rest.length > 0 ? [without(item, rest)] : [];

  if (Array.isArray(data))
    return data.flatMap((item, index) => replace(index, item));
  if (!isRecord(data)) return data;

  return Object.fromEntries(
    Object.entries(data).flatMap(([name, item]) =>
      replace(name, item).map((kept) => [name, kept]),
    ),
  );
}

function cutItem(text: string, parent: Collection, index: number): string {
  const items: Item[] = parent.items;
  const endAt = (at: number) => endOf(text, valueOf(items[at]) as ParsedNode);
  const startAt = (at: number) => {
    const item = items[at] as Item;

    if (parent.srcToken?.type === 'block-seq')
      return (
        parent.srcToken.items[at]?.start.find(
          ({ type }) => type === 'seq-item-ind',
        )?.offset ?? 0
      );

    return (libraries.yaml().isPair(item) ? item.key : item).range[0];
  };
  let [start, end] = [startAt(index), endAt(index)];

  if (
    startsLine(text, start) &&
    /^[ \t]*,?[ \t]*(#.*)?\s*$/.test(text.slice(end, nextLine(text, end)))
  )
    [start, end] = [lineStart(text, start), nextLine(text, end)];
  else if (index < items.length - 1)
    end +=
      (parent.flow ? /^\s*,\s*/ : /^[ \t]*(#.*)?\s*/).exec(text.slice(end))?.[0]
        .length ?? 0;
  else start = endAt(index - 1);

  const rest = text.slice(0, start) + text.slice(end);

  return /[\r\n]$/.test(text) ? rest : rest.replace(/(\r\n?|\n)$/, '');
}
