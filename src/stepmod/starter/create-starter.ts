import { join } from 'node:path';

import { readOwnManifest, packageRoot } from '../../toolkit/own-package.js';
import {
  openBlueprint,
  renderBlueprint,
} from '../../toolkit/blueprint/render-blueprint.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Toolkit } from './choose-toolkit.js';

const starterFolder = join(packageRoot, 'src/stepmod/starter/blueprints');

export type StarterOptions = {
  readonly command: string;
  readonly folder: string;
  readonly name: string;
  readonly toolkit: Toolkit;
};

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
        node: engines['node'],
        toolkit: toolkit.spec,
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
