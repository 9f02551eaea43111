import { ancestorsOf, childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';

/**
 * Whether a package does without `<template>` tags, although its build may compile
 * them. Its linter then often cannot read such a file.
 *
 * @param files Its sources, or its tests.
 * @param isLoose Whether a file has a template that is no such tag.
 */
export function avoidsTemplateTags(
  project: Project,
  location: string,
  files: readonly string[],
  isLoose: (path: string) => boolean,
): boolean {
  if (files.some((path) => /\.g[jt]s$/.test(path))) return false;

  return files.some(isLoose) || hasOlderLintConfig(project, location);
}

/** Whether the nearest ESLint config is an .eslintrc that names no parser for such files. */
function hasOlderLintConfig(project: Project, location: string): boolean {
  const [path] = [location, ...ancestorsOf(location), '.'].flatMap((folder) =>
    project
      .list(folder)
      .filter(({ name }) => /^(\.eslintrc|eslint\.config\.)/.test(name))
      .map(({ name }) => childOf(folder, name)),
  );

  return (
    path?.includes('.eslintrc') === true &&
    !/g[jt]s|ember-eslint-parser/.test(project.readText(path) ?? '')
  );
}
