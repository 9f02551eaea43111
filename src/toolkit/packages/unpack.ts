import fs from 'node:fs';

import { CodemodError, describeCause } from '../errors.js';
import * as libraries from '../libraries.js';

/** Unpacks a package's tarball into a new folder, without its links. */
export async function unpack(
  file: string,
  folder: string,
  shownAs = file,
): Promise<void> {
  fs.mkdirSync(folder);

  try {
    await libraries.tar().extract({
      cwd: folder,
      file,
      filter: (_, entry) => 'type' in entry && !entry.type.endsWith('Link'),
      preserveOwner: false,
      strict: true,
      strip: 1,
    });
  } catch (cause) {
    throw new CodemodError(
      `Cannot unpack ${shownAs}: ${describeCause(cause)}.`,
      { cause },
    );
  }
}
