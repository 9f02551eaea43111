import { removeJsonValue } from '../config/remove-json-value.js';
import { setJsonValue } from '../config/set-json-value.js';
import { CodemodError } from '../errors.js';
import type { Change, Project } from '../project/types.js';
import { installTask, detectPackageManager } from './package-manager.js';
import { readManifest } from './manifest.js';

export type Dependency = {
  readonly name: string;
  /** A range or a tag. By default `latest`. */
  readonly version?: string | undefined;
  readonly isDevDep?: boolean | undefined;
};

/** The task that installs with the project's own package manager, or with npm where nothing names one. */
export function install(project: Project): Change {
  return {
    kind: 'task',
    ...installTask(detectPackageManager(project, undefined, 'npm')),
  };
}

/**
 * Writes the packages into package.json. One that is there already keeps its
 * range unless a version is given, and never leaves `dependencies`.
 *
 * @example
 * const addSass = (project: Project) => [
 *   ...addDependencies(project, [{ name: 'sass', isDevDep: true }]),
 *   install(project),
 * ];
 */
export function addDependencies(
  project: Project,
  packages: readonly Dependency[],
): Change[] {
  const manifest = readManifest(project);

  if (!manifest)
    throw new CodemodError(
      `There is no package.json in ${project.root} to add dependencies to.`,
    );

  const { path, value } = manifest;
  let { text } = manifest;

  for (const { isDevDep, name, version = 'latest' } of packages) {
    const field =
      isDevDep && !value.dependencies?.[name]
        ? 'devDependencies'
        : 'dependencies';
    const present = value.dependencies?.[name] ?? value.devDependencies?.[name];

    text = setJsonValue(
      { path, text },
      [field, name],
      version === 'latest' ? (present ?? version) : version,
      { sorted: true },
    );
    if (field === 'dependencies' && !value.dependencies?.[name])
      text = removeJsonValue({ path, text }, ['devDependencies', name]);
  }

  return text === manifest.text ? [] : [{ kind: 'edit', path, text }];
}
