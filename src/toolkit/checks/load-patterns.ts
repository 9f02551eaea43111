// Globs and computed paths, by which a script loads files that it does not name.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { compileGlob } from '../glob.js';
import type { ModuleReference } from '../modules/read-references.js';
import { relativeSpecifier } from '../modules/specifier.js';
import { holdsMatch } from '../project/peek.js';
import type { Project } from '../project/types.js';

/** It starts at the dot of a relative path, or at a name with one, which is rarer than a keyword. */
const LOADS_BY_PATTERN =
  /\.(?:glob(?<=meta\.glob)|context(?<=require\.context)|\/(?<=\b(?:import|require|URL)\(\s*(?:\/\*[^*]*\*\/\s*)*["'`]\.?\.\/)(?:[^`"'\n]*\$\{|[^`"'\n]*["'`]\s*\+))/;

export function listPatternLoaders(
  project: Project,
  files: readonly string[],
): string[] {
  return files.filter(
    (path) => isSourceFile(path) && holdsMatch(project, path, LOADS_BY_PATTERN),
  );
}

/**
 * Gives the path by which a pattern finds a file from a folder, or `undefined` where it does not.
 *
 * @param text That of the file that holds the pattern.
 */
export function createPatternKey(
  { end, specifier, start }: ModuleReference,
  text: string,
): (folder: string, path: string | undefined) => string | undefined {
  const written = text.slice(start, end);
  const isGlob = written.startsWith(specifier) && written.includes('*');
  const ending = /\}(\.\w+)$/.exec(written)?.[1] ?? '';
  const computed = `${specifier.replace(/[[\]()]/g, '\\$&')}{*,*/**/*}${ending}`;
  const glob = compileGlob(posix.normalize(isGlob ? written : computed), {
    hasLiteralStart: true,
    matchesDotFiles: true,
  });

  return (folder, path) => {
    const key = path && posix.normalize(relativeSpecifier(folder, path));

    return key && glob.matches(key) ? key : undefined;
  };
}
