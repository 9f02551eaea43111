import { posix } from 'node:path';

import { readAddonModules } from '../../scaffolder/migration/addon-modules.js';
import {
  renamePackage,
  type Rewrite,
  rewriteSpecifiers,
} from '../../scaffolder/migration/rewrite-specifiers.js';
import { isRelative } from '../../toolkit/modules/specifier.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** Names that only old versions of the test libraries have. */
const RENAMED = [
  ['ember-test-helpers', '@ember/test-helpers'],
  ['ember-cli-qunit', 'ember-qunit'],
] as const;

export function rewriteTestAppImports(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, dummyName, hooks, testApp } = migration;
  const modules = readAddonModules(project, migration);
  const renamed = [
    ...RENAMED,
    [dummyName, testApp.name],
    [hooks.moduleName, addon.name],
  ];

  const rewrite: Rewrite = (specifier, path) => {
    if (isRelative(specifier)) return crossFolders(specifier, path, migration);

    if (modules.locate(specifier, path) && !modules.resolve(specifier, path))
      return {
        todo: `The addon has no module for ${specifier}, and Vite loads every file. Write that module in src/, or delete this import.`,
      };

    return renamed
      .map(([from, to]) => renamePackage(specifier, from, to))
      .find(Boolean);
  };

  return ['app', 'mirage', 'tests', 'types'].flatMap((folder) =>
    rewriteSpecifiers(project, `${testApp.location}/${folder}`, rewrite),
  );
}

/** In a classic build, tests/ lies inside app/, so `../app` in a test is the app's app.js. */
function crossFolders(
  specifier: string,
  path: string,
  { testApp }: Migration,
): string | undefined {
  const importer = path.slice(testApp.location.length + 1);
  const target = posix.join(importer.replace(/^app\//, ''), '..', specifier);
  const isTest = (name: string) => name.startsWith('tests/');

  return !/^(app|tests)\//.test(importer) ||
    isRelative(target) ||
    isTest(importer) === isTest(`${target}/`)
    ? undefined
    : `${testApp.name}/${target}`;
}
