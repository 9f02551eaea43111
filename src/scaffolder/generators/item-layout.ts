// Whether components are files, as `badge.gts`, or folders, as `badge/index.gts`.
import { posix } from 'node:path';

import { readModule } from '../../toolkit/modules/read-module.js';
import type { Project } from '../../toolkit/project/types.js';
import { listReexports } from './barrel.js';
import { listFoldersAbove } from './module-paths.js';

/** An existing item. Both paths start at the source folder, and have no extension. */
export type Sibling = { readonly module: string; readonly stem: string };

/** The items in the nearest folder above a module that has any. */
export function listSiblings(
  project: Project,
  sourceFolder: string,
  module: string,
): Sibling[] {
  for (const folder of listFoldersAbove(module).slice(0, -1)) {
    const siblings = listItems(project, sourceFolder, folder).filter(
      (own) => own.module !== module,
    );

    if (siblings.length > 0) return siblings;
  }

  return [];
}

export function isNested({ module, stem }: Sibling): boolean {
  return stem !== module;
}

/** A folder that is no item, and no item's parts, only groups others. */
function listItems(
  project: Project,
  sourceFolder: string,
  folder: string,
): Sibling[] {
  const entries = project.list(`${sourceFolder}/${folder}`);
  const names = entries
    .filter(({ kind }) => kind === 'file')
    .flatMap(({ name }) => itemNameOf(name) ?? [])
    .filter((name) => name !== 'index');
  const modules = [...new Set(names)].map((name) => `${folder}/${name}`);

  return [
    ...modules.map((module) => ({ module, stem: module })),
    ...entries
      .filter(({ isLink, kind }) => kind === 'directory' && !isLink)
      .map(({ name }) => `${folder}/${name}`)
      .filter((module) => !modules.includes(module))
      .flatMap((module) =>
        isItemFolder(project, `${sourceFolder}/${module}`)
          ? { module, stem: `${module}/index` }
          : listItems(project, sourceFolder, module),
      ),
  ];
}

function itemNameOf(file: string): string | undefined {
  const { ext, name } = posix.parse(file);
  const isSource = ['.gjs', '.gts', '.hbs', '.js', '.ts'].includes(ext);

  return isSource && !name.includes('.') && !name.endsWith('types')
    ? name
    : undefined;
}

/** Whether its index file is an item, and not a barrel of several. */
function isItemFolder(project: Project, folder: string): boolean {
  return project
    .list(folder)
    .filter(({ name }) => itemNameOf(name) === 'index')
    .some(({ name }) => {
      const path = `${folder}/${name}`;
      const module = /\.[jt]s$/.test(name) && readModule(project, path);

      return (
        !module ||
        listReexports(module).length === 0 ||
        module.exports.names.has('default')
      );
    });
}
