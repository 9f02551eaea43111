import { listAppFiles } from '../../scaffolder/migration/files.js';
import { listImportedPackages } from '../../scaffolder/migration/list-imported-packages.js';
import {
  ADDON_TRANSFORMS,
  CLASSIC_ONLY,
} from '../../scaffolder/migration/package-roles.js';
import { todo } from '../../scaffolder/migration/todo.js';
import { listMembers } from '../../scaffolder/workspace/members.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** Names the dependencies that need the author's attention. Changes nothing. */
export function reportDependencies(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, manifest, source, testApp } = migration;
  const inAddon = readManifest(project, addon.location)!;
  const inApp = readManifest(project, testApp.location)!;
  const installed = inApp.value.devDependencies ?? {};
  const changes: Change[] = [];

  for (const name of ['ember-source', 'ember-data']) {
    const before = manifest.value.devDependencies?.[name];

    if (before && installed[name] && before !== installed[name])
      changes.push({
        kind: 'note',
        message: `Vite cannot build ${name} ${before}, so the tests now run with ${installed[name]}.`,
      });
  }

  if (migration.packageManager === 'yarn@1' && project.kindOf('node_modules'))
    changes.push({
      kind: 'note',
      message:
        'Delete node_modules before you install. Yarn 1 can leave files of the old versions in it.',
    });

  for (const [name, advice] of Object.entries(ADDON_TRANSFORMS)) {
    if (inAddon.value.dependencies?.[name])
      changes.push(
        todo(
          inAddon,
          `${name} no longer changes the addon's code. ${advice}.`,
          `"${name}"`,
        ),
      );
  }

  for (const [name, range] of Object.entries(
    inAddon.value.peerDependencies ?? {},
  )) {
    if (range === '*' && !manifest.value.peerDependencies?.[name])
      changes.push(
        todo(
          inAddon,
          `The addon imports ${name}, and did not declare it. Give it the right range, as a dependency or a peer.`,
          `"${name}"`,
        ),
      );
  }

  for (const [name, advice] of Object.entries(CLASSIC_ONLY)) {
    if (installed[name])
      changes.push(
        todo(inApp, `${name} needs a classic build. ${advice}.`, `"${name}"`),
      );
  }

  for (const [name, { offset, path }] of listImportedPackages(
    project,
    listAppFiles(project, testApp.location),
  )) {
    const isBuiltIn = name === '@ember/string' || name === '@embroider/virtual';

    if (!installed[name] && name !== testApp.name && !isBuiltIn)
      changes.push(
        todo(
          { path, text: project.readText(path) ?? '' },
          `Add the package that provides ${name} to ${inApp.path}.`,
          offset,
        ),
      );
  }

  for (const member of source === addon.location ? [] : listMembers(project)) {
    const { dependencies, devDependencies } = member.manifest.value;

    if (
      /^(file|link|portal):/.test(
        { ...dependencies, ...devDependencies }[addon.name] ?? '',
      )
    )
      changes.push(
        todo(
          member.manifest,
          `${addon.name} is now in ${addon.location}.`,
          `"${addon.name}"`,
        ),
      );
  }

  return changes;
}
