import { posix } from 'node:path';

import { listStatements } from '../../toolkit/ast/helpers/imports.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { findScript, withoutExtension } from './edit-script.js';
import { findCommonest, listSources, readScript } from './read-script.js';

/** How many files are read in search of an example. */
const SAMPLE_SIZE = 40;

/** A relative import: the extension of the file that it names, and the one that it spells. */
type Example = { readonly actual: string; readonly written: string };

type ModuleStatement = {
  readonly exportKind?: string;
  readonly importKind?: string;
  readonly source?: { readonly value: string } | null;
};

/** The extension that a file's import of a new module should spell, which may be none. */
export function findImportExtension(
  project: Project,
  {
    extension,
    importer,
    isType,
    sourceFolder,
  }: Record<'extension' | 'importer' | 'sourceFolder', string> & {
    isType: boolean;
  },
): string {
  const others = listSources(project, sourceFolder).filter(
    (path) => path !== importer && !/\.(hbs|d\.ts)$/.test(path),
  );

  for (const path of [importer, ...others.slice(0, SAMPLE_SIZE)]) {
    // A build that finds `./a.js` under `./a` need not find `./a.gjs` there.
    const written = listExamples(project, path, isType)
      .filter(({ actual }) => actual === extension)
      .map((example) => example.written);

    if (written.length > 0) return findCommonest(written) as string;
  }

  return extension;
}

function listExamples(
  project: Project,
  path: string,
  includesTypes: boolean,
): Example[] {
  const root = readScript(project, path);

  if (!root) return [];

  return listStatements(root, /^(Import|ExportAll|ExportNamed)Declaration$/)
    .map(({ node }) => node as ModuleStatement)
    .filter(
      ({ exportKind, importKind }) =>
        includesTypes || (importKind ?? exportKind) !== 'type',
    )
    .map(({ source }) => source?.value ?? '')
    .filter((specifier) => specifier.startsWith('.'))
    .flatMap((specifier) => {
      const stem = withoutExtension(specifier);
      const target = posix.join(posix.dirname(path), stem);
      const file = !leavesRoot(target) && findScript(project, target);

      return file
        ? {
            actual: posix.extname(file),
            written: specifier.slice(stem.length),
          }
        : [];
    });
}

/** The relative specifier of a path, in a file. Both start at the root. */
export function specifierFrom(importer: string, path: string): string {
  const relative = posix.relative(`/${posix.dirname(importer)}`, `/${path}`);

  return relative.startsWith('..') ? relative : `./${relative}`;
}
