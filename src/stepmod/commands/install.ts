import fs from 'node:fs';
import { resolve } from 'node:path';

import { confirm } from '../../toolkit/cli/ask.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { CodemodError, UsageError } from '../../toolkit/errors.js';
import {
  fetchPackage,
  installDependenciesOf,
  type PackageSource,
  parseSource,
} from '../../toolkit/packages/fetch-package.js';
import { SourceCheck } from '../../toolkit/packages/registry/confirm-source.js';
import { connectLazily } from '../../toolkit/packages/registry/connect.js';
import type { RegistryClient } from '../../toolkit/packages/registry/types.js';
import { hideCredentials } from '../../toolkit/packages/run-tool.js';
import { findEntry, loadRecipe } from '../../toolkit/recipes/load-recipe.js';
import { findOptionName } from '../../toolkit/recipes/resolve-options.js';
import type { OptionValues } from '../../toolkit/recipes/types.js';
import {
  applyRecipe,
  type ApplyOptions,
  withScratchFolder,
} from './apply-recipe.js';
import { findLocal, findRoot, listBuiltIns } from './find-codemod.js';

export type InstallOptions = ApplyOptions & {
  /** The flags that `stepmod` does not know, as they were typed. */
  readonly flags: OptionValues;
  /** Flags of ours that a recipe which takes them gets too. */
  readonly sharedFlags?: OptionValues | undefined;
  readonly source: string;
};

function describeSource(
  source: PackageSource,
  registry: () => RegistryClient,
): string {
  if ('url' in source) return hideCredentials(source.url);
  if (source.kind === 'tarball') return source.path;

  return `${source.name}@${source.range} from ${registry().locate(source.name)}`;
}

export async function installCommand(
  options: InstallOptions,
): Promise<Outcome> {
  const { flags, sharedFlags = {}, source: typed } = options;
  const root = findRoot(options.projectRoot);
  const local = listBuiltIns().get(typed) ?? findLocal(root, typed);

  async function apply(modulePath: string): Promise<Outcome> {
    const recipe = await loadRecipe(modulePath, root);

    const shared = Object.entries(sharedFlags).filter(
      ([name]) => recipe.isOpen || findOptionName(recipe, name) !== undefined,
    );

    // A Blitz recipe declares no types, and `--flag=false` must not count as true.
    const given = [...shared, ...Object.entries(flags)].map(
      ([name, value]): [string, unknown] => [
        name,
        recipe.isOpen && (value === 'true' || value === 'false')
          ? value === 'true'
          : value,
      ],
    );

    return applyRecipe(
      { modulePath, options: Object.fromEntries(given), recipe },
      { ...options, projectRoot: root },
    );
  }

  if (local && !/\.(tgz|tar\.gz)$/.test(local)) return apply(local);
  if (
    !local &&
    [resolve(typed), resolve(root, typed)].some((path) => fs.existsSync(path))
  )
    throw new CodemodError(
      `The folder ${typed} has no index file, and no package.json whose "main" exists.`,
    );

  const source: PackageSource | undefined = local
    ? { kind: 'tarball', path: local }
    : parseSource(typed);

  if (!source)
    throw new UsageError(
      `${hideCredentials(typed)} does not exist, and is not an npm package, a git URL or owner/repo.`,
    );

  return withScratchFolder(async (scratch) => {
    const name = 'name' in source ? source.name : undefined;
    const registry = connectLazily(root, scratch, name);
    const description = describeSource(source, registry);

    await confirm(
      `Run the code in ${description}? It can do all that you can, also in a dry run.`,
      options,
    );

    const check = new SourceCheck(root, registry, 'give a path or a URL');

    if ('name' in source) check.confirm(source);

    const folder = await fetchPackage(source, scratch, registry);
    const modulePath = findEntry(folder);

    if (!modulePath)
      throw new CodemodError(
        `${description} has no index file, and no package.json whose "main" exists.`,
      );
    installDependenciesOf(folder, registry, check);

    return apply(modulePath);
  });
}
