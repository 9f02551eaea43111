import { receiptPathOf } from '../../scaffolder/record/receipts.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';
import { chooseAddon } from '../../scaffolder/workspace/find-addons.js';

/** Comes last, because the other steps learn the test app from the receipt. */
export function deleteReceipt(
  project: Project,
  options: ItemOptions,
): Change[] {
  const { recordName } = chooseAddon(project, options);

  return [{ kind: 'delete', path: receiptPathOf(recordName, options) }];
}
