import { listOwnRootScripts } from '../scaffolder/workspace/find-tools.js';
import { viewDisk } from '../scaffolder/workspace/compare-with-disk.js';
import { lazyRequire } from '../toolkit/lazy-require.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type * as Exclusions from '../scaffolder/root-scripts/add-exclusions.js';

const exclusions = lazyRequire<typeof Exclusions>(
  '../scaffolder/root-scripts/add-exclusions.js',
  import.meta.url,
);

/** Keeps root scripts such as `eslint .` away from what the run has created, so that they still pass. */
export function protectRootScripts(project: Project): Change[] {
  const scripts = listOwnRootScripts(viewDisk(project));

  return scripts.size > 0 ? exclusions().addExclusions(project, scripts) : [];
}
