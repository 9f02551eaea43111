import { workspaceRangeOf } from '../../scaffolder/rendering/dependencies.js';
import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import { namePage } from '../../scaffolder/docs-app/name-page.js';
import {
  readPageRecord,
  writePageRecord,
} from '../../scaffolder/docs-app/records.js';
import {
  chooseDocsBlueprint,
  type DocsApp,
  type Page,
  renderPage,
} from '../../scaffolder/docs-app/render-docs-app.js';
import { toBaseline } from '../../scaffolder/record/baselines.js';
import { deriveIdentifiers } from '../../scaffolder/rendering/identifiers.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import { DEPENDENCY_FIELDS } from '../../toolkit/packages/dependencies.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { listAddons } from '../../scaffolder/workspace/find-addons.js';

type Subject = Pick<Page, 'addon' | 'recordName'>;

/** Gives the new addon a page. With `--docs-app`, each addon that never had one gets one. */
export function addDocsPages(project: Project, options: Options): Change[] {
  const docsApp = findDocsApp(project);

  if (!docsApp) return [];

  const workspace = describeWorkspace(project, options.packageManager);
  const blueprint = chooseDocsBlueprint(project);
  const subjects = listSubjects(project, options);
  const taken = new Set(
    project
      .list(`${docsApp.location}/pages`)
      .map(({ name }) => name.toLowerCase().replace(/\.md$/, '')),
  );

  const pages = subjects.flatMap((subject): Change[] => {
    const page = {
      ...subject,
      hasSample: exportsSample(project, subject),
      page: namePage(subject.addon.name, (name) => taken.has(name)),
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

  return [...pages, ...dependOn(project, docsApp, subjects, workspace.manager)];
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

function dependOn(
  project: Project,
  docsApp: DocsApp,
  subjects: readonly Subject[],
  manager: PackageManager,
): Change[] {
  const manifest = readManifest(project, docsApp.location);

  if (!manifest) return [];

  const { path, value } = manifest;
  let { text } = manifest;

  for (const { addon } of subjects) {
    if (DEPENDENCY_FIELDS.some((field) => value[field]?.[addon.name])) continue;

    text = setJsonValue(
      { path, text },
      ['devDependencies', addon.name],
      workspaceRangeOf(manager),
      { sorted: true },
    );
  }

  return [{ kind: 'edit', path, text }];
}
