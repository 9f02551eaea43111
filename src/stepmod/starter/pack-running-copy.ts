import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

import * as libraries from '../../toolkit/libraries.js';
import { packageRoot, readOwnManifest } from '../../toolkit/own-package.js';

/** The files that "files" in package.json ships, in a fixed order. */
function listShippedFiles(leftOut: readonly string[]): string[] {
  const { files } = readOwnManifest();

  function list(path: string): string[] {
    const location = join(packageRoot, path);

    if (files.includes(`!${path}`) || leftOut.includes(path)) return [];
    if (!fs.existsSync(location)) return [];
    if (!fs.statSync(location).isDirectory()) return [path];

    return fs
      .readdirSync(location)
      .sort()
      .flatMap((name) => list(`${path}/${name}`));
  }

  return ['LICENSE', 'README.md', ...files].flatMap(list);
}

/**
 * `npm pack` bundles the dependencies of a bundled package too, and one of ours
 * is a native parser for the packer's system alone. It leaves peers out.
 */
function createManifest(): string {
  const { dependencies, ...rest } = readOwnManifest();

  return `${JSON.stringify({ ...rest, peerDependencies: dependencies }, null, 2)}\n`;
}

/** This package as a tarball. The same copy always gives the same bytes. */
export function packRunningCopy(leftOut: readonly string[]): Uint8Array {
  const folder = fs.mkdtempSync(join(tmpdir(), 'stepmod-init-'));
  const paths = listShippedFiles(leftOut);

  try {
    for (const path of paths) {
      fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
      fs.copyFileSync(join(packageRoot, path), join(folder, path));
    }

    fs.writeFileSync(join(folder, 'package.json'), createManifest());

    const archive = libraries.tar().create(
      {
        cwd: folder,
        gzip: true,
        noMtime: true,
        portable: true,
        prefix: 'package',
        sync: true,
      },
      ['package.json', ...paths],
    );

    return archive.read() as Buffer;
  } finally {
    fs.rmSync(folder, { force: true, recursive: true });
  }
}
