import fs from 'node:fs';
import { resolve } from 'node:path';

import semver from 'semver';

import { confirm, type Consent } from '../../toolkit/cli/ask.js';
import {
  CodemodError,
  errorMessage,
  IneligibleError,
  UsageError,
} from '../../toolkit/errors.js';
import { findInstalled } from '../../toolkit/packages/dependencies.js';
import {
  fetchPackage,
  installDependenciesOf,
  readOwnManifest,
} from '../../toolkit/packages/fetch-package.js';
import type { Dependency } from '../../toolkit/packages/lock/types.js';
import { SourceCheck } from '../../toolkit/packages/registry/confirm-source.js';
import { connectLazily } from '../../toolkit/packages/registry/connect.js';
import {
  listPublished,
  type Published,
} from '../../toolkit/packages/registry/published.js';
import type { RegistryClient } from '../../toolkit/packages/registry/types.js';
import { leavesRoot, relativeTo } from '../../toolkit/project/paths.js';
import { Stage } from '../../toolkit/project/stage.js';
import type { Project } from '../../toolkit/project/types.js';
import { loadRecipe } from '../../toolkit/recipes/load-recipe.js';
import type { Recipe, RecipeUse } from '../../toolkit/recipes/types.js';
import {
  type Bump,
  findEntriesToBump,
} from '../../toolkit/recipes/upgrade/bump.js';
import { listVersions } from '../../toolkit/recipes/upgrade/codemod-folder.js';
import { createUpgrade } from '../../toolkit/recipes/upgrade/create-upgrade.js';
import {
  findOrigin,
  type Origin,
} from '../../toolkit/recipes/upgrade/find-origin.js';
import {
  bumpRange,
  chooseVersion,
  findDependents,
} from '../../toolkit/recipes/upgrade/versions.js';
import { findCodemod } from './find-codemod.js';

export type UpgradeRequest = Consent & {
  readonly codemods?: string | undefined;
  readonly evergreen: readonly string[];
  readonly from?: string | undefined;
  readonly name: string;
  readonly to: string;
};

export type LoadedUpgrade = {
  /** Codemods that lie in the project, which must not rewrite themselves. */
  readonly ignorePatterns: readonly string[];
  /** `undefined` where the project is at the target already. */
  readonly recipe: Recipe | undefined;
  readonly warnings: readonly string[];
};

/** Whether `--to` says how far to go from the current version, and names no version or tag. */
export function isReleaseType(to: string): boolean {
  return ['major', 'minor', 'patch'].includes(to);
}

/** The library as one project has it. */
type Library = {
  readonly check: SourceCheck;
  readonly declared: readonly Dependency[];
  readonly origin: Origin;
  readonly registry: () => RegistryClient;
  readonly scratch: string;
};

function listReleases(
  { codemods, name }: UpgradeRequest,
  { origin, registry }: Library,
  warnings: string[],
): Partial<Published> & Pick<Published, 'versions'> {
  if (origin.kind === 'workspace' && origin.version)
    return {
      versions: [origin.version, ...(codemods ? listVersions(codemods) : [])],
    };

  try {
    if (origin.kind === 'registry')
      return listPublished(registry(), origin.name);
  } catch (cause) {
    if (!codemods)
      throw new CodemodError(
        `Cannot list the versions of ${name}: ${errorMessage(cause)}`,
        { cause },
      );
    warnings.push(
      `The registry did not list ${name}, so the target was chosen among the folders of codemods.`,
    );
  }

  if (codemods) return { versions: listVersions(codemods) };

  throw notFromRegistry(name, origin);
}

function notFromRegistry(name: string, origin: Origin): CodemodError {
  const reason =
    origin.kind === 'link'
      ? origin.description
      : 'it is a package of this workspace, at another version';

  return new CodemodError(
    `${name} does not come from a registry (${reason}), so none was asked for it. Give its folder of codemods with --codemods.`,
  );
}

function findTarget(
  { name, to }: UpgradeRequest,
  current: string,
  published: ReturnType<typeof listReleases>,
): string {
  const tagged = isReleaseType(to) ? undefined : published.tags?.[to];
  const target = semver.valid(
    typeof tagged === 'string'
      ? tagged
      : chooseVersion(to, current, published.versions, published),
  );
  const staysInMajor = to === 'minor' || to === 'patch';

  if (target && (semver.gte(target, current) || !staysInMajor)) return target;
  if (isReleaseType(to)) return current;

  throw new CodemodError(`${name} has no version or tag that fits "${to}".`);
}

/** The target version's folder, where that is on the disk already. */
function findLocalCopy(
  project: Project,
  { folders, name, target }: Bump,
  origin: Origin,
): string | undefined {
  return [
    origin.kind === 'workspace' ? origin : undefined,
    ...folders.map((folder) => findInstalled(project, name, folder)),
  ].find((copy) => copy?.version === target)?.folder;
}

/** The folder that the target version declares as "codemods". */
async function fetchCodemods(
  options: UpgradeRequest,
  target: string,
  { check, declared, origin, registry, scratch }: Library,
  local: string | undefined,
  warnings: string[],
): Promise<string | undefined> {
  if (!local && origin.kind !== 'registry')
    throw notFromRegistry(options.name, origin);

  const name = origin.kind === 'registry' ? origin.name : options.name;
  const spec = `${name}@${target}`;
  const release = { name, range: target };
  const doubts =
    local || check.confirm(release, declared)
      ? []
      : [
          `No lock file holds a hash of ${name}, so nothing confirms that the registry's package is the one that this project uses.`,
        ];

  warnings.push(...doubts);

  const folder =
    local ??
    (await fetchPackage({ kind: 'npm', ...release }, scratch, registry));
  const { codemods } = readOwnManifest(folder);

  if (codemods === undefined) return undefined;
  if (
    typeof codemods !== 'string' ||
    leavesRoot(relativeTo(folder, resolve(folder, codemods)))
  )
    throw new CodemodError(
      `"codemods" in the package.json of ${spec} must name a folder of that package.`,
    );

  if (!local) {
    await confirm(
      [
        `Run the codemods of ${spec} from ${registry().locate(name)}? They can do all that you can, also in a dry run.`,
        ...doubts,
      ].join(' '),
      options,
    );
    installDependenciesOf(folder, registry, check);
  }

  return resolve(fs.realpathSync(folder), codemods);
}

/** Refuses what no project could accept, and makes the paths absolute. */
export function resolveUpgrade(
  given: UpgradeRequest,
  root: string,
): UpgradeRequest {
  const { from, to } = given;

  if (from !== undefined && !semver.valid(from))
    throw new UsageError(
      `--from needs a whole version, such as 1.2.0, and was given "${from}".`,
    );
  if (!to.trim() || (!semver.validRange(to) && !/^[a-z][\w-]*$/i.test(to)))
    throw new UsageError(
      `--to needs a version, a range, a tag, major, minor or patch, and was given "${to}".`,
    );

  const folders =
    given.codemods === undefined
      ? []
      : [resolve(given.codemods), resolve(root, given.codemods)];
  const codemods = folders.find((path) => fs.existsSync(path)) ?? folders[0];

  if (codemods) listVersions(codemods);

  return {
    ...given,
    codemods,
    evergreen: given.evergreen.map((typed) => findCodemod(root, typed)),
  };
}

/** @param request A result of `resolveUpgrade`. */
export async function loadUpgrade(
  request: UpgradeRequest,
  root: string,
  scratch: string,
): Promise<LoadedUpgrade> {
  const { from, name, to } = request;
  const project = new Stage(root);
  const warnings: string[] = [];
  const all = findDependents(project, name, semver.valid(from) ?? undefined);
  const [current] = semver.sort(all.map(({ version }) => version)) as [string];
  const origin = findOrigin(project, name, all);
  const realName = origin.kind === 'registry' ? origin.name : name;
  const registry = connectLazily(root, scratch, realName);
  const library = {
    check: new SourceCheck(
      root,
      registry,
      'give its folder of codemods with --codemods',
    ),
    declared: all.flatMap(({ declarations }) =>
      declarations.map(({ folder, range }) => ({
        folder: resolve(root, folder),
        name,
        range,
      })),
    ),
    origin,
    registry,
    scratch,
  };
  const target =
    semver.valid(to) ??
    findTarget(request, current, listReleases(request, library, warnings));
  const dependents = all.filter(({ version }) => semver.lt(version, target));

  if (semver.lt(target, current))
    throw new IneligibleError(
      `${name} is at ${current}, and codemods cannot go back to ${target}.`,
    );

  if (dependents.length === 0) {
    warnings.push(
      `${name} is at ${current} already. If its codemods have not run, give the earlier version with --from.`,
    );

    return { ignorePatterns: [], recipe: undefined, warnings };
  }

  const bump = {
    folders: dependents.map(({ folder }) => folder),
    name,
    target,
  };
  const shared = findEntriesToBump(project, bump).find(
    (entry) =>
      leavesRoot(entry.path) && bumpRange(entry, target) !== entry.range,
  );

  if (shared)
    throw new CodemodError(
      `The version of ${name} stands in ${shared.path}, which other packages share. Run this in the root of the workspace.`,
    );

  const codemods =
    request.codemods ??
    (await fetchCodemods(
      request,
      target,
      library,
      findLocalCopy(project, bump, origin),
      warnings,
    ));
  const evergreen: RecipeUse[] = [];

  for (const modulePath of request.evergreen)
    evergreen.push({ modulePath, recipe: await loadRecipe(modulePath, root) });
  if (!codemods)
    warnings.push(
      `${name} ${target} declares no "codemods" in its package.json, so only the version changes.`,
    );
  if (codemods && realName !== name)
    warnings.push(
      `${name} is an alias of ${realName}. A codemod that looks for imports of ${realName} misses those of ${name}, so check the result.`,
    );

  return {
    ignorePatterns:
      codemods && !leavesRoot(relativeTo(root, codemods))
        ? [fs.realpathSync(codemods)]
        : [],
    recipe: await createUpgrade(project, {
      codemods,
      dependents,
      evergreen,
      name,
      target,
    }),
    warnings,
  };
}
