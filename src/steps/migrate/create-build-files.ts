import { describeBuild } from '../../scaffolder/migration/build-settings.js';
import { renderMigrated } from '../../scaffolder/migration/render-migrated.js';
import {
  type PackagePart,
  writeAddonRecord,
} from '../../scaffolder/record/addon-record.js';
import { toBaseline } from '../../scaffolder/record/baselines.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { findMissingGlobs } from '../../scaffolder/workspace/find-missing-globs.js';
import { decodeText } from '../../toolkit/encoding.js';
import { readGlobList } from '../../toolkit/packages/glob-list.js';
import { addMissingLines } from '../../scaffolder/rendering/add-missing-lines.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/**
 * Writes the configs of both packages, and records them for `update`. Later
 * steps add the addon's own keys to the two package.json files.
 */
export function createBuildFiles(
  project: Project,
  migration: Migration,
): Change[] {
  const {
    addon,
    packageManager,
    repository,
    testApp,
    typescript = false,
  } = migration;
  const build = describeBuild(project, migration);
  const workspace = describeWorkspace(project, repository);
  const render = (part: PackagePart) =>
    renderMigrated(repository.blueprint, workspace, migration, build, part);
  const files = { addon: render('addon'), testApp: render('testApp') };

  return [
    ...[...files.addon, ...files.testApp].map((file): Change => {
      const { content, path } = file;
      const exists = project.kindOf(path) === 'file';

      if (exists && path.endsWith('/package.json'))
        return { kind: 'edit', path, text: decodeText(content, path) };

      return exists && path.endsWith('/.gitignore')
        ? addMissingLines(project, file)
        : { kind: 'create', ...file };
    }),
    writeAddonRecord(project, {
      addon,
      globs: findMissingGlobs(
        project,
        packageManager,
        readGlobList(project, packageManager),
        [addon.location, testApp.location],
      ),
      migration: build,
      readBaselines: () => ({
        addon: toBaseline(addon.location, files.addon),
        testApp: toBaseline(testApp.location, files.testApp),
      }),
      testApp,
      typescript,
    }),
  ];
}
