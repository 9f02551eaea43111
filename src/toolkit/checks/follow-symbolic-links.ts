import { isAbsolute, join, posix, resolve } from 'node:path';

import { createIgnoreTest } from '../project/git-ignore.js';
import { ancestorsOf, childOf, relativeTo } from '../project/paths.js';
import type { Comparison } from './comparison.js';

/** The links in the folders that git would enter. */
function listLinks({ after, files }: Comparison): string[] {
  const isIgnored = createIgnoreTest(after);
  const parents = new Set(files.map((path) => posix.dirname(path)));
  const known = new Set(
    [...parents].flatMap((own) => [own, ...ancestorsOf(own)]),
  );

  function visit(folder: string): string[] {
    return after.list(folder).flatMap(({ isLink, kind, name }) => {
      if (kind === 'file' && !isLink) return [];

      const path = childOf(folder, name);

      if (name === 'node_modules' || name === '.git') return [];
      if (isLink) return path;

      return known.has(path) || !isIgnored(path, true) ? visit(path) : [];
    });
  }

  return visit('.');
}

/** Points each symbolic link at where its target is now. */
export function followSymbolicLinks(comparison: Comparison): void {
  const { after } = comparison;
  const { root } = after;

  for (const path of listLinks(comparison)) {
    const target = after.readLink(path) ?? '';
    const folder = join(root, posix.dirname(path));
    const old = relativeTo(root, resolve(folder, target));
    const now = comparison.newPathOf(old);

    if (now !== old)
      comparison.apply({
        kind: 'link',
        path,
        target: isAbsolute(target)
          ? join(root, now)
          : relativeTo(folder, join(root, now)),
      });
    else if (comparison.isGone(old))
      comparison.todo(
        path,
        1,
        `This symbolic link leads to ${comparison.describeFate(old)}.`,
      );
  }
}
