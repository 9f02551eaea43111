// Moves a file or a folder, and lets what refers to it follow at once, for later steps to see.
import { Comparison } from '../../checks/comparison.js';
import {
  followReferences,
  noteFollowers,
} from '../../checks/follow-references.js';
import { branchOf } from '../../project/stage.js';
import type { Change, FileChange, Project } from '../../project/types.js';
import { noteUnknownOptions } from '../../project/unknown-options.js';
import { planMove } from './plan-move.js';
import {
  listFiles,
  noteOtherPackages,
  type RefactoringOptions,
} from './refactoring.js';

export type MoveModuleOptions = RefactoringOptions & {
  /** A file or a folder. */
  readonly from: string;
  readonly to: string;
};

/**
 * The changes that move a file or a folder, and update its importers and its own imports.
 * Each specifier keeps its style. What cannot be followed becomes a todo.
 *
 * @example
 * const step = (project) => moveModule(project, { from: 'src/api.ts', to: 'src/server/api.ts' });
 */
export function moveModule(
  project: Project,
  options: MoveModuleOptions,
): Change[] {
  const moves = planMove(project, options.from, options.to);

  if (moves.size === 0)
    return [
      {
        kind: 'note',
        message: `There is nothing to move: ${options.to} is in place.`,
      },
    ];

  const changes = Array.from(moves, ([path, to]): FileChange => ({
    kind: 'move',
    path,
    to,
  }));
  const notes = noteOtherPackages(project);
  const after = branchOf(project);
  const files = listFiles(project, options.files, (message) =>
    notes.push({ kind: 'note', message }),
  );

  for (const change of changes) after.apply(change);

  const comparison = new Comparison({ after, before: project, files, moves });

  followReferences(comparison);
  noteFollowers(comparison, 'These followed the move');

  return [
    ...noteUnknownOptions('moveModule', options, ['files', 'from', 'to']),
    ...notes,
    ...changes,
    ...comparison.changes,
  ];
}
