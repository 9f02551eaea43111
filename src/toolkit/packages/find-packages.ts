import { childOf, unlessUnreachable } from '../project/paths.js';
import type { Project } from '../project/types.js';
import type { Membership } from './globs.js';

const SKIPPED = new Set(['.git', 'bower_components', 'node_modules']);

/** The folders below `start` that hold a package.json. It only enters folders that pass `enters`. */
export function findPackageFolders(
  project: Project,
  start: string,
  enters: (folder: string) => boolean = () => true,
): string[] {
  const found: string[] = [];

  function visit(folder: string): void {
    for (const { name, kind, isLink } of unlessUnreachable(() =>
      project.list(folder),
    ) ?? []) {
      if (kind === 'file') {
        if (name === 'package.json' && folder !== start) found.push(folder);
        continue;
      }

      const child = childOf(folder, name);

      if (SKIPPED.has(name) || !enters(child)) continue;
      if (!isLink || !isLoop(child, folder)) visit(child);
    }
  }

  /** Whether a link leads back to a folder on the way to it, or to one above that. */
  function isLoop(link: string, folder: string): boolean {
    const target = project.realPath(link);
    const parts = folder.split('/');

    return (
      /^\.(\.(\/\.\.)*)?$/.test(target) ||
      parts.some((_, index) =>
        `${project.realPath(parts.slice(0, index + 1).join('/'))}/`.startsWith(
          `${target}/`,
        ),
      )
    );
  }

  visit(start);

  return found;
}

export function findMembers(
  project: Project,
  membership: Membership,
): string[] {
  return findPackageFolders(project, '.', (folder) =>
    membership.mayLeadToMember(folder),
  ).filter((folder) => membership.includes(folder));
}
