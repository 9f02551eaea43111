// The Prettier that a project has installed. Paths are absolute.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

import type * as Prettier from 'prettier';

import { listEnclosingPackages } from './find-workspace-root.js';

/** In a workspace, each package may have a Prettier of its own. */
export function hasPrettier(file: string): boolean {
  try {
    return Boolean(createRequire(file).resolve('prettier'));
  } catch {
    return false;
  }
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
export async function formatWithPrettier(
  root: string,
  file: string,
  text: string,
): Promise<string | undefined> {
  const prettier = createRequire(file)('prettier') as typeof Prettier;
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
