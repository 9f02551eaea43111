import semver from 'semver';

import { CodemodError, IneligibleError } from '../../errors.js';
import {
  DEPENDENCY_FIELDS,
  type Declaration,
  findDeclarations,
  findInstalled,
  listPackageFolders,
} from '../../packages/dependencies.js';
import { readManifest } from '../../packages/manifest.js';
import type { Published } from '../../packages/registry/published.js';
import { hideCredentials } from '../../packages/run-tool.js';
import { lowestVersionOf, parseSpecifier } from '../../packages/specifier.js';
import type { Project } from '../../project/types.js';

/** A package of the workspace that depends on the library. */
export type Dependent = {
  readonly declarations: readonly Declaration[];
  readonly folder: string;
  readonly version: string;
};

/** A name under which the project depends on a package through an alias. */
function findAlias(project: Project, name: string): string | undefined {
  return listPackageFolders(project)
    .map((folder) => readManifest(project, folder)?.value)
    .flatMap((manifest) =>
      DEPENDENCY_FIELDS.flatMap((field) =>
        Object.entries(manifest?.[field] ?? {}),
      ),
    )
    .find(([, range]) => parseSpecifier(String(range)).alias === name)?.[0];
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

  if (all.length === 0) {
    const alias = findAlias(project, name);

    throw new IneligibleError(
      alias
        ? `This project depends on ${name} only as "${alias}". Give --package ${alias} to upgrade that.`
        : `No package.json in ${project.root} depends on ${name}.`,
    );
  }

  return [...new Set(all.map(({ folder }) => folder))].map((folder) => {
    const declarations = all.filter((entry) => entry.folder === folder);
    const [{ path, range }] = declarations as [Declaration];

    const version =
      from ??
      lowestVersionOf(range) ??
      findInstalled(project, name, folder)?.version;

    if (version) return { declarations, folder, version };

    throw new CodemodError(
      `${path}: "${hideCredentials(range)}" does not tell which version of ${name} is in use. Install it, or give the version with --from.`,
      { path },
    );
  });
}

/** The range for `target` in the style of the old one, which stays if it is newer. `undefined` where it is a link or a URL. */
export function bumpRange(
  {
    field,
    range: declared,
  }: { readonly field?: Declaration['field']; readonly range: string },
  target: string,
): string | undefined {
  const { prefix: protocol, range } = parseSpecifier(declared);
  const { major, minor, patch, prerelease } = new semver.SemVer(target);
  const lowest = lowestVersionOf(declared);

  if (protocol === undefined) return undefined;
  if (
    lowest === undefined ||
    semver.gte(lowest, target) ||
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

/**
 * A release of the next major version, or within this major or minor one, or
 * in a range. As npm does, it prefers one that is not deprecated, then
 * `latest`, then the newest.
 */
export function chooseVersion(
  wanted: string,
  current: string,
  versions: readonly string[],
  { isDeprecated, tags }: Partial<Published> = {},
): string | undefined {
  const { major, minor, prerelease } = new semver.SemVer(current);
  const nextMajor =
    prerelease.length > 0 && current.includes('.0.0-') ? major : major + 1;
  const ranges: Record<string, string> = {
    major: `${nextMajor}.x`,
    minor: `${major}.x`,
    patch: `${major}.${minor}.x`,
  };

  const range = ranges[wanted] ?? wanted;
  const fitting = semver.rsort(
    versions.filter((version) => semver.satisfies(version, range)),
  );
  const candidates = [
    ...fitting.filter(
      (version) => version === tags?.['latest'] && semver.gte(version, current),
    ),
    ...fitting.filter((version) => semver.gte(version, current)),
  ];

  if (fitting.length < 2) return fitting[0];

  return candidates.find((version) => !isDeprecated?.(version)) ?? fitting[0];
}
