import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

/** Serves a folder below `base` as a plain static host does: no fallback page, and a folder gets its slash. */
export async function serveStatic(folder, base) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const path = join(folder, decodeURI(pathname.slice(base.length)));
    const file = pathname.endsWith('/') ? join(path, 'index.html') : path;

    if (!pathname.startsWith(base) || !fs.existsSync(file))
      response.writeHead(404).end();
    else if (fs.statSync(file).isDirectory())
      response.writeHead(301, { location: `${pathname}/` }).end();
    else
      response
        .writeHead(200, {
          'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
        })
        .end(fs.readFileSync(file));
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  server.unref();

  return `http://127.0.0.1:${server.address().port}${base}`;
}
