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

/** A locked package's version, and the version that it has of a dependency. */
type Edge = [version: string, dependency: string];

/** One edge for each copy of a package in the lock file. Yarn's gives none. */
export function listLockedEdges(
  lockFile: string,
  manager: PackageManager,
  name: string,
  dependency: string,
): Edge[] {
  if (manager === 'npm') return listNpmEdges(lockFile, name, dependency);

  return manager === 'pnpm' ? listPnpmEdges(lockFile, name, dependency) : [];
}

/** A package gets the copy in the nearest node_modules at or above it. */
function listNpmEdges(
  lockFile: string,
  name: string,
  dependency: string,
): Edge[] {
  const listCopies = (own: string) =>
    Array.from(
      lockFile.matchAll(new RegExp(`"([^"]*)${formats.npm.entry(own)}`, 'g')),
      ([, folder = '', version = '']) => ({ folder, version }),
    );
  const nearestFirst = listCopies(dependency).sort(
    (a, b) => b.folder.length - a.folder.length,
  );

  return listCopies(name).flatMap(({ folder, version }): Edge[] => {
    const copy = nearestFirst.find((own) =>
      `${folder}node_modules/${name}/`.startsWith(own.folder),
    );

    return copy ? [[version, copy.version]] : [];
  });
}

function listPnpmEdges(
  lockFile: string,
  name: string,
  dependency: string,
): Edge[] {
  const linesOfEntry = String.raw`.*(?:\r?\n {4}.*)*?`;
  const pattern = new RegExp(
    String.raw`${formats.pnpm.entry(name)}${linesOfEntry}\r?\n {6}['"]?${dependency}['"]?: ${VERSION}`,
    'g',
  );
  const matches = lockFile.matchAll(pattern);

  return [...matches].map((match) => [match[1]!, match[2]!]);
}
