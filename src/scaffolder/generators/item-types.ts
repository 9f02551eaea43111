// Whether hand-written types may refer to an item.
import { posix } from 'node:path';

import { isRecord } from '../../toolkit/config/key-path.js';
import { readJson } from '../../toolkit/config/parse-json.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Item } from './locate-item.js';

/** Whether the addon's own TypeScript files can import it. */
export function isTyped(project: Project, item: Item): boolean {
  const { allowJs, checkJs } = readCompilerOptions(project, item);

  return item.extension.endsWith('ts') || (allowJs ?? checkJs) === true;
}

/** Whether the build writes a declaration file for it. */
export function hasBuiltTypes(project: Project, item: Item): boolean {
  const { declaration, declarationDir } = readCompilerOptions(project, item);
  const scripts = Object.values(item.addon.manifest.value.scripts ?? {});

  return (
    isTyped(project, item) &&
    (Boolean(declaration ?? declarationDir) ||
      scripts.some((script) => String(script).includes('--declaration')))
  );
}

function readCompilerOptions(
  project: Project,
  { addon }: Item,
): Record<string, unknown> {
  const path = posix.join(addon.location, 'tsconfig.json');
  const text = project.readText(path);
  const config = text && readJson({ path, text });
  const options = isRecord(config) && config['compilerOptions'];

  return isRecord(options) ? options : {};
}
