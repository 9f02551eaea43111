import type { Project } from '../../toolkit/project/types.js';
import type { PackageOptions } from '../../types/index.js';
import type { FoundAddon } from '../workspace/find-addons.js';
import { listComponentRecords } from './component-records.js';
import { listTakenNames, namePage } from './name-page.js';
import { readPageRecord } from './records.js';
import type { ComponentPage } from './render-docs-app.js';

/** Without it, the docs app cannot serve a page below another page's URL. */
const NESTING_PLUGIN = 'plugins/nest-pages.js';

/** A free place in the addon's folder, which is named after the addon's page. */
export function placeComponentPage(
  project: Project,
  docsApp: PackageOptions,
  { addon, recordName }: FoundAddon,
  name: string,
): Pick<ComponentPage, 'page' | 'section' | 'url'> & {
  readonly folder: string;
} {
  const pages = `${docsApp.location}/pages`;
  const nameIn = (folder: string, kind: 'addon' | 'component', own: string) => {
    const taken = listTakenNames(project, folder);

    return namePage(kind, own, (page) => taken.has(page));
  };

  const folder =
    readPageRecord(project, recordName)?.page ??
    listComponentRecords(project, recordName)[0]?.section ??
    nameIn(pages, 'addon', addon.name);
  // Docfy takes the files in a folder named …demo for parts of another page.
  const parent = folder.endsWith('demo') ? `${folder}/components` : folder;
  const page = `${parent}/${nameIn(`${pages}/${parent}`, 'component', name)}`;
  const canNest = project.kindOf(`${docsApp.location}/${NESTING_PLUGIN}`);

  return {
    folder,
    page,
    section: project.kindOf(`${pages}/${folder}.md`) ? undefined : addon.name,
    url: canNest ? undefined : page.replaceAll('/', '--'),
  };
}
