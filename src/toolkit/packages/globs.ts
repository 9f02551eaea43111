import { posix } from 'node:path';

import { compileGlob, type Glob } from '../glob.js';
import type { PackageManager } from './package-manager.js';

/** Which folders a list of workspace globs takes in, by one package manager's rules. */
export type Membership = {
  includes(folder: string): boolean;
  /** The negated glob that keeps the folder out, if one does. */
  findExclusion(folder: string): string | undefined;
  /** Whether the folder, or one below it, could be included. */
  mayLeadToMember(folder: string): boolean;
};

export function createMembership(
  globs: readonly string[],
  manager: PackageManager,
): Membership {
  const included = globs
    .filter((glob) => !glob.startsWith('!'))
    .map((glob) => compile(glob));
  const excluded = listNegations(globs, manager).map((glob) => {
    // Yarn also leaves out all that lies below a negated folder.
    const below = manager === 'yarn@4' ? '/**' : '';

    return { glob, pattern: compile(glob.slice(1) + below) };
  });

  function findExclusion(folder: string): string | undefined {
    return excluded.find(({ pattern }) =>
      pattern.matches(`${folder}/package.json`),
    )?.glob;
  }

  return {
    findExclusion,
    includes: (folder) =>
      included.some((pattern) => pattern.matches(`${folder}/package.json`)) &&
      !findExclusion(folder),
    mayLeadToMember: (folder) =>
      included.some((pattern) => pattern.mayMatchBelow(folder)),
  };
}

/** For pnpm and Yarn 4 a negation always wins. Yarn 1 ignores them. */
function listNegations(
  globs: readonly string[],
  manager: PackageManager,
): string[] {
  if (manager === 'yarn@1') return [];

  return globs.filter((glob, index) => {
    if (!glob.startsWith('!')) return false;
    if (manager !== 'npm') return true;

    // npm drops a whole negation once it matches a later glob.
    const pattern = compileGlob(clean(glob.slice(1)));

    return !globs
      .slice(index + 1)
      .some((later) => !later.startsWith('!') && pattern.matches(clean(later)));
  });
}

function clean(glob: string): string {
  return posix.normalize(glob.replaceAll('\\', '/')).replace(/^\/|\/$/g, '');
}

const compiled = new Map<string, Glob>();

function compile(glob: string): Glob {
  const pattern =
    compiled.get(glob) ??
    compileGlob(posix.join(clean(glob), 'package.json'), {
      hasLiteralStart: true,
    });

  compiled.set(glob, pattern);

  return pattern;
}
