import { hasExports } from '../../scaffolder/generators/barrel.js';
import { listEntries } from '../../scaffolder/generators/entries.js';
import { searchSources } from '../../scaffolder/generators/find-item-files.js';
import {
  fieldOf,
  TEST_HELPERS,
} from '../../scaffolder/generators/item-dependencies.js';
import {
  type Item,
  locateItem,
  toRecordedPath,
} from '../../scaffolder/generators/locate-item.js';
import {
  type Addition,
  listAdditions,
} from '../../scaffolder/generators/test-support.js';
import {
  digestOf,
  listItemRecords,
  readItemRecord,
} from '../../scaffolder/record/generated-items.js';
import { askForInstall } from '../../scaffolder/workspace/ask-for-install.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { lineEndingAt } from '../../toolkit/lines.js';
import { parseModule } from '../../toolkit/modules/read-module.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** Removes the item's entries, and what else was added for it alone. */
export function unregisterItem(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const item = locateItem(project, options);
  const itemRecord = readItemRecord(project, item.itemRecordPath);
  const added = itemRecord?.dependencies ?? [];
  const unused = added.filter(
    (name) =>
      searchSources(project, item.sourceFolder, (text) => text.includes(name))
        .length === 0,
  );
  const additions = listAdditions(project, item).filter(({ id }) =>
    itemRecord?.additions?.includes(id),
  );
  const leaving =
    additions.length > 0 && isLastHelper(project, item, additions)
      ? additions
      : [];
  // An earlier text would lack what stays.
  const keeping = [
    unused.length < added.length && item.addon.manifest.path,
    ...additions
      .filter((own) => !leaving.includes(own))
      .map(({ edit }) => edit?.path),
  ];
  const createdBarrel =
    leaving.some(({ id }) => id === 'barrel') && item.barrel?.path;

  const edits = listEntries(project, item, {
    additions: leaving,
    dependencies: unused,
  })
    .filter(({ path }) => project.kindOf(path))
    .map((entry): Change => {
      const { path } = entry;
      const present = project.readText(path) ?? '';
      const original = itemRecord?.originals[toRecordedPath(item, path)];
      const text =
        original?.after === digestOf(present) && !keeping.includes(path)
          ? matchLineEndings(original.text, present)
          : entry.remove({ path, text: present });

      return path === createdBarrel && text.trim() === ''
        ? { kind: 'delete', path }
        : { kind: 'edit', path, text };
    });

  return [
    ...edits,
    ...unused.map((name) =>
      askForInstall(
        project,
        `Removed ${name} from the addon's ${fieldOf(name)}.`,
      ),
    ),
    ...(leaving.some(({ needsInstall }) => needsInstall)
      ? [
          askForInstall(
            project,
            `Removed ${TEST_HELPERS} from ${item.addon.manifest.path}.`,
          ),
        ]
      : []),
  ];
}

/** A barrel file that generate created may have got exports by hand since, which need the additions too. */
function isLastHelper(
  project: Project,
  item: Item,
  additions: readonly Addition[],
): boolean {
  const holders = listItemRecords(project, item.recordName).filter(
    (own) => own.additions?.length,
  );

  if (holders.length > 1) return false;
  if (!additions.some(({ id }) => id === 'barrel')) return true;

  const entry = listEntries(project, item).find(
    ({ path }) => path === item.barrel?.path,
  );

  if (!entry) return true;

  const { path } = entry;
  const text = entry.remove({ path, text: project.readText(path) ?? '' });

  return !hasExports(parseModule({ path, text }));
}

/** Another checkout may have other line endings. */
function matchLineEndings(original: string, present: string): string {
  return original.includes('\r\n') === present.includes('\r\n')
    ? original
    : original.replace(/\r?\n/g, lineEndingAt(present, 0));
}
