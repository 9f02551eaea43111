import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let scratch;

/** A new folder that is removed when the process ends. */
export function createFolder(files = {}) {
  if (!scratch) {
    scratch = fs.realpathSync.native(
      fs.mkdtempSync(join(tmpdir(), 'stepmod-test-')),
    );
    process.on('exit', () =>
      fs.rmSync(scratch, { force: true, recursive: true }),
    );
  }

  const root = fs.mkdtempSync(join(scratch, 'é '));

  writeTree(root, files);

  return root;
}

/** A value is text, bytes, `{ link }`, `{ content, mode }`, or an object to write as JSON. */
export function writeTree(root, files) {
  for (const [path, value] of Object.entries(files)) {
    const location = join(root, path);

    fs.mkdirSync(path.endsWith('/') ? location : dirname(location), {
      recursive: true,
    });

    if (path.endsWith('/')) continue;

    if (typeof value === 'string' || value instanceof Uint8Array) {
      fs.writeFileSync(location, value);
    } else if (value.link) {
      fs.symlinkSync(value.link, location);
    } else if (value.mode) {
      fs.writeFileSync(location, value.content);
      fs.chmodSync(location, value.mode);
    } else {
      fs.writeFileSync(location, `${JSON.stringify(value, null, 2)}\n`);
    }
  }
}

/** Every folder, link and file below a root, byte for byte (as Latin-1), with modes if asked. */
export function readTree(root, { modes = false } = {}, prefix = '') {
  const tree = {};

  for (const entry of fs.readdirSync(join(root, prefix), {
    withFileTypes: true,
  })) {
    const path = prefix + entry.name;
    const location = join(root, path);
    const mode = modes
      ? `${(fs.lstatSync(location).mode & 0o777).toString(8)} `
      : '';

    if (entry.isDirectory()) {
      Object.assign(
        tree,
        { [`${path}/`]: mode },
        readTree(root, { modes }, `${path}/`),
      );
    } else {
      tree[path] = entry.isSymbolicLink()
        ? `-> ${fs.readlinkSync(location)}`
        : mode + fs.readFileSync(location, 'latin1');
    }
  }

  return tree;
}

export function readText(root, path) {
  return fs.readFileSync(join(root, path), 'utf8');
}

export function readJson(root, path) {
  return JSON.parse(readText(root, path));
}
