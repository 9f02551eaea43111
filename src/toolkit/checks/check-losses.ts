import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import type { Stage } from '../project/stage.js';
import type { Todo } from '../project/todos.js';
import type { Change } from '../project/types.js';
import {
  type FileSelection,
  findFiles,
  selectionOf,
  widen,
} from '../runner/find-files.js';
import { findGitListing } from '../runner/visible-folder.js';
import { Comparison } from './comparison.js';
import type { Losses } from './find-losses.js';
import { followPaths } from './follow-paths.js';
import { followReferences, noteFollowers } from './follow-references.js';
import { askForInstall } from './follow-workspace-members.js';
import { followWrittenSpecifiers } from './follow-written-specifiers.js';
import { followIgnoreRules } from './ignore-rules.js';
import { keepGitVisibility } from './keep-git-visibility.js';
import { keepNpmVisibility } from './keep-npm-visibility.js';
import {
  findHolders,
  findLostExports,
  reportBrokenImports,
  reportPatternLoaders,
} from './lost-exports.js';
import { reportConventions, reportToolConfigs } from './report-conventions.js';
import { reportLoadsByPath } from './report-loads-by-path.js';
import { reportModuleKinds } from './report-module-kinds.js';
import {
  reportOldExportNames,
  reportOldPackageNames,
} from './report-old-names.js';

export type CheckOptions = {
  /** What the run's own search for files leaves out, the checks leave out too. */
  readonly selection?: FileSelection | undefined;
  /** Those of the steps, by their lines in the staged files. */
  readonly listTodos: () => readonly Pick<Todo, 'line' | 'path'>[];
};

function checkPaths(comparison: Comparison, stage: Stage): void {
  followReferences(comparison);
  followWrittenSpecifiers(comparison, stage);
  askForInstall(comparison);
  followIgnoreRules(comparison);

  const hidden = keepGitVisibility(comparison, findGitListing(stage));

  keepNpmVisibility(comparison, hidden);
  reportConventions(comparison);
  reportToolConfigs(comparison);
  reportModuleKinds(comparison);
  reportOldPackageNames(comparison);
  followPaths(comparison, hidden);
  noteFollowers(comparison, 'The checks also changed');
}

export function checkLosses(
  stage: Stage,
  { changed, deleted, moves }: Losses,
  { listTodos, selection = selectionOf([]) }: CheckOptions,
): Change[] {
  const found = findFiles(stage, widen(selection)).map(({ path }) => path);
  const comparison = new Comparison({
    after: stage.branch(),
    before: stage.original(),
    deleted,
    files: [...new Set([...found, ...moves.values()])],
    moves,
  });

  for (const { line, path } of listTodos()) comparison.skip(path, line);
  if (moves.size + deleted.length + stage.listTrails().size > 0)
    checkPaths(comparison, stage);

  // What a deleted file exported is reported where that file is imported, or passed on.
  const lost = findLostExports(comparison, [
    ...changed,
    ...deleted.filter(
      (path) =>
        isSourceFile(path) &&
        comparison.graphBefore.findLoader(path)?.importsExports,
    ),
  ]);

  if (lost.length > 0) {
    const holders = findHolders(comparison, lost);

    reportBrokenImports(comparison, lost, holders);
    reportPatternLoaders(comparison, lost, holders);
    reportLoadsByPath(comparison, lost);
    reportOldExportNames(comparison, lost, holders);
  }

  return comparison.changes;
}
