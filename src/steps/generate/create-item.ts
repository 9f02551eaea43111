import {
  locateItem,
  toRecordedPath,
} from '../../scaffolder/generators/locate-item.js';
import { renderItem } from '../../scaffolder/generators/render-item.js';
import {
  digestOf,
  writeItemRecord,
} from '../../scaffolder/record/generated-items.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** Writes the source and its test, and an item record for them. */
export function createItem(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const item = locateItem(project, options);
  const files = renderItem(project, item, options);

  return [
    ...files.map((file): Change => ({ kind: 'create', ...file })),
    writeItemRecord(project, item.itemRecordPath, {
      dependencies: [],
      files: Object.fromEntries(
        files.map(({ content, path }) => [
          toRecordedPath(item, path),
          digestOf(content),
        ]),
      ),
      identifier: item.identifier,
      originals: {},
      testAppName: options.testAppName,
    }),
  ];
}
