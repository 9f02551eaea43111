import {
  listAddonRecords,
  type PackagePart,
  writeAddonRecord,
} from '../record/addon-record.js';
import { toBaseline } from '../record/baselines.js';
import { renderPart } from '../rendering/render-part.js';
import { readGlobList } from '../toolkit/packages/glob-list.js';
import { createMembership } from '../toolkit/packages/globs.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findPackageManager } from '../workspace/describe-workspace.js';
import { findMissingGlobs } from '../workspace/find-missing-globs.js';

/** Stores what `update` and `remove` need. It runs before the packages are registered, to see which globs that adds. */
export function recordScaffold(project: Project, options: Options): Change[] {
  const { addon, testApp, typescript = true } = options;
  const manager = findPackageManager(project, options.packageManager);
  const locations = [addon.location, testApp.location];
  const list = readGlobList(project, manager);

  // A glob that an earlier scaffold added goes with the last addon that needs it.
  const earlier = new Set(
    listAddonRecords(project).flatMap(({ globs }) => globs),
  );
  const shared = list.globs.filter(
    (glob) =>
      earlier.has(glob) &&
      locations.some((location) =>
        createMembership([glob], manager).includes(location),
      ),
  );
  const render = (part: PackagePart) =>
    toBaseline(options[part].location, renderPart(project, options, part));

  return [
    writeAddonRecord(project, {
      addon,
      globs: [
        ...shared,
        ...findMissingGlobs(project, manager, list, locations),
      ],
      readBaselines: () => ({
        addon: render('addon'),
        testApp: render('testApp'),
      }),
      testApp,
      typescript,
    }),
  ];
}
