import { brokenVersions } from '../../scaffolder/rendering/broken-versions.js';
import { listAllDependencies } from '../../scaffolder/rendering/dependencies.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { listDeclaredRanges } from '../../scaffolder/workspace/list-declared-ranges.js';
import {
  decides,
  overlaps,
} from '../../scaffolder/workspace/match-override.js';
import { writeOverrides } from '../../scaffolder/workspace/place-override.js';
import { readOverrides } from '../../toolkit/packages/read-overrides.js';
import {
  createLockSearch,
  listLockedEdges,
} from '../../scaffolder/workspace/search-lock-file.js';

/**
 * Package managers reuse a locked version wherever a range accepts it, often
 * even where the new package declares another.
 */
export function overrideBrokenVersions(
  project: Project,
  options: WithRepository<
    Pick<Options, 'addon' | 'packageManager' | 'typescript'>
  >,
): Change[] {
  const workspace = describeWorkspace(project, options.repository);
  const table = listAllDependencies(options, workspace.manager);
  const candidates = brokenVersions.filter(({ through }) => through in table);
  const search = createLockSearch(
    workspace.repository.lockFile,
    workspace.manager,
  );

  const needed = candidates.flatMap((candidate) => {
    const { broken, name, parent } = candidate;
    const version = [
      ...search(name),
      // Without a lock file, a version that another package pins is preferred too.
      ...listDeclaredRanges(workspace.repository.packages, name).filter(
        (range) => /^\d/.test(range),
      ),
    ].find((own) => overlaps(own, broken));

    if (!version) return [];

    // A locked parent keeps its own dependencies, whatever other packages have.
    const locked = listLockedEdges(
      workspace.repository.lockFile,
      workspace.manager,
      parent.name,
      name,
    ).filter(([own]) => overlaps(own, parent.range));

    if (locked.length > 0 && locked.every(([, own]) => !overlaps(own, broken)))
      return [];

    const isDecided = readOverrides(project, workspace.manager).some(
      (override) => decides(override, candidate),
    );

    return isDecided ? [] : { ...candidate, version };
  });

  return writeOverrides(
    project,
    workspace,
    needed,
    ({ effect, name, parent, replacement, version }, path) =>
      `The workspace has ${name} ${version}, which ${effect}. An override in ${path} now gives ${parent.name} ${replacement} instead.`,
  );
}
