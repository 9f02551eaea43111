import { join } from 'node:path';

import semver from 'semver';

import { CodemodError } from '../../errors.js';
import {
  describePlace,
  findDecidingOverrides,
  listPackageFolders,
  type RangeEntry,
  viewWorkspace,
} from '../../packages/dependencies.js';
import { readManifest } from '../../packages/manifest.js';
import { hideCredentials } from '../../packages/run-tool.js';
import { parseSpecifier } from '../../packages/specifier.js';
import type { Project } from '../../project/types.js';
import type { Dependent } from './versions.js';

/** Where a project gets a library. A registry's package of the same name may be a stranger's. */
export type Origin =
  /** `name` is the real one, where the dependency is an alias. */
  | { readonly kind: 'registry'; readonly name: string }
  /** `folder` is absolute. */
  | {
      readonly kind: 'workspace';
      readonly folder: string;
      readonly version: string | undefined;
    }
  | { readonly kind: 'link'; readonly description: string };

function findMember(project: Project, name: string) {
  const { workspace } = viewWorkspace(project);

  for (const folder of listPackageFolders(workspace)) {
    const manifest = readManifest(workspace, folder)?.value;

    if (manifest?.name === name)
      return {
        folder: join(workspace.root, folder),
        isPrivate: manifest.private === true,
        isRoot: folder === '.',
        version: manifest.version,
      };
  }

  return undefined;
}

export function findOrigin(
  project: Project,
  name: string,
  dependents: readonly Dependent[],
): Origin {
  // Peer ranges come last, so a package's first declaration is the one that is installed.
  const entries = dependents
    .flatMap(({ declarations }) => declarations.slice(0, 1))
    .flatMap((declaration): RangeEntry[] => {
      const { range } = parseSpecifier(declaration.range);
      const overrides = findDecidingOverrides(project, name, range, [
        declaration.folder,
      ]);

      return overrides.length > 0 ? overrides : [declaration];
    });
  const specifiers = entries.map(({ range }) => parseSpecifier(range));
  const names = [...new Set(specifiers.map(({ alias }) => alias ?? name))];
  const [realName = name] = names;
  const fromRegistry = specifiers.filter(({ kind }) => kind === 'registry');

  if (names.length > 1)
    throw new CodemodError(
      `${name} stands for both ${names.join(' and ')} in this workspace. Upgrade each package on its own, with --root.`,
    );

  const member = findMember(project, realName);

  if (member) {
    const { folder, isPrivate, isRoot, version } = member;
    // npm and Yarn also link a member whose version fits a plain range. A private one has no other source.
    const isLinked =
      specifiers.some(({ kind }) => kind === 'workspace') ||
      (!isRoot &&
        (isPrivate ||
          fromRegistry.some(({ range }) =>
            semver.satisfies(version ?? '', range),
          )));

    if (isLinked) return { folder, kind: 'workspace', version };
  }

  const [entry] = entries;

  return fromRegistry.length > 0 || !entry
    ? { kind: 'registry', name: realName }
    : {
        description: `${describePlace(entry)} is "${hideCredentials(entry.range)}"`,
        kind: 'link',
      };
}
