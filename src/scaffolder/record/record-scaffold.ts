import type { Baseline } from '../../toolkit/blueprint/baseline.js';
import type { RenderedFile } from '../../toolkit/blueprint/render-blueprint.js';
import { readGlobList } from '../../toolkit/packages/glob-list.js';
import { createMembership } from '../../toolkit/packages/globs.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { decidePublishing } from '../workspace/decide-publishing.js';
import type { Workspace } from '../workspace/describe-workspace.js';
import { findMissingGlobs } from '../workspace/find-missing-globs.js';
import {
  listAddonRecords,
  type PackagePart,
  writeAddonRecord,
} from './addon-record.js';
import { toBaseline } from './baselines.js';

type Rendering = {
  readonly files: Readonly<Record<PackagePart, readonly RenderedFile[]>>;
  /** Those of the addon's files in whose place the user's own were kept. */
  readonly kept: readonly RenderedFile[];
};

/** Stores what `update` and `remove` need. The packages must not be registered yet, so that it sees which globs that adds. */
export function recordScaffold(
  project: Project,
  workspace: Workspace,
  { addon, layout, testApp, typescript = true }: Options,
  { files, kept }: Rendering,
): Change {
  const locations =
    layout === 'single' ? [] : [addon.location, testApp.location];

  return writeAddonRecord(project, {
    addon,
    globs: listOwnGlobs(project, workspace.manager, locations),
    publishing: decidePublishing(workspace),
    readBaselines: () => ({
      addon: disown(project, toBaseline(addon.location, files.addon), kept),
      testApp: toBaseline(testApp.location, files.testApp),
    }),
    testApp,
    typescript,
  });
}

/** A glob that an earlier scaffold added goes with the last addon that needs it. */
function listOwnGlobs(
  project: Project,
  manager: PackageManager,
  locations: readonly string[],
): string[] {
  const list = readGlobList(project, manager);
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

  return [...shared, ...findMissingGlobs(project, manager, list, locations)];
}

/** A kept file that differs from ours is the user's own, and has no base. */
function disown(
  project: Project,
  baseline: Baseline,
  kept: readonly RenderedFile[],
): Baseline {
  const bases = new Map(baseline.bases);

  for (const { content, path } of kept) {
    const own = project.read(path);

    if (!own || Buffer.compare(own, content) !== 0) bases.set(path, null);
  }

  return { ...baseline, bases };
}
