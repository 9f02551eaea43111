import { readWorkspaceRecord } from '../scaffolder/record/workspace-record.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { decidePublishing } from '../scaffolder/workspace/decide-publishing.js';
import type { WithRepository } from '../scaffolder/workspace/describe-repository.js';
import {
  describeWorkspace,
  type Workspace,
} from '../scaffolder/workspace/describe-workspace.js';

/** Says where the repository's own tools have to learn of the new packages. Changes nothing. */
export function reportLooseEnds(
  project: Project,
  options: WithRepository<Options>,
): Change[] {
  const workspace = describeWorkspace(project, options.repository);
  const { addon } = options;
  const { releaseTool } = workspace.repository;
  const { isPrivate } = decidePublishing(workspace);

  return [
    isPrivate &&
      `${addon.name} is private, so that ${releaseTool} does not publish the sample. Remove "private" from ${addon.location}/package.json when it is ready.`,
    workspace.rootName === null && describeCi(project, workspace, options),
    options.layout !== 'single' && describeRootAddon(workspace),
  ]
    .filter((message) => typeof message === 'string')
    .map((message) => ({ kind: 'note', message }));
}

function describeCi(
  project: Project,
  { repository }: Workspace,
  { testApp }: Options,
): string | undefined {
  const { ciFiles, versionRunner } = repository;
  const bases = readWorkspaceRecord(project)?.readBaseline().bases;

  if (ciFiles.length === 0 || ciFiles.some((path) => bases?.get(path)))
    return undefined;

  const versions = versionRunner
    ? `, also with the Ember versions of your ${versionRunner} scenarios`
    : '';

  return `Kept your CI. Check that it runs the tests of ${testApp.name}${versions}.`;
}

function describeRootAddon({ repository }: Workspace): string | undefined {
  const [root, ...members] = repository.packages;

  return root?.location === '.' &&
    root.manifest.value['ember-addon'] &&
    members.length === 0
    ? `${root.name} is now the root of a workspace. Release tools such as Changesets pass over a root, so check that yours still publishes it.`
    : undefined;
}
