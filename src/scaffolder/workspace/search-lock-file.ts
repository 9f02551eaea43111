import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Project } from '../../toolkit/project/types.js';

type Format = {
  readonly paths: readonly string[];
  /** Matches an entry for the package, and captures its version. */
  readonly entry: (name: string) => string;
};

const VERSION = String.raw`(\d+\.\d+\.\d+(?:-[\w.-]+)?)`;

const yarn: Format = {
  paths: ['yarn.lock'],
  entry: (name) => String.raw`\n"?${name}@.*\s+version:? "?${VERSION}`,
};

/** npm 6 wrote no paths, and nested the entries by name. */
const NPM_6: Pick<Format, 'entry'> = {
  entry: (name) => String.raw`"${name}":\s*\{\s*"version":\s*"${VERSION}`,
};

const formats: Record<PackageManager, Format> = {
  npm: {
    paths: ['npm-shrinkwrap.json', 'package-lock.json'],
    entry: (name) =>
      String.raw`node_modules/${name}":\s*\{[^}]*?"version":\s*"${VERSION}`,
  },
  pnpm: {
    paths: ['pnpm-lock.yaml'],
    // Format 9 writes a@1.0.0, format 6 /a@1.0.0, and format 5 /a/1.0.0.
    entry: (name) => String.raw`\n  ['"]?/?${name}[@/]${VERSION}`,
  },
  'yarn@1': yarn,
  'yarn@4': yarn,
};

export function readLockFile(
  project: Project,
  manager: PackageManager,
): string {
  const path = formats[manager].paths.find(
    (own) => project.kindOf(own) === 'file',
  );

  return (path && project.readText(path)) ?? '';
}

/**
 * Gives the versions that the lock file holds of a package. It searches the
 * text, because parsing a lock file takes many times as long as a scaffold.
 *
 * `isHoisted` limits npm's to the copy in the root's node_modules.
 */
export function createLockSearch(
  lockFile: string,
  manager: PackageManager,
  { isHoisted = false }: { isHoisted?: boolean } = {},
): (name: string) => string[] {
  const isNpm6 = /"lockfileVersion":\s*1\b/.test(lockFile.slice(0, 1000));
  const { entry } = isNpm6 ? NPM_6 : formats[manager];

  return (name) => {
    const source = entry(name.replaceAll('.', '\\.'));
    const pattern = new RegExp(isHoisted ? `"${source}` : source, 'g');

    return [...lockFile.matchAll(pattern)].map((match) => match[1]!);
  };
}

/** For each version of a package in pnpm's lock file, the version that it has of one dependency. */
export function listPnpmDependencies(
  lockFile: string,
  name: string,
  dependency: string,
): Map<string, string> {
  const linesOfEntry = String.raw`.*(?:\r?\n {4}.*)*?`;
  const pattern = new RegExp(
    String.raw`${formats.pnpm.entry(name)}${linesOfEntry}\r?\n {6}['"]?${dependency}['"]?: ${VERSION}`,
    'g',
  );
  const matches = lockFile.matchAll(pattern);

  return new Map([...matches].map((match) => [match[1]!, match[2]!]));
}
