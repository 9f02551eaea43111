import { setJsonValue } from '../toolkit/config/set-json-value.js';
import { setYamlValue } from '../toolkit/config/set-yaml-value.js';
import { CodemodError } from '../toolkit/errors.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findPackageManager } from '../scaffolder/workspace/find-package-manager.js';
import { readManifest, readYamlConfig } from '../toolkit/packages/manifest.js';

export function configureYarn(project: Project, options: Options): Change[] {
  const manager = findPackageManager(project, options.packageManager);

  if (manager === 'yarn@1' && options.layout !== 'single')
    return makeRootPrivate(project);

  return manager === 'yarn@4' ? useNodeModules(project) : [];
}

function makeRootPrivate(project: Project): Change[] {
  const manifest = readManifest(project);

  if (!manifest || manifest.value.private) return [];

  const { path, value } = manifest;

  if (value['ember-addon'])
    throw new CodemodError(
      'Yarn 1 only allows workspaces in a private root, and the root is an addon that you publish. Move that addon into a folder, or use another package manager.',
      { path },
    );

  if (value.private === false) {
    throw new CodemodError(
      'Yarn 1 only allows workspaces in a private root, and package.json says "private": false. Change that, or use another package manager.',
      { path },
    );
  }

  return [
    { kind: 'edit', path, text: setJsonValue(manifest, ['private'], true) },
    {
      kind: 'note',
      message:
        'Marked the root package as private, which Yarn 1 requires for workspaces.',
    },
  ];
}

function useNodeModules(project: Project): Change[] {
  const path = '.yarnrc.yml';
  const config = readYamlConfig(project, path);
  const linker =
    config?.value['nodeLinker'] ?? (project.kindOf('.pnp.cjs') && 'pnp');
  const reason = "Ember's build tools do not run under Plug'n'Play";

  if (linker === 'pnp') {
    return [
      {
        kind: 'note',
        message: `${reason}. Set "nodeLinker: node-modules" in ${path} before you install.`,
      },
    ];
  }

  if (linker) return [];

  const text = setYamlValue(
    config ?? { path, text: '' },
    ['nodeLinker'],
    'node-modules',
  );

  return [
    config
      ? { kind: 'edit', path, text }
      : { kind: 'create', path, content: text },
    {
      kind: 'note',
      message: `Set "nodeLinker: node-modules" in ${path}: ${reason}.`,
    },
  ];
}
