import fs from 'node:fs';
import {
  basename,
  dirname,
  isAbsolute,
  join,
  posix,
  relative,
  resolve,
  sep,
} from 'node:path';

import { CodemodError, describeCause, errorCode } from '../errors.js';

const MAY_NEED_NORMALIZING = /(^|\/)\.{0,2}(\/|$)|\\/;

export function normalizePath(path: string): string {
  if (!MAY_NEED_NORMALIZING.test(path)) return path;

  const normal = posix.normalize(path.replaceAll(sep, '/'));

  return normal.length > 1 ? normal.replace(/\/$/, '') : normal;
}

/** Whether a normalised path points outside the root. */
export function leavesRoot(path: string): boolean {
  return path === '..' || path.startsWith('../') || isAbsolute(path);
}

/** Like `posix.join`, for a normalised folder and a plain name. */
export function childOf(folder: string, name: string): string {
  return folder === '.' ? name : `${folder}/${name}`;
}

/** Like `posix.join`, without a slash at the end. */
export function joinPath(...parts: string[]): string {
  return posix.join(...parts, '.').replace(/(?<=.)\/$/, '');
}

/** The folders above a path, nearest first, without the root. */
export function ancestorsOf(path: string): string[] {
  const ancestors: string[] = [];
  let end = path.lastIndexOf('/');

  while (end > 0) {
    ancestors.push(path.slice(0, end));
    end = path.lastIndexOf('/', end - 1);
  }

  return ancestors;
}

/** An absolute folder and those above it, nearest first, up to the first that `isTop` accepts. */
export function listFoldersUpwards(
  folder: string,
  isTop: (folder: string) => boolean = () => false,
): string[] {
  return isTop(folder) || folder === dirname(folder)
    ? [folder]
    : [folder, ...listFoldersUpwards(dirname(folder), isTop)];
}

/** Whether an absolute folder has a file or a folder of that name. */
export function holds(folder: string, name: string): boolean {
  return fs.existsSync(join(folder, name));
}

/** An absolute folder and those above it, nearest first, within its git repository. */
export function listFoldersInCheckout(folder: string): string[] {
  return listFoldersUpwards(folder, (own) => holds(own, '.git'));
}

export function relativeTo(root: string, absolutePath: string): string {
  return relative(root, absolutePath).replaceAll(sep, '/') || '.';
}

export function isMissing(error: unknown): boolean {
  return errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
}

/** Runs a file operation, giving `undefined` where the path does not exist. */
export function unlessMissing<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** For a look at a path that may not concern the run: `undefined` where the user may not go there, or no file can have that name. */
export function unlessUnreachable<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    const code = errorCode((error as Error).cause) ?? '';

    if (
      [
        'EACCES',
        'ELOOP',
        'ENAMETOOLONG',
        'EPERM',
        'ERR_INVALID_ARG_VALUE',
      ].includes(code)
    )
      return undefined;
    throw error;
  }
}

export function lstat(absolutePath: string): fs.Stats | undefined {
  return unlessMissing(() =>
    fs.lstatSync(absolutePath, { throwIfNoEntry: false }),
  );
}

/** Like `realpath`, for a path whose end may not exist yet. Follows broken links too. */
export function resolveLinks(absolutePath: string): string {
  const stats = lstat(absolutePath);
  const real =
    stats && unlessMissing(() => fs.realpathSync.native(absolutePath));

  if (real !== undefined) return real;
  if (dirname(absolutePath) === absolutePath) return absolutePath;

  const folder = resolveLinks(dirname(absolutePath));

  return stats?.isSymbolicLink()
    ? resolveLinks(resolve(folder, fs.readlinkSync(absolutePath)))
    : join(folder, basename(absolutePath));
}

/** The one name under which a project is locked and remembered. It may not exist yet. */
export function resolveRoot(projectRoot: string): string {
  let cause: unknown;

  try {
    const root = resolveLinks(resolve(projectRoot));
    const stats = fs.statSync(root, { throwIfNoEntry: false });

    if (stats?.isDirectory() ?? true) return root;
    cause = 'it is not a folder';
  } catch (error) {
    cause = error;
  }

  throw new CodemodError(
    `Cannot use ${projectRoot} as the root: ${describeCause(cause)}. Choose another with --root.`,
    { cause },
  );
}
