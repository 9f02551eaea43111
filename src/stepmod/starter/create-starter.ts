import { join } from 'node:path';

import { readOwnManifest, packageRoot } from '../../toolkit/own-package.js';
import {
  openBlueprint,
  renderBlueprint,
} from '../../toolkit/blueprint/render-blueprint.js';
import { CodemodError } from '../../toolkit/errors.js';
import { lazyRequire } from '../../toolkit/lazy-require.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Toolkit } from './choose-toolkit.js';

const starterFolder = join(packageRoot, 'src/stepmod/starter/blueprints');

const oxcManifest = lazyRequire<{
  optionalDependencies: Record<string, string>;
}>('oxc-parser/package.json', import.meta.url);

export type StarterOptions = {
  readonly command: string;
  readonly folder: string;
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

export function createStarter(
  project: Project,
  { command, folder, name, toolkit }: StarterOptions,
): Change[] {
  const { dependencies, devDependencies, engines } = readOwnManifest();
  const files = [
    ...renderBlueprint(openBlueprint(starterFolder), {
      data: {
        command,
        name,
        nativeParsers: listNativeParsers(toolkit),
        node: engines['node'],
        toolkit: toolkit.spec,
        toolkitPeers: toolkit.tarball ? Object.keys(dependencies) : [],
        // The starter uses the tools that this package is tested with.
        versions: { ...dependencies, ...devDependencies },
      },
      tokens: {
        command,
        gitattributes: '.gitattributes',
        // Under its own name, tools would take a fixture's "imports" for this package's.
        manifest: 'package.json',
      },
    }),
    ...(toolkit.tarball ? [toolkit.tarball] : []),
  ].map((file) => ({ ...file, path: `${folder}/${file.path}` }));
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
