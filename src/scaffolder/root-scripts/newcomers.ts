import { posix } from 'node:path';

import { compileGlob } from '../../toolkit/glob.js';
import { ancestorsOf } from '../../toolkit/project/paths.js';
import { RECORD_FOLDER } from '../record/format.js';

/** What a tool is kept away from as a whole: a package, the record, or a file in neither. */
export type Newcomer = {
  readonly files: readonly string[];
  /** A folder's path ends with a slash. */
  readonly path: string;
};

/** Stand-ins for what a package holds once it has been built and tested. */
const BUILD_OUTPUT = [
  'dist/index.css',
  'dist/index.html',
  'dist/index.js',
  'dist-tests/assets/test-helper.js',
];

export function groupFiles(files: readonly string[]): Newcomer[] {
  const packages = files
    .filter((path) => path.endsWith('/package.json'))
    .map((path) => `${posix.dirname(path)}/`);
  const folders = [...packages.sort(), `${RECORD_FOLDER}/`];
  const groups = new Map(
    packages.map((folder) => [
      folder,
      BUILD_OUTPUT.map((name) => folder + name),
    ]),
  );

  for (const file of files.toSorted()) {
    const path = folders.find((folder) => file.startsWith(folder)) ?? file;

    groups.set(path, [...(groups.get(path) ?? []), file]);
  }

  return [...groups].map(([path, own]) => ({ files: own, path }));
}

/**
 * Gives a test of whether a tool reads a file.
 *
 * @param targets Files, folders and globs, from `folder`.
 * @param inFolders Which files the tool picks from a folder.
 */
export function createReach(
  folder: string,
  targets: readonly string[],
  inFolders: RegExp = /./,
): (file: string) => boolean {
  const globs = targets.map((target) => {
    const path = posix.join(folder, target, '.').replace(/\/$/, '');

    return compileGlob(path === '.' ? '**' : path, {
      hasLiteralStart: true,
      matchesDotFiles: true,
    });
  });

  return (file) =>
    globs.some((glob, index) => {
      const namesFiles = /\.[^/.]+$/.test(targets[index]!);

      if (namesFiles && glob.matches(file)) return true;

      return (
        inFolders.test(file) &&
        [file, ...ancestorsOf(file)].some((path) => glob.matches(path))
      );
    });
}

export function listReached(
  newcomers: readonly Newcomer[],
  reads: (file: string) => boolean,
): string[] {
  return newcomers
    .filter(({ files }) => files.some(reads))
    .map(({ path }) => path);
}
