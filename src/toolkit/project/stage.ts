import { isAbsolute, posix, resolve } from 'node:path';

import { decodeText, detectEncoding, encodeText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import { checkChange, FILE_SHAPES } from './check-change.js';
import { byName, Disk } from './disk.js';
import { hashOf, sameContent } from './fingerprint.js';
import { foldCase } from './letter-case.js';
import {
  ancestorsOf,
  childOf,
  leavesRoot,
  normalizePath,
  relativeTo,
} from './paths.js';
import { decodeIfText } from './peek.js';
import { ScratchFile } from './scratch-file.js';
import type {
  Draft,
  Entry,
  FileChange,
  Fingerprint,
  Plan,
  PlannedFile,
  Project,
  StoredContent,
} from './types.js';

/** Staged bytes beyond this go to a temporary file. */
const MEMORY_BUDGET = 32 * 1024 * 1024;

/** Links that lead in a circle end here, as they do on disk. */
const MAX_LINK_DEPTH = 40;

/** The disk with changes laid over it. Nothing here writes to the project. */
export class Stage implements Draft {
  readonly root: string;
  readonly #disk: Disk;
  /** By real path, so that two links to one file share one state. */
  readonly #files = new Map<string, PlannedFile>();
  /** For each folder, the names in it that have a change at or below them. */
  readonly #touched = new Map<string, Set<string>>();
  readonly #emptyFolders: string[] = [];
  /** On a disk that ignores case, the old spelling of each name that was given a new one. */
  readonly #oldSpellings = new Map<string, string>();
  /** For each file that was moved, its path on disk. */
  readonly #origins = new Map<string, string>();
  /** For each file that was moved, all paths that it has had before. */
  readonly #trails = new Map<string, string[]>();
  /** The staged links, each with the path that it leads to. */
  readonly #links = new Map<string, string>();
  #hasUnlinked = false;
  #inMemory = 0;
  #scratch: ScratchFile | undefined;

  /** @param root The result of `resolveRoot`. */
  constructor(root: string, disk = new Disk(root)) {
    this.root = root;
    this.#disk = disk;
  }

  /** The project without the staged changes. */
  original(): Stage {
    return new Stage(this.root, this.#disk);
  }

  branch(): Stage {
    const copy = new Stage(this.root, this.#disk);

    for (const [path, file] of this.#files) copy.#files.set(path, file);
    for (const [path, target] of this.#links) copy.#links.set(path, target);
    for (const [folder, names] of this.#touched)
      copy.#touched.set(folder, new Set(names));

    return copy;
  }

  listTrails(): ReadonlyMap<string, readonly string[]> {
    return this.#trails;
  }

  /** Each staged file, with its old and new state. */
  listPlanned(): PlannedFile[] {
    return [...this.#files.values()];
  }

  /** From the path on disk of each file that was moved, to where it is now. */
  listMoves(): Map<string, string> {
    return new Map(
      [...this.#origins]
        .filter(([path, old]) => path !== old)
        .map(([path, old]) => [old, path]),
    );
  }

  realPath(path: string): string {
    const normal = this.#followStagedLinks(normalizePath(path));

    if (this.#files.size > 0 && !leavesRoot(normal)) {
      // A link that was deleted or replaced no longer leads anywhere.
      const own = this.#disk.ownPath(normal);

      if (this.#files.has(own)) return own;
    }

    return this.#disk.realPath(normal);
  }

  kindOf(path: string): Entry['kind'] | undefined {
    return this.#kindAt(this.realPath(path));
  }

  list(path: string): Entry[] {
    const real = this.realPath(path);
    const isStaged = this.#touched.has(real) || this.#files.has(real);

    return isStaged
      ? [...this.#entriesAt(real)].sort(byName)
      : [...this.#disk.list(real).values()];
  }

  listStaged(): string[] {
    return [...this.#files.keys()];
  }

  diskPath(path: string): string | undefined {
    const real = this.realPath(path);

    return this.#files.has(real) ? undefined : `${this.root}/${real}`;
  }

  read(path: string): Uint8Array | undefined {
    const real = this.realPath(path);
    const staged = this.#files.get(real);

    if (staged) return staged.after ? staged.readAfter() : undefined;

    const bytes = this.#disk.read(real);

    if (!bytes && this.#kindAt(real) === 'directory') {
      throw new CodemodError(`Cannot read ${path}: it is a folder.`, { path });
    }

    return bytes;
  }

  readText(path: string): string | undefined {
    const bytes = this.read(path);

    return bytes && decodeText(bytes, path);
  }

  peek(path: string): string {
    const real = this.realPath(path);

    return this.#files.has(real)
      ? decodeIfText(this.read(real))
      : this.#disk.peek(real);
  }

  matches(path: string, pattern: RegExp): boolean {
    const real = this.realPath(path);

    return this.#files.has(real)
      ? pattern.test(this.peek(real))
      : this.#disk.matches(real, pattern);
  }

  apply(change: FileChange): void {
    checkChange(change, FILE_SHAPES);
    if (change.kind === 'move') return this.#move(change.path, change.to);
    if (change.kind === 'link') return this.#link(change.path, change.target);

    const path = normalizePath(change.path);

    if (change.kind === 'create' && !leavesRoot(path)) {
      const old = this.#disk.realPath(path);

      if (this.#files.get(old)?.after === null) this.#respell(old, path);
    }

    const real =
      change.kind === 'delete' ? this.#disk.ownPath(path) : this.realPath(path);

    if (leavesRoot(path) || leavesRoot(real)) {
      const how = leavesRoot(path) ? 'it is' : 'a symbolic link leads it';

      throw refusal(path, `${how} outside the root`);
    }

    const link =
      this.#hasUnlinked &&
      ancestorsOf(path).find(
        (folder) => this.#files.get(this.#disk.ownPath(folder))?.before?.link,
      );

    if (link)
      throw refusal(
        path,
        `it lies behind the symbolic link ${link}, which this run removes`,
      );

    if (change.kind === 'write' && change.basedOn)
      this.#disk.remember(real, change.basedOn);

    const isLink = this.#disk.fingerprint(real)?.link;
    const kind = isLink && !this.#files.has(real) ? 'file' : this.#kindAt(real);

    if (kind === 'directory') {
      if (
        change.kind !== 'delete' ||
        real === '.' ||
        this.list(real).length > 0
      )
        throw refusal(path, 'it is a folder');

      this.#emptyFolders.push(real);
      this.#touched.set(real, new Set());

      return this.#touch(real);
    }

    if (change.kind === 'delete') {
      if (kind) this.#set(real, null);
      this.#origins.delete(real);
      this.#trails.delete(real);
      this.#hasUnlinked ||= isLink === true;
    } else if (change.kind === 'edit') {
      const bytes = this.read(real);

      if (!bytes) throw refusal(path, 'it does not exist');

      const encoding = detectEncoding(bytes);
      // The file keeps its own mark, so one in the text would be a second.
      const isDoubled =
        encoding !== 'utf-8' &&
        change.text.startsWith('\uFEFF') &&
        !decodeText(bytes, path).startsWith('\uFEFF');

      this.#set(
        real,
        encodeText(change.text.slice(isDoubled ? 1 : 0), encoding),
      );
    } else {
      if (kind && change.kind === 'create')
        throw refusal(path, 'it already exists');

      const file =
        !kind &&
        ancestorsOf(real).find((folder) => this.#kindAt(folder) === 'file');

      if (file) throw refusal(path, `${file} is a file, not a folder`);

      const { content, mode } = change;

      this.#set(
        real,
        typeof content === 'string' ? encodeText(content) : content,
        mode,
      );
    }
  }

  /** What differs from the disk. A file that got its old bytes back is left out. */
  plan(): Plan {
    for (const [path, old] of this.#oldSpellings) {
      if (this.#kindAt(path) && this.#kindAt(old))
        throw refusal(
          path,
          `this disk ignores letter case, so it cannot stand beside ${old}`,
        );
    }

    const files = [...this.#files.values()]
      .filter(
        ({ before, after }) =>
          !sameContent(before, after) ||
          (after?.mode ?? before?.mode) !== before?.mode,
      )
      .sort((a, b) => (a.path < b.path ? -1 : 1));
    const emptied = files
      .filter(({ after }) => !after)
      .flatMap(({ path }) => ancestorsOf(path))
      .concat(
        this.#emptyFolders.flatMap((path) => [path, ...ancestorsOf(path)]),
      );

    return {
      files,
      prune: [...new Set(emptied)].filter(
        (folder) => this.#kindAt(folder) !== 'directory',
      ),
    };
  }

  close(): void {
    this.#scratch?.close();
  }

  #move(path: string, to: string): void {
    const normal = normalizePath(path);

    if (normal === normalizePath(to)) return;

    const own = leavesRoot(normal) ? normal : this.#disk.ownPath(normal);
    const origin =
      this.#files.get(own)?.before === null
        ? this.#origins.get(own)
        : (this.#origins.get(own) ?? own);
    const target = leavesRoot(own) ? undefined : this.readLink(own);

    const trail = [...(this.#trails.get(own) ?? []), own];

    if (target === undefined) this.#moveFile(path, own, to);
    else this.#moveLink(own, target, normalizePath(to));

    const place = this.#disk.ownPath(normalizePath(to));

    this.#trails.set(place, trail);
    if (origin) this.#origins.set(place, origin);
  }

  readLink(path: string): string | undefined {
    const own = this.#disk.ownPath(path);
    const staged = this.#files.get(own);

    if (staged) return staged.after?.link && String(staged.readAfter());

    return this.#disk.list(posix.dirname(own)).get(posix.basename(own))?.isLink
      ? String(this.#disk.read(own))
      : undefined;
  }

  /** The link keeps leading to the same path. */
  #moveLink(own: string, target: string, to: string): void {
    const locate = (...parts: string[]) => posix.join(this.root, ...parts);

    if (this.#kindAt(to)) throw refusal(to, 'it already exists');
    this.#link(
      to,
      isAbsolute(target)
        ? target
        : relativeTo(
            locate(posix.dirname(to)),
            locate(posix.dirname(own), target),
          ),
    );
    this.apply({ kind: 'delete', path: own });
  }

  #link(path: string, target: string): void {
    const normal = normalizePath(path);
    const own = leavesRoot(normal) ? normal : this.#disk.ownPath(normal);

    if (leavesRoot(own)) throw refusal(path, 'it is outside the root');

    // This refuses a path that is taken by anything but a link.
    if (this.readLink(own) === undefined)
      this.apply({ kind: 'create', path: own, content: '' });

    const bytes = Buffer.from(target);

    this.#files.set(own, {
      path: own,
      before: this.#disk.fingerprint(own),
      after: { hash: hashOf(bytes), link: true, size: bytes.length },
      readAfter: constant(bytes),
    });
    this.#links.set(
      own,
      relativeTo(this.root, resolve(this.root, posix.dirname(own), target)),
    );
    this.#touch(own);
  }

  #followStagedLinks(path: string, depth = 0): string {
    const link =
      this.#links.size > 0 &&
      depth < MAX_LINK_DEPTH &&
      [path, ...ancestorsOf(path)].findLast((own) => this.#links.has(own));

    return link
      ? this.#followStagedLinks(
          posix.join(this.#links.get(link)!, path.slice(link.length)),
          depth + 1,
        )
      : path;
  }

  #moveFile(path: string, own: string, to: string): void {
    const normal = normalizePath(path);
    const real = this.realPath(path);

    if (leavesRoot(real)) throw refusal(path, 'it does not exist in the root');
    if (this.#kindAt(real) === 'directory')
      throw refusal(path, 'it is a folder. Move each file, or use moveModule');
    if (real !== own) throw refusal(path, `its name on disk is ${real}`);

    const content = this.read(path);

    if (!content) throw refusal(path, 'it does not exist in the root');

    const mode =
      this.#files.get(real)?.after?.mode ?? this.#disk.fingerprint(real)?.mode;

    this.#respell(normal, normalizePath(to));
    this.apply({ kind: 'create', path: to, content, mode });
    this.apply({ kind: 'delete', path });
  }

  /** Lets `to` be created although the disk takes it for `from`. */
  #respell(from: string, to: string): void {
    if (from === to || foldCase(from) !== foldCase(to)) return;

    const olds = [from, ...ancestorsOf(from)].reverse();

    for (const [depth, part] of [to, ...ancestorsOf(to)].reverse().entries()) {
      const old = this.#disk.ownPath(olds[depth] as string);
      const path = this.#disk.ownPath(part);

      if (path !== old && this.#disk.isMisspelt(path)) {
        this.#disk.freeSpelling(path);
        this.#oldSpellings.set(path, old);
      }
    }
  }

  #store(bytes: Uint8Array): StoredContent {
    const isSmall = (this.#inMemory += bytes.length) <= MEMORY_BUDGET;

    return {
      hash: hashOf(bytes),
      read: isSmall
        ? constant(bytes)
        : (this.#scratch ??= new ScratchFile()).append(bytes),
      size: bytes.length,
    };
  }

  #set(
    path: string,
    content: Uint8Array | StoredContent | null,
    newMode?: number,
  ): void {
    const mode = newMode ?? this.#files.get(path)?.after?.mode;
    const stored =
      content instanceof Uint8Array ? this.#store(content) : content;
    const after: Fingerprint | null = stored && {
      hash: stored.hash,
      size: stored.size,
      ...(mode !== undefined && { mode }),
    };

    this.#links.delete(path);
    this.#files.set(path, {
      path,
      before: this.#disk.fingerprint(path),
      after,
      readAfter: stored?.read ?? constant(new Uint8Array()),
    });

    this.#touch(path);
  }

  #touch(path: string): void {
    for (const touched of [path, ...ancestorsOf(path)]) {
      const folder = posix.dirname(touched);
      const names = this.#touched.get(folder) ?? new Set();

      // A folder that is known has had its own ancestors noted.
      if (names.add(posix.basename(touched)).size > 1) break;
      this.#touched.set(folder, names);
    }
  }

  #kindAt(real: string): Entry['kind'] | undefined {
    if (real === '.') return 'directory';
    if (this.#files.get(real)?.after) return 'file';

    if (this.#touched.has(real)) {
      return this.#entriesAt(real).next().done ? undefined : 'directory';
    }

    return this.#files.has(real) ? undefined : this.#disk.kindOf(real);
  }

  *#entriesAt(folder: string): Generator<Entry> {
    const touched = this.#touched.get(folder);

    for (const name of touched ?? []) {
      const path = childOf(folder, name);
      const isLink = this.#links.has(path);
      const kind = isLink ? (this.kindOf(path) ?? 'file') : this.#kindAt(path);

      if (kind) yield { name, kind, isLink };
    }

    if (this.#files.get(folder)?.before) return;

    for (const entry of this.#disk.list(folder).values()) {
      if (!touched?.has(entry.name)) yield entry;
    }
  }
}

/** A copy of any view, to try changes on. */
export function branchOf(project: Project): Draft {
  return project.branch?.() ?? new Stage(project.root);
}

function constant<T>(value: T): () => T {
  return () => value;
}

function refusal(path: string, reason: string): CodemodError {
  return new CodemodError(`Cannot change ${path}: ${reason}.`, { path });
}
