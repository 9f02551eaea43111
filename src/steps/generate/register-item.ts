import { listEntries } from '../../scaffolder/generators/entries.js';
import {
  fieldOf,
  isDeclared,
  listNeeded,
} from '../../scaffolder/generators/item-dependencies.js';
import {
  type Item,
  locateItem,
  toPlace,
} from '../../scaffolder/generators/locate-item.js';
import {
  digestOf,
  listReceipts,
  type Receipt,
  readReceipt,
  writeReceipt,
} from '../../scaffolder/record/receipts.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';
import { askForInstall } from '../../scaffolder/workspace/ask-for-install.js';

/** Adds the item's entries and dependencies, and notes in its receipt how to take them back. */
export function registerItem(project: Project, options: ItemOptions): Change[] {
  const item = locateItem(project, options);
  const needed = listNeeded(item, options.isClass ?? false);
  const missing = needed.filter((name) => !isDeclared(item, name));
  const originals: Record<string, Receipt['originals'][string]> = {};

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
      originals[toPlace(item, path)] = { after: digestOf(text), text: before };

    return { kind: 'edit', path, text };
  });

  // A dependency that an earlier generate added goes with the last item that needs it.
  const added = [
    ...missing,
    ...listReceipts(project, item.recordName).flatMap(
      (receipt) => receipt.dependencies,
    ),
  ];

  return [
    ...edits,
    ...(item.needsEntrypoint ? [reportEntrypoint(item)] : []),
    writeReceipt(project, item.receiptPath, {
      ...(readReceipt(project, item.receiptPath) as Receipt),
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
