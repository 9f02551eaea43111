import { posix } from 'node:path';

import { readModule } from '../../toolkit/modules/read-module.js';
import { relativeSpecifier } from '../../toolkit/modules/specifier.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { findModule } from './edit-script.js';
import { findCommonest } from './find-commonest.js';
import { listSources } from './list-sources.js';
import type { Item } from './locate-item.js';
import { moduleOf, targetOf } from './module-paths.js';

/** How many files are read in search of an example. */
const SAMPLE_SIZE = 40;

/** A relative import: what follows the module in its file's path, such as `/index.gts`, and how much of that it spells. */
type Example = { readonly actual: string; readonly written: string };

/** How a file of the addon imports the item: with or without `/index`, and the extension. */
export function findRelativeImport(
  project: Project,
  { extension, module, sourceFolder, stem }: Item,
  importer: string,
  isType: boolean,
): string {
  const others = listSources(project, sourceFolder).filter(
    (path) => path !== importer && !/\.(hbs|d\.ts)$/.test(path),
  );
  const index = stem.slice(module.length);
  const start = specifierFrom(importer, `${sourceFolder}/${module}`);

  for (const path of [importer, ...others.slice(0, SAMPLE_SIZE)]) {
    const examples = listExamples(project, path, isType);
    // A build that finds `./a.js` under `./a` need not find `./a.gjs` there.
    const findEnding = (ending: string) =>
      findCommonest(
        examples
          .filter(({ actual }) => actual === ending)
          .map(({ written }) => written),
      );
    const exact = findEnding(index + extension);
    const flat = findEnding(extension);

    if (exact !== undefined) return start + exact;
    if (flat !== undefined) return start + index + flat;
  }

  return start + index + extension;
}

function listExamples(
  project: Project,
  path: string,
  includesTypes: boolean,
): Example[] {
  const links = readModule(project, path)?.links ?? [];

  return links
    .filter(({ isType }) => includesTypes || !isType)
    .flatMap(({ source: specifier }) => {
      const target = targetOf(path, specifier);
      const file = target && !leavesRoot(target) && findModule(project, target);

      return file
        ? {
            actual: file.slice(target.length),
            written: specifier.slice(moduleOf(specifier).length),
          }
        : [];
    });
}

/** The relative specifier of a path, in a file. Both start at the root. */
export function specifierFrom(importer: string, path: string): string {
  return relativeSpecifier(posix.dirname(importer), path);
}
