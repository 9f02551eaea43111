import { join, posix } from 'node:path';

import semver from 'semver';

import { findJsonLine } from '../../config/parse-json.js';
import { setJsonValue } from '../../config/set-json-value.js';
import { setYamlValue } from '../../config/set-yaml-value.js';
import { install } from '../../packages/add-dependencies.js';
import {
  type Declaration,
  findDeclarations,
  listPackageFolders,
} from '../../packages/dependencies.js';
import type { Project } from '../../project/types.js';
import { defineRecipe, toRecipeName } from '../define-recipe.js';
import type { Recipe, RecipeChange, RecipeStep, RecipeUse } from '../types.js';
import { EVERGREEN, listVersions, loadCodemods } from './codemod-folder.js';
import { bumpRange, type Dependent } from './versions.js';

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

function bump(
  project: Project,
  { name, target }: Upgrade,
  declaration: Declaration,
): RecipeChange[] {
  const { field, folder, keys, path, range } = declaration;
  const source = { path, text: project.readText(path) ?? '' };
  const next = bumpRange(declaration, target);

  // A codemod may have replaced the package by another.
  if (
    !findDeclarations(project, name).some(
      (other) => other.folder === folder && other.field === field,
    )
  )
    return [];
  if (next === undefined)
    return [
      {
        kind: 'todo',
        path,
        line: path.endsWith('.json') ? findJsonLine(source, keys) : 1,
        message: `Point "${range}" at ${name} ${target}.`,
      },
    ];

  return [
    {
      kind: 'edit',
      path,
      text: (path.endsWith('.json') ? setJsonValue : setYamlValue)(
        source,
        keys,
        next,
      ),
    },
  ];
}

/** For each dependent: evergreen recipes, then the codemods of each version on the way. Then the bump, and evergreen recipes again. */
export async function createUpgrade(
  project: Project,
  upgrade: Upgrade,
): Promise<Recipe> {
  const { codemods, dependents, name, target } = upgrade;
  const folders = listPackageFolders(project);
  const before: RecipeStep[] = [];
  const after: RecipeStep[] = [];

  for (const { folder, version } of dependents) {
    const root = join(project.root, folder);
    const scope = {
      excluded: folders.filter((other) => other !== folder),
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

  // Members that share a catalog share one entry.
  const declarations = new Map(
    dependents
      .flatMap((dependent) => dependent.declarations)
      .map((entry) => [[entry.path, ...entry.keys].join('\0'), entry]),
  );
  const versions = [...new Set(dependents.map(({ version }) => version))];

  return defineRecipe({
    displayName: `${name}: ${versions.join(', ')} → ${target}`,
    name: toRecipeName(`upgrade-${name}`),
    steps: [
      ...before,
      ...[...declarations.values()].map((declaration) => ({
        run: (staged: Project) => bump(staged, upgrade, declaration),
        title: `Set the version in ${posix.normalize(declaration.path)}`,
      })),
      (staged) => [install(staged)],
      ...after,
    ],
  });
}
