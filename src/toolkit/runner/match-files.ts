import { posix, win32 } from 'node:path';

import { CodemodError } from '../errors.js';
import { compileGlob } from '../glob.js';
import type { Project } from '../project/types.js';
import { describeUnknownOptions } from '../project/unknown-options.js';
import { findFiles, selectionOf } from './find-files.js';

type Globs = string | readonly string[];

export type MatchOptions = {
  /** Files to leave out, although they match. */
  readonly ignore?: Globs | undefined;
};

/** Each of these would quietly match nothing. */
function checkGlob(glob: unknown): string {
  function refuse(reason: string): never {
    throw new CodemodError(
      `findFiles() was given ${JSON.stringify(glob)}. ${reason}`,
    );
  }

  if (typeof glob !== 'string' || glob === '')
    refuse('It needs a glob, such as "src/**/*.js", or a list of them.');
  if (glob.startsWith('!'))
    refuse('To leave files out, give a glob without "!" as `ignore`.');
  if (win32.isAbsolute(glob) || glob.split('/').includes('..'))
    refuse('A glob starts at the root of the project, and stays inside it.');

  return glob;
}

function createMatcher(globs: Globs): (path: string) => boolean {
  const compiled = [globs].flat().map((glob) =>
    compileGlob(posix.normalize(checkGlob(glob)), {
      hasLiteralStart: true,
      matchesDotFiles: true,
    }),
  );

  return (path) => compiled.some((glob) => glob.matches(path));
}

/**
 * The sorted paths of the files that match a glob, as earlier steps left them.
 * It skips what git ignores, `node_modules` and symbolic links.
 *
 * @example
 * findFiles(project, 'src/*.{js,ts}', { ignore: 'src/*.d.ts' });
 */
export function matchFiles(
  project: Project,
  globs: Globs,
  options: MatchOptions = {},
): string[] {
  if (typeof project?.list !== 'function')
    throw new CodemodError(
      'findFiles() takes the project first: findFiles(project, "src/**/*.js").',
    );

  const [unknown] = describeUnknownOptions('findFiles', options, ['ignore']);

  if (unknown) throw new CodemodError(unknown);

  const isWanted = createMatcher(globs);
  const isIgnored = createMatcher(options.ignore ?? []);

  return findFiles(project, selectionOf(['.']))
    .map(({ path }) => path)
    .filter((path) => isWanted(path) && !isIgnored(path))
    .sort();
}
