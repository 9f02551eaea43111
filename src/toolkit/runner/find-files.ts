import { isAbsolute, join, posix, resolve } from 'node:path';

import { UsageError } from '../errors.js';
import { compileGlob } from '../glob.js';
import * as libraries from '../libraries.js';
import {
  hidesRoot,
  isIgnored,
  type Layer,
  readOuterLayers,
  withLayerOf,
} from '../project/git-ignore.js';
import {
  ancestorsOf,
  childOf,
  leavesRoot,
  relativeTo,
  resolveLinks,
} from '../project/paths.js';
import type { Project } from '../project/types.js';

export type FileSelection = {
  /** Whether to skip what git ignores. */
  readonly gitignore: boolean;
  readonly ignorePatterns: readonly string[];
  /** Files, folders or globs. */
  readonly paths: readonly string[];
};

export type FoundFile = {
  readonly path: string;
  /** Whether the user named this very file, so that its extension does not matter. */
  readonly isNamed: boolean;
  /** What the transform is told. */
  readonly shownAs: string;
};

const SKIPPED = new Set(['.git', '.hg', '.svn', 'node_modules']);

/** The files at these paths, less what git ignores. */
export function selectionOf(paths: readonly string[]): FileSelection {
  return { gitignore: true, ignorePatterns: [], paths };
}

export function findFiles(
  project: Project,
  { gitignore, ignorePatterns, paths }: FileSelection,
): FoundFile[] {
  const found = new Map<string, FoundFile>();
  const isExcluded = compilePatterns(project.root, ignorePatterns);
  const outerLayers = gitignore ? readOuterLayers(project.root) : [];

  const enter = (folder: string, layers: readonly Layer[]) =>
    gitignore ? withLayerOf(project, folder, layers) : layers;

  const layersAbove = (path: string) =>
    (path === '.' ? [] : ['.', ...ancestorsOf(path).reverse()]).reduce(
      (layers, folder) => enter(folder, layers),
      outerLayers as readonly Layer[],
    );

  function add(path: string, isNamed: boolean, isAbsolutePath: boolean): void {
    if (!isExcluded(path) && !found.get(path)?.isNamed)
      found.set(path, {
        isNamed,
        path,
        shownAs: isAbsolutePath ? join(project.root, path) : path,
      });
  }

  function visit(
    folder: string,
    outer: readonly Layer[],
    isAbsolutePath: boolean,
  ): void {
    const entries = project.list(folder);
    const layers = enter(folder, outer);

    for (const { isLink, kind, name } of entries) {
      const path = childOf(folder, name);

      // A link leads either to a file that is visited anyway, or out of the selection.
      if (
        isLink ||
        SKIPPED.has(name) ||
        isIgnored(layers, kind === 'file' ? path : `${path}/`)
      )
        continue;
      if (kind === 'file') add(path, false, isAbsolutePath);
      else if (!isExcluded(path, true)) visit(path, layers, isAbsolutePath);
    }
  }

  for (const typed of paths) {
    const path = locate(project, typed);

    if (path === undefined) {
      for (const match of expandGlob(project, typed)) {
        if (!isIgnored(layersAbove(match), match)) add(match, true, false);
      }
    } else if (project.kindOf(path) === 'file') {
      add(path, true, isAbsolute(typed));
    } else {
      // The user asked for this folder, so only what is ignored within it stays out.
      visit(
        path,
        layersAbove(path).filter((layer) =>
          path === '.' ? !hidesRoot(layer) : !isIgnored([layer], `${path}/`),
        ),
        isAbsolute(typed),
      );
    }
  }

  return [...found.values()];
}

/** A path from the root. One that does not exist there may be meant from the current folder. */
function locate(project: Project, typed: string): string | undefined {
  const candidates = [project.root, process.cwd()].map((base) =>
    relativeTo(project.root, resolveLinks(resolve(base, typed))),
  );
  const existing = candidates.filter((path) => project.kindOf(path));
  const path = existing.find((candidate) => !leavesRoot(candidate));

  if (path !== undefined || existing.length === 0) return path;

  throw new UsageError(
    `${typed} lies outside the root, ${project.root}. Choose a root that holds it with --root.`,
  );
}

function expandGlob(project: Project, pattern: string): string[] {
  const { globSync, hasMagic } = libraries.glob();

  if (!hasMagic(pattern, { magicalBraces: true }))
    throw new UsageError(`${pattern} does not exist in ${project.root}.`);

  return globSync(pattern, {
    absolute: true,
    cwd: project.root,
    ignore: '**/node_modules/**',
    nodir: true,
  })
    .map((match) => project.realPath(relativeTo(project.root, match)))
    .filter((path) => !leavesRoot(path))
    .sort();
}

/** As in jscodeshift, a pattern with no slash matches at any depth. */
function toGlobFromRoot(root: string, typed: string): string {
  const pattern = typed.replaceAll('\\', '/').replace(/\/$/, '');

  if (pattern.startsWith(`${root}/`)) return pattern.slice(root.length + 1);

  return pattern.includes('/') ? posix.join('.', pattern) : `**/${pattern}`;
}

/** Gives the test of whether a path is left out. The last pattern that matches decides, and one that matches a folder covers it. */
function compilePatterns(
  root: string,
  patterns: readonly string[],
): (path: string, isFolder?: boolean) => boolean {
  const rules = patterns.map((typed) => {
    const isNegated = typed.startsWith('!');
    const pattern = toGlobFromRoot(root, isNegated ? typed.slice(1) : typed);

    return {
      glob: compileGlob(`${pattern}{,/**}`, { matchesDotFiles: true }),
      isNegated,
    };
  });
  const hasNegation = rules.some(({ isNegated }) => isNegated);

  return (path, isFolder) => {
    // A negation may bring back a file within the folder.
    if (isFolder && hasNegation) return false;

    const rule = rules.findLast(({ glob }) => glob.matches(path));

    return rule !== undefined && !rule.isNegated;
  };
}
