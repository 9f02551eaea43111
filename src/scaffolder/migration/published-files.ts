import { posix } from 'node:path';

import type { Project } from '../../toolkit/project/types.js';
import type { BuildSettings } from '../record/build-settings.js';
import { listFiles } from './files.js';
import {
  followRequires,
  isBlueprintScript,
  listNodeEntries,
} from './node-requires.js';
import type { Migration } from './types.js';

/** What is published where it exists, beside the build's output. */
const PUBLISHED =
  /^(addon-main\.cjs|blueprints|changelog\b.*|config|fastboot|public|src|test-support|translations|vendor|vendor-styles\.css|.*\.d\.ts)$/i;

/** The `files` of the migrated addon's package.json. */
export function listPublishedFiles(
  project: Project,
  { addon, hooks, manifest, typescript }: Migration,
  build: BuildSettings,
): string[] {
  const { location } = addon;
  const { files } = manifest.value;
  const own = Array.isArray(files) ? files : [];
  const has = (name: string) => project.kindOf(posix.join(location, name));
  const { files: required } = followRequires(project, location, [
    ...listFiles(project, `${location}/blueprints`).filter(isBlueprintScript),
    ...[build.main ?? [], listNodeEntries(manifest.value)]
      .flat()
      .map((name) => posix.join(location, name)),
  ]);
  const needed = [
    ...[...required].map((path) => path.slice(location.length + 1)),
    ...build.assets.map(({ path }) => path),
    ...(build.main ? hooks.mentioned : []),
    ...(build.publicFolder ? [build.publicFolder.folder] : []),
  ];
  const toEntry = (path: string) => path.replace(/^\.?\//, '').split('/')[0]!;
  const isListed = (name: string) =>
    !/^(app|node_modules|package\.json)$/.test(name) && has(name);
  const names = [
    'dist',
    ...(typescript ? ['declarations'] : []),
    ...['app/styles'].filter(has),
    ...project
      .list(location)
      .map(({ name }) => name)
      .filter((name) => PUBLISHED.test(name)),
    ...[...needed, ...own].map(toEntry).filter(isListed),
    // The author's globs, which can also leave files out.
    ...own.filter((glob) => /^[^/]*\*/.test(glob) && !glob.startsWith('!')),
  ];

  return [
    ...[...new Set(names)].sort(),
    ...own.filter((glob) => glob.startsWith('!')),
  ];
}
