// A worker process: loads the transforms, then takes files one at a time.
import fs from 'node:fs';

import { describeCause } from '../errors.js';
import { hashOf } from '../project/fingerprint.js';
import { loadTransform } from '../recipes/bind-transform.js';
import { describeFailure } from './describe-failure.js';
import { createProcessor } from './process-file.js';
import {
  type FileJob,
  type LoggedOutcome,
  type Outcome,
  OUTCOMES_FD,
  OUTPUTS_FD,
  type Reply,
  type Request,
} from './protocol.js';
import { failed } from './transform.js';
import { tuneV8 } from './tune-v8.js';

// Transforms must not mistake this process for one of their own making.
const send = process.send!.bind(process);

delete process.send;

let processFile: ReturnType<typeof createProcessor>;
let queue = Promise.resolve();
let failCurrent: ((error: unknown) => void) | undefined;
let offset = 0;
let unlogged = '';

function store(outcome: Outcome<Uint8Array>): LoggedOutcome {
  if (outcome.status !== 'changed') return outcome;

  const { output } = outcome;

  fs.writeFileSync(OUTPUTS_FD, output);
  offset += output.length;

  return {
    ...outcome,
    output: {
      hash: hashOf(output),
      offset: offset - output.length,
      size: output.length,
    },
  };
}

async function handleFile(job: FileJob): Promise<void> {
  const outcome = await new Promise<Outcome<Uint8Array>>((resolve) => {
    failCurrent = (error) => resolve(failed(describeFailure(error)));
    void processFile(job).then(resolve);
  });

  unlogged += `${JSON.stringify(store(outcome))}\n`;
}

/** Before any code runs that could crash or hang, the log must show how far the worker has come. */
function flushLog(): void {
  if (unlogged) fs.writeFileSync(OUTCOMES_FD, unlogged);
  unlogged = '';
}

async function handle(request: Request): Promise<Reply> {
  if (request.kind === 'end') process.exit();

  try {
    if (request.kind === 'files') {
      for (const job of request.jobs) await handleFile(job);
      flushLog();

      return { kind: 'done' };
    }

    const modules = [];

    for (const address of request.transforms)
      modules.push(await loadTransform(address, request.settings));
    processFile = createProcessor(modules, request.settings, flushLog);
    tuneV8();

    return {
      kind: 'ready',
      traits: modules.map(({ extensions, words }) => ({ extensions, words })),
    };
  } catch (error) {
    const failure =
      request.kind === 'setup'
        ? describeFailure(error)
        : {
            message: `Cannot stage the changes: ${describeCause(error)}. Nothing was changed. Set TMPDIR to a folder with more room.`,
          };

    return { failure, kind: 'unusable' };
  }
}

process.on('message', (request: Request) => {
  queue = queue.then(() => handle(request)).then((reply) => void send(reply));
});

// An error in a transform's timer or promise fails the file at hand.
process.on('uncaughtException', (error) => failCurrent?.(error));
process.on('disconnect', () => process.exit());
