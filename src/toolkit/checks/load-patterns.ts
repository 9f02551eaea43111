// Globs and computed paths, by which a script loads files that it does not name.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { compileGlob } from '../glob.js';
import type { ModuleReference } from '../modules/read-references.js';
import { relativeSpecifier } from '../modules/specifier.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';

const LOADS_BY_PATTERN =
  /\((?<=\bimport\.meta\.glob\w*(?:<.*>)?\(|\brequire\.context\()|\((?<=\b(?:import|require|URL)\()\s*(?:\/\*[^]*?\*\/\s*)*(?:`\.[^`]*\$\{|["']\.[^"'\n]*["']\s*\+)/;

/** The first test is the quick one. */
export function listPatternLoaders({ after, files }: Comparison): string[] {
  return files.filter((path) => {
    const text = isSourceFile(path) ? peekText(after, path) : '';

    return (
      /import\.meta\.glob|require\.context|import\(|require\(|URL\(/.test(
        text,
      ) && LOADS_BY_PATTERN.test(text)
    );
  });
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
