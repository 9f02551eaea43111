import { listEntries } from '../../scaffolder/generators/entries.js';
import {
  fieldOf,
  isDeclared,
  listNeeded,
  TEST_HELPERS,
} from '../../scaffolder/generators/item-dependencies.js';
import {
  type Item,
  locateItem,
  toRecordedPath,
} from '../../scaffolder/generators/locate-item.js';
import { isWrittenAsClass } from '../../scaffolder/generators/render-item.js';
import {
  type Addition,
  listAdditions,
} from '../../scaffolder/generators/test-support.js';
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
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';

/** Adds the item's entries and dependencies, and notes in its item record how to take them back. */
export function registerItem(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const item = locateItem(project, options);
  const needed = listNeeded(item, isWrittenAsClass(item, options));
  const missing = needed.filter((name) => !isDeclared(item, name));
  const additions = listAdditions(project, item);
  const shared = {
    additions: additions.filter(({ isMissing }) => isMissing),
    dependencies: missing,
  };
  const others = listItemRecords(project, item.recordName);
  const originals: Record<string, ItemRecord['originals'][string]> = {};

  const edits = listEntries(project, item, shared).map((entry): Change => {
    const { path } = entry;
    const before = project.readText(path) ?? '';
    const text = entry.add({ path, text: before });

    if (text === undefined)
      return {
        kind: 'note',
        message: `Add ${item.identifier} to ${path} by hand: its list is missing or commented out, or has that name already.`,
      };

    if (entry.remove({ path, text }) !== before)
      originals[toRecordedPath(item, path)] = {
        after: digestOf(text),
        text: before,
      };

    return project.kindOf(path)
      ? { kind: 'edit', path, text }
      : { kind: 'create', path, content: text };
  });

  // What an earlier generate added goes with the last item that needs it.
  const added = [
    ...missing,
    ...shared.additions.map(({ id }) => id),
    ...others.flatMap((own) => [...own.dependencies, ...(own.additions ?? [])]),
  ];
  const owned = additions.filter(({ id }) => added.includes(id));

  return [
    ...edits,
    ...(item.needsEntrypoint ? [reportEntrypoint(item)] : []),
    writeItemRecord(project, item.itemRecordPath, {
      ...(readItemRecord(project, item.itemRecordPath) as ItemRecord),
      additions: owned.map(({ id }) => id),
      dependencies: needed.filter((name) => added.includes(name)),
      originals: { ...inheritOriginals(item, owned, others), ...originals },
    }),
    ...missing.map((name) =>
      askForInstall(project, `Added ${name} to the addon's ${fieldOf(name)}.`),
    ),
    ...(shared.additions.some(({ needsInstall }) => needsInstall)
      ? [
          askForInstall(
            project,
            `Added ${TEST_HELPERS} to ${item.addon.manifest.path}.`,
          ),
        ]
      : []),
  ];
}

/** Whichever test helper goes last restores the files that the first one edited. */
function inheritOriginals(
  item: Item,
  additions: readonly Addition[],
  others: readonly ItemRecord[],
): ItemRecord['originals'] {
  const places = additions.flatMap(({ edit }) =>
    edit ? toRecordedPath(item, edit.path) : [],
  );

  return Object.fromEntries(
    others
      .filter((own) => own.additions?.length)
      .flatMap(({ originals }) => Object.entries(originals))
      .filter(([place]) => places.includes(place)),
  );
}

function reportEntrypoint({ kind, rollup, stem }: Item): Change {
  return {
    kind: 'note',
    message: `Added ${stem}.js to publicEntrypoints in ${rollup?.path}: the ${kind} would have been missing from the build.`,
  };
}
