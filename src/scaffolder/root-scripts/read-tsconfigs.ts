import { posix } from 'node:path';

import { isRecord } from '../../toolkit/config/key-path.js';
import { readJson } from '../../toolkit/config/parse-json.js';
import { CodemodError } from '../../toolkit/errors.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { isTextList } from '../record/format.js';
import { type Call, listOperands, listValues } from './read-calls.js';

/** A config with what it inherits. Its globs start from its own folder. */
export type Tsconfig = {
  readonly allowsJs: boolean;
  readonly exclude: readonly string[];
  readonly include: readonly string[];
  readonly path: string;
};

type Settings = {
  /** The configs that it extends, directly or not. */
  bases?: string[];
  allowJs?: boolean;
  checkJs?: boolean;
  declarationDir?: string[];
  exclude?: string[];
  files?: string[];
  include?: string[];
  outDir?: string[];
};

export const COMPILERS = ['ember-tsc', 'glint', 'tsc', 'tsgo', 'vue-tsc'];

/** The configs that a compiler's command reads, with `--build` also those that they refer to. */
export function readTsconfigs(
  project: Project,
  { args, folder }: Call,
): Tsconfig[] {
  const isBuild = args.includes('--build') || args.includes('-b');
  const given = isBuild
    ? listOperands(args)
    : listValues(args, '--project', '-p');

  // Files on the command line take the place of a config.
  if (listOperands(args).some((arg) => /\.[cm]?tsx?$/.test(arg))) return [];

  const locate = (from: string, path: string) =>
    posix.join(from, path, path.endsWith('.json') ? '' : 'tsconfig.json');
  // The set grows while the loop runs.
  const paths = new Set(
    (given.length > 0 ? given : ['.']).map((path) => locate(folder, path)),
  );
  const configs: Tsconfig[] = [];

  for (const path of paths) {
    const config = readConfig(project, path);

    if (!config) continue;
    configs.push(describeConfig(project, path));

    const references: unknown = isBuild && config['references'];

    for (const reference of Array.isArray(references) ? references : []) {
      if (isRecord(reference) && typeof reference['path'] === 'string')
        paths.add(locate(posix.dirname(path), reference['path']));
    }
  }

  return configs;
}

/**
 * TypeScript skips a project's output only while it has no `exclude`, its own
 * or inherited. These folders lose that once the config at `path` gets one.
 */
export function listOutputOfHeirs(
  project: Project,
  path: string,
  packageFolders: readonly string[],
): string[] {
  return packageFolders.flatMap((folder) => {
    const heir = posix.join(folder, 'tsconfig.json');
    const settings = readSettings(project, heir, [heir]);
    const { bases = [], declarationDir = [], outDir = [] } = settings;

    return bases.includes(path) && !settings.exclude
      ? [...outDir, ...declarationDir].map((own) => posix.join(folder, own))
      : [];
  });
}

function describeConfig(project: Project, path: string): Tsconfig {
  const settings = readSettings(project, path, [path]);
  const { declarationDir = [], files, outDir = [] } = settings;

  return {
    allowsJs: settings.allowJs ?? settings.checkJs ?? false,
    exclude: settings.exclude ?? [...outDir, ...declarationDir],
    include: settings.include ?? (files ? [] : ['.']),
    path,
  };
}

/** @param chain The config that the command names, and those that lead from it to this one. */
function readSettings(
  project: Project,
  path: string,
  chain: readonly string[],
): Settings {
  const config = readConfig(project, path) ?? {};
  const { compilerOptions } = config;
  const own = { ...config, ...(isRecord(compilerOptions) && compilerOptions) };
  const settings: Settings = {};
  const rebase = (glob: string) =>
    glob.startsWith('${configDir}') || path === chain[0]
      ? glob.replace(/^\$\{configDir\}\//, '')
      : posix.relative(
          `/${posix.dirname(chain[0]!)}`,
          posix.join('/', posix.dirname(path), glob),
        );

  for (const name of [config['extends']].flat()) {
    const base = typeof name === 'string' && findBase(project, path, name);

    if (!base || chain.includes(base)) continue;

    const inherited = readSettings(project, base, [...chain, base]);
    const bases = [settings.bases ?? [], base, inherited.bases ?? []].flat();

    Object.assign(settings, inherited, { bases });
  }

  for (const key of ['allowJs', 'checkJs'] as const) {
    if (typeof own[key] === 'boolean') settings[key] = own[key];
  }

  for (const key of [
    'declarationDir',
    'exclude',
    'files',
    'include',
    'outDir',
  ] as const) {
    const globs = [own[key]].flat();

    if (isTextList(globs)) settings[key] = globs.map(rebase);
  }

  return settings;
}

function findBase(
  project: Project,
  path: string,
  name: string,
): string | undefined {
  const base = name.startsWith('.')
    ? posix.join(posix.dirname(path), name)
    : `node_modules/${name}`;

  return [base, `${base}.json`, `${base}/tsconfig.json`].find(
    (own) => !leavesRoot(own) && project.kindOf(own) === 'file',
  );
}

function readConfig(
  project: Project,
  path: string,
): Record<string, unknown> | undefined {
  try {
    const text = leavesRoot(path) ? undefined : project.readText(path);
    const value = text === undefined ? text : readJson({ path, text });

    return isRecord(value) ? value : undefined;
  } catch (error) {
    // With a broken config, the script did not pass before either.
    if (error instanceof CodemodError) return undefined;
    throw error;
  }
}
