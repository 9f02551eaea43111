// What `generate component` added to the docs app. See docs/addon-authors/docs-app.md.
import {
  isInnerPath,
  isTableOf,
  readRecordFile,
  recordFolderOf,
  writeRecordFile,
} from '../record/format.js';
import type { ItemFile } from '../generators/find-item-files.js';
import { digestOf } from '../record/generated-items.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { findDocsApp } from './find-docs-app.js';
import { PAGE_RECORDS } from './records.js';

export type ComponentRecord = {
  /** A digest for each file, by its path from the docs app. */
  readonly files: Readonly<Record<string, string>>;
  /** Whether a `generate` made the docs app depend on the addon. */
  readonly hasAddedDependency: boolean;
  /** The addon's folder in `pages/`. */
  readonly section: string;
};

export function componentRecordPathOf(
  recordName: string,
  name: string,
): string {
  return `${recordFolderOf(recordName)}/docs-page.${name.replaceAll('/', '+')}.json`;
}

export function readComponentRecord(
  project: Project,
  path: string,
): ComponentRecord | undefined {
  return readRecordFile(
    project,
    path,
    ({ files, hasAddedDependency, section }) =>
      isInnerPath(section) &&
      typeof hasAddedDependency === 'boolean' &&
      isTableOf<string>(
        files,
        (digest, key) => isInnerPath(key) && typeof digest === 'string',
      )
        ? { files, hasAddedDependency, section }
        : undefined,
  );
}

/** Those of the files that a component got in the docs app that exist. */
export function findPageFiles(
  project: Project,
  recordName: string,
  name: string,
): ItemFile[] {
  const record = readComponentRecord(
    project,
    componentRecordPathOf(recordName, name),
  );
  const docsApp = record && findDocsApp(project);

  if (!docsApp) return [];

  return Object.entries(record.files)
    .map(([file, digest]) => ({ digest, path: `${docsApp.location}/${file}` }))
    .filter(({ path }) => project.kindOf(path) === 'file')
    .map(({ digest, path }) => ({
      isEdited: digestOf(project.read(path) as Uint8Array) !== digest,
      path,
    }));
}

export function listComponentRecords(
  project: Project,
  recordName: string,
): ComponentRecord[] {
  const folder = recordFolderOf(recordName);

  return project
    .list(folder)
    .filter(({ name }) => PAGE_RECORDS.exec(name)?.[1])
    .flatMap(
      ({ name }) => readComponentRecord(project, `${folder}/${name}`) ?? [],
    );
}

export function writeComponentRecord(
  project: Project,
  path: string,
  { files, hasAddedDependency, section }: ComponentRecord,
): Change {
  return writeRecordFile(project, path, { section, hasAddedDependency, files });
}
