// The single layout is the addon's and the test app's blueprints in one folder.
import { posix } from 'node:path';

import type {
  Blueprint,
  RenderedFile,
} from '../../toolkit/blueprint/render-blueprint.js';
import { toBuffer } from '../../toolkit/encoding.js';
import type { listDependencies } from './dependencies.js';
import { listVersions } from './versions.js';

/** `app/` means something else to Ember in an addon. */
export const DEMO_FOLDER = 'demo-app';

/** The root's files that the addon has too. */
export const SHARED_WITH_ROOT = ['.gitignore', 'README.md', 'package.json'];

/** The test app's configs keep the usual names, under which editors find them. */
const PUBLISHING_CONFIGS = new Map([
  ['babel.config.js', 'babel.publish.config.js'],
  ['tsconfig.json', 'tsconfig.publish.json'],
]);

/** Blueprints that an earlier release ejected would give a package that cannot run its tests. */
export function knowsSingleLayout(blueprint: Blueprint): boolean {
  const { bytes } = blueprint.load('__addonLocation__/package.json');

  return toBuffer(bytes).includes('isSingle');
}

/** Where both have a file, the addon's serves, and its template covers the two. */
export function mergePackages(
  addon: readonly RenderedFile[],
  testApp: readonly RenderedFile[],
): RenderedFile[] {
  const files = new Map<string, RenderedFile>();

  for (const file of testApp) {
    const path = posix.normalize(file.path).replace(/^app(?=\/)/, DEMO_FOLDER);

    files.set(path, { ...file, path });
  }

  for (const file of addon) {
    const ownPath = posix.normalize(file.path);
    const path = PUBLISHING_CONFIGS.get(ownPath) ?? ownPath;

    files.set(path, { ...file, path });
  }

  return [...files.values()];
}

/** What the addon, its test app and the root need for development, in one table. */
export function mergeDependencies(
  { addon, addonDevelopment, testApp }: ReturnType<typeof listDependencies>,
  addonName: string,
): Record<string, string> {
  const unneeded = [addonName, 'concurrently', ...Object.keys(addon)];
  const needed = Object.entries({ ...addonDevelopment, ...testApp }).filter(
    ([name]) => !unneeded.includes(name),
  );

  return listVersions(['@changesets/cli'], {
    extra: Object.fromEntries(needed),
  });
}
