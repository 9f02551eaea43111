import { posix } from 'node:path';

import {
  builtNameOf,
  isLoneTemplate,
  readAddonModules,
} from '../../scaffolder/migration/addon-modules.js';
import {
  renamePackage,
  rewriteSpecifiers,
} from '../../scaffolder/migration/rewrite-specifiers.js';
import {
  relativeSpecifier,
  withoutExtension,
} from '../../toolkit/modules/specifier.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** In src/, rollup needs a relative path with the file's extension. */
export function rewriteAddonImports(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, hooks } = migration;
  const modules = readAddonModules(project, migration);

  const inSources = rewriteSpecifiers(
    project,
    modules.folder,
    (specifier, path) => {
      const target = modules.resolve(specifier, path);

      if (target)
        return relativeSpecifier(
          posix.dirname(path),
          `${modules.folder}/${toImportedName(target)}`,
        );

      return modules.locate(specifier, path) === undefined
        ? undefined
        : {
            todo: `src/ has no module for ${specifier}. If a hook made it, write it as a file.`,
          };
    },
  );
  const inApp = rewriteSpecifiers(
    project,
    `${addon.location}/app`,
    (specifier) => renamePackage(specifier, hooks.moduleName, addon.name),
  );

  return [...inSources, ...inApp];
}

function toImportedName(name: string): string {
  if (name.endsWith('.d.ts')) return withoutExtension(name);

  // The build makes a class for a template that has none.
  return name.endsWith('.hbs') && !isLoneTemplate(name)
    ? builtNameOf(name)
    : name;
}
