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
  return protect(project, () => true);
}

/** For `update`. A new file in a package of ours is checked or skipped with that package, as before. */
export function protectFromNewScripts(project: Project): Change[] {
  return protect(project, (path) => path.startsWith('scripts/'));
}

function protect(
  project: Project,
  isChosen: (path: string) => boolean,
): Change[] {
  const scripts = listOwnRootScripts(viewDisk(project));

  return scripts.size > 0
    ? exclusions().addExclusions(project, scripts, isChosen)
    : [];
}
