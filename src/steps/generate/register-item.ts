import { listEntries } from '../../scaffolder/generators/entries.js';
import {
  fieldOf,
  isDeclared,
  listNeeded,
} from '../../scaffolder/generators/item-dependencies.js';
import {
  type Item,
  locateItem,
  toRecordedPath,
} from '../../scaffolder/generators/locate-item.js';
import {
  digestOf,
  listItemRecords,
  type ItemRecord,
  readItemRecord,
  writeItemRecord,
} from '../../scaffolder/record/generated-items.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';
import { askForInstall } from '../../scaffolder/workspace/ask-for-install.js';

/** Adds the item's entries and dependencies, and notes in its item record how to take them back. */
export function registerItem(project: Project, options: ItemOptions): Change[] {
  const item = locateItem(project, options);
  const needed = listNeeded(item, options.isClass ?? false);
  const missing = needed.filter((name) => !isDeclared(item, name));
  const originals: Record<string, ItemRecord['originals'][string]> = {};

  const edits = listEntries(project, item, missing).map((entry): Change => {
    const { path } = entry;
    const before = project.readText(path) ?? '';
    const text = entry.add({ path, text: before });

    if (text === undefined)
      return {
        kind: 'note',
        message: `Add ${item.identifier} to ${path} by hand: its list is missing, or has that name already.`,
      };

    if (entry.remove({ path, text }) !== before)
      originals[toRecordedPath(item, path)] = {
        after: digestOf(text),
        text: before,
      };

    return { kind: 'edit', path, text };
  });

  // A dependency that an earlier generate added goes with the last item that needs it.
  const added = [
    ...missing,
    ...listItemRecords(project, item.recordName).flatMap(
      (itemRecord) => itemRecord.dependencies,
    ),
  ];

  return [
    ...edits,
    ...(item.needsEntrypoint ? [reportEntrypoint(item)] : []),
    writeItemRecord(project, item.itemRecordPath, {
      ...(readItemRecord(project, item.itemRecordPath) as ItemRecord),
      dependencies: needed.filter((name) => added.includes(name)),
      originals,
    }),
    ...missing.map((name) =>
      askForInstall(project, `Added ${name} to the addon's ${fieldOf(name)}.`),
    ),
  ];
}

function reportEntrypoint({ kind, module, rollup }: Item): Change {
  return {
    kind: 'note',
    message: `Added ${module}.js to publicEntrypoints in ${rollup?.path}: the ${kind} would have been missing from the build.`,
  };
}
