import fs from 'node:fs';
import { dirname, join } from 'node:path';

import { CodemodError, describeCause } from '../errors.js';
import { readRecord } from './record.js';
import { retryWhileBusy } from './retry.js';
import { rollBack } from './roll-back.js';
import type { State } from './state-folder.js';

/**
 * Restores the state from before a commit that never ended. The caller holds
 * the lock. Returns what to tell the user.
 */
export function recover(state: State, reached?: ReadonlySet<string>): string[] {
  if (!fs.existsSync(state.journal)) return [];

  const record = readRecord(state.journal);
  const notes: string[] = [];

  // An undo ends by removing the record that it reverts.
  const hasEnded =
    record.reverts && !fs.existsSync(join(state.folder, record.reverts));

  try {
    if (!hasEnded) {
      notes.push(
        'An earlier run was interrupted. Its changes were taken back first.',
      );

      for (const file of rollBack(record, reached)) {
        let note = `${file.path} has changed since then, so it stays as it is.`;

        if (file.before) {
          const copy = join(state.folder, 'rescued', record.id, file.path);

          fs.mkdirSync(dirname(copy), { recursive: true });
          fs.writeFileSync(copy, record.readBefore(file));
          note += ` What it held before that run is in ${copy}.`;
        }

        notes.push(note);
      }
    }

    retryWhileBusy(() => fs.unlinkSync(state.journal));
  } catch (cause) {
    if (cause instanceof CodemodError) throw cause;

    throw new CodemodError(
      `An unfinished run could not be taken back: ${describeCause(cause)}. The earlier files are safe in ${state.journal}. Mend the cause, and the next run restores them.`,
      { cause },
    );
  }

  return notes;
}
