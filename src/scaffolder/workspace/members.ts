import { findMembers } from '../../toolkit/packages/find-packages.js';
import { readGlobList } from '../../toolkit/packages/glob-list.js';
import { createMembership } from '../../toolkit/packages/globs.js';
import { type Config, readManifest } from '../../toolkit/packages/manifest.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Project } from '../../toolkit/project/types.js';
import type { PackageOptions } from '../../types/index.js';
import { findPackageManager } from './find-package-manager.js';

type Manifest = NonNullable<ReturnType<typeof readManifest>>['value'];

export type Member = PackageOptions & { readonly manifest: Config<Manifest> };

export function readMember(
  project: Project,
  location: string,
): Member | undefined {
  const manifest = readManifest(project, location);

  return (
    manifest && { location, manifest, name: manifest.value.name ?? location }
  );
}

export function listMemberFolders(
  project: Project,
  manager: PackageManager,
): string[] {
  const { globs } = readGlobList(project, manager);

  return findMembers(project, createMembership(globs, manager));
}

export function listMembers(project: Project): Member[] {
  return listMemberFolders(project, findPackageManager(project)).flatMap(
    (location) => readMember(project, location) ?? [],
  );
}
