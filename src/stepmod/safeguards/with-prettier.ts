// --with-prettier: formats the changed files with the project's own Prettier, before the commit.
import { join } from 'node:path';

import { decodeText, isText } from '../../toolkit/encoding.js';
import { errorMessage, UsageError } from '../../toolkit/errors.js';
import {
  formatWithPrettier,
  hasPrettier,
} from '../../toolkit/packages/prettier.js';
import type { Stage } from '../../toolkit/project/stage.js';
import type { Change } from '../../toolkit/project/types.js';

export async function formatStaged(project: Stage): Promise<Change[]> {
  const changes: Change[] = [];
  const unformatted: string[] = [];
  let isInstalled = false;
  const files = project.listPlanned();
  const oldHashes = new Set(files.map(({ before }) => before?.hash));

  for (const { after, path } of files) {
    // A file that only moved has the bytes that one had before.
    const isWritten = after && !after.link && !oldHashes.has(after.hash);
    const bytes = isWritten ? project.read(path) : undefined;
    const file = join(project.root, path);

    if (!bytes || !isText(bytes)) continue;

    if (!hasPrettier(file)) {
      unformatted.push(path);
      continue;
    }

    isInstalled = true;

    try {
      const text = await formatWithPrettier(
        project.root,
        file,
        decodeText(bytes, path),
      );

      if (text !== undefined) changes.push({ kind: 'edit', path, text });
    } catch (error) {
      const [cause] = errorMessage(error).split('\n');

      changes.push({
        kind: 'note',
        message: `${path} is not formatted, since Prettier failed on it: ${cause}`,
      });
    }
  }

  if (unformatted.length > 0 && !isInstalled)
    throw new UsageError(
      `--with-prettier needs Prettier to be installed in ${project.root}. Nothing was changed.`,
    );

  return [
    ...changes,
    ...unformatted.map((path): Change => ({
      kind: 'note',
      message: `${path} is not formatted, since its package has no Prettier.`,
    })),
  ];
}
