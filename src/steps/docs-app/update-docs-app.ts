import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import { readDescription } from '../../scaffolder/docs-app/read-description.js';
import {
  readDocsAppRecord,
  readPageRecord,
  writeDocsAppRecord,
  writePageRecord,
} from '../../scaffolder/docs-app/records.js';
import {
  chooseDocsBlueprint,
  renderDocsApp,
  renderPage,
} from '../../scaffolder/docs-app/render-docs-app.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import {
  type Baseline,
  isSameBase,
  toBase,
} from '../../toolkit/blueprint/baseline.js';
import type { RenderedFile } from '../../toolkit/blueprint/render-blueprint.js';
import { updateFiles } from '../../toolkit/blueprint/update-files.js';
import { createIgnoreTest } from '../../toolkit/project/git-ignore.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { UpdateOptions } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';

/** Merges the blueprints' changes into the docs app and into each addon's page. */
export function updateDocsApp(
  project: Project,
  options: WithRepository<UpdateOptions>,
): Change[] {
  const docsApp = findDocsApp(project);

  if (!docsApp) return reportStray(project);

  const { location } = docsApp;
  const blueprint = chooseDocsBlueprint(options.repository.blueprint);
  const workspace = describeWorkspace(project, options.repository);
  const isIgnored = createIgnoreTest(project);

  function update(
    before: Baseline,
    files: readonly RenderedFile[],
    writeRecord: (readBaseline: () => Baseline) => Change,
  ): readonly Change[] {
    const { baseline, changes } = updateFiles(
      project,
      location,
      before,
      files,
      isIgnored,
    );

    return baseline === before
      ? changes
      : [...changes, writeRecord(() => baseline)];
  }

  const site = update(
    docsApp.readBaseline(),
    renderDocsApp(blueprint, workspace, docsApp),
    (readBaseline) => writeDocsAppRecord(project, { ...docsApp, readBaseline }),
  );

  const pages = workspace.repository.addons.flatMap(({ addon, recordName }) => {
    const record = readPageRecord(project, recordName);

    if (!record) return [];

    const before = record.readBaseline();
    // In an edited page, a new description could meet the user's own.
    const description = isUnedited(project, location, before)
      ? readDescription(project, addon)
      : record.description;
    const page = { ...record, addon, description, recordName };

    return update(
      before,
      renderPage(blueprint, workspace, docsApp, page),
      (readBaseline) =>
        writePageRecord(project, recordName, { ...page, readBaseline }),
    );
  });

  return [...site, ...pages];
}

function isUnedited(
  project: Project,
  folder: string,
  { bases }: Baseline,
): boolean {
  return [...bases].every(([name, base]) => {
    const path = `${folder}/${name}`;

    return (
      project.kindOf(path) === 'file' &&
      isSameBase(toBase(project.read(path) as Uint8Array), base)
    );
  });
}

function reportStray(project: Project): Change[] {
  const record = readDocsAppRecord(project);

  if (!record) return [];

  return [
    {
      kind: 'note',
      message: `Skipped the docs app ${record.name}: it is no longer in the workspace.`,
    },
  ];
}
