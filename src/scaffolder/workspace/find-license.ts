import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from './members.js';

export type License = {
  /** The value of the `license` field. */
  readonly id: string;
  /** The text of the repository's own licence file, with LF. */
  readonly text: string | undefined;
};

const LICENSE_FILE = /^(licen[cs]e|copying)(\.(md|markdown|txt))?$/i;

/** The root's licence, else that of the published packages, else MIT. */
export function findLicense(
  project: Project,
  packages: readonly Member[],
): License {
  const rootText = readLicense(project, '.');
  const source = packages.find(
    ({ location, manifest: { value } }) =>
      typeof value.license === 'string' && (location === '.' || !value.private),
  );

  if (!source) {
    const id =
      rootText === undefined || isMit(rootText)
        ? 'MIT'
        : 'SEE LICENSE IN LICENSE.md';

    return { id, text: rootText };
  }

  const id = source.manifest.value.license as string;
  const text = readLicense(project, source.location) ?? rootText;

  // A file that contradicts the field is not passed on.
  return {
    id,
    text: text && isMit(text) === id.includes('MIT') ? text : undefined,
  };
}

function isMit(text: string): boolean {
  return /\bMIT Licen[cs]e|Permission is hereby granted, free of charge/i.test(
    text,
  );
}

function readLicense(project: Project, folder: string): string | undefined {
  const path = findLicenseFile(project, folder);

  return path && project.readText(path)?.replaceAll('\r\n', '\n');
}

export function findLicenseFile(
  project: Project,
  folder: string,
): string | undefined {
  const entry = project
    .list(folder)
    .find(({ kind, name }) => kind === 'file' && LICENSE_FILE.test(name));

  return entry && childOf(folder, entry.name);
}
