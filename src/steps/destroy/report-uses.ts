import { searchSources } from '../../scaffolder/generators/find-item-files.js';
import { locateItem } from '../../scaffolder/generators/locate-item.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** Names the files that seem to import what is gone. */
export function reportUses(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const { identifier, name, sourceFolder, testApp } = locateItem(
    project,
    options,
  );
  const word = identifier.replaceAll('$', '\\$');
  const file = name.slice(name.lastIndexOf('/') + 1);
  const use = new RegExp(
    `import[^'"]*\\b${word}\\b[^'"]*from|from ['"][^'"]*/${file}(/index)?(\\.g?[jt]s)?['"]`,
  );
  const paths = [
    sourceFolder,
    ...(testApp
      ? ['app', 'demo-app', 'tests'].map((own) =>
          childOf(testApp.location, own),
        )
      : []),
  ].flatMap((folder) =>
    searchSources(project, folder, (text) => use.test(text)),
  );

  return paths.map((path) => ({
    kind: 'note',
    message: `${path} may still use ${identifier}.`,
  }));
}
