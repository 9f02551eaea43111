import fs from 'node:fs';
import { join, sep } from 'node:path';

const ONE_PATH = [
  'accessSync',
  'chmodSync',
  'lstatSync',
  'mkdirSync',
  'openSync',
  'readdirSync',
  'readlinkSync',
  'rmdirSync',
  'statSync',
  'unlinkSync',
];

/** Runs `action` while the disk below `root` ignores letter case and keeps it, as on macOS and Windows. */
export function ignoringCase(root, action) {
  const originals = { ...fs };
  const { native } = fs.realpathSync;

  function spell(path) {
    if (typeof path !== 'string' || !path.startsWith(root + sep)) return path;

    return path
      .slice(root.length + 1)
      .split(sep)
      .reduce((folder, name) => {
        const names = fs.existsSync(folder + sep)
          ? originals.readdirSync(folder)
          : [];

        return join(
          folder,
          names.find((own) => own.toLowerCase() === name.toLowerCase()) ?? name,
        );
      }, root);
  }

  for (const name of ONE_PATH)
    fs[name] = (path, ...rest) => originals[name](spell(path), ...rest);
  fs.renameSync = (from, to) => originals.renameSync(spell(from), spell(to));
  fs.realpathSync.native = (path) => native(spell(path));

  try {
    return action();
  } finally {
    for (const name of [...ONE_PATH, 'renameSync']) fs[name] = originals[name];
    fs.realpathSync.native = native;
  }
}
