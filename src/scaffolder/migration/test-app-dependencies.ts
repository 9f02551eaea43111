import { isText } from '../../toolkit/encoding.js';
import type { Project } from '../../toolkit/project/types.js';
import { type Table, toMap, toTable } from './addon-dependencies.js';
import { isModule, listAppFiles, listFiles } from './files.js';
import { listImportedPackages } from './list-imported-packages.js';
import {
  IMPLIED_RANGES,
  OFTEN_UNUSED,
  isRepositoryTool,
  isTypePackage,
  isV1BuildPackage,
} from './package-roles.js';
import {
  allowsOlder,
  atLeast,
  guessRange,
  raiseRenderModifiers,
} from './ranges.js';
import { MINIMUMS, OPTIONAL_MINIMUMS } from './tools.js';
import type { Migration } from './types.js';

/** The dummy app's own dependencies, without the tools that build it. */
export function listTestAppDependencies(
  project: Project,
  migration: Migration,
): Table {
  const { addon, hasDummyApp, hasFastBootTests, manifest, testApp } = migration;
  const { value } = manifest;
  const own = toMap({
    ...value.peerDependencies,
    ...value.dependencies,
    ...value.devDependencies,
  });
  const imported = listImportedPackages(
    project,
    listAppFiles(project, testApp.location),
  );
  const isClassicTransform = (name: string) =>
    hasFastBootTests && /^ember-(cli-typescript|template-imports)$/.test(name);
  // The dummy app had the addon's dependencies too, with their preprocessors.
  const isUsedByApp = (name: string) =>
    value.devDependencies?.[name]
      ? hasDummyApp || isTypePackage(name) || name === '@ember/string'
      : hasDummyApp && /(^|[@/-])(ember|sass)\b/.test(name);
  const isKept = (name: string) =>
    !isV1BuildPackage(name) &&
    !isRepositoryTool(name) &&
    (value.peerDependencies?.[name] ?? isUsedByApp(name));
  const dependencies = new Map(
    [...own].filter(
      ([name]) =>
        imported.has(name) || isClassicTransform(name) || isKept(name),
    ),
  );

  const texts = [
    `${addon.location}/src`,
    `${addon.location}/app`,
    `${testApp.location}/app`,
    `${testApp.location}/tests`,
  ]
    .flatMap((folder) => listFiles(project, folder))
    .filter((path) => isModule(path) && isText(project.read(path)!))
    .map((path) => project.readText(path)!);

  for (const [name, sign] of Object.entries(OFTEN_UNUSED)) {
    if (!texts.some((text) => sign.test(text))) dependencies.delete(name);
  }

  for (const [name, minimum] of Object.entries(MINIMUMS))
    dependencies.set(name, atLeast(own.get(name), minimum));

  for (const [name, minimum] of Object.entries(OPTIONAL_MINIMUMS)) {
    if (dependencies.has(name))
      dependencies.set(name, atLeast(own.get(name), minimum));
  }

  if (dependencies.has('ember-data') && !dependencies.has('@ember/string'))
    dependencies.set('@ember/string', IMPLIED_RANGES['@ember/string']!);

  raiseRenderModifiers(dependencies);

  // Before version 5, Ember has @ember/string built in.
  const hasStrings = allowsOlder(dependencies.get('ember-source')!, '5.0.0');

  for (const name of imported.keys()) {
    const range =
      dependencies.has(name) || name === testApp.name
        ? undefined
        : guessRange(migration, name);

    if (range && !(name === '@ember/string' && hasStrings))
      dependencies.set(name, range);
  }

  return toTable(dependencies);
}
