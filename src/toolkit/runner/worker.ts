// A worker process: loads the transforms, then takes files one at a time.
import {
  createApplier,
  describeFailure,
  toModule,
} from './apply-transforms.js';
import { loadModule } from './load-module.js';
import type { Reply, Request } from './protocol.js';
import { failed } from './transform.js';

// Transforms must not mistake this process for one of their own making.
const send = process.send!.bind(process);

delete process.send;

/** Resolves once the message has left, so that a crash on the next file cannot take it along. */
function reply(message: Reply): Promise<void> {
  return new Promise((resolve) => send(message, () => resolve()));
}

let apply: ReturnType<typeof createApplier>;
let queue = Promise.resolve();
let failCurrent: ((error: unknown) => void) | undefined;

async function handle(request: Request): Promise<Reply> {
  if (request.kind === 'end') process.exit();

  if (request.kind === 'file') {
    const stray = new Promise<unknown>(
      (resolve) => (failCurrent = resolve),
    ).then((error) => failed(describeFailure(error)));

    return {
      kind: 'result',
      result: await Promise.race([apply(request.path, request.bytes), stray]),
    };
  }

  try {
    const modules = [];

    for (const path of request.transforms)
      modules.push(toModule(await loadModule(path), path));
    apply = createApplier(modules, request.settings, true);

    return {
      kind: 'ready',
      traits: modules.map(({ extensions, words }) => ({ extensions, words })),
    };
  } catch (error) {
    return { failure: describeFailure(error), kind: 'unusable' };
  }
}

process.on('message', (request: Request) => {
  queue = queue.then(() => handle(request)).then(reply);
});

// An error in a transform's timer or promise fails the file at hand.
process.on('uncaughtException', (error) => failCurrent?.(error));
process.on('disconnect', () => process.exit());
