// A project before and after some changes, and what the checks add to those.
import { posix } from 'node:path';

import { CodemodError } from '../errors.js';
import { applySplices, type Splice } from '../lines.js';
import { Graph } from '../modules/graph.js';
import { createIgnoreTest } from '../project/git-ignore.js';
import { ancestorsOf } from '../project/paths.js';
import { holdsMatch, peekText } from '../project/peek.js';
import type {
  Change,
  Draft,
  FileChange,
  Leftover,
  Project,
} from '../project/types.js';
import { anyOf, stemOf } from '../words.js';
import { listPatternLoaders } from './load-patterns.js';

/** From each old path to its new one. */
export type Moves = ReadonlyMap<string, string>;

/** A folder that no longer exists. `to` is given where all that moved out of it went to one folder. */
export type GoneFolder = {
  /** Whether `to` was there before, so that a rule for it would cover other files too. */
  readonly isMerged: boolean;
  readonly to: string | undefined;
};

export type Versions = {
  readonly after: Draft;
  readonly before: Project;
  /** Files that are gone, and did not move. */
  readonly deleted?: readonly string[];
  /** The files to look at, by their old paths or their new ones. */
  readonly files: readonly string[];
  readonly moves: Moves;
};

export class Comparison {
  readonly after: Draft;
  readonly before: Project;
  /** What the checks have asked for, in order. `after` has it applied. */
  readonly changes: Change[] = [];
  readonly deleted: ReadonlySet<string>;
  readonly moves = new Map<string, string>();
  readonly #given: readonly string[];
  readonly #origins = new Map<string, string>();
  readonly #reported = new Set<string>();
  #files: string[] | undefined;
  #folders: Map<string, GoneFolder> | undefined;
  #goneByStem: Map<string, string[]> | undefined;
  #goneFiles: string[] | undefined;
  #graphAfter: Graph | undefined;
  #graphBefore: Graph | undefined;
  #holders: string[] | undefined;
  #patternLoaders: string[] | undefined;
  #wasIgnored: ((path: string) => boolean) | undefined;

  constructor({ after, before, deleted = [], files, moves }: Versions) {
    this.after = after;
    this.before = before;
    this.deleted = new Set(deleted);
    this.#given = files;

    for (const [from, to] of moves) this.#addMove(from, to);
  }

  /** By their new paths. */
  get files(): readonly string[] {
    return (this.#files ??= this.#given.map((path) =>
      this.isGone(path) ? this.newPathOf(path) : path,
    ));
  }

  /** The old paths at which there is no file any more. A new file at an old path is meant to take its place. */
  get goneFiles(): readonly string[] {
    return (this.#goneFiles ??= [...this.moves.keys(), ...this.deleted].filter(
      (path) => this.isGone(path),
    ));
  }

  /** The files and folders that are gone and have that name, with or without an extension. */
  listGoneNamed(name: string): readonly string[] {
    if (!this.#goneByStem) {
      this.#goneByStem = new Map();

      for (const path of [...this.goneFiles, ...this.goneFolders.keys()])
        if (!this.#goneByStem.get(stemOf(path))?.push(path))
          this.#goneByStem.set(stemOf(path), [path]);
    }

    return this.#goneByStem.get(stemOf(name)) ?? [];
  }

  get goneFolders(): ReadonlyMap<string, GoneFolder> {
    return (this.#folders ??= this.#findGoneFolders());
  }

  /** The words by which a text may name what is gone. */
  get goneWords(): string[] {
    return [
      ...this.goneFiles.flatMap((path) => [
        stemOf(path),
        stemOf(path).replace(/^_/, ''),
        ...(stemOf(path) === 'index'
          ? ancestorsOf(path).slice(0, 1).map(stemOf)
          : []),
      ]),
      ...Array.from(this.goneFolders.keys(), (folder) =>
        posix.basename(folder),
      ),
    ].flatMap((word) => [word, encodeURI(word.toWellFormed())]);
  }

  /** The files that hold one of those words, or of some others. One search serves all checks, so the first call must name them. */
  findHolders(others: readonly string[] = []): readonly string[] {
    const pattern = new RegExp(anyOf([...this.goneWords, ...others]));

    return (this.#holders ??= this.files.filter((path) =>
      holdsMatch(this.after, path, pattern),
    ));
  }

  /** The scripts that load files by a glob or a computed path. */
  get patternLoaders(): readonly string[] {
    return (this.#patternLoaders ??= listPatternLoaders(
      this.after,
      this.files,
    ));
  }

  get graphBefore(): Graph {
    return (this.#graphBefore ??= new Graph(this.before, {
      entersPackages: false,
    }));
  }

  /** Ask for it only where it is needed, since its resolver mirrors the staged files. */
  get graphAfter(): Graph {
    return (this.#graphAfter ??= new Graph(this.after, {
      entersPackages: false,
    }));
  }

  /** Whether a file has moved, and another moved file has taken its path. */
  isDisplaced(path: string): boolean {
    return this.moves.has(path) && this.#origins.has(path);
  }

  /** Whether the ignore files named a path. */
  wasIgnored(path: string): boolean {
    return (this.#wasIgnored ??= createIgnoreTest(this.before))(path);
  }

  /** Whether a file or a folder was at the path, and no longer is. */
  isGone(path: string): boolean {
    return this.moves.has(path) || this.deleted.has(path)
      ? this.after.kindOf(path) !== 'file' && !this.after.readLink(path)
      : this.goneFolders.has(path);
  }

  /**
   * Where a file or a folder is now. A path that never existed goes with the
   * folder around it. One that was deleted stays as it is.
   */
  newPathOf(path: string, { mayMerge = true } = {}): string {
    if (this.moves.has(path))
      return this.isGone(path) ? this.moves.get(path)! : path;
    if (this.goneFolders.size === 0 || this.deleted.has(path)) return path;

    const folder = [path, ...ancestorsOf(path)].find((own) =>
      this.goneFolders.has(own),
    );
    const { isMerged, to } = this.goneFolders.get(folder ?? '') ?? {};

    return to === undefined || (isMerged && !mayMerge)
      ? path
      : posix.join(to, path.slice(folder!.length + 1));
  }

  oldPathOf(path: string): string {
    return this.#origins.get(path) ?? path;
  }

  /** Whether a file went with its whole folder, or stayed where it was. */
  keepsNeighbours(path: string): boolean {
    return (
      this.newPathOf(posix.dirname(this.oldPathOf(path))) ===
      posix.dirname(path)
    );
  }

  /** Says what became of a path that is gone, as the end of a sentence. */
  describeFate(path: string): string {
    const to = this.newPathOf(path);

    return to === path
      ? `${path}, which is gone`
      : `${path}, which is now ${to}`;
  }

  /** Whether a file held a text before. What a step wrote means what it says. */
  held(path: string, text: string): boolean {
    return peekText(this.before, this.oldPathOf(path)).includes(text);
  }

  apply(change: FileChange): void {
    this.after.apply(change);
    this.changes.push(change);

    if (change.kind === 'move') this.#addMove(change.path, change.to);
    if (change.kind !== 'edit' || /\.(json|yaml)$/.test(change.path))
      this.#graphAfter = undefined;
  }

  splice(path: string, text: string, splices: readonly Splice[]): void {
    if (splices.length === 0) return;

    // The text comes from a search, of which the commit knows nothing.
    if (this.after.readText(path) !== text)
      throw new CodemodError(
        `${path} changed while the run was reading it. Nothing was changed. Run again.`,
        { path },
      );

    this.apply({ kind: 'edit', path, text: applySplices(text, splices) });
  }

  note(message: string): void {
    this.changes.push({ kind: 'note', message });
  }

  /** A line gets one todo, from the first check that finds it. */
  todo(path: string, line: number, message: string, leftover?: Leftover): void {
    if (this.#reported.has(`${path}:${line}`)) return;
    this.skip(path, line);
    this.changes.push({
      kind: 'todo',
      line,
      message,
      path,
      ...(leftover && { leftover }),
    });
  }

  /** For a line that has a todo already. */
  skip(path: string, line: number): void {
    this.#reported.add(`${path}:${line}`);
  }

  #addMove(from: string, to: string): void {
    this.moves.set(from, to);
    this.#origins.set(to, from);
    this.#files = undefined;
    this.#folders = undefined;
    this.#goneByStem = undefined;
    this.#goneFiles = undefined;
    this.#holders = undefined;
    this.#patternLoaders = undefined;
  }

  #findGoneFolders(): Map<string, GoneFolder> {
    /** For each folder above a file that is gone, the folders that its files now lie in at the same path. */
    const targets = new Map<string, Set<string | undefined>>();

    for (const path of [...this.moves.keys(), ...this.deleted]) {
      const to = this.moves.get(path);

      for (const folder of ancestorsOf(path)) {
        const rest = path.slice(folder.length);
        const found = targets.get(folder) ?? new Set();

        if (to !== undefined)
          found.add(
            `/${to}`.endsWith(rest)
              ? `/${to}`.slice(1, -rest.length) || '.'
              : undefined,
          );
        targets.set(folder, found);
      }
    }

    const folders = new Map<string, GoneFolder>();

    for (const [folder, [first, ...others]] of targets) {
      const to = others.length === 0 ? first : undefined;

      if (this.after.kindOf(folder) !== 'directory')
        folders.set(folder, {
          isMerged: to !== undefined && this.before.kindOf(to) !== undefined,
          to,
        });
    }

    return folders;
  }
}
