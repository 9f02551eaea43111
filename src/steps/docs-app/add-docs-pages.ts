import { dependOn } from '../../scaffolder/docs-app/addon-dependency.js';
import { listComponentRecords } from '../../scaffolder/docs-app/component-records.js';
import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import {
  listTakenNames,
  namePage,
} from '../../scaffolder/docs-app/name-page.js';
import { readDescription } from '../../scaffolder/docs-app/read-description.js';
import {
  readPageRecord,
  writePageRecord,
} from '../../scaffolder/docs-app/records.js';
import {
  chooseDocsBlueprint,
  type Page,
  renderPage,
} from '../../scaffolder/docs-app/render-docs-app.js';
import { toBaseline } from '../../scaffolder/record/baselines.js';
import { deriveIdentifiers } from '../../scaffolder/rendering/identifiers.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { listAddons } from '../../scaffolder/workspace/find-addons.js';

type Subject = Pick<Page, 'addon' | 'recordName'>;

/** Gives the new addon a page. With `--docs-app`, each addon that never had one gets one. */
export function addDocsPages(
  project: Project,
  options: WithRepository<Options>,
): Change[] {
  const docsApp = findDocsApp(project);

  if (!docsApp) return [];

  const workspace = describeWorkspace(project, options.repository);
  const blueprint = chooseDocsBlueprint(options.repository.blueprint);
  const subjects = listSubjects(project, options);
  const taken = listTakenNames(project, `${docsApp.location}/pages`);

  const pages = subjects.flatMap((subject): Change[] => {
    // Its components may have had pages first.
    const section = listComponentRecords(project, subject.recordName)[0]
      ?.section;
    const isOwn = (name: string) =>
      name === section &&
      !project.kindOf(`${docsApp.location}/pages/${name}.md`);
    const page = {
      ...subject,
      description: readDescription(project, subject.addon),
      hasSample: exportsSample(project, subject),
      page: namePage(
        'addon',
        subject.addon.name,
        (name) => taken.has(name) && !isOwn(name),
      ),
    };
    const files = renderPage(blueprint, workspace, docsApp, page);

    taken.add(page.page);

    return [
      ...files.map((file): Change => ({ kind: 'create', ...file })),
      writePageRecord(project, subject.recordName, {
        ...page,
        readBaseline: () => toBaseline(docsApp.location, files),
      }),
    ];
  });

  const names = subjects.map(({ addon }) => addon.name);

  return [...pages, ...dependOn(project, docsApp, names, workspace.manager)];
}

/** An addon at the root is no member of the workspace, so npm and Yarn would fetch it from the registry. */
function listSubjects(
  project: Project,
  { addon, docsApp }: Options,
): Subject[] {
  const candidates = docsApp
    ? listAddons(project).filter((found) => found.addon.manifest.value.name)
    : [{ addon, recordName: addon.name }];

  return candidates.filter(
    (subject) =>
      subject.addon.location !== '.' &&
      !readPageRecord(project, subject.recordName),
  );
}

/** The user may have deleted the sample since the scaffold, and other addons never had it. */
function exportsSample(
  project: Project,
  { addon, recordName }: Subject,
): boolean {
  const { component } = deriveIdentifiers(recordName);
  const line = new RegExp(`^export \\{\\s*default as ${component}\\b`, 'm');

  return ['ts', 'js'].some((ext) =>
    line.test(project.readText(`${addon.location}/src/index.${ext}`) ?? ''),
  );
}
