import { join } from 'node:path';

import semver from 'semver';

import { install } from '../../packages/add-dependencies.js';
import { listPackageFolders } from '../../packages/dependencies.js';
import type { Project } from '../../project/types.js';
import { defineRecipe, toRecipeName } from '../define-recipe.js';
import type { Recipe, RecipeChange, RecipeStep, RecipeUse } from '../types.js';
import { bump } from './bump.js';
import { EVERGREEN, listVersions, loadCodemods } from './codemod-folder.js';
import { findNestedProjects, findOwner } from './nested-projects.js';
import type { Dependent } from './versions.js';

export type Upgrade = {
  /** The folder of version folders, if the library has one. */
  readonly codemods: string | undefined;
  /** Those that are below the target. */
  readonly dependents: readonly Dependent[];
  /** Evergreen recipes of the user's own, beside the library's. */
  readonly evergreen: readonly RecipeUse[];
  readonly name: string;
  readonly target: string;
};

function reportNested(folders: readonly string[]): RecipeChange[] {
  if (folders.length === 0) return [];

  const more = folders.length > 10 ? ` and ${folders.length - 10} more` : '';

  return [
    {
      kind: 'note',
      message: `These projects have dependencies of their own, and were left alone: ${folders.slice(0, 10).join(', ')}${more}. Upgrade each with --root.`,
    },
  ];
}

/** For each dependent: evergreen recipes, then the codemods of each version on the way. Then the bump, and evergreen recipes again. */
export async function createUpgrade(
  project: Project,
  upgrade: Upgrade,
): Promise<Recipe> {
  const { codemods, dependents, name, target } = upgrade;
  const packages = listPackageFolders(project);
  const nested = findNestedProjects(project, packages);
  const before: RecipeStep[] = [];
  const after: RecipeStep[] = [];

  for (const { folder, version } of dependents) {
    const root = join(project.root, folder);
    const scope = {
      excluded: [...packages, ...nested].filter((other) => other !== folder),
      folder,
    };
    const load = async (subfolder: string) =>
      codemods ? loadCodemods(join(codemods, subfolder), root) : [];
    const evergreen = [...(await load(EVERGREEN)), ...upgrade.evergreen];
    const uses = [...evergreen];

    for (const next of codemods ? listVersions(codemods) : [])
      if (semver.gt(next, version) && semver.lte(next, target))
        uses.push(...(await load(next)));

    before.push(...uses.map((use) => ({ ...use, scope })));
    after.push(...evergreen.map((use) => ({ ...use, scope })));
  }

  const folders = dependents.map(({ folder }) => folder);
  const skipped = nested.filter((folder) =>
    folders.includes(findOwner(folder, packages)),
  );
  const versions = [...new Set(dependents.map(({ version }) => version))];

  return defineRecipe({
    displayName: `${name}: ${versions.join(', ')} → ${target}`,
    name: toRecipeName(`upgrade-${name}`),
    steps: [
      ...before,
      {
        run: (staged: Project) => bump(staged, { folders, name, target }),
        title: `Set the version of ${name}`,
      },
      (staged) => [...reportNested(skipped), install(staged)],
      ...after,
    ],
  });
}
