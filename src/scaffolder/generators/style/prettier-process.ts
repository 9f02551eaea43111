// A process that formats texts with the project's Prettier. See run-prettier.ts.
import fs from 'node:fs';
import { join } from 'node:path';

import { errorMessage } from '../../../toolkit/errors.js';
import { formatWithPrettier } from '../../../toolkit/packages/prettier.js';
import type { Draft, Formatted } from './run-prettier.js';

async function formatDraft({ before, path, text }: Draft): Promise<Formatted> {
  const root = process.cwd();
  const format = (own: string) =>
    formatWithPrettier(root, join(root, path), own);

  try {
    // Formatting a file that was not formatted would change the owner's lines.
    if (before !== undefined && (await format(before)) !== before)
      return { path, text };

    return { path, text: (await format(text)) ?? text };
  } catch (error) {
    return { failure: errorMessage(error).split('\n')[0], path, text };
  }
}

const drafts = JSON.parse(fs.readFileSync(0, 'utf8')) as Draft[];

// A config or a plugin may print to standard output.
void Promise.all(drafts.map(formatDraft)).then((results) => {
  fs.writeFileSync(3, JSON.stringify(results));
  process.exit();
});
