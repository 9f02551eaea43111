// Which package gets a key of a v1 addon's package.json. Any other key stays where it is.

/** They described how ember-cli found the addon's code. */
export const V1_KEYS = [
  'directories',
  'exports',
  'main',
  'type',
  'types',
  'typesVersions',
  'typings',
];

/** They mean something only in a published package. */
export const ADDON_KEYS = [
  'bin',
  'browser',
  'bundleDependencies',
  'bundledDependencies',
  'dependencies',
  'description',
  'ember',
  'ember-addon',
  'fastbootDependencies',
  'files',
  'keywords',
  'optionalDependencies',
  'peerDependencies',
  'peerDependenciesMeta',
  'publishConfig',
  'version',
];

/** The root keeps them, and the addon gets them too. */
export const SHARED_KEYS = [
  'author',
  'bugs',
  'contributors',
  'devDependencies',
  'engines',
  'funding',
  'homepage',
  'license',
  'maintainers',
  'name',
  'private',
  'repository',
  'scripts',
];

export function pick<T>(
  object: Readonly<Record<string, T>> | undefined,
  isKept: (key: string, value: T) => unknown,
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(object ?? {}).filter(([key, value]) => isKept(key, value)),
  );
}
