// How a new codemod depends on this package, whose name on npm belongs to another project.
import fs from 'node:fs';
import { isAbsolute, resolve } from 'node:path';

import { create } from 'tar';

import { packageRoot, readOwnManifest } from '../../toolkit/own-package.js';
import { UsageError } from '../../toolkit/errors.js';
import { relativeTo, resolveLinks } from '../../toolkit/project/paths.js';

export type Toolkit = {
  readonly spec: string;
  readonly tarball?: { readonly content: Uint8Array; readonly path: string };
};

/** The same copy always gives the same bytes. */
function packRunningCopy(): Toolkit {
  const { files, name, version } = readOwnManifest();
  const path = `vendor/${name.replace('@', '').replace('/', '-')}-${version}.tgz`;
  const paths = ['LICENSE', 'README.md', 'package.json', ...files]
    .filter((entry) => fs.existsSync(resolve(packageRoot, entry)))
    .flatMap(function list(this: void, entry: string): string[] {
      const location = resolve(packageRoot, entry);

      return fs.statSync(location).isDirectory()
        ? fs
            .readdirSync(location)
            .sort()
            .flatMap((child) => list(`${entry}/${child}`))
        : [entry];
    })
    // Saved code only serves this machine.
    .filter((entry) => !/\.(cache|map)$/.test(entry));
  const pack = create(
    // Package managers link files from a store, and npm does not unpack links.
    {
      cwd: packageRoot,
      gzip: true,
      linkCache: Object.assign(new Map(), { get: () => undefined }),
      noMtime: true,
      portable: true,
      prefix: 'package',
      sync: true,
    },
    paths,
  );

  return {
    spec: `file:${path}`,
    tarball: { content: pack.read() as Buffer, path },
  };
}

/** @param folder The new package's, which a path must start from. */
export function chooseToolkit(
  given: string | undefined,
  folder: string,
): Toolkit {
  if (given === undefined) return packRunningCopy();

  const path = given.replace(/^file:(\/\/)?/, '');

  if (
    given !== path ||
    isAbsolute(path) ||
    /^\.{1,2}([\\/]|$)|^[^:]+\.(tgz|tar\.gz)$/.test(path)
  ) {
    if (!fs.existsSync(path))
      throw new UsageError(`--toolkit ${given} does not exist.`);

    return {
      spec: `file:${isAbsolute(path) ? path : relativeTo(folder, resolveLinks(resolve(path)))}`,
    };
  }

  if (/^[a-z+]+:|^[^@].*\/|^git@/.test(given)) return { spec: given };

  throw new UsageError(
    `--toolkit ${JSON.stringify(given)} would install ${readOwnManifest().name} from the registry, where that is another project. Give a tarball, a folder, a git URL or npm:NAME@VERSION.`,
  );
}
