// oxc-resolver reads only the disk. To let it see staged files, a temporary folder
// mirrors the way to each of them, and links to everything beside that way.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, parse } from 'node:path';

/** What differs from the disk, by path from the root. `null` is a deleted file. */
export type Overlay = ReadonlyMap<string, string | null>;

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
    if (fs.statSync(original).isDirectory())
      fs.symlinkSync(original, copy, 'junction');
    else
      fs.writeFileSync(
        copy,
        isConfig(original) ? fs.readFileSync(original) : '',
      );
  } catch {
    // What cannot be read here cannot be resolved either.
  }
}

/** Gives a folder that looks like `root` with the overlay applied, and has the same folders above it. */
export function createShadowTree(root: string, overlay: Overlay): string {
  const top = createTemporaryFolder();
  const toShadow = (path: string) =>
    join(top, path.slice(parse(path).root.length));
  const changed = new Map(
    [...overlay].map(([path, text]) => [join(root, path), text]),
  );
  const onTheWay = new Set<string>();

  for (let path of changed.keys()) {
    while (path !== dirname(path)) {
      path = dirname(path);
      onTheWay.add(path);
    }
  }

  for (const folder of onTheWay) {
    fs.mkdirSync(toShadow(folder), { recursive: true });

    for (const name of listNames(folder)) {
      const path = join(folder, name);
      const isShadow = name === basename(top);

      if (!onTheWay.has(path) && !changed.has(path) && !isShadow)
        mirrorEntry(path, toShadow(path));
    }
  }

  for (const [path, text] of changed)
    if (text !== null) fs.writeFileSync(toShadow(path), text);

  return toShadow(root);
}
