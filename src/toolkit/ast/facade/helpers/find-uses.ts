import { listUses } from '../../edit/names.js';
import { Collection, type CollectionLike } from '../collection.js';

/**
 * Each use of a name that the file declares at its top, without the declaration.
 *
 * @example
 * findUses(z('let a; a(); (a) => a;'), 'a').length; // 1
 */
export function findUses(root: CollectionLike, name: string): Collection {
  return new Collection(listUses(root, name));
}
