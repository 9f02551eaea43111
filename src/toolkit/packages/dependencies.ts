// Where a project says which version of a package it wants: in dependencies, catalogs and overrides.
import { join, posix } from 'node:path';

import type { KeyPath } from '../config/key-path.js';
import { setJsonValue } from '../config/set-json-value.js';
import { setYamlValue } from '../config/set-yaml-value.js';
import * as libraries from '../libraries.js';
import { ancestorsOf, relativeTo } from '../project/paths.js';
import { Stage } from '../project/stage.js';
import type { Project } from '../project/types.js';
import { findMembers } from './find-packages.js';
import { findWorkspaceRoot } from './find-workspace-root.js';
import { readMembership } from './glob-list.js';
import { readManifest } from './manifest.js';
import { readCatalogs } from './read-catalogs.js';
import { type Override, readOverrides } from './read-overrides.js';

export const DEPENDENCY_FIELDS = [
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
] as const;

/** A specifier, and where it stands. For `catalog:`, that is the catalog's entry. */
export type RangeEntry = {
  /** Above the root, it starts with `..`. */
  readonly path: string;
  readonly keys: KeyPath;
  readonly range: string;
};

/** One place where a package is depended on. */
export type Declaration = RangeEntry & {
  readonly field: (typeof DEPENDENCY_FIELDS)[number];
  readonly folder: string;
};

export type OverrideEntry = RangeEntry & Pick<Override, 'parent' | 'target'>;

/** The root of the project's workspace, and the path to it. */
export function viewWorkspace(project: Project): {
  folder: string;
  workspace: Project;
} {
  const root = findWorkspaceRoot(project.root);

  return {
    folder: relativeTo(project.root, root),
    workspace: root === project.root ? project : new Stage(root),
  };
}

/** The root, and the members of its workspace. */
export function listPackageFolders(project: Project): string[] {
  return ['.', ...findMembers(project, readMembership(project))];
}

export function findDeclarations(
  project: Project,
  name: string,
  folders: readonly string[] = listPackageFolders(project),
): Declaration[] {
  return folders.flatMap((folder) => {
    const manifest = readManifest(project, folder)?.value;
    const path = posix.join(folder, 'package.json');

    return DEPENDENCY_FIELDS.flatMap((field) => {
      const range = manifest?.[field]?.[name];

      if (typeof range !== 'string') return [];

      return {
        ...followCatalog(project, name, { keys: [field, name], path, range }),
        field,
        folder,
      };
    });
  });
}

function followCatalog(
  project: Project,
  name: string,
  entry: RangeEntry,
): RangeEntry {
  if (!entry.range.startsWith('catalog:')) return entry;

  const { folder, workspace } = viewWorkspace(project);
  const withoutDefault = (specifier: string) =>
    specifier.replace(/:\s*(default)?\s*$/, ':');

  for (const manager of ['pnpm', 'yarn@4'] as const) {
    for (const catalog of readCatalogs(workspace, manager)) {
      const range = catalog.ranges.get(name);

      if (
        range !== undefined &&
        withoutDefault(catalog.specifier) === withoutDefault(entry.range)
      )
        return {
          keys: [...catalog.keys, name],
          path: posix.join(folder, catalog.path),
          range,
        };
    }
  }

  return entry;
}

/** The overrides and resolutions of a package, for any package manager. One such as `$kit` follows the dependency, and is left out. */
export function findOverrides(project: Project, name: string): OverrideEntry[] {
  const { folder, workspace } = viewWorkspace(project);
  const entries = (['npm', 'pnpm', 'yarn@4'] as const)
    .flatMap((manager) => readOverrides(workspace, manager))
    .filter(({ target, value }) => target.name === name && value[0] !== '$')
    .map(({ keys, parent, path, target, value }) => ({
      ...followCatalog(project, name, {
        keys,
        path: posix.join(folder, path),
        range: value,
      }),
      parent,
      target,
    }));

  return withoutRepeats(entries);
}

/** Those that decide what the packages in `folders` get when they ask for `range`. */
export function findDecidingOverrides(
  project: Project,
  name: string,
  range: string,
  folders: readonly string[],
): OverrideEntry[] {
  const { intersects, validRange } = libraries.semver();
  const isOwn = (parent: string) =>
    folders.some(
      (folder) => readManifest(project, folder)?.value.name === parent,
    );
  const selects = (selected: string) =>
    selected === range ||
    (validRange(selected) && validRange(range) && intersects(selected, range));

  return findOverrides(project, name).filter(
    ({ parent, target }) =>
      (!parent || isOwn(parent.name)) &&
      (target.range === undefined || selects(target.range)),
  );
}

/** Packages that share a catalog share its entry. */
export function withoutRepeats<Entry extends RangeEntry>(
  entries: readonly Entry[],
): Entry[] {
  const byPlace = entries.map(
    (entry) => [JSON.stringify([entry.path, entry.keys]), entry] as const,
  );

  return [...new Map(byPlace).values()];
}

/** The copy of a package that a folder's code gets. Its `folder` is absolute. */
export function findInstalled(
  project: Project,
  name: string,
  from: string,
): { folder: string; version: string } | undefined {
  const { workspace } = viewWorkspace(project);
  const start = relativeTo(workspace.root, join(project.root, from));

  for (const base of [start, ...ancestorsOf(start), '.']) {
    const folder = posix.join(base, 'node_modules', name);
    const version = readManifest(workspace, folder)?.value.version;

    if (version && libraries.semver().valid(version))
      return { folder: join(workspace.root, folder), version };
  }

  return undefined;
}

export function describePlace({ keys, path }: RangeEntry): string {
  return `"${keys.join('.')}" in ${path}`;
}

/** Gives the file's text with the entry's range in it. */
export function writeRange(
  text: string,
  { keys, path, range }: RangeEntry,
): string {
  return path.endsWith('.json')
    ? setJsonValue({ path, text }, keys, range, { sorted: true })
    : setYamlValue({ path, text }, keys, range);
}
