// The one place that sets up Minimatch.
import * as libraries from './libraries.js';

export type GlobOptions = {
  /** Whether `*` and `**` also match names that start with a dot. */
  readonly matchesDotFiles?: boolean;
  /** Whether a glob with no slash, such as `*.ts`, matches at any depth. */
  readonly matchesAtAnyDepth?: boolean;
  /** Whether a leading `!` or `#` is part of a name. By default they start a negation and a comment. */
  readonly hasLiteralStart?: boolean;
};

export type Glob = {
  matches(path: string): boolean;
  /** Whether a path in or below the folder could match. */
  mayMatchBelow(folder: string): boolean;
};

export function compileGlob(
  pattern: string,
  { hasLiteralStart, matchesAtAnyDepth, matchesDotFiles }: GlobOptions = {},
): Glob {
  const { Minimatch } = libraries.minimatch();
  const matcher = new Minimatch(pattern, {
    dot: matchesDotFiles,
    matchBase: matchesAtAnyDepth,
    nocomment: hasLiteralStart,
    nonegate: hasLiteralStart,
  });

  return {
    matches: (path) => matcher.match(path),
    mayMatchBelow: (folder) => matcher.match(folder, true),
  };
}
