// The patterns of --ignore-pattern and --ignore-config.
import nodePath, { type PlatformPath, posix } from 'node:path';

import { compileGlob } from '../glob.js';
import { resolveLinks } from '../project/paths.js';

/** An absolute pattern from the root, or `undefined` where it does not lie below the root. */
function findBelowRoot(
  root: string,
  pattern: string,
  platform: PlatformPath,
): string | undefined {
  const { sep } = platform;

  if (!platform.isAbsolute(pattern)) return undefined;

  // The root's links are resolved, and the pattern's may not be.
  return [pattern, resolveLinks(pattern)]
    .map((spelling) => platform.relative(root, spelling))
    .find(
      (path) =>
        path && !platform.isAbsolute(path) && path.split(sep)[0] !== '..',
    )
    ?.replaceAll(sep, '/');
}

function compilePattern(
  root: string,
  typed: string,
  platform: PlatformPath,
): (path: string) => boolean {
  const pattern = typed.replaceAll('\\', '/').replace(/\/$/, '');
  const belowRoot = findBelowRoot(root, pattern, platform);
  const fromRoot = belowRoot ?? posix.join('.', pattern);
  // As in jscodeshift, a pattern with no slash matches at any depth.
  const isAnchored = pattern.includes('/');
  const glob = compileGlob(`${isAnchored ? '' : '**/'}${fromRoot}{,/**}`, {
    hasLiteralStart: true,
    matchesDotFiles: true,
  });

  // A folder such as `app/[id]` is also a name.
  const isSpelledOut = (path: string) =>
    isAnchored
      ? `${path}/`.startsWith(`${fromRoot}/`)
      : path.split('/').includes(fromRoot);

  return (path) => glob.matches(path) || isSpelledOut(path);
}

/** Gives the test of whether a path is left out. The last pattern that matches decides, and one that matches a folder covers it. */
export function compileIgnorePatterns(
  root: string,
  patterns: readonly string[],
  platform: PlatformPath = nodePath,
): (path: string, isFolder?: boolean) => boolean {
  const rules = patterns.map((typed) => ({
    isNegated: typed.startsWith('!'),
    matches: compilePattern(root, typed.replace(/^!/, ''), platform),
  }));
  const hasNegation = rules.some(({ isNegated }) => isNegated);

  return (path, isFolder) => {
    // A negation may bring back a file within the folder.
    if (isFolder && hasNegation) return false;

    const rule = rules.findLast(({ matches }) => matches(path));

    return rule !== undefined && !rule.isNegated;
  };
}
