// The tables of dependencies are ours, also for blueprints that a workspace has
// ejected. Those of an earlier release must not gain tools that they never call.
import type { Blueprint } from '../../toolkit/blueprint/render-blueprint.js';
import { openBuiltInBlueprint } from './choose-blueprint.js';
import type { Dependency } from './versions.js';

/** A table without those of the `optional` tools that no template names. */
export function leaveOutUnused(
  table: Record<string, string>,
  optional: readonly Dependency[],
  { load, paths }: Blueprint,
): Record<string, string> {
  if (load === openBuiltInBlueprint().load) return table;

  const unused: string[] = optional.filter((name) =>
    paths.every((path) => !Buffer.from(load(path).bytes).includes(name)),
  );

  return Object.fromEntries(
    Object.entries(table).filter(([name]) => !unused.includes(name)),
  );
}
