import { posix } from 'node:path';

import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { argumentsOf, follow } from '../generators/read-script.js';
import {
  calleeNameOf,
  isFunnel,
  readLiterals,
  readPath,
  readReturned,
} from './static-values.js';

/** A folder of the addon whose files an app serves below `/namespace/`. */
export type PublicFolder = {
  readonly folder: string;
  readonly namespace: string;
};

/** Reads a `treeForPublic` that returns one whole folder, as it is or through broccoli-funnel. */
export function readPublicTree(
  root: Collection,
  hook: Node | undefined,
  hasFile: (path: string) => boolean,
): PublicFolder | undefined {
  const treeName = hook?.['params']?.[0]?.name as string | undefined;

  function read(given: Node | undefined): PublicFolder | undefined {
    if (treeName && given?.['name'] === treeName)
      return { folder: 'public', namespace: '' };

    const node = follow(root, given);
    const [input, second] = argumentsOf(node);

    if (calleeNameOf(node) === 'treeGenerator') return read(input);

    if (!isFunnel(root, node)) {
      const folder = readPath(root, node);

      return folder === undefined ? undefined : { folder, namespace: '' };
    }

    const inner = read(input);
    const options = readLiterals(second);
    const { destDir = '', srcDir = '', ...filters } = options ?? {};

    if (!inner || inner.namespace || !options) return undefined;
    if (Object.keys(filters).some((key) => key !== 'annotation'))
      return undefined;

    return {
      folder: posix.join(inner.folder, String(srcDir), '.'),
      namespace: posix.join('/', String(destDir), '.').slice(1),
    };
  }

  const found = read(readReturned(hook));

  return found &&
    !/^(\.\.?|node_modules|addon|app|tests)(\/|$)/.test(found.folder) &&
    hasFile(found.folder)
    ? found
    : undefined;
}
