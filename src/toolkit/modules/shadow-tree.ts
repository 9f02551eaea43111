// oxc-resolver reads only the disk. To let it see staged files, a temporary folder
// mirrors the way to each of them, and links to everything beside that way.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, parse } from 'node:path';

/** What differs from the disk, by path from the root: a file's text, a link to a folder, or `null` for a deleted file. */
export type Overlay = ReadonlyMap<
  string,
  string | { readonly folder: string } | null
>;

const folders = new Set<string>();

function createTemporaryFolder(): string {
  const folder = fs.realpathSync(
    fs.mkdtempSync(join(tmpdir(), 'stepmod-modules-')),
  );

  if (folders.size === 0) {
    process.once('exit', () => {
      // This removes the links, and not what they lead to.
      for (const each of folders)
        fs.rmSync(each, { force: true, recursive: true });
    });
  }

  folders.add(folder);

  return folder;
}

/** The resolver reads the text of no other files. */
export function isConfig(path: string): boolean {
  return path.endsWith('.json');
}

function listNames(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    // The folder is new, or is one above the project that the user cannot list.
    return [];
  }
}

/** Windows links folders without special rights, and files only with them. */
function mirrorEntry(original: string, copy: string): void {
  try {
    const stats = fs.statSync(original);

    if (stats.isDirectory()) fs.symlinkSync(original, copy, 'junction');
    else
      fs.writeFileSync(
        copy,
        isConfig(original) && stats.isFile() ? fs.readFileSync(original) : '',
        { flag: 'wx' },
      );
  } catch {
    // What cannot be read here cannot be resolved either.
  }
}

/** A folder that looks like the root with an overlay applied, and has the same folders above it. */
export class ShadowTree {
  readonly root: string;
  /** Absolute paths in the project. */
  readonly #changed: ReadonlySet<string>;
  /** The project's folders that have a folder here, and not a link. */
  readonly #entered = new Set<string>();
  readonly #projectRoot: string;
  readonly #top = createTemporaryFolder();

  constructor(root: string, overlay: Overlay) {
    this.root = this.#toShadow(root);
    this.#changed = new Set([...overlay.keys()].map((own) => join(root, own)));
    this.#projectRoot = root;

    for (const path of overlay.keys()) this.enter(dirname(path));

    for (const [path, content] of overlay) {
      const copy = join(this.root, path);

      // A file may have given way to a folder of its name, or a folder to a file.
      if (content === null || this.#entered.has(join(root, path))) continue;
      if (typeof content === 'string') fs.writeFileSync(copy, content);
      else fs.symlinkSync(join(this.root, content.folder), copy, 'junction');
    }
  }

  /** Mirrors a folder entry by entry, so that a path from it stays in the tree. Gives whether that is new. */
  enter(folder: string): boolean {
    return this.#enter(join(this.#projectRoot, folder));
  }

  #enter(folder: string): boolean {
    if (this.#entered.has(folder)) return false;
    if (folder !== dirname(folder)) this.#enter(dirname(folder));
    this.#entered.add(folder);

    const copy = this.#toShadow(folder);

    if (fs.lstatSync(copy, { throwIfNoEntry: false })?.isDirectory() === false)
      fs.unlinkSync(copy);
    fs.mkdirSync(copy, { recursive: true });

    for (const name of listNames(folder)) {
      const path = join(folder, name);

      if (!this.#changed.has(path) && name !== basename(this.#top))
        mirrorEntry(path, this.#toShadow(path));
    }

    return true;
  }

  #toShadow(path: string): string {
    return join(this.#top, path.slice(parse(path).root.length));
  }
}
