import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { packageRoot } from '../../toolkit/own-package.js';
import type { Information } from '../../toolkit/cli/execute.js';
import { paint } from '../../toolkit/cli/terminal.js';
import { UsageError } from '../../toolkit/errors.js';
import { servePlayground } from '../playground/server.js';

export async function playgroundCommand(port = '0'): Promise<Information> {
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new UsageError(
      `--port needs a number up to 65535, and was given ${JSON.stringify(port)}.`,
    );

  const { url } = await servePlayground({
    pageFolder: join(packageRoot, 'dist/playground'),
    port: Number(port),
    threadFile: fileURLToPath(
      new URL('../playground/thread.js', import.meta.url),
    ),
  });

  return {
    data: { url },
    lines: [
      `The playground is at ${paint('cyan', url)}`,
      'That address runs code as you, so keep it to yourself. Ctrl+C ends it.',
    ],
  };
}
