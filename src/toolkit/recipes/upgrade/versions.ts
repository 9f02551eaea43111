import semver from 'semver';

import { CodemodError, IneligibleError } from '../../errors.js';
import {
  type Declaration,
  findDeclarations,
} from '../../packages/dependencies.js';
import { readManifest } from '../../packages/manifest.js';
import { leavesRoot } from '../../project/paths.js';
import type { Project } from '../../project/types.js';

/** A package of the workspace that depends on the library. */
export type Dependent = {
  readonly declarations: readonly Declaration[];
  readonly folder: string;
  readonly version: string;
};

/** Splits off `workspace:` or `npm:name@`. */
function splitProtocol(range: string): [string, string] {
  const [, protocol = '', rest = ''] =
    /^(workspace:|npm:@?[^@]+@)?(.*)$/s.exec(range) ?? [];

  return [protocol, rest.trim()];
}

/** The lowest version of a range. `undefined` for one that names none, such as `*` or a tag. */
function lowestOf(declared: string): string | undefined {
  const [, range] = splitProtocol(declared);

  return /\d/.test(range) && semver.validRange(range)
    ? semver.minVersion(range)?.version
    : undefined;
}

/**
 * A package is at the lowest version of its range, since that is the last one
 * that its code is known to be written for.
 */
export function findDependents(
  project: Project,
  name: string,
  from: string | undefined,
): Dependent[] {
  const all = findDeclarations(project, name);

  if (all.length === 0)
    throw new IneligibleError(
      `No package.json in ${project.root} depends on ${name}.`,
    );

  return [...new Set(all.map(({ folder }) => folder))].map((folder) => {
    const declarations = all.filter((entry) => entry.folder === folder);
    const [{ path, range }] = declarations as [Declaration];

    if (leavesRoot(path))
      throw new CodemodError(
        `The version of ${name} stands in ${path}, which other packages share. Run this in the root of the workspace.`,
      );

    const installed = () =>
      [folder, '.']
        .map(
          (base) =>
            readManifest(project, `${base}/node_modules/${name}`)?.value
              .version,
        )
        .find((version) => semver.valid(version));
    const version = from ?? lowestOf(range) ?? installed();

    if (version) return { declarations, folder, version };

    throw new CodemodError(
      `${path}: "${range}" does not tell which version of ${name} is in use. Install it, or give the version with --from.`,
      { path },
    );
  });
}

/** The range for `target` in the style of the old one. `undefined` where that is a link or a URL. */
export function bumpRange(
  { field, range: declared }: Pick<Declaration, 'field' | 'range'>,
  target: string,
): string | undefined {
  const [protocol, range] = splitProtocol(declared);
  const { major, minor, patch, prerelease } = new semver.SemVer(target);

  if (!semver.validRange(range))
    return /^[\w^~-]*$/.test(range) ? declared : undefined;
  if (
    !/\d/.test(range) ||
    (field === 'peerDependencies' &&
      range.includes('||') &&
      semver.satisfies(target, range))
  )
    return declared;

  const [isSimple, operator = '', version = ''] =
    /^((?:[~^=]|>=)? *v?)(\d[\w.*+-]*)$/.exec(range) ?? [];
  // How many of major, minor and patch the range gives as numbers.
  const fixed = /^\d+(\.\d+){0,2}/.exec(version)?.[0].split('.').length ?? 3;

  if (!isSimple) return `${protocol}^${target}`;
  if (fixed === 3) return protocol + operator + target;

  // `1.x` stays short only where that still says which codemods have run.
  if (prerelease.length === 0 && patch === 0 && (fixed === 2 || minor === 0))
    return (
      protocol +
      operator +
      version.replace(/^\d+(\.\d+)?/, [major, minor].slice(0, fixed).join('.'))
    );

  if (/[~^>]/.test(operator)) return protocol + operator + target;

  // `1.x` allows what `^` does, and `1.2.x` what `~` does.
  return protocol + (fixed === 1 ? '^' : '~') + target;
}

/** The newest release of the next major version, or within this major or minor one; else the newest in a range. */
export function chooseVersion(
  wanted: string,
  current: string,
  published: readonly string[],
): string | undefined {
  const { major, minor, prerelease } = new semver.SemVer(current);
  const nextMajor =
    prerelease.length > 0 && current.includes('.0.0-') ? major : major + 1;
  const ranges: Record<string, string> = {
    major: `${nextMajor}.x`,
    minor: `${major}.x`,
    patch: `${major}.${minor}.x`,
  };

  return (
    semver.maxSatisfying([...published], ranges[wanted] ?? wanted) ?? undefined
  );
}
