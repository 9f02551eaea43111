import { isAbsolute, join, posix, resolve } from 'node:path';

import { UsageError } from '../errors.js';
import * as libraries from '../libraries.js';
import {
  childOf,
  leavesRoot,
  lstat,
  relativeTo,
  resolveLinks,
} from '../project/paths.js';
import type { Project } from '../project/types.js';
import { expandGlob } from './expand-glob.js';
import { compileIgnorePatterns } from './ignore-patterns.js';
import { type Reason, VisibleFolder } from './visible-folder.js';

export type FileSelection = {
  /** Whether to skip what git ignores. */
  readonly gitignore: boolean;
  readonly ignorePatterns: readonly string[];
  /** Paths that a program has listed. They may be gone, or of any kind. */
  readonly listedPaths?: readonly string[];
  /** Leaves out every file that is not among these absolute paths. */
  readonly only?: ReadonlySet<string> | undefined;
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

export type SearchOptions = {
  /** Where the project is a view of one package: its folder. Ignore patterns still start at the run's root. */
  readonly folder?: string | undefined;
  readonly onNote?: (message: string) => void;
};

const SKIPPED = new Set(['.git', '.hg', '.svn', 'node_modules']);
const MAX_PATHS_IN_NOTE = 5;

/** The files at these paths, less what git ignores. */
export function selectionOf(paths: readonly string[]): FileSelection {
  return { gitignore: true, ignorePatterns: [], paths };
}

/** The whole root, less what the selection ignores. */
export function widen({
  gitignore,
  ignorePatterns,
}: FileSelection): FileSelection {
  return { gitignore, ignorePatterns, paths: ['.'] };
}

export function findFiles(
  project: Project,
  selection: FileSelection,
  { folder = '.', onNote = () => {} }: SearchOptions = {},
): FoundFile[] {
  const search = new FileSearch(project, selection, folder, onNote);

  for (const typed of selection.paths) search.addTyped(typed);

  const skipped = (selection.listedPaths ?? []).filter(
    (typed) => !search.addListed(typed),
  );

  if (skipped.length > 0) {
    const more = skipped.length - MAX_PATHS_IN_NOTE;

    onNote(
      `Skipped what the list names but is missing, a link or another checkout: ${skipped.slice(0, MAX_PATHS_IN_NOTE).join(', ')}${more > 0 ? ` and ${more} more` : ''}.`,
    );
  }

  return [...search.found.values()].filter(
    ({ path }) => selection.only?.has(join(project.root, path)) ?? true,
  );
}

class FileSearch {
  readonly found = new Map<string, FoundFile>();
  readonly #isExcluded: (path: string, isFolder?: boolean) => boolean;
  readonly #openRoot: () => VisibleFolder;
  readonly #project: Project;

  constructor(
    project: Project,
    { gitignore, ignorePatterns }: FileSelection,
    folder: string,
    onNote: (message: string) => void,
  ) {
    const runRoot = resolve(project.root, posix.relative(`/${folder}`, '/'));
    const isExcluded = compileIgnorePatterns(runRoot, ignorePatterns);
    let root: VisibleFolder | undefined;

    this.#isExcluded = (path, isFolder) =>
      isExcluded(childOf(folder, path), isFolder);
    // git is not asked where only files are named.
    this.#openRoot = () =>
      (root ??= VisibleFolder.open({ gitignore, onNote, project }));
    this.#project = project;
  }

  addTyped(typed: string): void {
    const path = locate(this.#project, typed);

    if (path === undefined) {
      this.#addMatches(typed);
    } else if (this.#project.kindOf(path) === 'file') {
      this.#add(path, true, isAbsolute(typed));
    } else {
      // The user asked for this folder, so only what is ignored within it stays out.
      this.#visit(this.#descendTo(path), isAbsolute(typed));
    }
  }

  /** Gives whether there was something to visit. */
  addListed(typed: string): boolean {
    const project = this.#project;
    const isLink = [project.root, process.cwd()].some((base) =>
      lstat(resolve(base, typed))?.isSymbolicLink(),
    );

    if (isLink) return false;

    const path = locate(project, typed);

    if (path === undefined) {
      // A deleted route, such as [id].js, is no glob.
      if (!/[*?]|\{.*,.*\}/.test(typed)) return false;
      this.#addMatches(typed);
    } else if (project.kindOf(path) === 'file') {
      this.#add(path, false, isAbsolute(typed));
    } else {
      // git lists a submodule whose commit has changed.
      if (path !== '.' && project.kindOf(childOf(path, '.git'))) return false;
      this.#visit(this.#descendTo(path), isAbsolute(typed));
    }

    return true;
  }

  #add(path: string, isNamed: boolean, isAbsolutePath: boolean): void {
    if (!this.#isExcluded(path) && !this.found.get(path)?.isNamed)
      this.found.set(path, {
        isNamed,
        path,
        shownAs: isAbsolutePath ? join(this.#project.root, path) : path,
      });
  }

  #descendTo(path: string): VisibleFolder | undefined {
    return path === '.'
      ? this.#openRoot()
      : this.#descendTo(posix.dirname(path))?.enter(
          posix.basename(path),
          'named',
        );
  }

  #visit(folder: VisibleFolder | undefined, isAbsolutePath: boolean): void {
    if (!folder) return;

    for (const { isLink, kind, name } of this.#project.list(folder.path)) {
      const path = childOf(folder.path, name);

      // A link leads either to a file that is visited anyway, or out of the selection.
      if (isLink || SKIPPED.has(name)) continue;

      if (kind === 'file') {
        if (folder.showsFile(name)) this.#add(path, false, isAbsolutePath);
      } else if (!this.#isExcluded(path, true)) {
        this.#visit(folder.enter(name, 'found'), isAbsolutePath);
      }
    }
  }

  #addMatches(pattern: string): void {
    if (!libraries.glob().hasMagic(pattern, { magicalBraces: true }))
      throw new UsageError(
        `${pattern} does not exist in ${this.#project.root}.`,
      );

    const { files, starts } = expandGlob(this.#project, pattern);
    const folders = new Map<string, VisibleFolder | undefined>([
      ['.', this.#openRoot()],
    ]);

    const reasonFor = (folder: string): Reason =>
      starts.some((start) => `${start}/`.startsWith(`${folder}/`))
        ? 'glob'
        : 'found';

    function open(path: string): VisibleFolder | undefined {
      if (!folders.has(path)) {
        const name = posix.basename(path);
        const outer = SKIPPED.has(name) ? undefined : open(posix.dirname(path));

        folders.set(path, outer?.enter(name, reasonFor(path)));
      }

      return folders.get(path);
    }

    for (const path of files) {
      if (open(posix.dirname(path))?.showsFile(posix.basename(path)))
        this.#add(path, true, false);
    }
  }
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
