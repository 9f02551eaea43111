// Gives the patterns in a transform what they need of the module graph.
import { posix } from 'node:path';

import type { ModuleLookup } from '../ast/parse/current-file.js';
import { keyOfValue } from '../ast/names/referent.js';
import { Stage } from '../project/stage.js';
import { Graph } from './graph.js';
import { isRelative, relativeSpecifier } from './specifier.js';

/** A file at the root, from which a rule's relative specifiers start. */
const AT_ROOT = 'package.json';

/** A transform may run in a worker, so this graph sees the disk alone. */
export function createLookups(root: string): (path: string) => ModuleLookup {
  const graph = new Graph(new Stage(root), { entersPackages: false });

  return (path) => ({
    identify(source, members, from) {
      const importer = from === 'root' && isRelative(source) ? AT_ROOT : path;
      const origin = graph.follow(importer, source, members);

      // An ES module's default export is not the module, so that name must stay in the key.
      return origin.members[0] === 'default' &&
        graph.hasExport(origin.module, 'default')
        ? keyOfValue(origin.module, ['default', ...origin.members])
        : keyOfValue(origin.module, origin.members);
    },
    identifyLocal: (name) => keyOfValue(path, [name]),
    relocate(source) {
      if (!isRelative(source)) return source;

      return graph.resolve(AT_ROOT, source) === path
        ? undefined
        : relativeSpecifier(posix.dirname(path), source);
    },
  });
}
