import { dropDependency } from '../../scaffolder/docs-app/addon-dependency.js';
import {
  componentRecordPathOf,
  findPageFiles,
  readComponentRecord,
} from '../../scaffolder/docs-app/component-records.js';
import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import {
  namesPackage,
  searchPages,
} from '../../scaffolder/docs-app/search-pages.js';
import { askForInstall } from '../../scaffolder/workspace/ask-for-install.js';
import { chooseAddon } from '../../scaffolder/workspace/find-addons.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** Deletes a component's page, and the docs app's dependency on the addon where that was added for such pages alone. */
export function deleteComponentPage(
  project: Project,
  options: ItemOptions,
): Change[] {
  if (options.kind !== 'component') return [];

  const { addon, recordName } = chooseAddon(project, options);
  const recordPath = componentRecordPathOf(recordName, options.name);
  const record = readComponentRecord(project, recordPath);

  if (!record) return [];

  const docsApp = findDocsApp(project);

  if (!docsApp) return [{ kind: 'delete', path: recordPath }];

  const paths = findPageFiles(project, recordName, options.name).map(
    ({ path }) => path,
  );
  const isNeeded =
    !record.hasAddedDependency ||
    searchPages(project, docsApp, (text) =>
      namesPackage(text, addon.name),
    ).some((path) => !paths.includes(path));
  const edits = isNeeded ? [] : dropDependency(project, docsApp, addon.name);

  return [
    ...[...paths, recordPath].map((path): Change => ({ kind: 'delete', path })),
    ...edits.flatMap((edit) => [
      edit,
      askForInstall(
        project,
        `${docsApp.name} no longer depends on ${addon.name}.`,
      ),
    ]),
  ];
}
