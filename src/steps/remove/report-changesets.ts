import type { Change, Project } from '../../toolkit/project/types.js';
import type { RemoveOptions } from '../../types/index.js';

/** Changesets fails on a release note for a package that is gone. The notes are the user's, so they stay. */
export function reportChangesets(
  project: Project,
  { addonName }: RemoveOptions,
): Change[] {
  const names = (path: string) =>
    project
      .readText(path)
      ?.split(/^---/m)[1]
      ?.split(/['":\s]+/) ?? [];

  return project
    .list('.changeset')
    .filter(({ kind, name }) => kind === 'file' && name.endsWith('.md'))
    .map(({ name }) => `.changeset/${name}`)
    .filter((path) => names(path).includes(addonName))
    .map((path) => ({
      kind: 'note',
      message: `${path} still names ${addonName}. Take it out before the next release.`,
    }));
}
