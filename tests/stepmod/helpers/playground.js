import { spawn } from 'node:child_process';
import { once } from 'node:events';

import { stepmod } from '../../helpers/cli.js';

export async function startPlayground(...flags) {
  const child = spawn(process.execPath, [stepmod, 'playground', ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [output] = await once(child.stdout, 'data');

  return { stop: () => child.kill(), url: new URL(/http:\S+/.exec(output)[0]) };
}
