import fs from 'node:fs';
import { join, posix } from 'node:path';

import { CodemodError, describeCause, errorCode } from '../errors.js';
import { fingerprintOf, takeSnapshot } from './fingerprint.js';
import {
  childOf,
  leavesRoot,
  lstat,
  relativeTo,
  resolveLinks,
  unlessMissing,
} from './paths.js';
import { peekFile } from './peek.js';
import type { Entry, Fingerprint } from './types.js';

/** The characters of text that are kept for a second search. */
const PEEK_BUDGET = 32 * 1024 * 1024;

type Listing = ReadonlyMap<string, Entry>;

/**
 * The project as it is on disk. It remembers each file's fingerprint at the
 * first read, so that the commit can tell whether the file changed meanwhile.
 */
export class Disk {
  readonly root: string;
  readonly #fingerprints = new Map<string, Fingerprint | null>();
  readonly #listings = new Map<string, Listing>();
  readonly #missing = new Set<string>();
  readonly #realPaths = new Map<string, string>([['.', '.']]);
  /** By pattern and by path. */
  readonly #searches = new Map<string, Map<string, boolean>>();
  readonly #texts = new Map<string, string>();
  #textLength = 0;

  constructor(root: string) {
    this.root = root;
  }

  realPath(path: string): string {
    let real = this.#realPaths.get(path);

    if (real === undefined) {
      real = leavesRoot(path) ? path : this.#resolve(path);
      this.#realPaths.set(path, real);
    }

    return real;
  }

  /** Resolves the folders of a path, and leaves its last part, which may be a link. */
  ownPath(path: string): string {
    return childOf(this.realPath(posix.dirname(path)), posix.basename(path));
  }

  kindOf(path: string): Entry['kind'] | undefined {
    const entry = this.#listedEntry(path);

    if (entry || this.#isKnownMissing(path)) return entry?.kind;

    const stats = this.#attempt(path, lstat);

    return stats && (stats.isDirectory() ? 'directory' : 'file');
  }

  list(path: string): Listing {
    let listing = this.#listings.get(path);

    if (!listing) {
      listing = this.#attempt(path, readListing);
      this.#listings.set(path, listing);
    }

    return listing;
  }

  /** @internal Its type needs Node's. */
  read(path: string): Buffer | undefined {
    const snapshot = this.#isKnownMissing(path)
      ? null
      : this.#attempt(path, takeSnapshot);

    if (!this.#fingerprints.has(path)) {
      this.#fingerprints.set(path, snapshot && fingerprintOf(snapshot));
    }

    return snapshot?.bytes;
  }

  peek(path: string): string {
    let text = this.#texts.get(path);

    if (text === undefined) {
      text = peekFile(`${this.root}/${path}`);
      if ((this.#textLength += text.length) <= PEEK_BUDGET)
        this.#texts.set(path, text);
    }

    return text;
  }

  matches(path: string, pattern: RegExp): boolean {
    const results =
      this.#searches.get(pattern.source) ?? new Map<string, boolean>();
    const result = results.get(path) ?? pattern.test(this.peek(path));

    this.#searches.set(pattern.source, results.set(path, result));

    return result;
  }

  /** Whether the disk answers to a path only because it ignores letter case. */
  isMisspelt(path: string): boolean {
    return (
      !this.#isKnownMissing(path) &&
      !this.list(posix.dirname(path)).has(posix.basename(path)) &&
      this.#attempt(path, lstat) !== undefined
    );
  }

  /** From now on, takes a misspelt path for missing, as a disk that minds case would. */
  freeSpelling(path: string): void {
    for (const known of this.#realPaths.keys())
      if (known.startsWith(`${path}/`)) this.#realPaths.delete(known);

    this.#fingerprints.set(path, null);
    this.#listings.set(path, new Map());
    this.#missing.add(path);
    this.#realPaths.set(path, path);
  }

  /** Takes note of a read that was made elsewhere, unless an earlier one is known. */
  remember(path: string, fingerprint: Fingerprint): void {
    if (!this.#fingerprints.has(path))
      this.#fingerprints.set(path, fingerprint);
  }

  fingerprint(path: string): Fingerprint | null {
    if (!this.#fingerprints.has(path)) this.read(path);

    return this.#fingerprints.get(path) ?? null;
  }

  #listedEntry(path: string): Entry | undefined {
    const slash = path.lastIndexOf('/');

    return this.#listings
      .get(slash < 0 ? '.' : path.slice(0, slash))
      ?.get(path.slice(slash + 1));
  }

  /** Saves asking the disk about each file of a new folder. */
  #isKnownMissing(path: string): boolean {
    return this.#missing.has(path) || this.#missing.has(posix.dirname(path));
  }

  #resolve(path: string): string {
    // An entry of a listed folder is its own real path, unless it is a link.
    if (this.#listedEntry(path)?.isLink === false) return path;

    const own = this.ownPath(path);

    if (this.#listedEntry(own)?.isLink === false) return own;

    if (this.#isKnownMissing(own) || !this.#attempt(own, lstat)) {
      this.#missing.add(own);

      return own;
    }

    // Asking the system also gives the true spelling where case is ignored.
    return relativeTo(this.root, this.#attempt(own, resolveLinks));
  }

  #attempt<T>(path: string, operation: (absolutePath: string) => T): T {
    try {
      return operation(join(this.root, path));
    } catch (cause) {
      throw new CodemodError(`Cannot read ${path}: ${describeCause(cause)}.`, {
        cause,
        path,
      });
    }
  }
}

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1;
}

/** Sorted by name. */
function readListing(folder: string): Listing {
  const listing = new Map<string, Entry>();
  const entries = unlessMissing(() =>
    fs.readdirSync(folder, { withFileTypes: true }),
  );

  for (const entry of (entries ?? []).sort(byName)) {
    const { name } = entry;
    const isLink = entry.isSymbolicLink();
    const isFolder = isLink
      ? leadsToFolder(join(folder, name))
      : entry.isDirectory();

    listing.set(name, { name, kind: isFolder ? 'directory' : 'file', isLink });
  }

  return listing;
}

function leadsToFolder(link: string): boolean {
  try {
    return unlessMissing(() => fs.statSync(link))?.isDirectory() ?? false;
  } catch (error) {
    if (errorCode(error) === 'ELOOP') return false;
    throw error;
  }
}
