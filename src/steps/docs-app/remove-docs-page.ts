import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import { readPageRecord } from '../../scaffolder/docs-app/records.js';
import {
  namesPackage,
  searchPages,
} from '../../scaffolder/docs-app/search-pages.js';
import { removeJsonValue } from '../../toolkit/config/remove-json-value.js';
import { DEPENDENCY_FIELDS } from '../../toolkit/packages/dependencies.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { RemoveOptions } from '../../types/index.js';
import { listAddons } from '../../scaffolder/workspace/find-addons.js';

/** Takes the addon's page and its dependency out of the docs app. The page's record goes with the addon's. */
export function removeDocsPage(
  project: Project,
  { addonName }: RemoveOptions,
): Change[] {
  const docsApp = findDocsApp(project);

  if (!docsApp) return [];

  const found = listAddons(project).find(
    ({ addon }) => addon.name === addonName,
  );
  const record = readPageRecord(project, found?.recordName ?? addonName);

  if (!found && !record) return [];

  const own = [...(record?.readBaseline().bases.keys() ?? [])]
    .map((name) => `${docsApp.location}/${name}`)
    .filter((path) => project.kindOf(path) === 'file');
  const importers = searchPages(project, docsApp, (text) =>
    namesPackage(text, addonName),
  ).filter((path) => !own.includes(path));

  return [
    ...own.map((path): Change => ({ kind: 'delete', path })),
    ...dropDependency(project, docsApp.location, addonName),
    ...importers.map((path): Change => ({
      kind: 'note',
      message: `${path} still names ${addonName}. A demo that imports it will not build.`,
    })),
  ];
}

function dropDependency(
  project: Project,
  folder: string,
  name: string,
): Change[] {
  const manifest = readManifest(project, folder);

  if (!manifest) return [];

  const { path } = manifest;
  const text = DEPENDENCY_FIELDS.reduce(
    (text, field) => removeJsonValue({ path, text }, [field, name]),
    manifest.text,
  );

  return [{ kind: 'edit', path, text }];
}
