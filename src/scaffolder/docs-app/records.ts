// What the workspace remembers of its docs app. See docs/addon-authors/docs-app.md.
import { packBaselines, unpackBaselines } from '../record/baselines.js';
import {
  isInnerPath,
  RECORD_FOLDER,
  readRecordFile,
  recordFolderOf,
  writeRecordFile,
} from '../record/format.js';
import type { Baseline } from '../../toolkit/blueprint/baseline.js';
import { checkPackageName } from '../../toolkit/packages/package-name.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { PackageOptions } from '../../types/index.js';

const DOCS_APP = `${RECORD_FOLDER}/docs-app.json`;

/** An addon's `docs-page.json`, and a component's `docs-page.NAME.json`. */
export const PAGE_RECORDS = /^docs-page\.(.+\.)?json$/;

/** Nothing in it depends on which addons there are. */
export type DocsAppRecord = PackageOptions & {
  readonly readBaseline: () => Baseline;
  readonly typescript: boolean;
};

/** It lies in the addon's own record folder, so that two branches never write the same file. */
export type PageRecord = {
  /** The addon's description, as the page was given it. */
  readonly description?: string | undefined;
  readonly hasSample: boolean;
  /** The page's file name, without `.md`. */
  readonly page: string;
  /** Its paths start from the docs app. */
  readonly readBaseline: () => Baseline;
};

export function readDocsAppRecord(project: Project): DocsAppRecord | undefined {
  return readRecordFile(project, DOCS_APP, ({ location, name, typescript }) =>
    isInnerPath(location) && typeof typescript === 'boolean'
      ? {
          location,
          name: checkPackageName('name', name),
          readBaseline: () => readBaseline(project, DOCS_APP),
          typescript,
        }
      : undefined,
  );
}

export function writeDocsAppRecord(
  project: Project,
  { location, name, readBaseline, typescript }: DocsAppRecord,
): Change {
  return writeRecordFile(project, DOCS_APP, {
    location,
    name,
    typescript,
    base: packBaselines({ docsApp: readBaseline() }),
  });
}

function pageRecordPathOf(recordName: string): string {
  return `${recordFolderOf(recordName)}/docs-page.json`;
}

export function readPageRecord(
  project: Project,
  recordName: string,
): PageRecord | undefined {
  const path = pageRecordPathOf(recordName);

  return readRecordFile(project, path, ({ description, hasSample, page }) =>
    isInnerPath(page) &&
    typeof hasSample === 'boolean' &&
    (description === undefined || typeof description === 'string')
      ? {
          description,
          hasSample,
          page,
          readBaseline: () => readBaseline(project, path),
        }
      : undefined,
  );
}

export function writePageRecord(
  project: Project,
  recordName: string,
  { description, hasSample, page, readBaseline }: PageRecord,
): Change {
  return writeRecordFile(project, pageRecordPathOf(recordName), {
    page,
    hasSample,
    description,
    base: packBaselines({ docsApp: readBaseline() }),
  });
}

function readBaseline(project: Project, path: string): Baseline {
  return readRecordFile(
    project,
    path,
    ({ base }) => unpackBaselines(base, ['docsApp']).docsApp,
  ) as Baseline;
}
