import { versions } from '../../scaffolder/rendering/versions.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import {
  type ScopedOverride,
  writeOverrides,
} from '../../scaffolder/workspace/place-override.js';
import { readOverrides } from '../../toolkit/packages/read-overrides.js';
import { selects } from '../../scaffolder/workspace/match-override.js';
import { listLockedEdges } from '../../scaffolder/workspace/search-lock-file.js';
import { PINNED, TYPE_CHECKER } from './pin-type-checker.js';

/**
 * Each ember-tsc patches one release of Volar. pnpm would move an older one to
 * the Volar that the new packages pin, and the repository's build would crash.
 */
export function holdOtherTypeCheckers(
  project: Project,
  options: WithRepository<Pick<Options, 'packageManager' | 'typescript'>>,
): Change[] {
  const workspace = describeWorkspace(project, options.repository);

  if (workspace.manager !== 'pnpm' || options.typescript === false) return [];

  const isDecided = (checker: string) =>
    readOverrides(project, 'pnpm').some(
      ({ parent, target }) =>
        target.name === PINNED &&
        (!parent || selects(parent, TYPE_CHECKER, checker)),
    );
  const overrides = [
    ...new Map(
      listLockedEdges(
        workspace.repository.lockFile,
        'pnpm',
        TYPE_CHECKER,
        PINNED,
      ),
    ),
  ]
    .filter(
      ([checker, volar]) =>
        checker !== versions[TYPE_CHECKER] &&
        volar !== versions[PINNED] &&
        !isDecided(checker),
    )
    .map(([checker, volar]): ScopedOverride => ({
      name: PINNED,
      parent: { asksFor: volar, name: TYPE_CHECKER, range: checker },
      replacement: volar,
      through: TYPE_CHECKER,
    }));

  return writeOverrides(
    project,
    workspace,
    overrides,
    ({ parent, replacement }, path) =>
      `An override in ${path} now keeps your ${TYPE_CHECKER} ${parent.range} on ${PINNED} ${replacement}, since it may crash with the version that the new packages use.`,
  );
}
