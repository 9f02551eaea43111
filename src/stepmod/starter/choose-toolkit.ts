// How a new codemod depends on this package, whose name on npm belongs to another project.
import fs from 'node:fs';
import { isAbsolute, resolve } from 'node:path';

import { readOwnManifest } from '../../toolkit/own-package.js';
import { UsageError } from '../../toolkit/errors.js';
import { relativeTo, resolveLinks } from '../../toolkit/project/paths.js';
import { packRunningCopy } from './pack-running-copy.js';

export type Toolkit = {
  readonly spec: string;
  readonly tarball?: { readonly content: Uint8Array; readonly path: string };
};

/** A copy of the running toolkit, without the files and folders in `leftOut`. */
export function vendorToolkit(leftOut: readonly string[] = []): Toolkit {
  const { name, version } = readOwnManifest();
  const path = `vendor/${name}-${version}.tgz`;

  return {
    spec: `file:${path}`,
    tarball: { content: packRunningCopy(leftOut), path },
  };
}

/** @param folder The new package's, which a path must start from. */
export function chooseToolkit(
  given: string | undefined,
  folder: string,
): Toolkit {
  if (given === undefined) return vendorToolkit();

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
