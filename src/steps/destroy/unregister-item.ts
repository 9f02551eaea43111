import { listEntries } from '../../scaffolder/generators/entries.js';
import { searchSources } from '../../scaffolder/generators/find-item-files.js';
import { fieldOf } from '../../scaffolder/generators/item-dependencies.js';
import {
  locateItem,
  toRecordedPath,
} from '../../scaffolder/generators/locate-item.js';
import {
  digestOf,
  readItemRecord,
} from '../../scaffolder/record/generated-items.js';
import { lineEndingAt } from '../../toolkit/lines.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';
import { askForInstall } from '../../scaffolder/workspace/ask-for-install.js';

/** Removes the item's entries, and the dependencies that were added for it alone. */
export function unregisterItem(
  project: Project,
  options: ItemOptions,
): Change[] {
  const item = locateItem(project, options);
  const itemRecord = readItemRecord(project, item.itemRecordPath);
  const added = itemRecord?.dependencies ?? [];
  const unused = added.filter(
    (name) =>
      searchSources(project, item.sourceFolder, (text) => text.includes(name))
        .length === 0,
  );

  const edits = listEntries(project, item, unused).map((entry): Change => {
    const { path } = entry;
    const text = project.readText(path) ?? '';
    const original = itemRecord?.originals[toRecordedPath(item, path)];
    const isRestorable =
      original?.after === digestOf(text) &&
      (path !== item.addon.manifest.path || unused.length === added.length);

    return {
      kind: 'edit',
      path,
      text: isRestorable
        ? matchLineEndings(original.text, text)
        : entry.remove({ path, text }),
    };
  });

  return [
    ...edits,
    ...unused.map((name) =>
      askForInstall(
        project,
        `Removed ${name} from the addon's ${fieldOf(name)}.`,
      ),
    ),
  ];
}

/** Another checkout may have other line endings. */
function matchLineEndings(original: string, present: string): string {
  return original.includes('\r\n') === present.includes('\r\n')
    ? original
    : original.replace(/\r?\n/g, lineEndingAt(present, 0));
}
