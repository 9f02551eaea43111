import fs from 'node:fs';
import { join, resolve } from 'node:path';

import semver from 'semver';

import { confirm, type Consent } from '../../toolkit/cli/ask.js';
import {
  CodemodError,
  errorMessage,
  IneligibleError,
  UsageError,
} from '../../toolkit/errors.js';
import {
  fetchPackage,
  installDependenciesOf,
  listPublishedVersions,
  readOwnManifest,
} from '../../toolkit/packages/fetch-package.js';
import { leavesRoot, relativeTo } from '../../toolkit/project/paths.js';
import { Stage } from '../../toolkit/project/stage.js';
import { loadRecipe } from '../../toolkit/recipes/load-recipe.js';
import type { Recipe, RecipeUse } from '../../toolkit/recipes/types.js';
import { listVersions } from '../../toolkit/recipes/upgrade/codemod-folder.js';
import { createUpgrade } from '../../toolkit/recipes/upgrade/create-upgrade.js';
import {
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

function findTarget(
  { codemods, name, to }: UpgradeRequest,
  current: string,
  root: string,
  warnings: string[],
): string {
  let published;

  try {
    published = listPublishedVersions(name, root);
  } catch (cause) {
    if (!codemods)
      throw new CodemodError(
        `Cannot list the versions of ${name}: ${errorMessage(cause)}`,
        { cause },
      );
    warnings.push(
      `The registry did not list ${name}, so the target was chosen among the folders of codemods.`,
    );
    published = { tags: {}, versions: listVersions(codemods) };
  }

  const tagged = isReleaseType(to) ? undefined : published.tags[to];
  const target = semver.valid(
    tagged ?? chooseVersion(to, current, published.versions),
  );
  const staysInMajor = to === 'minor' || to === 'patch';

  if (target && (semver.gte(target, current) || !staysInMajor)) return target;
  if (isReleaseType(to)) return current;

  throw new CodemodError(`${name} has no version or tag that fits "${to}".`);
}

/** The folder that the target version declares as "codemods". */
async function fetchCodemods(
  options: UpgradeRequest,
  target: string,
  root: string,
  scratch: string,
): Promise<string | undefined> {
  const spec = `${options.name}@${target}`;
  const installed = join(root, 'node_modules', options.name);
  const isInstalled = readOwnManifest(installed)['version'] === target;
  const folder = isInstalled
    ? installed
    : await fetchPackage({ kind: 'npm', spec }, scratch, root);
  const { codemods } = readOwnManifest(folder);

  if (codemods === undefined) return undefined;
  if (
    typeof codemods !== 'string' ||
    leavesRoot(relativeTo(folder, resolve(folder, codemods)))
  )
    throw new CodemodError(
      `"codemods" in the package.json of ${spec} must name a folder of that package.`,
    );

  if (!isInstalled) {
    await confirm(
      `Run the codemods of ${spec}? They can do all that you can, also in a dry run.`,
      options,
    );
    installDependenciesOf(folder, scratch, root);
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
  const target =
    semver.valid(to) ?? findTarget(request, current, root, warnings);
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

  const codemods =
    request.codemods ?? (await fetchCodemods(request, target, root, scratch));
  const evergreen: RecipeUse[] = [];

  for (const modulePath of request.evergreen)
    evergreen.push({ modulePath, recipe: await loadRecipe(modulePath, root) });
  if (!codemods)
    warnings.push(
      `${name} ${target} declares no "codemods" in its package.json, so only the version changes.`,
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
