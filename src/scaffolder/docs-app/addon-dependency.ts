// The docs app depends on each addon that its pages import.
import { workspaceRangeOf } from '../rendering/dependencies.js';
import { removeJsonValue } from '../../toolkit/config/remove-json-value.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import { DEPENDENCY_FIELDS } from '../../toolkit/packages/dependencies.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { PackageOptions } from '../../types/index.js';

/** No change where the docs app has them all. */
export function dependOn(
  project: Project,
  docsApp: PackageOptions,
  names: readonly string[],
  manager: PackageManager,
): Change[] {
  const manifest = readManifest(project, docsApp.location);

  if (!manifest) return [];

  const { path, value } = manifest;
  const text = names
    .filter((name) => !DEPENDENCY_FIELDS.some((field) => value[field]?.[name]))
    .reduce(
      (text, name) =>
        setJsonValue(
          { path, text },
          ['devDependencies', name],
          workspaceRangeOf(manager),
          { sorted: true },
        ),
      manifest.text,
    );

  return text === manifest.text ? [] : [{ kind: 'edit', path, text }];
}

export function dropDependency(
  project: Project,
  docsApp: PackageOptions,
  name: string,
): Change[] {
  const manifest = readManifest(project, docsApp.location);

  if (!manifest) return [];

  const { path } = manifest;
  const text = DEPENDENCY_FIELDS.reduce(
    (text, field) => removeJsonValue({ path, text }, [field, name]),
    manifest.text,
  );

  return text === manifest.text ? [] : [{ kind: 'edit', path, text }];
}
