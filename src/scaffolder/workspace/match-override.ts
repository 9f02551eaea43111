import type { BrokenVersions } from '../rendering/broken-versions.js';
import * as libraries from '../../toolkit/libraries.js';
import type {
  Override,
  Selector,
} from '../../toolkit/packages/read-overrides.js';

/** Whether two ranges share a version. What is no range shares none. */
export function overlaps(a: string, b: string): boolean {
  const { intersects, validRange } = libraries.semver();

  return validRange(a) !== null && validRange(b) !== null && intersects(a, b);
}

export function selects(
  selector: Selector,
  name: string,
  range: string,
): boolean {
  return (
    selector.name === name &&
    (selector.range === undefined || overlaps(selector.range, range))
  );
}

/** Whether an override already decides what the parent of the broken versions gets. */
export function decides(
  override: Override,
  { name, parent, through }: BrokenVersions,
): boolean {
  return (
    selects(override.target, name, parent.asksFor) &&
    (!override.parent ||
      override.parent.name === through ||
      selects(override.parent, parent.name, parent.range))
  );
}
