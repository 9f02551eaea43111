import { count } from '../../toolkit/cli/terminal.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

export function warnOfUncommitted(
  _project: Project,
  { uncommitted }: Migration,
): Change[] {
  if (uncommitted.length === 0) return [];

  const rest = uncommitted.length > 3 ? ', …' : '';

  return [
    {
      kind: 'note',
      message: `Warning: there are uncommitted changes in ${count(uncommitted.length, 'file')} (${uncommitted.slice(0, 3).join(', ')}${rest}). They are migrated too, and git will show them mixed with the migration.`,
    },
  ];
}
