// A worker thread that answers the page's calls.
import { format } from 'node:util';
import { parentPort } from 'node:worker_threads';

import { calls, toPaneError } from './calls.js';
import type { Answer, CallName } from './protocol.js';

const MAX_LOGS = 100;

let logs: string[] = [];

for (const method of ['debug', 'error', 'info', 'log', 'warn'] as const)
  console[method] = (...values) => {
    if (logs.length < MAX_LOGS) logs.push(format(...values).slice(0, 2000));
  };

async function answer(name: CallName, question: never): Promise<Answer> {
  logs = [];

  try {
    const value = await calls[name](question);

    return {
      value:
        'logs' in value ? { ...value, logs: [...logs, ...value.logs] } : value,
    };
  } catch (error) {
    return { trouble: toPaneError(name, error) };
  }
}

parentPort?.on('message', ([name, question]: [CallName, never]) => {
  void answer(name, question).then((reply) => parentPort?.postMessage(reply));
});
parentPort?.postMessage('ready');
