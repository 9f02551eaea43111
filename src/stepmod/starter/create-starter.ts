import { join } from 'node:path';

import { convertToObject } from '@codemod-utils/json';

import { readOwnManifest, packageRoot } from '../../toolkit/own-package.js';
import {
  openBlueprint,
  renderBlueprint,
  type RenderedFile,
} from '../../toolkit/blueprint/render-blueprint.js';
import { CodemodError } from '../../toolkit/errors.js';
import { lazyRequire } from '../../toolkit/lazy-require.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Toolkit } from './choose-toolkit.js';

const starterFolder = join(packageRoot, 'src/stepmod/starter/blueprints');

/** What the starter's own source imports, besides the toolkit. */
export const LIBRARIES = [
  '@codemod-utils/files',
  '@codemod-utils/json',
  'yargs',
];

export const DEV_TOOLS = [
  '@codemod-utils/tests',
  '@eslint/js',
  '@types/node',
  '@types/yargs',
  'eslint',
  'globals',
  'mocha',
  'prettier',
  'typescript',
  'typescript-eslint',
];

const oxcManifest = lazyRequire<{
  optionalDependencies: Record<string, string>;
}>('oxc-parser/package.json', import.meta.url);

export type StarterOptions = {
  readonly command: string;
  readonly name: string;
  readonly toolkit: Toolkit;
};

/**
 * The packages of oxc's parser, one for each system. `npm pack` bundles a
 * toolkit from a path with all that it has installed, which is only the
 * packer's parser. So the codemod asks for them itself.
 */
function listNativeParsers({
  spec,
  tarball,
}: Toolkit): Record<string, string> | undefined {
  const isBundledWhole = spec.startsWith('file:') && !tarball;

  return isBundledWhole ? oxcManifest().optionalDependencies : undefined;
}

/** The files of a new codemod, for `stepmod init` and `npm run fork`. */
export function renderStarter({
  command,
  name,
  toolkit,
}: StarterOptions): RenderedFile[] {
  const own = readOwnManifest();
  // The starter uses the versions that this package is tested with.
  const versions = { ...own.dependencies, ...own.devDependencies };
  const withVersions = (names: readonly string[]) =>
    names.map((each) => [each, versions[each]] as const);
  const toolkitPeers = toolkit.tarball ? Object.keys(own.dependencies) : [];
  const files = renderBlueprint(openBlueprint(starterFolder), {
    data: {
      command,
      dependencies: convertToObject(
        new Map([
          [own.name, toolkit.spec],
          ...withVersions([...LIBRARIES, ...toolkitPeers]),
        ]),
      ),
      devDependencies: Object.fromEntries(withVersions(DEV_TOOLS)),
      name,
      nativeParsers: listNativeParsers(toolkit),
      node: own.engines['node'],
      toolkit: toolkit.spec,
    },
    tokens: {
      command,
      gitattributes: '.gitattributes',
      // Under its own name, tools would take a fixture's "imports" for this package's.
      manifest: 'package.json',
    },
  });

  return toolkit.tarball ? [...files, toolkit.tarball] : files;
}

/** Puts the starter into a folder that is named for its command. */
export function createStarter(
  project: Project,
  options: StarterOptions,
): Change[] {
  const folder = options.command;
  const files = renderStarter(options).map((file) => ({
    ...file,
    path: `${folder}/${file.path}`,
  }));
  const isRepeat = () =>
    files.every(({ content, path }) =>
      Buffer.from(content).equals(project.read(path) ?? Buffer.of()),
    );

  if (
    project.kindOf(folder) !== 'file' &&
    project.list(folder).every((entry) => entry.name === '.git')
  )
    return files.map((file) => ({ ...file, kind: 'create' }));
  if (project.kindOf(folder) === 'directory' && isRepeat()) return [];

  throw new CodemodError(
    `${folder} exists and is not an empty folder. Choose another name, or another place with --root.`,
    { path: folder },
  );
}
