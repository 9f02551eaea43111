import { dropDependency } from '../../scaffolder/docs-app/addon-dependency.js';
import { listComponentRecords } from '../../scaffolder/docs-app/component-records.js';
import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import { readPageRecord } from '../../scaffolder/docs-app/records.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { RemoveOptions } from '../../types/index.js';
import { listAddons } from '../../scaffolder/workspace/find-addons.js';

/** Takes the addon's page, its components' pages and its dependency out of the docs app. Their records go with the addon's. */
export function removeDocsPage(
  project: Project,
  { addonName }: RemoveOptions,
): Change[] {
  const docsApp = findDocsApp(project);

  if (!docsApp) return [];

  const found = listAddons(project).find(
    ({ addon }) => addon.name === addonName,
  );
  const recordName = found?.recordName ?? addonName;
  const record = readPageRecord(project, recordName);
  const components = listComponentRecords(project, recordName);

  if (!found && !record && components.length === 0) return [];

  const own = [
    ...(record?.readBaseline().bases.keys() ?? []),
    ...components.flatMap(({ files }) => Object.keys(files)),
  ]
    .map((name) => `${docsApp.location}/${name}`)
    .filter((path) => project.kindOf(path) === 'file');

  return [
    ...own.map((path): Change => ({ kind: 'delete', path })),
    ...dropDependency(project, docsApp, addonName),
  ];
}
