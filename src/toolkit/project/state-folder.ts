import fs from 'node:fs';
import os from 'node:os';
import { isAbsolute, join } from 'node:path';

import { CodemodError, describeCause } from '../errors.js';
import { hashOf } from './fingerprint.js';

/** Where one project's lock, journal and undo data live, outside the project. */
export type State = {
  readonly folder: string;
  /** The record of a commit that has begun and not ended. */
  readonly journal: string;
  /** Starts the name of each of this project's files. */
  readonly key: string;
  readonly root: string;
};

/** A container's user may have no home folder, or an empty `HOME`. */
function inHome(...names: string[]): string | undefined {
  try {
    const home = os.homedir();

    return isAbsolute(home) ? join(home, ...names) : undefined;
  } catch {
    return undefined;
  }
}

export function stateHome(
  env: Readonly<Record<string, string | undefined>>,
  platform: string,
): string | undefined {
  const { LOCALAPPDATA, XDG_STATE_HOME } = env;

  // The XDG specification says to ignore a relative path.
  if (XDG_STATE_HOME && isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (platform === 'win32') return LOCALAPPDATA || inHome('AppData', 'Local');
  if (platform === 'darwin') return inHome('Library', 'Application Support');

  return inHome('.local', 'state');
}

/** `undefined` where the user has no state folder. */
export function findState(root: string): State | undefined {
  const home = stateHome(process.env, process.platform);

  if (home === undefined) return undefined;

  const folder = join(home, 'stepmod');
  const key = hashOf(root).slice(0, 24);

  return { folder, journal: join(folder, `${key}.journal`), key, root };
}

export function locateState(root: string): State {
  const state = findState(root);

  if (state) return state;

  throw new CodemodError(
    'Cannot keep undo data: there is no home folder. Nothing was changed. Set XDG_STATE_HOME to the absolute path of a folder that you can write to.',
  );
}

/** Records hold copies of the user's files, so only the user may read them. */
export function createStateFolder({ folder }: State): void {
  fs.mkdirSync(folder, { mode: 0o700, recursive: true });
}

export function stateError({ folder }: State, cause: unknown): CodemodError {
  return new CodemodError(
    `Cannot keep undo data in ${folder}: ${describeCause(cause)}. Nothing was changed. Set XDG_STATE_HOME to a folder that you can write to.`,
    { cause },
  );
}
