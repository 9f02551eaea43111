import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';

import { create } from 'tar';

import { createFolder } from '../../helpers/files.js';

function pack({ files, ...manifest }) {
  const cwd = createFolder({ ...files, 'package.json': manifest });
  const options = { cwd, gzip: true, prefix: 'package', sync: true };

  return create(options, fs.readdirSync(cwd)).read();
}

/**
 * A registry on loopback that serves packages, and lists its requests. As a
 * proxy it lists and refuses each request, so that a test reaches no real host.
 *
 * @param releases Manifests, each with its `files`. The last of a name is `latest`.
 * @param authorizations The headers that it accepts. By default it needs none.
 */
export async function servePackages(releases, authorizations) {
  const requests = [];
  const bodies = new Map();
  const server = createServer(({ headers, url }, response) => {
    const { authorization } = headers;
    const path = decodeURIComponent(url);
    const body = bodies.get(path);
    const isAllowed = authorizations?.includes(authorization) ?? true;

    requests.push({ authorization, path });
    response.statusCode = isAllowed ? (body ? 200 : 404) : 401;
    if (response.statusCode === 200 && Buffer.isBuffer(body)) {
      response.end(body);
    } else {
      response.setHeader('content-type', 'application/json');
      response.end(JSON.stringify(response.statusCode === 200 ? body : {}));
    }
  });

  server.on('connect', ({ url }, socket) => {
    requests.push({ path: url });
    socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const host = `127.0.0.1:${server.address().port}`;

  for (const release of releases) {
    const { name, version } = release;
    const tarball = pack(release);
    const path = `/${name}/-/${name.split('/').at(-1)}-${version}.tgz`;
    const { time, versions } = bodies.get(`/${name}`) ?? {};
    const dist = {
      integrity: `sha512-${createHash('sha512').update(tarball).digest('base64')}`,
      shasum: createHash('sha1').update(tarball).digest('hex'),
      tarball: `http://${host}${path}`,
    };

    bodies.set(path, tarball);
    bodies.set(`/${name}`, {
      'dist-tags': { latest: version },
      name,
      time: { ...time, [version]: '2020-01-01T00:00:00.000Z' },
      versions: {
        ...versions,
        [version]: { ...release, dist, files: undefined },
      },
    });
  }

  return {
    /** By path. A test may change them, to make the registry lie. */
    bodies,
    close: () => server.close().closeAllConnections(),
    host,
    requests,
    url: `http://${host}/`,
  };
}
