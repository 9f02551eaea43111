import fs from 'node:fs';
import { dirname, join, posix } from 'node:path';

import { isRecord, type KeyPath } from '../config/key-path.js';
import { Stage } from '../project/stage.js';
import type { Project } from '../project/types.js';
import { findMembers } from './find-packages.js';
import { PNPM_WORKSPACE, readGlobList } from './glob-list.js';
import { createMembership } from './globs.js';
import { readManifest, readYamlConfig } from './manifest.js';

export const DEPENDENCY_FIELDS = [
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
] as const;

/** One place where a package is depended on. */
export type Declaration = {
  readonly field: (typeof DEPENDENCY_FIELDS)[number];
  readonly folder: string;
  /** Where the range stands: in package.json, or in a catalog. Above the root, the path starts with `..`. */
  readonly path: string;
  readonly keys: KeyPath;
  readonly range: string;
};

/** The root, and the members of its workspace. */
export function listPackageFolders(project: Project): string[] {
  const manager = project.kindOf(PNPM_WORKSPACE) ? 'pnpm' : 'npm';

  return [
    '.',
    ...findMembers(
      project,
      createMembership(readGlobList(project, manager).globs, manager),
    ),
  ];
}

export function findDeclarations(
  project: Project,
  name: string,
): Declaration[] {
  return listPackageFolders(project).flatMap((folder) => {
    const manifest = readManifest(project, folder)?.value;

    return DEPENDENCY_FIELDS.flatMap((field) => {
      const range = manifest?.[field]?.[name];

      if (typeof range !== 'string') return [];

      const catalog = /^catalog:(.*)/.exec(range)?.[1];
      const place =
        catalog === undefined
          ? undefined
          : findInCatalog(project, catalog, name);

      return {
        field,
        folder,
        ...(place ?? {
          keys: [field, name],
          path: posix.join(folder, 'package.json'),
          range,
        }),
      };
    });
  });
}

/** The workspace's config, which lies above the root when that is one of its members. */
function readWorkspaceConfig(
  project: Project,
): { path: string; value: unknown } | undefined {
  if (project.kindOf(PNPM_WORKSPACE))
    return readYamlConfig(project, PNPM_WORKSPACE);

  let path = PNPM_WORKSPACE;

  for (let folder = project.root; folder !== dirname(folder);) {
    [folder, path] = [dirname(folder), `../${path}`];
    if (fs.existsSync(join(folder, PNPM_WORKSPACE)))
      return {
        path,
        value: readYamlConfig(new Stage(folder), PNPM_WORKSPACE)?.value,
      };
  }

  return undefined;
}

function findInCatalog(
  project: Project,
  catalog: string,
  name: string,
): Pick<Declaration, 'keys' | 'path' | 'range'> | undefined {
  const config = readWorkspaceConfig(project);
  const named = ['catalogs', catalog || 'default', name];

  for (const keys of named[1] === 'default'
    ? [['catalog', name], named]
    : [named]) {
    const range = keys.reduce(
      (data, key) => (isRecord(data) ? data[key] : undefined),
      config?.value,
    );

    if (config && (typeof range === 'string' || typeof range === 'number'))
      return { keys, path: config.path, range: String(range) };
  }

  return undefined;
}
