// --with-prettier: formats the changed files with the project's own Prettier, before the commit.
import { join } from 'node:path';

import { decodeText, isText } from '../../toolkit/encoding.js';
import { errorMessage, UsageError } from '../../toolkit/errors.js';
import {
  formatWithPrettier,
  hasPrettier,
} from '../../toolkit/packages/prettier.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { readVersions } from '../../toolkit/project/versions.js';

export async function formatStaged(project: Project): Promise<Change[]> {
  const changes: Change[] = [];
  const unformatted: string[] = [];
  let isInstalled = false;

  for (const path of project.listStaged?.() ?? []) {
    const bytes = readVersions(project, path)?.after;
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
