import { isDeepStrictEqual } from 'node:util';

import type { Source } from '../code-frame.js';
import { isRecord, type KeyPath, type Value } from './key-path.js';
import { readJson } from './parse-json.js';
import { removeJsonValue } from './remove-json-value.js';
import { setJsonValue } from './set-json-value.js';

/** Makes a JSON text hold `value`, by editing only the keys and items that differ. */
export function writeJson(source: Source, value: Value): string {
  const { path } = source;
  let { text } = source;

  function update(keys: KeyPath, before: unknown, after: Value): void {
    if (isDeepStrictEqual(before, after)) return;

    if (isRecord(before) && isRecord(after)) {
      const names = Object.keys(before);
      const isSorted =
        /dependencies$/i.test(String(keys.at(-1))) &&
        isDeepStrictEqual(
          names,
          names.toSorted((a, b) => a.localeCompare(b, 'en')),
        );

      // Adding first lets a new key take its layout from the ones that go.
      for (const [key, item] of Object.entries(after)) {
        if (Object.hasOwn(before, key))
          update([...keys, key], before[key], item);
        else
          text = setJsonValue({ path, text }, [...keys, key], item, {
            sorted: isSorted,
          });
      }

      for (const key of names.filter((name) => !Object.hasOwn(after, name)))
        text = removeJsonValue({ path, text }, [...keys, key]);
    } else if (Array.isArray(before) && Array.isArray(after)) {
      const items = [...(before as unknown[])];

      for (const [index, item] of [
        ...(after as Value[]),
        undefined,
      ].entries()) {
        while (
          items.length > after.length &&
          !isDeepStrictEqual(items[index], item)
        ) {
          text = removeJsonValue({ path, text }, [...keys, index]);
          items.splice(index, 1);
        }

        if (item !== undefined) update([...keys, index], items[index], item);
      }
    } else {
      text = setJsonValue({ path, text }, keys, after);
    }
  }

  // The round trip drops `undefined`, as saving the value would.
  update([], readJson(source), JSON.parse(JSON.stringify(value)) as Value);

  return text;
}
