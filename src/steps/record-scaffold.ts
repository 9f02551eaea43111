import {
  listAddonRecords,
  type PackagePart,
  writeAddonRecord,
} from '../scaffolder/record/addon-record.js';
import { toBaseline } from '../scaffolder/record/baselines.js';
import { renderPart } from '../scaffolder/rendering/render-part.js';
import type { Baseline } from '../toolkit/blueprint/baseline.js';
import { readGlobList } from '../toolkit/packages/glob-list.js';
import { createMembership } from '../toolkit/packages/globs.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { decidePublishing } from '../scaffolder/workspace/decide-publishing.js';
import { describeWorkspace } from '../scaffolder/workspace/describe-workspace.js';
import { findMissingGlobs } from '../scaffolder/workspace/find-missing-globs.js';

/** Stores what `update` and `remove` need. It runs before the packages are registered, to see which globs that adds. */
export function recordScaffold(project: Project, options: Options): Change[] {
  const { addon, testApp, typescript = true } = options;
  const workspace = describeWorkspace(project, options.packageManager);
  const { manager } = workspace;
  const locations =
    options.layout === 'single' ? [] : [addon.location, testApp.location];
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

  return [
    writeAddonRecord(project, {
      addon,
      globs: [
        ...shared,
        ...findMissingGlobs(project, manager, list, locations),
      ],
      publishing: decidePublishing(workspace),
      readBaselines: () => ({
        addon: createBaseline(project, options, 'addon'),
        testApp: createBaseline(project, options, 'testApp'),
      }),
      testApp,
      typescript,
    }),
  ];
}

/** A file that the scaffold found and kept is the user's own. */
function createBaseline(
  project: Project,
  options: Options,
  part: PackagePart,
): Baseline {
  const { location } = options[part];
  const files = renderPart(project, options, part);
  const baseline = toBaseline(location, files);

  if (location !== '.') return baseline;

  const bases = new Map(baseline.bases);

  for (const { content, path } of files) {
    const written = project.read(path);

    if (!written || Buffer.compare(written, content) !== 0)
      bases.set(path, null);
  }

  return { ...baseline, bases };
}
