import { posix } from 'node:path';

import { isRecord } from '../../toolkit/config/key-path.js';
import { readJson } from '../../toolkit/config/parse-json.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from './members.js';

/** A folder all of whose files the root package takes for its own. */
export type Claim = {
  readonly folder: string;
  /** What takes them, such as `"include" in tsconfig.json`. */
  readonly source: string;
};

/** Ember's builds read these folders whole. */
const EMBER_FOLDERS = [
  'addon',
  'addon-test-support',
  'app',
  'blueprints',
  'demo-app',
  'public',
  'src',
  'tests',
  'vendor',
];

/**
 * Only the root can claim a folder: a new package is never put inside another.
 * A glob over a folder that holds packages already is meant to take packages in.
 */
export function findClaimedFolders(
  project: Project,
  packages: readonly Member[],
): Claim[] {
  const root = packages.find(({ location }) => location === '.');

  if (!root) return [];

  const { files, scripts } = root.manifest.value;
  const claim = (globs: unknown, source: string) =>
    listFixedFolders(globs).map((folder) => ({ folder, source }));
  const holdsPackage = (folder: string) =>
    packages.some(({ location }) => `${location}/`.startsWith(`${folder}/`));

  const byConfigs = [
    ...['jsconfig.json', 'tsconfig.json'].flatMap((path) =>
      claim(readIncludes(project, path), `"include" in ${path}`),
    ),
    ...claim(files, '"files" in package.json'),
    ...Object.entries(scripts ?? {}).flatMap(([name, command]) =>
      claim(listDeepGlobs(String(command)), `the root's script "${name}"`),
    ),
  ].filter(({ folder }) => project.kindOf(folder) === 'directory');

  return [
    ...(isEmberPackage(project, root)
      ? claim(
          EMBER_FOLDERS,
          `the build of ${root.name === '.' ? 'the root package' : root.name}`,
        )
      : []),
    ...byConfigs,
  ].filter(({ folder }) => !holdsPackage(folder));
}

export function findClaimOn(
  claims: readonly Claim[],
  location: string,
): Claim | undefined {
  return claims.find(({ folder }) =>
    `${location}/`.toLowerCase().startsWith(`${folder}/`.toLowerCase()),
  );
}

function isEmberPackage(project: Project, { manifest }: Member): boolean {
  const { ember, keywords } = manifest.value;
  const hasEmberFile = ['ember-cli-build.js', 'tests/index.html'].some((path) =>
    project.kindOf(path),
  );

  return (
    hasEmberFile ||
    isRecord(ember) ||
    isRecord(manifest.value['ember-addon']) ||
    (Array.isArray(keywords) &&
      keywords.includes('ember-addon') &&
      project.kindOf('index.js') === 'file')
  );
}

function readIncludes(project: Project, path: string): unknown {
  try {
    const value = readJson({ path, text: project.readText(path) ?? '{}' });

    return isRecord(value) ? value['include'] : undefined;
  } catch (error) {
    // A broken config includes nothing, and is no reason to refuse a scaffold.
    if (error instanceof CodemodError) return undefined;
    throw error;
  }
}

/** The globs in a command that reach into subfolders, without those that choose workspace packages. */
function listDeepGlobs(command: string): string[] {
  return command
    .replace(/(--filter|--ignore\S*|--workspace|-F)[ =]\S+/g, '')
    .split(/[\s"'=]+/)
    .filter((word) => word.includes('/**'));
}

/** For `tests` and `tests/**` it is `tests`. A glob that stays on one level, or starts at the root, has none. */
function listFixedFolders(globs: unknown): string[] {
  if (!Array.isArray(globs)) return [];

  return globs
    .filter((glob) => typeof glob === 'string')
    .map((glob) => posix.join('.', glob.replace(/(^|\/)\*\*.*/, ''), '.'))
    .map((folder) => folder.replace(/\/$/, ''))
    .filter((folder) => !/^\.\.?(\/|$)|[!*?[{]/.test(folder));
}
