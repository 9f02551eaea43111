import { join, resolve } from 'node:path';

import semver from 'semver';

import { confirm } from '../toolkit/cli/ask.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import { CodemodError, errorMessage, UsageError } from '../toolkit/errors.js';
import {
  fetchPackage,
  installDependenciesOf,
  listPublishedVersions,
  readOwnManifest,
  runTool,
} from '../toolkit/packages/fetch-package.js';
import { leavesRoot, relativeTo } from '../toolkit/project/paths.js';
import { Stage } from '../toolkit/project/stage.js';
import { loadRecipe } from '../toolkit/recipes/load-recipe.js';
import type { RecipeUse } from '../toolkit/recipes/types.js';
import { listVersions } from '../toolkit/recipes/upgrade/codemod-folder.js';
import { createUpgrade } from '../toolkit/recipes/upgrade/create-upgrade.js';
import {
  chooseVersion,
  findDependents,
} from '../toolkit/recipes/upgrade/versions.js';
import {
  applyRecipe,
  type ApplyOptions,
  withScratchFolder,
} from './apply-recipe.js';
import { findCodemod, findRoot } from './find-codemod.js';
import fs from 'node:fs';

export type UpgradeOptions = ApplyOptions & {
  readonly codemods?: string | undefined;
  readonly evergreen: readonly string[];
  readonly from?: string | undefined;
  readonly name: string;
  readonly to: string;
};

function hasUncommittedChanges(root: string): boolean {
  try {
    return (
      runTool(
        'git',
        ['--no-optional-locks', 'status', '--porcelain', '--', '.'],
        root,
      ) !== ''
    );
  } catch {
    // No git, or no repository.
    return false;
  }
}

function findTarget(
  { codemods, name, to }: UpgradeOptions,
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

  const tagged = /^(major|minor|patch)$/.test(to)
    ? undefined
    : published.tags[to];
  const target = semver.valid(
    tagged ?? chooseVersion(to, current, published.versions),
  );

  if (target && (semver.gte(target, current) || !/^(minor|patch)$/.test(to)))
    return target;
  if (/^(major|minor|patch)$/.test(to)) return current;

  throw new CodemodError(`${name} has no version or tag that fits "${to}".`);
}

/** The folder that the target version declares as "codemods". */
async function fetchCodemods(
  options: UpgradeOptions,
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

export async function upgradeCommand(given: UpgradeOptions): Promise<Outcome> {
  const { dryRun = false, from, name, to } = given;

  if (from !== undefined && !semver.valid(from))
    throw new UsageError(
      `--from needs a whole version, such as 1.2.0, and was given "${from}".`,
    );
  if (!to.trim() || (!semver.validRange(to) && !/^[a-z][\w-]*$/i.test(to)))
    throw new UsageError(
      `--to needs a version, a range, a tag, major, minor or patch, and was given "${to}".`,
    );

  const root = findRoot(given.projectRoot);
  const folders =
    given.codemods === undefined
      ? []
      : [resolve(given.codemods), resolve(root, given.codemods)];
  const options = {
    ...given,
    codemods: folders.find((path) => fs.existsSync(path)) ?? folders[0],
    projectRoot: root,
  };
  const project = new Stage(root);
  const warnings: string[] = [];

  if (options.codemods) listVersions(options.codemods);

  const all = findDependents(project, name, semver.valid(from) ?? undefined);
  const [current] = semver.sort(all.map(({ version }) => version)) as [string];
  const target =
    semver.valid(to) ?? findTarget(options, current, root, warnings);
  const dependents = all.filter(({ version }) => semver.lt(version, target));

  if (semver.lt(target, current))
    throw new CodemodError(
      `${name} is at ${current}, and codemods cannot go back to ${target}.`,
    );

  if (dependents.length === 0) {
    const notes = [
      ...warnings,
      `${name} is at ${current} already. If its codemods have not run, give the earlier version with --from.`,
    ];

    return {
      report: { changes: [], dryRun, errors: [], notes, tasks: [] },
      summary: [],
    };
  }

  if (hasUncommittedChanges(root))
    warnings.push(
      'There are uncommitted changes, which git will not tell apart from those of the upgrade.',
    );

  return withScratchFolder(async (scratch) => {
    const codemods =
      options.codemods ?? (await fetchCodemods(options, target, root, scratch));
    const evergreen: RecipeUse[] = [];

    for (const home of options.evergreen.map((typed) =>
      findCodemod(root, typed),
    ))
      evergreen.push({ home, recipe: await loadRecipe(home, root) });
    if (!codemods)
      warnings.push(
        `${name} ${target} declares no "codemods" in its package.json, so only the version changes.`,
      );

    const recipe = await createUpgrade(project, {
      codemods,
      dependents,
      evergreen,
      name,
      target,
    });

    // Codemods that lie in the project must not rewrite themselves.
    const own =
      codemods && !leavesRoot(relativeTo(root, codemods))
        ? [`${fs.realpathSync(codemods)}`]
        : [];

    return applyRecipe(
      { recipe },
      { ...options, ignorePatterns: [...options.ignorePatterns, ...own] },
      warnings,
    );
  });
}
