import fs from 'node:fs';
import { join } from 'node:path';

import { checkout, run } from '../helpers/shell.js';

/**
 * Does what a page of the docs says, in one shell. A block of `sh` is run. Any
 * other is the file that the text above it names last: written, or compared
 * where that text ends in "holds:".
 */
export function followPage(name, options) {
  const page = fs.readFileSync(join(checkout, 'docs', name), 'utf8');
  const script = [...page.matchAll(/(.*)\n\n```(\w+)\n([^]*?)```/g)].map(
    ([, lead, language, code]) => {
      if (language === 'sh') return code;

      const path = lead
        .match(/`[^`]+`/g)
        .at(-1)
        .slice(1, -1);
      const command = lead.endsWith('holds:')
        ? `diff - ${path}`
        : `mkdir -p "$(dirname ${path})"; cat >${path}`;

      return `${command} <<'END'\n${code}END\n`;
    },
  );

  return run(
    ['bash', '-eo', 'pipefail', '-c', script.join('').replaceAll(' && ', '\n')],
    options,
  );
}
