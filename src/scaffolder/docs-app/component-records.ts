// What `generate component` added to the docs app. See docs/addon-authors/docs-app.md.
import {
  isInnerPath,
  isTableOf,
  readRecordFile,
  recordFolderOf,
  writeRecordFile,
} from '../record/format.js';
import type { Change, Project } from '../../toolkit/project/types.js';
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
