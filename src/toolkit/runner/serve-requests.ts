// The worker's side of the protocol. Its state is that of the whole process.
import fs from 'node:fs';

import { describeCause, errorCode } from '../errors.js';
import { hashOf } from '../project/fingerprint.js';
import { describeFailure } from './describe-failure.js';
import { createProcessor } from './process-file.js';
import {
  type FileJob,
  type LoggedResult,
  type JobResult,
  RESULTS_FD,
  OUTPUTS_FD,
  type Reply,
  type Request,
  type Setup,
} from './protocol.js';
import { type BoundTransform, failed, type RunSettings } from './transform.js';
import { tuneV8 } from './tune-v8.js';

type LoadTransform<Address> = (
  address: Address,
  settings: RunSettings,
) => Promise<BoundTransform>;

let processFile: ReturnType<typeof createProcessor>;
let failCurrent: ((error: unknown) => void) | undefined;
let outputsSize = 0;
let unlogged = '';

function storeOutput(result: JobResult<Uint8Array>): LoggedResult {
  if (result.status !== 'changed') return result;

  const { output } = result;
  const offset = outputsSize;

  fs.writeFileSync(OUTPUTS_FD, output);
  outputsSize += output.length;

  return {
    ...result,
    output: { hash: hashOf(output), offset, size: output.length },
  };
}

async function handleFile(job: FileJob): Promise<void> {
  const result = await new Promise<JobResult<Uint8Array>>((resolve) => {
    failCurrent = (error) => resolve(failed(describeFailure(error)));
    void processFile(job).then(resolve);
  });

  unlogged += `${JSON.stringify(storeOutput(result))}\n`;
}

/** Before any code runs that could crash or hang, the log must show how far the worker has come. */
function flushLog(): void {
  if (unlogged) fs.writeFileSync(RESULTS_FD, unlogged);
  unlogged = '';
}

async function handleFiles(jobs: readonly FileJob[]): Promise<Reply> {
  try {
    for (const job of jobs) await handleFile(job);
    flushLog();

    return { kind: 'done' };
  } catch (error) {
    const message = `Cannot stage the changes: ${describeCause(error)}. Nothing was changed. Set TMPDIR to a folder with more room.`;

    return { failure: { message }, kind: 'unusable' };
  }
}

async function setUp<Address>(
  { settings, transforms }: Setup<Address>,
  loadTransform: LoadTransform<Address>,
): Promise<Reply> {
  try {
    const modules = [];

    for (const address of transforms)
      modules.push(await loadTransform(address, settings));
    processFile = createProcessor(modules, settings, flushLog);
    tuneV8();

    return {
      kind: 'ready',
      traits: modules.map(({ extensions, words }) => ({ extensions, words })),
    };
  } catch (error) {
    return {
      code: errorCode(error),
      failure: describeFailure(error),
      kind: 'unusable',
    };
  }
}

/** Makes this process a worker: it loads the transforms, then takes files one at a time. */
export function serveRequests<Address>(
  loadTransform: LoadTransform<Address>,
): void {
  const send = process.send!.bind(process);
  let queue = Promise.resolve();

  async function answer(request: Request<Address>): Promise<void> {
    if (request.kind === 'setup') send(await setUp(request, loadTransform));
    else if (request.kind === 'files') send(await handleFiles(request.jobs));
    else process.exit();
  }

  // Transforms must not mistake this process for one of their own making.
  delete process.send;

  process.on('message', (request: Request<Address>) => {
    queue = queue.then(() => answer(request));
  });

  // An error in a transform's timer or promise fails the file at hand.
  process.on('uncaughtException', (error) => failCurrent?.(error));
  process.on('disconnect', () => process.exit());
}
