import fs from 'node:fs';

const WRITES = [
  'chmodSync',
  'fchmodSync',
  'fsyncSync',
  'mkdirSync',
  'openSync',
  'renameSync',
  'rmdirSync',
  'symlinkSync',
  'unlinkSync',
  'writeFileSync',
];

/**
 * Runs `action`, and calls `hook(count, name, args)` before each call that
 * changes the disk. Returns how many there were.
 */
export function interceptWrites(hook, action) {
  const originals = { ...fs };
  let count = 0;
  let isInside = false;

  for (const name of WRITES) {
    fs[name] = (...args) => {
      if (isInside || (name === 'openSync' && !/w/.test(args[1])))
        return originals[name](...args);
      isInside = true;

      try {
        hook(++count, name, args);

        return originals[name](...args);
      } finally {
        isInside = false;
      }
    };
  }

  try {
    action();
  } finally {
    for (const name of WRITES) fs[name] = originals[name];
  }

  return count;
}

/** Leaves half of a write behind, as a full disk or a kill does. */
export function tear(name, [target, content]) {
  if (name === 'writeFileSync')
    fs.writeFileSync(target, content.slice(0, content.length >> 1));
}

export function diskFull() {
  return Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
}
