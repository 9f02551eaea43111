import {
  locateItem,
  toPlace,
} from '../../scaffolder/generators/locate-item.js';
import { renderItem } from '../../scaffolder/generators/render-item.js';
import { digestOf, writeReceipt } from '../../scaffolder/record/receipts.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** Writes the source and its test, and a receipt for them. */
export function createItem(project: Project, options: ItemOptions): Change[] {
  const item = locateItem(project, options);
  const files = renderItem(project, item, options.isClass ?? false);

  return [
    ...files.map((file): Change => ({ kind: 'create', ...file })),
    writeReceipt(project, item.receiptPath, {
      dependencies: [],
      files: Object.fromEntries(
        files.map(({ content, path }) => [
          toPlace(item, path),
          digestOf(content),
        ]),
      ),
      originals: {},
      testAppName: options.testAppName,
    }),
  ];
}
