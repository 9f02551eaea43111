import {
  readWorkspaceRecord,
  type WorkspaceSettings,
  writeWorkspaceRecord,
} from '../scaffolder/record/workspace-record.js';
import {
  renderRoot,
  renderRootManifest,
} from '../scaffolder/rendering/render-part.js';
import type { WithRepository } from '../scaffolder/workspace/describe-repository.js';
import { isExecutable, toBase } from '../toolkit/blueprint/baseline.js';
import { CodemodError } from '../toolkit/errors.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options, WithGit } from '../types/index.js';
import { describeWorkspace } from '../scaffolder/workspace/describe-workspace.js';
import { findPackageManager } from '../scaffolder/workspace/find-package-manager.js';
import { followGit, isSameGit } from '../scaffolder/workspace/follow-git.js';
import { hasEquivalent } from '../scaffolder/workspace/has-equivalent.js';

const ROOT_NAME = 'workspace-root';

/** Creates the root's files where they are missing, and records them. */
export function createWorkspace(
  project: Project,
  options: WithGit<WithRepository<Options>>,
): Change[] {
  const other = ['package.json5', 'package.yaml'].find((path) =>
    project.kindOf(path),
  );

  if (other && !project.kindOf('package.json')) {
    throw new CodemodError(
      `A new package.json would hide ${other}. Convert it to package.json first.`,
      {
        path: other,
      },
    );
  }

  const record = readWorkspaceRecord(project);
  const { repository } = options;
  const { blueprint } = repository;
  const settings = decideSettings(project, options, record);
  const known = describeWorkspace(project, repository, settings);
  const workspace = {
    ...known,
    hasMembers: options.layout !== 'single',
    isPinned: project.kindOf('package.json')
      ? known.isPinned
      : 'packageManager' in renderRootManifest(blueprint, known),
  };
  const baseline = record?.readBaseline();
  const bases = new Map(baseline?.bases);
  const executables = new Set(baseline?.executables);
  const changes: Change[] = [];

  for (const file of renderRoot(blueprint, workspace)) {
    const { content, path } = file;

    if (hasEquivalent(project, repository, path)) {
      // The root's scripts go into the user's package.json, and are kept up to date there.
      if (!record)
        bases.set(path, path === 'package.json' ? toBase(content) : null);
    } else if (!bases.has(path) || isNeeded(path)) {
      changes.push({ kind: 'create', ...file });
      bases.set(path, toBase(content));
      if (isExecutable(file.mode)) executables.add(path);
    }
  }

  if (record && changes.length === 0 && isSameGit(record, settings)) return [];

  return [
    ...changes,
    writeWorkspaceRecord(project, {
      ...settings,
      readBaseline: () => ({
        bases,
        executables: [...executables],
        marked: baseline?.marked ?? [],
      }),
    }),
  ];
}

function decideSettings(
  project: Project,
  options: WithGit<Options>,
  record: WorkspaceSettings | undefined,
): WorkspaceSettings {
  const common = {
    ...followGit(record, options.git),
    packageManager: findPackageManager(project, options.packageManager),
  };

  if (options.layout === 'single')
    return { ...common, layout: 'single', rootName: options.addon.name };

  return project.kindOf('package.json')
    ? { ...common, layout: record?.layout, rootName: record?.rootName ?? null }
    : { ...common, rootName: nameRoot(options) };
}

function nameRoot({ addon, testApp }: Options): string {
  return [addon.name, testApp.name].includes(ROOT_NAME)
    ? `${addon.name}-${testApp.name}`
    : ROOT_NAME;
}

/** Other files that the user has deleted stay deleted. */
function isNeeded(path: string): boolean {
  return path === 'package.json' || path.startsWith('scripts/');
}
