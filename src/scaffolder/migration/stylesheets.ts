// The stylesheets that a v1 addon adds to every app.
import type { Project } from '../../toolkit/project/types.js';
import { listFiles } from './files.js';
import type { AssetImport } from './read-included.js';
import type { Migration } from './types.js';

export const COMPILED_SASS = 'dist/addon.css';

/** A bundler would look for a URL beside the file, and `!important` in a layer would beat an app's. */
const UNSAFE = /@import\s+url|!\s*important|url\((?!\s*['"]?(data:|#))/i;

/** The file that ember-cli-sass compiled, from the addon's folder. */
export function findSassEntry(
  project: Project,
  { addon, manifest }: Migration,
): string | null {
  const entry = ['src/styles/addon.scss', 'src/styles/addon.sass'].find(
    (name) => project.kindOf(`${addon.location}/${name}`),
  );

  return (manifest.value.dependencies?.['ember-cli-sass'] && entry) ?? null;
}

/** Whether the addon's modules can import a stylesheet, with the effect that it has in vendor.css. */
export function isSafeToImport(
  project: Project,
  folder: string,
  { options, path }: AssetImport,
): boolean {
  if (path === COMPILED_SASS)
    return listFiles(project, `${folder}/src/styles`)
      .filter((source) => /\.s[ac]ss$/.test(source))
      .every((source) => !UNSAFE.test(project.readText(source)!));

  if (!path.endsWith('.css') || path.startsWith('node_modules/')) return false;

  const text = project.readText(`${folder}/${path}`) ?? '';

  return !options['type'] && !UNSAFE.test(text) && !text.includes('@import');
}
