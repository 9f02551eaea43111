import { readModule } from '../../toolkit/modules/read-module.js';
import { packageOf } from '../../toolkit/modules/specifier.js';
import type { Project } from '../../toolkit/project/types.js';
import { isScript } from './files.js';
import { isPartOfEmber, isTemplateTag } from './package-roles.js';

export type PackageImport = {
  /** Whether an app can do without it: only types or test support need it. */
  readonly isOptional: boolean;
  readonly offset: number;
  readonly path: string;
};

/** The packages that some scripts import and that must be installed, each with its first import. */
export function listImportedPackages(
  project: Project,
  paths: readonly string[],
): Map<string, PackageImport> {
  const packages = new Map<string, PackageImport>();

  for (const path of paths.filter(isScript)) {
    for (const reference of readModule(project, path)?.references ?? []) {
      const name = packageOf(reference.specifier);

      if (!name || reference.kind !== 'import' || name === 'require') continue;
      if (isPartOfEmber(name) || isTemplateTag(name)) continue;
      if (packages.get(name)?.isOptional === false) continue;

      packages.set(name, {
        isOptional:
          /\/src\/test-support\/|\.d\.ts$/.test(path) || reference.isType,
        offset: reference.start,
        path,
      });
    }
  }

  return packages;
}
