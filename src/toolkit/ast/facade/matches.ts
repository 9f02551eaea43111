import { fieldOf } from '../syntax/definitions.js';
import { META_KEYS } from '../syntax/node.js';

/**
 * Whether a value has all that a filter asks for. A function in the filter
 * decides for its place.
 *
 * @param expose Called before a transform's function is given part of the tree.
 */
export function matches(value: any, filter: any, expose?: () => void): boolean {
  const isObject = typeof value === 'object' && value !== null;

  if (typeof filter === 'function') {
    if (isObject) expose?.();

    return Boolean(filter(value));
  }

  if (!isObject || typeof filter !== 'object' || filter === null)
    return value === filter;

  for (const key of Object.keys(filter)) {
    if (META_KEYS.has(key)) expose?.();

    const field = fieldOf(value, key);

    // A function is not asked about a field that the node does not have.
    if (
      (field === undefined && !(key in value)) ||
      !matches(field, filter[key], expose)
    )
      return false;
  }

  return true;
}
