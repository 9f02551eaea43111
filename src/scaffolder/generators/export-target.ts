// What a new key in `exports` points to.
import { isRecord, type Value } from '../../toolkit/config/key-path.js';
import type { Item } from './locate-item.js';
import { toSubpathTable } from './subpaths.js';

/** The conditions of a neighbour's export, or else of the main one, for another module. */
export function retarget(
  { addon, rollup }: Item,
  module: string,
  neighbours: readonly string[] = [],
): Value {
  const table = toSubpathTable(addon.manifest.value.exports);
  const model = [
    ...neighbours.map((own) => ({
      file: `/${own}.`,
      target: table[`./${own}`],
    })),
    { file: '/index.', target: table['.'] },
  ].find(({ file, target }) => JSON.stringify(target ?? '').includes(file));

  if (!model) return `./${rollup?.destDir ?? 'dist'}/${module}.js`;

  const convert = (target: unknown): Value =>
    isRecord(target)
      ? Object.fromEntries(
          Object.entries(target).map(([key, own]) => [key, convert(own)]),
        )
      : String(target).replace(model.file, `/${module}.`);

  return convert(model.target);
}
