// The server runs code, so it answers only the page that has this run's token.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';

import { isRecord } from '../../toolkit/config/key-path.js';
import {
  CodemodError,
  describeCause,
  errorCode,
  errorMessage,
} from '../../toolkit/errors.js';
import { type CallName, languages } from './protocol.js';
import { ThreadHandle } from './thread-handle.js';

export type PlaygroundOptions = {
  /** Holds the built page. */
  readonly pageFolder: string;
  /** 0 takes a free one. */
  readonly port: number;
  readonly threadFile: string;
};

type Reply = readonly [status: number, body: string, type?: string];

const MAX_BODY = 1024 * 1024;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

const assets = new Map([
  ['/', ['index.html', 'text/html']],
  ['/main.js', ['main.js', 'text/javascript']],
  ['/style.css', ['style.css', 'text/css']],
]);

async function readQuestion(
  request: IncomingMessage,
): Promise<Record<string, unknown> | Reply> {
  const chunks: Buffer[] = [];
  let size = 0;

  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY) chunks.push(chunk);
  }

  if (size > MAX_BODY) return [413, 'The editors hold more than 1 MiB.'];

  try {
    const question: unknown = JSON.parse(Buffer.concat(chunks).toString());

    if (
      isRecord(question) &&
      languages.some((language) => language === question['language'])
    )
      return question;
  } catch {
    // It is refused below.
  }

  return [400, 'That is not a request of the playground.'];
}

/** Refuses other sites, also those whose name resolves to this machine. */
function isFromOwnPage(
  { headers, method }: IncomingMessage,
  hosts: readonly string[],
): boolean {
  const isOwnOrigin =
    headers.origin === `http://${headers.host}` ||
    (method === 'GET' && headers.origin === undefined);

  return isOwnOrigin && hosts.includes(headers.host ?? '');
}

function hasToken(query: URLSearchParams, token: string): boolean {
  const given = Buffer.from(query.get('token') ?? '');

  return (
    given.length === token.length && timingSafeEqual(given, Buffer.from(token))
  );
}

export async function servePlayground({
  pageFolder,
  port,
  threadFile,
}: PlaygroundOptions): Promise<{ close(): Promise<void>; url: string }> {
  const token = randomBytes(24).toString('hex');
  const server = createServer();

  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    throw new CodemodError(
      `Cannot use port ${port}: ${errorCode(cause) === 'EADDRINUSE' ? 'it is taken' : describeCause(cause)}. Choose another with --port, or leave that out.`,
      { cause },
    );
  }

  const hosts = ['127.0.0.1', 'localhost'].map(
    (name) =>
      new URL(`http://${name}:${(server.address() as AddressInfo).port}`).host,
  );

  // The user's codemod has its own thread, so the tree still follows the cursor while it hangs.
  const toolThread = new ThreadHandle(threadFile);
  const codemodThread = new ThreadHandle(threadFile);

  async function respond(request: IncomingMessage): Promise<Reply> {
    const { method, url = '' } = request;
    const { pathname, searchParams } = new URL(url, 'http://localhost');

    if (!isFromOwnPage(request, hosts) || !hasToken(searchParams, token))
      return [403, 'Open the whole address that stepmod playground printed.'];

    const [file, type] = assets.get(pathname) ?? [];
    const name = /^\/api\/(learn|node|run|tree|trial)$/.exec(pathname)?.[1] as
      CallName | undefined;

    if (method === 'GET' && file)
      return [
        200,
        fs
          .readFileSync(join(pageFolder, file), 'utf8')
          .replaceAll('__TOKEN__', token),
        type,
      ];
    if (method !== 'POST' || !name) return [404, 'There is nothing here.'];

    const question = await readQuestion(request);

    if (!isRecord(question)) return question;

    const thread = name === 'run' ? codemodThread : toolThread;
    const answer = await thread.call(name, question);

    return [200, JSON.stringify(answer), 'application/json'];
  }

  server.on('request', (request, response) => {
    void respond(request)
      .catch((error): Reply => [500, errorMessage(error)])
      .then(([status, body, type = 'text/plain']) =>
        response
          .writeHead(status, {
            ...HEADERS,
            'content-type': `${type}; charset=utf-8`,
          })
          .end(body),
      );
  });

  return {
    async close() {
      server.close().closeAllConnections();
      await Promise.all([toolThread.stop(), codemodThread.stop()]);
    },
    url: `http://${hosts[0]}/?token=${token}`,
  };
}
