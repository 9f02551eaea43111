import type fs from 'node:fs';
import { basename, resolve } from 'node:path';

import type { Glob as GlobWalker } from 'glob';

import * as libraries from '../libraries.js';
import { leavesRoot, relativeTo, resolveLinks } from '../project/paths.js';
import type { Entry, Project } from '../project/types.js';

export type GlobMatches = {
  /** The real paths of the files, sorted. */
  readonly files: readonly string[];
  /** The folders that the glob spells out before its first wildcard. */
  readonly starts: readonly string[];
};

/** As much of `Dirent` and `Stats` as glob reads. */
function toDirent({ isLink, kind, name }: Entry): fs.Dirent & fs.Stats {
  const no = () => false;

  return {
    isBlockDevice: no,
    isCharacterDevice: no,
    isDirectory: () => !isLink && kind === 'directory',
    isFIFO: no,
    isFile: () => !isLink && kind === 'file',
    isSocket: no,
    isSymbolicLink: () => isLink,
    name,
  } as fs.Dirent & fs.Stats;
}

function findStart(
  pattern: GlobWalker<object>['patterns'][number] | null,
): string[] {
  const part = pattern?.pattern();

  return pattern?.hasMore() && typeof part === 'string'
    ? [part || '/', ...findStart(pattern.rest())]
    : [];
}

/** Matches a glob against the staged project. */
export function expandGlob(project: Project, pattern: string): GlobMatches {
  const { root } = project;
  const { escape, Glob } = libraries.glob();

  /** An absolute pattern may reach the root through a link. */
  function toPath(location: string): string {
    const path = relativeTo(root, location);

    return project.realPath(
      leavesRoot(path) ? relativeTo(root, resolveLinks(location)) : path,
    );
  }

  // The root's own name may hold brackets.
  const fromRoot = pattern.startsWith(`${root}/`)
    ? escape(root) + pattern.slice(root.length)
    : pattern;
  const glob = new Glob(fromRoot, {
    absolute: true,
    cwd: root,
    fs: {
      lstatSync(location) {
        const kind = project.kindOf(toPath(String(location)));

        if (!kind) throw Object.assign(new Error(), { code: 'ENOENT' });

        return toDirent({
          isLink: false,
          kind,
          name: basename(String(location)),
        });
      },
      readdirSync: (location) =>
        project.list(toPath(String(location))).map(toDirent),
    },
    ignore: '**/node_modules/**',
    nodir: true,
    windowsPathsNoEscape: process.platform === 'win32',
  });

  return {
    files: glob
      .walkSync()
      .map(toPath)
      .filter((path) => !leavesRoot(path) && project.kindOf(path) === 'file')
      .sort(),
    starts: glob.patterns.map((each) =>
      toPath(resolve(root, ...findStart(each))),
    ),
  };
}
