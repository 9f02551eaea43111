import { listOwnRootScripts } from '../scaffolder/workspace/find-tools.js';
import type {
  Repository,
  WithRepository,
} from '../scaffolder/workspace/describe-repository.js';
import { lazyRequire } from '../toolkit/lazy-require.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type * as Exclusions from '../scaffolder/root-scripts/add-exclusions.js';

const exclusions = lazyRequire<typeof Exclusions>(
  '../scaffolder/root-scripts/add-exclusions.js',
  import.meta.url,
);

/** Keeps root scripts such as `eslint .` away from what the run has created, so that they still pass. */
export function protectRootScripts(
  project: Project,
  { repository }: WithRepository<object>,
): Change[] {
  return protect(project, repository, () => true);
}

/** For `update`. A new file in a package of ours is checked or skipped with that package, as before. */
export function protectFromNewScripts(
  project: Project,
  { repository }: WithRepository<object>,
): Change[] {
  return protect(project, repository, (path) => path.startsWith('scripts/'));
}

function protect(
  project: Project,
  repository: Repository,
  isChosen: (path: string) => boolean,
): Change[] {
  const scripts = listOwnRootScripts(repository.disk);

  return scripts.size > 0
    ? exclusions().addExclusions(project, repository, scripts, isChosen)
    : [];
}
