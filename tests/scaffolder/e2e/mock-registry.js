import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

/** A registry on loopback that has no packages, and takes any. */
export async function startRegistry() {
  const published = [];
  const server = createServer(async (request, response) => {
    if (request.method === 'PUT') {
      const { name, versions } = await json(request);

      published.push(
        ...Object.keys(versions).map((version) => `${name}@${version}`),
      );
    }

    response.writeHead(request.method === 'PUT' ? 201 : 404, {
      'content-type': 'application/json',
    });
    response.end('{}');
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    close: () => server.close().closeAllConnections(),
    published,
    url: `http://127.0.0.1:${server.address().port}/`,
  };
}
