import { readSource } from '../../scaffolder/migration/files.js';
import {
  isRenamed,
  type Scripts,
  sortScripts,
} from '../../scaffolder/migration/scripts.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type {
  Migration,
  MigrationChange,
} from '../../scaffolder/migration/types.js';
import type { Project } from '../../toolkit/project/types.js';

const ON_PUBLISH = /^((pre|post)(pack|publish)|prepublishOnly)$/;

/** Names the scripts that have a new name, or no longer run when they did. Changes nothing. */
export function reportScripts(
  project: Project,
  { addon, manifest, source }: Migration,
): MigrationChange[] {
  const own = (manifest.value.scripts ?? {}) as Scripts;
  const { all, others } = sortScripts(own);
  const root = readSource(project, 'package.json')!;

  return [
    ...Object.entries(own)
      .filter(
        ([name, command]) => isRenamed(name, command) && all[`${name}-all`],
      )
      .map(([name]): MigrationChange => ({
        kind: 'note',
        message: `Your ${name} script did more than its name says. It is kept as ${name}-all.`,
      })),
    ...Object.keys(source === '.' ? others : {})
      .filter((name) => ON_PUBLISH.test(name))
      .map((name) =>
        todo(
          root,
          `The root is not published, so ${name} no longer runs. If it is still needed, move it to ${addon.location}/package.json.`,
          `"${name}"`,
        ),
      ),
  ];
}
