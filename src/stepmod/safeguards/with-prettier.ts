// --with-prettier: formats the changed files with the project's own Prettier, before the commit.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

import type * as Prettier from 'prettier';

import { decodeText, isText } from '../../toolkit/encoding.js';
import { errorMessage, UsageError } from '../../toolkit/errors.js';
import { listEnclosingPackages } from '../../toolkit/packages/find-workspace-root.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { readVersions } from '../../toolkit/project/versions.js';

/** In a workspace, each package may have a Prettier of its own. */
function loadPrettier(file: string): typeof Prettier | undefined {
  const require = createRequire(file);

  try {
    require.resolve('prettier');
  } catch {
    return undefined;
  }

  return require('prettier') as typeof Prettier;
}

/** Prettier looks for the plugins that a config names from the current folder. */
function locatePlugin(
  plugin: string | URL | Prettier.Plugin,
  file: string,
): string | URL | Prettier.Plugin {
  try {
    return typeof plugin === 'string'
      ? createRequire(file).resolve(plugin)
      : plugin;
  } catch {
    return plugin;
  }
}

/** `undefined` where Prettier ignores the file, or does not know its language. */
async function format(
  prettier: typeof Prettier,
  root: string,
  file: string,
  text: string,
): Promise<string | undefined> {
  const config = await prettier.resolveConfig(file, { editorconfig: true });
  const plugins = (config?.plugins ?? []).map((plugin) =>
    locatePlugin(plugin, file),
  );

  for (const folder of new Set([
    root,
    ...listEnclosingPackages(dirname(file)),
  ])) {
    const ignorePath = join(folder, '.prettierignore');

    if (
      (await prettier.getFileInfo(file, { ignorePath, resolveConfig: false }))
        .ignored
    )
      return undefined;
  }

  const { inferredParser } = await prettier.getFileInfo(file, {
    plugins,
    resolveConfig: false,
  });

  return (config?.parser ?? inferredParser)
    ? prettier.format(text, { ...config, filepath: file, plugins })
    : undefined;
}

export async function formatStaged(project: Project): Promise<Change[]> {
  const changes: Change[] = [];
  const unformatted: string[] = [];
  let hasPrettier = false;

  for (const path of project.listStaged?.() ?? []) {
    const bytes = readVersions(project, path)?.after;
    const file = join(project.root, path);

    if (!bytes || !isText(bytes)) continue;

    const prettier = loadPrettier(file);

    if (!prettier) {
      unformatted.push(path);
      continue;
    }

    hasPrettier = true;

    try {
      const text = await format(
        prettier,
        project.root,
        file,
        decodeText(bytes, path),
      );

      if (text !== undefined) changes.push({ kind: 'edit', path, text });
    } catch (error) {
      const [cause] = errorMessage(error).split('\n');

      changes.push({
        kind: 'note',
        message: `${path} is not formatted, since Prettier failed on it: ${cause}`,
      });
    }
  }

  if (unformatted.length > 0 && !hasPrettier)
    throw new UsageError(
      `--with-prettier needs Prettier to be installed in ${project.root}. Nothing was changed.`,
    );

  return [
    ...changes,
    ...unformatted.map((path): Change => ({
      kind: 'note',
      message: `${path} is not formatted, since its package has no Prettier.`,
    })),
  ];
}
