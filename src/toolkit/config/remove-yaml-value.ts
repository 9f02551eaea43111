import { isDeepStrictEqual } from 'node:util';

import { errorAt, type Source } from '../code-frame.js';
import { lineStart, nextLine, startsLine } from '../lines.js';
import { isRecord, type KeyPath, valueAt } from './key-path.js';
import { parseYamlStream, type YamlOptions } from './parse-yaml.js';
import { detectYamlStyle } from './print-yaml.js';
import { replaceNode } from './replace-yaml-node.js';
import {
  acceptEdit,
  explainRefusal,
  openYaml,
  type YamlFile,
} from './yaml-file.js';
import {
  type Collection,
  findNode,
  indexOf,
  type ItemSpan,
  listItemSpans,
} from './yaml-nodes.js';

/**
 * Removes a key or a list item, with the comment that ends its line. A path
 * that is not there changes nothing.
 */
export function removeYamlValue(
  source: Source,
  keys: KeyPath,
  options: YamlOptions = {},
): string {
  const stream = parseYamlStream(source);
  const isAbsent = stream.every(
    ({ value }) => valueAt(value, keys) === undefined,
  );

  return isAbsent
    ? source.text
    : removeItem(openYaml(source, keys, options, stream), keys).text;
}

export function removeItem(file: YamlFile, keys: KeyPath): YamlFile {
  const { document, text, value } = file;
  const key = keys.at(-1);
  const expected = without(value, keys);

  if (key === undefined || isDeepStrictEqual(value, expected)) return file;

  const holder = findNode(document.contents, keys.slice(0, -1)) as
    Collection | undefined;
  const index = indexOf(holder, key);

  if (holder && index >= 0) {
    const parent =
      keys.length > 1
        ? findNode(document.contents, keys.slice(0, -2))
        : undefined;
    const edited = acceptEdit(
      file,
      holder.items.length === 1
        ? replaceNode(
            text,
            parent as Collection | undefined,
            holder,
            typeof key === 'number' ? [] : {},
            detectYamlStyle(text, document, holder),
          )
        : cutItem(text, holder, index),
      expected,
    );

    if (edited) return edited;
  }

  throw errorAt(
    file,
    holder?.range[0] ?? document.range[0],
    `Cannot remove ${keys.join('.')}: ${explainRefusal(file)}. Remove it by hand.`,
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
  const spans = listItemSpans(text, parent);
  let { end, start } = spans[index] as ItemSpan;

  if (
    startsLine(text, start) &&
    /^[ \t]*,?[ \t]*(#.*)?\s*$/.test(text.slice(end, nextLine(text, end)))
  )
    [start, end] = [lineStart(text, start), nextLine(text, end)];
  else if (index < spans.length - 1)
    end +=
      (parent.flow ? /^\s*,\s*/ : /^[ \t]*(#.*)?\s*/).exec(text.slice(end))?.[0]
        .length ?? 0;
  else if (text.slice(spans[index - 1]?.end, start).includes('#'))
    end += /^[ \t]*,/.exec(text.slice(end))?.[0].length ?? 0;
  else start = (spans[index - 1] as ItemSpan).end;

  const rest = text.slice(0, start) + text.slice(end);

  return /[\r\n]$/.test(text) ? rest : rest.replace(/(\r\n?|\n)$/, '');
}
