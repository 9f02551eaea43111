// A project's Prettier settings, as far as they can be read without running its config.
import { posix } from 'node:path';

import type { Collection } from '../../../toolkit/ast/facade/collection.js';
import { z } from '../../../toolkit/ast/facade/z.js';
import { keyOf, readLiteral } from '../../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../../toolkit/ast/syntax/node.js';
import { isRecord } from '../../../toolkit/config/key-path.js';
import { readJson } from '../../../toolkit/config/parse-json.js';
import { readYaml } from '../../../toolkit/config/parse-yaml.js';
import { CodemodError } from '../../../toolkit/errors.js';
import { compileGlob } from '../../../toolkit/glob.js';
import { childOf } from '../../../toolkit/project/paths.js';
import type { Project } from '../../../toolkit/project/types.js';
import { readMember } from '../../workspace/members.js';
import { hasDependency } from '../../workspace/package-kinds.js';
import { listFoldersAbove } from '../module-paths.js';
import { follow, readScript } from '../read-script.js';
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

/** The key that stands for settings from elsewhere, such as a shared config. */
const UNKNOWN = '...';

export function readFormatting(project: Project, path: string): Formatting {
  const folders = listFoldersAbove(path);
  const range = findPrettierRange(project, folders);
  const [folder, config] = findConfig(project, folders) ?? [];
  const followsDefaults = config ? !(UNKNOWN in config) : range !== undefined;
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

    return [folder, isRecord(value) ? value : { [UNKNOWN]: true }];
  }

  return undefined;
}

function readConfig(project: Project, path: string): unknown {
  const source = { path, text: project.readText(path) ?? '' };

  if (SCRIPTS.includes(posix.extname(path).slice(1))) {
    const root = readScript(project, path);

    return root && readValue(root, findExported(root));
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

function findExported(root: Collection): Node | undefined {
  const [exported] = root.find(z.ExportDefaultDeclaration).nodes();
  const [assigned] = root
    .find(z.AssignmentExpression, {
      left: { object: { name: 'module' }, property: { name: 'exports' } },
    })
    .nodes();

  return exported?.declaration ?? assigned?.right;
}

/** `undefined` for each part that only running the code would tell. */
function readValue(
  root: Collection,
  given: Node | undefined,
  outer: readonly Node[] = [],
): unknown {
  const node = follow(root, given);

  if (!node || outer.includes(node)) return undefined;

  const read = (child: unknown) =>
    readValue(root, child as Node, [...outer, node]);

  switch (node.type) {
    case 'ArrayExpression':
      return (node['elements'] as Node[]).map(read);
    case 'ObjectExpression':
      return (node['properties'] as Node[]).reduce<Settings>((all, own) => {
        const key = keyOf(own);

        return key
          ? { ...all, [key]: read(own['value']) }
          : { ...all, ...(read(own['argument']) ?? { [UNKNOWN]: true }) };
      }, {});
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return read(node['expression']);
    default:
      return readLiteral(node)?.value;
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
