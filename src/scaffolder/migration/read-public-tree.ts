import { posix } from 'node:path';

import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  calleeNameOf,
  dottedNameOf,
  type MaybeSyntax,
  parametersOf,
  returnedBy,
} from '../../toolkit/modules/syntax.js';
import { isFunnel, readLiterals, readPath } from './static-values.js';

/** A folder of the addon whose files an app serves below `/namespace/`. */
export type PublicFolder = {
  readonly folder: string;
  readonly namespace: string;
};

/** Reads a `treeForPublic` that returns one whole folder, as it is or through broccoli-funnel. */
export function readPublicTree(
  script: Script,
  hook: MaybeSyntax,
  hasFile: (path: string) => boolean,
): PublicFolder | undefined {
  const treeName = dottedNameOf(parametersOf(hook)[0]);

  function read(given: MaybeSyntax): PublicFolder | undefined {
    if (treeName && dottedNameOf(given) === treeName)
      return { folder: 'public', namespace: '' };

    const node = script.valueOf(given);
    const [input, second] = argumentsOf(node);

    if (calleeNameOf(node) === 'treeGenerator') return read(input);

    if (!isFunnel(script, node)) {
      const folder = readPath(script, node);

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

  const found = read(returnedBy(hook));

  return found &&
    !/^(\.\.?|node_modules|addon|app|tests)(\/|$)/.test(found.folder) &&
    hasFile(found.folder)
    ? found
    : undefined;
}
