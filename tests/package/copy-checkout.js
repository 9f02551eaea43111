import fs from 'node:fs';
import { dirname, join } from 'node:path';

import { checkout, commitAll, run } from '../helpers/shell.js';

/** A repository with uncommitted work too, so that this checkout's build stays in place. */
export function copyCheckout(copy) {
  const listing = run(
    ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    { cwd: checkout },
  );

  for (const path of listing.split('\0')) {
    if (!path || !fs.existsSync(join(checkout, path))) continue;
    fs.mkdirSync(dirname(join(copy, path)), { recursive: true });
    fs.copyFileSync(join(checkout, path), join(copy, path));
  }

  commitAll(copy);
}
