// `node --test` has no way to skip a folder, so it is told where the tests are.
import { posix } from 'node:path';

import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { createReach } from './newcomers.js';

/** What Node runs from a folder. Recent versions run TypeScript too. */
export const NODE_TEST_FILE =
  /(^|\/)(test\/.+|test|test-[^/]+|[^/]+[._-]test)\.[cm]?[jt]s$/;

export const NODE_VALUE_FLAGS = [
  '--conditions',
  '--env-file',
  '--import',
  '--loader',
  '--require',
  '--test-concurrency',
  '--test-name-pattern',
  '--test-reporter',
  '--test-reporter-destination',
  '--test-timeout',
  '-C',
  '-r',
];

/** More would make the script unreadable. */
const MAX_GLOBS = 12;

/**
 * Globs for the tests that there are, which a shell can expand: Node 20 takes
 * no globs, and Node 22 no folders. Gives none where tests in TypeScript leave
 * open what runs, since that depends on Node's version or on a build.
 */
export function listTestGlobs(
  disk: Project,
  created: readonly string[],
): string[] {
  const tests = listFiles(disk, '.').filter((path) =>
    NODE_TEST_FILE.test(path),
  );
  const globs = new Set(
    tests.map((path) => {
      const glob = childOf(posix.dirname(path), generalize(path));

      return created.some(createReach('.', [glob])) ? path : glob;
    }),
  );
  const isSure = [...globs].every((glob) => /^[\w@./*-]+js$/.test(glob));

  return isSure && globs.size <= MAX_GLOBS ? [...globs] : [];
}

function generalize(path: string): string {
  const { ext, name } = posix.parse(path);

  if (/(^|\/)test\//.test(path)) return `*${ext}`;

  return name.replace(/^.+(?=[._-]test$)|(?<=^test-).+/, '*') + ext;
}

function listFiles(project: Project, folder: string): string[] {
  return project
    .list(folder)
    .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
    .flatMap(({ isLink, kind, name }) => {
      const path = childOf(folder, name);

      if (kind === 'file') return path;

      return isLink ? [] : listFiles(project, path);
    });
}
