// Kinds of file and of specifier, and installed packages.
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

import { type Project, readJson } from 'create-v2-addon-repo/toolkit';

export const isAsset = (specifier: string): boolean =>
  /[?!]|\.(css|s[ac]ss|less|styl|json5?|ya?ml|toml|svg|png|jpe?g|gif|webp|avif|ico|woff2?|mp[34]|txt|mdx?|html|hbs|wasm|vue|svelte|astro|graphql|gql)$/.test(
    specifier,
  );

/** The `node_modules` folders that a file would see, nearest first. */
function listModuleFolders(project: Project, importer: string): string[] {
  const depth = project.root.split(/[\\/]/).length + importer.split('/').length;

  // A workspace hoists packages to folders above the root.
  return Array.from({ length: depth }, (_, level) =>
    posix.join(importer, '../'.repeat(level + 1), 'node_modules'),
  );
}

/** The nearest `node_modules/<name>` that a file sees. */
export function findInstalled(
  project: Project,
  importer: string,
  name: string,
): string | undefined {
  return listModuleFolders(project, importer)
    .map((folder) => `${folder}/${name}`)
    .find((folder) => project.kindOf(`${folder}/package.json`));
}

export type Verdict = 'exported' | 'missing' | 'unknown';

/**
 * A module that cannot be found stays unknown only where a prefix names it, or
 * nothing is installed yet. In an installed project the build provides it, as
 * Ember's does `@ember/service`.
 */
export function settleUnknown(
  verdict: Verdict,
  project: Project,
  importer: string,
  prefix: string | undefined,
): Verdict {
  if (verdict !== 'unknown' || prefix) return verdict;

  const isInstalled = listModuleFolders(project, importer).some((folder) =>
    project.kindOf(folder),
  );

  return isInstalled ? 'missing' : verdict;
}

/** The content of a JSON file, or an empty object where there is none. */
export function readConfig(project: Project, path: string): any {
  return readJson({ path, text: project.readText(path) ?? '{}' }) ?? {};
}

/** Whether two exports are one value. */
export function isSameOrigin(
  a: object | undefined,
  b: object | undefined,
): boolean {
  return a !== undefined && isDeepStrictEqual(a, b);
}
