import { posix } from 'node:path';

import { dependOn } from '../../scaffolder/docs-app/addon-dependency.js';
import {
  componentRecordPathOf,
  listComponentRecords,
  readComponentRecord,
  writeComponentRecord,
} from '../../scaffolder/docs-app/component-records.js';
import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import { placeComponentPage } from '../../scaffolder/docs-app/place-component-page.js';
import {
  chooseDocsBlueprint,
  renderComponentPage,
} from '../../scaffolder/docs-app/render-docs-app.js';
import { findItemImport } from '../../scaffolder/generators/import-item.js';
import { locateItem } from '../../scaffolder/generators/locate-item.js';
import { digestOf } from '../../scaffolder/record/generated-items.js';
import { askForInstall } from '../../scaffolder/workspace/ask-for-install.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** Gives a generated component a page with a live demo, and makes the docs app depend on its addon. */
export function addComponentPage(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const docsApp = options.kind === 'component' && findDocsApp(project);

  if (!docsApp) return [];

  const item = locateItem(project, options);
  const { addon, identifier, name, recordName } = item;
  const recordPath = componentRecordPathOf(recordName, name);
  const hasPage = Object.keys(
    readComponentRecord(project, recordPath)?.files ?? {},
  ).some((path) => project.kindOf(`${docsApp.location}/${path}`));

  if (hasPage) return [];

  // The docs app imports from outside, also where the addon holds its own tests.
  const itemImport = findItemImport(
    { ...item, testApp: undefined },
    `${docsApp.location}/package.json`,
    'barrel',
  );

  if (!itemImport || addon.location === '.' || !addon.manifest.value.name)
    return [
      {
        kind: 'note',
        message: `${docsApp.name} could not import the component, so there is no page.`,
      },
    ];

  const workspace = describeWorkspace(project, options.repository);
  const { folder, ...place } = placeComponentPage(project, docsApp, item, name);
  const files = renderComponentPage(
    chooseDocsBlueprint(options.repository.blueprint),
    workspace,
    docsApp,
    { ...itemImport, ...place, addon, identifier, name },
  );

  if (files.length === 0) return [];

  const edits = dependOn(project, docsApp, [addon.name], workspace.manager);

  return [
    ...files.map((file): Change => ({ kind: 'create', ...file })),
    ...edits.flatMap((edit) => [
      edit,
      askForInstall(project, `${docsApp.name} now depends on ${addon.name}.`),
    ]),
    writeComponentRecord(project, recordPath, {
      files: Object.fromEntries(
        files.map(({ content, path }) => [
          posix.relative(`/${docsApp.location}`, `/${path}`),
          digestOf(content),
        ]),
      ),
      // It goes with the last page that needs it.
      hasAddedDependency:
        edits.length > 0 ||
        listComponentRecords(project, recordName).some(
          (other) => other.hasAddedDependency,
        ),
      section: folder,
    }),
  ];
}
