import { dirname, join, relative, sep } from 'node:path';

/**
 * How the template that Docfy writes for a page imports a file. The page's
 * URL, and so the template's place, is final only in a plugin's runAfter.
 */
export function importPath({ meta }, file) {
  const folder = dirname(join('app/templates', `${meta.url}.gjs`));

  return relative(folder, file).replaceAll(sep, '/');
}
