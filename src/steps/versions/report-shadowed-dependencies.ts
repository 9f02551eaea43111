import { listAllDependencies } from '../../scaffolder/rendering/dependencies.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { PNPM_WORKSPACE } from '../../toolkit/packages/glob-list.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { overlaps } from '../../scaffolder/workspace/match-override.js';
import { readSettings } from '../../toolkit/packages/read-settings.js';

/** A member of the workspace takes the place of a published package whose range it fits. */
export function reportShadowedDependencies(
  project: Project,
  options: WithRepository<Options>,
): Change[] {
  const { manager, repository } = describeWorkspace(
    project,
    options.repository,
  );
  const table = listAllDependencies(options, manager);
  const shadows = repository.packages.filter(
    ({ location, manifest, name }) =>
      location !== '.' &&
      name !== options.addon.name &&
      Object.hasOwn(table, name) &&
      overlaps(String(manifest.value.version), table[name]!),
  );

  if (shadows.length === 0 || (manager === 'pnpm' && !linksMembers(project)))
    return [];

  return shadows.map(({ location, name }) => ({
    kind: 'note',
    message: `The new packages get ${name} from ${location}, not from the registry. Build it before them.`,
  }));
}

/** By default pnpm links only what a `workspace:` range asks for. */
function linksMembers(project: Project): boolean {
  const key = 'linkWorkspacePackages';
  const setting = readSettings(project, PNPM_WORKSPACE, key)[key];

  return Boolean(
    setting ??
    /^\s*link-workspace-packages\s*=\s*(true|deep)/m.test(
      project.readText('.npmrc') ?? '',
    ),
  );
}
