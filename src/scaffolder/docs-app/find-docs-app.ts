import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Project } from '../../toolkit/project/types.js';
import { listMembers } from '../workspace/members.js';
import { type DocsAppRecord, readDocsAppRecord } from './records.js';

/** The recorded docs app, with the name and the folder that it has now. */
export function findDocsApp(project: Project): DocsAppRecord | undefined {
  const record = readDocsAppRecord(project);

  if (!record) return undefined;

  const atLocation = readManifest(project, record.location)?.value;

  if (atLocation?.name === record.name) return record;

  const moved = listMembers(project).find(({ name }) => name === record.name);

  if (moved) return { ...record, location: moved.location };

  return atLocation?.name && atLocation.devDependencies?.['@docfy/ember']
    ? { ...record, name: atLocation.name }
    : undefined;
}
