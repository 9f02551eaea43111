// A project's Prettier settings, as far as they can be read without running its config.
import { posix } from 'node:path';

import { isRecord } from '../../../toolkit/config/key-path.js';
import { readJson } from '../../../toolkit/config/parse-json.js';
import { readYaml } from '../../../toolkit/config/parse-yaml.js';
import { CodemodError } from '../../../toolkit/errors.js';
import { compileGlob } from '../../../toolkit/glob.js';
import { readScript } from '../../../toolkit/modules/read-module.js';
import { UNKNOWN_KEY } from '../../../toolkit/modules/script.js';
import { childOf } from '../../../toolkit/project/paths.js';
import type { Project } from '../../../toolkit/project/types.js';
import { readMember } from '../../workspace/members.js';
import { hasDependency } from '../../workspace/package-kinds.js';
import { listFoldersAbove } from '../module-paths.js';
import { readEditorConfig } from './editorconfig.js';

/** Prettier's options. One that is absent is unknown, and the blueprint's way stands. */
export type Formatting = {
  readonly bracketSpacing?: boolean;
  readonly endOfLine?: string;
  readonly printWidth?: number;
  readonly semi?: boolean;
  readonly singleQuote?: boolean;
  readonly tabWidth?: number;
  readonly templateSingleQuote?: boolean;
  readonly trailingComma?: string;
  readonly useTabs?: boolean;
};

type Settings = Record<string, unknown>;

const SCRIPTS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'];

const NAMES = [
  '.prettierrc',
  ...['json', 'yaml', 'yml', 'json5', 'toml', ...SCRIPTS].map(
    (extension) => `.prettierrc.${extension}`,
  ),
  ...SCRIPTS.map((extension) => `prettier.config.${extension}`),
];

export function readFormatting(project: Project, path: string): Formatting {
  const folders = listFoldersAbove(path);
  const range = findPrettierRange(project, folders);
  const [folder, config] = findConfig(project, folders) ?? [];
  const followsDefaults = config
    ? !(UNKNOWN_KEY in config)
    : range !== undefined;
  const defaults = {
    singleQuote: false,
    trailingComma: /^\D*2\./.test(range ?? '') ? 'es5' : 'all',
  };
  const layers = [
    followsDefaults ? defaults : {},
    readEditorConfig(project, path),
    config ?? {},
    ...listOverrides(config, posix.relative(`/${folder}`, `/${path}`)),
  ];

  return Object.fromEntries(
    layers
      .flatMap((layer) => Object.entries(layer))
      .filter(([, value]) => value !== undefined),
  );
}

function findPrettierRange(
  project: Project,
  folders: readonly string[],
): string | undefined {
  const { dependencies, devDependencies } =
    folders
      .flatMap((folder) => readMember(project, folder) ?? [])
      .find((member) => hasDependency(member, 'prettier'))?.manifest.value ??
    {};

  return { ...dependencies, ...devDependencies }['prettier'];
}

/** The nearest config, and its folder. */
function findConfig(
  project: Project,
  folders: readonly string[],
): [string, Settings] | undefined {
  for (const folder of folders) {
    const inManifest = readMember(project, folder)?.manifest.value['prettier'];
    const path = NAMES.map((name) => childOf(folder, name)).find(
      (own) => project.kindOf(own) === 'file',
    );

    if (!inManifest && !path) continue;

    const value = inManifest ?? readConfig(project, path as string);

    return [folder, isRecord(value) ? value : { [UNKNOWN_KEY]: undefined }];
  }

  return undefined;
}

function readConfig(project: Project, path: string): unknown {
  const source = { path, text: project.readText(path) ?? '' };

  if (SCRIPTS.includes(posix.extname(path).slice(1))) {
    const script = readScript(project, path);

    return script?.dataOf(script.defaultExport);
  }

  try {
    return source.text.trimStart().startsWith('{')
      ? readJson(source)
      : readYaml(source);
  } catch (error) {
    if (error instanceof CodemodError) return undefined;
    throw error;
  }
}

/** @param path From the config's folder. */
function listOverrides(config: Settings | undefined, path: string): Settings[] {
  const matches = (globs: unknown) =>
    [globs]
      .flat()
      .filter((glob) => typeof glob === 'string')
      .some((glob) =>
        compileGlob(glob.replace(/^\.\//, ''), {
          matchesAtAnyDepth: true,
          matchesDotFiles: true,
        }).matches(path),
      );

  return [config?.['overrides']]
    .flat()
    .filter(isRecord)
    .filter(
      ({ excludeFiles, files }) => matches(files) && !matches(excludeFiles),
    )
    .map(({ options }) => options)
    .filter(isRecord);
}
