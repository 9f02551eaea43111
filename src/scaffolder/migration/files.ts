import type { Source } from '../../toolkit/code-frame.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';

/** The files and symbolic links at or below a path. */
export function listFiles(project: Project, path: string): string[] {
  const kind = project.kindOf(path);

  if (kind !== 'directory') return kind ? [path] : [];

  return project
    .list(path)
    .filter(({ name }) => name !== 'node_modules' && name !== '.git')
    .flatMap(({ isLink, kind, name }) =>
      kind === 'file' || isLink
        ? childOf(path, name)
        : listFiles(project, childOf(path, name)),
    );
}

/** The files below a folder, by their paths from it. */
export function listNames(project: Project, folder: string): string[] {
  return listFiles(project, folder).map((path) =>
    path.slice(folder.length + 1),
  );
}

export function isScript(path: string): boolean {
  return /\.g?[jt]s$/.test(path);
}

/** A file that the build turns into a module. */
export function isModule(path: string): boolean {
  return /(?<!\.d)\.(g?[jt]s|hbs)$/.test(path);
}

export function readSource(project: Project, path: string): Source | undefined {
  return project.kindOf(path) === 'file'
    ? { path, text: project.readText(path) ?? '' }
    : undefined;
}

/** The first of those files that exists. */
export function findSource(
  project: Project,
  stem: string,
  extensions: readonly string[] = ['js', 'ts'],
): Source | undefined {
  return extensions
    .map((extension) => readSource(project, `${stem}.${extension}`))
    .find(Boolean);
}

/** An app's files, without the libraries that it serves or imports whole. */
export function listAppFiles(project: Project, folder: string): string[] {
  return listFiles(project, folder).filter(
    (path) => !/^(public|vendor)\//.test(path.slice(folder.length + 1)),
  );
}
