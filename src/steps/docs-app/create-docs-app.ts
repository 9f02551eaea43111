import { choosePlace } from '../../scaffolder/docs-app/choose-place.js';
import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import {
  PAGE_RECORDS,
  writeDocsAppRecord,
} from '../../scaffolder/docs-app/records.js';
import {
  chooseDocsBlueprint,
  renderDocsApp,
} from '../../scaffolder/docs-app/render-docs-app.js';
import { listAddonRecords } from '../../scaffolder/record/addon-record.js';
import { toBaseline } from '../../scaffolder/record/baselines.js';
import { RECORD_FOLDER } from '../../scaffolder/record/format.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { registerLocations } from '../register-workspace-packages.js';

/** Creates, records and registers the docs app, without any page. */
export function createDocsApp(
  project: Project,
  options: WithRepository<Options>,
): Change[] {
  if (!options.docsApp || findDocsApp(project)) return [];

  const workspace = describeWorkspace(project, options.repository);
  const docsApp = {
    ...choosePlace(project, options, workspace),
    typescript: chooseTypescript(project, options),
  };
  const files = renderDocsApp(
    chooseDocsBlueprint(options.repository.blueprint),
    workspace,
    docsApp,
  );

  return [
    ...files.map((file): Change => ({ kind: 'create', ...file })),
    ...forgetPages(project),
    writeDocsAppRecord(project, {
      ...docsApp,
      readBaseline: () => toBaseline(docsApp.location, files),
    }),
    ...registerLocations(project, workspace.manager, [docsApp.location]),
  ];
}

/** Without a flag, an addon that is already there decides. */
function chooseTypescript(
  project: Project,
  { addon, typescript }: Options,
): boolean {
  return (
    typescript ??
    listAddonRecords(project).find((record) => record.addon.name === addon.name)
      ?.typescript ??
    true
  );
}

/** The pages of a docs app that the user has deleted. */
function forgetPages(project: Project): Change[] {
  return project
    .list(RECORD_FOLDER)
    .filter(({ kind }) => kind === 'directory')
    .map(({ name }) => `${RECORD_FOLDER}/${name}`)
    .flatMap((folder) =>
      project
        .list(folder)
        .filter(({ name }) => PAGE_RECORDS.test(name))
        .map(({ name }): Change => ({
          kind: 'delete',
          path: `${folder}/${name}`,
        })),
    );
}
