import { extractTemplates } from './glimmer.js';
import { ParseFailure } from './result.js';

const SCRIPT_FILE = /\.(?:[cmg]?[jt]s|[jt]sx|es6?)$/i;

/** A file's script, with each offset as it is in the file. */
export function scriptOf(source: string, path: string): string | undefined {
  if (!SCRIPT_FILE.test(path)) return undefined;

  const hasTemplates = /\.g[jt]s$/i.test(path) && source.includes('<template');
  const extraction = hasTemplates ? extractTemplates(source) : undefined;

  return extraction instanceof ParseFailure
    ? undefined
    : (extraction?.script ?? source).toWellFormed();
}
