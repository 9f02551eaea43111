import fs from 'node:fs';
import { resolve } from 'node:path';

import { confirm } from '../../toolkit/cli/ask.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { CodemodError, UsageError } from '../../toolkit/errors.js';
import {
  fetchPackage,
  hideCredentials,
  installDependenciesOf,
  type PackageSource,
  parseSource,
} from '../../toolkit/packages/fetch-package.js';
import { findEntry, loadRecipe } from '../../toolkit/recipes/load-recipe.js';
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
  readonly source: string;
};

function describeSource(source: PackageSource): string {
  if (source.kind === 'git') return hideCredentials(source.url);

  return source.kind === 'npm'
    ? `the npm package ${hideCredentials(source.spec)}`
    : source.path;
}

export async function installCommand(
  options: InstallOptions,
): Promise<Outcome> {
  const { flags, source: typed } = options;
  const root = findRoot(options.projectRoot);
  const local = listBuiltIns().get(typed) ?? findLocal(root, typed);

  async function apply(modulePath: string): Promise<Outcome> {
    const recipe = await loadRecipe(modulePath, root);

    // A Blitz recipe declares no types, and `--flag=false` must not count as true.
    const given = Object.entries(flags).map(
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

  await confirm(
    `Run the code in ${describeSource(source)}? It can do all that you can, also in a dry run.`,
    options,
  );

  return withScratchFolder(async (scratch) => {
    const folder = await fetchPackage(source, scratch, root);
    const modulePath = findEntry(folder);

    if (!modulePath)
      throw new CodemodError(
        `${describeSource(source)} has no index file, and no package.json whose "main" exists.`,
      );
    installDependenciesOf(folder, scratch, root);

    return apply(modulePath);
  });
}
