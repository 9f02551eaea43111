import { posix } from 'node:path';

import { readJson } from '../../toolkit/config/parse-json.js';
import { readScript } from '../../toolkit/modules/read-module.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { RollupConfig } from './rollup-config.js';

const NAMES = ['babel.config', '.babelrc'].flatMap((stem) =>
  ['', '.json', '.js', '.cjs', '.mjs'].map((extension) => stem + extension),
);

/** The strings in the Babel config that rollup uses, which name its plugins. */
export function listBabelStrings(
  project: Project,
  location: string,
  { babel, strings }: RollupConfig,
): string[] {
  const path = (babel.configFile ? [babel.configFile] : NAMES)
    .map((name) => posix.join(location, name))
    .find((own) => !leavesRoot(own) && project.kindOf(own) === 'file');

  return [...strings, ...(path ? readStringsOf(project, path) : [])];
}

function readStringsOf(project: Project, path: string): string[] {
  if (!/\.[cm]?[jt]s$/.test(path))
    return flatten(readJson({ path, text: project.readText(path) ?? '' }));

  return readScript(project, path)?.strings ?? [];
}

function flatten(value: unknown): string[] {
  if (typeof value === 'string') return [value];

  return value && typeof value === 'object'
    ? Object.values(value).flatMap(flatten)
    : [];
}
