import { posix } from 'node:path';

import { specifierFrom } from './import-style.js';
import type { Item } from './locate-item.js';
import { findSubpath } from './subpaths.js';

export type ItemImport = { readonly isNamed: boolean; readonly source: string };

/**
 * How a file of the test app imports the item, if it can.
 *
 * @param prefers Which of the two to take where both work.
 */
export function findItemImport(
  item: Item,
  importer: string,
  prefers: 'barrel' | 'module',
): ItemImport | undefined {
  const { addon, barrel, extension, sourceFolder, stem, testApp } = item;
  const isInside = testApp?.location === addon.location;

  /** The tests in an addon's own package run its sources, with no build. */
  const toSource = (path: string) =>
    findSubpath(
      addon.manifest.value['imports'],
      `./${posix.relative(`/${addon.location}`, `/${path}`)}`,
    ) ?? specifierFrom(importer, path);

  const own = isInside
    ? toSource(`${sourceFolder}/${stem}${extension}`)
    : item.specifier;

  if (barrel && (prefers === 'barrel' || !own))
    return {
      isNamed: true,
      source: isInside ? toSource(barrel.path) : barrel.specifier,
    };

  return own ? { isNamed: false, source: own } : undefined;
}
