import { decodeText, isText } from '../../toolkit/encoding.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { readVersions } from '../../toolkit/project/versions.js';
import type { ItemOptions } from '../../types/index.js';
import {
  digestOf,
  type ItemRecord,
  itemRecordPathOf,
  readItemRecord,
  writeItemRecord,
} from '../../scaffolder/record/generated-items.js';
import { chooseAddon } from '../../scaffolder/workspace/find-addons.js';
import { listEntries } from '../../scaffolder/generators/entries.js';
import {
  locateItem,
  toRecordedPath,
} from '../../scaffolder/generators/locate-item.js';
import { readFormatting } from '../../scaffolder/generators/style/prettier-config.js';
import { restyle } from '../../scaffolder/generators/style/restyle.js';
import {
  type Draft,
  runPrettier,
} from '../../scaffolder/generators/style/run-prettier.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';

/**
 * Passes the item's files and entries through the project's Prettier, and
 * brings the item record up to date. It starts a process, so it follows the steps.
 */
export function formatItem(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const item = locateItem(project, options);
  const itemRecord = readItemRecord(project, item.itemRecordPath) as ItemRecord;
  const files = { ...itemRecord.files };
  const originals = { ...itemRecord.originals };
  const unformatted: Record<string, string> = {};
  const entries = listEntries(project, item).map(({ path }) => path);
  const drafts = (project.listStaged?.() ?? [])
    .filter(
      (path) => entries.includes(path) || toRecordedPath(item, path) in files,
    )
    .flatMap((path) => readDraft(project, path) ?? []);
  const changes: Change[] = [];

  for (const { failure, path, text } of runPrettier(project.root, drafts)) {
    const draft = drafts.find((own) => own.path === path) as Draft;
    const place = toRecordedPath(item, path);

    if (failure)
      changes.push({
        kind: 'note',
        message: `${path} is not formatted, since Prettier failed on it: ${failure}`,
      });

    if (text === draft.text) continue;

    changes.push({ kind: 'edit', path, text });

    if (place in files) {
      unformatted[place] = digestOf(draft.text);
      files[place] = digestOf(text);
    } else {
      originals[place] = { after: digestOf(text), text: draft.before ?? '' };
    }
  }

  return [
    ...changes,
    writeItemRecord(project, item.itemRecordPath, {
      ...itemRecord,
      files,
      originals,
      unformatted,
    }),
  ];
}

/** The owner's lint covers the record too. */
export function formatItemRecord(
  project: Project,
  options: ItemOptions,
): Change[] {
  const { recordName } = chooseAddon(project, options);
  const path = itemRecordPathOf(recordName, options);
  const text = restyle(
    { path, text: project.readText(path) ?? '' },
    readFormatting(project, path),
  );
  const [formatted] = runPrettier(project.root, [{ path, text }]);

  return [{ kind: 'edit', path, text: formatted?.text ?? text }];
}

function readDraft(project: Project, path: string): Draft | undefined {
  const { after, before } = readVersions(project, path) ?? {};

  if (!after || !isText(after)) return undefined;

  return {
    before: before && decodeText(before, path),
    path,
    text: decodeText(after, path),
  };
}
