// What the refactorings share: the files, the graph, and the changes so far.
import { isAbsolute } from 'node:path';

import type { Collection } from '../../ast/facade/collection.js';
import { z } from '../../ast/facade/z.js';
import { UsageError } from '../../errors.js';
import { Graph } from '../../modules/graph.js';
import { describeUnreadable } from '../../modules/read-module.js';
import { findWorkspaceRoot } from '../../packages/find-workspace-root.js';
import {
  leavesRoot,
  normalizePath,
  relativeTo,
  resolveLinks,
} from '../../project/paths.js';
import type { Change, Project } from '../../project/types.js';
import { type Applied, createTextApplier } from '../../runner/apply-to-text.js';
import { findFiles, selectionOf } from '../../runner/find-files.js';

export type RefactoringOptions = {
  /** The files, folders or globs that may import. By default all that git would list. */
  readonly files?: readonly string[] | undefined;
};

/** A list that has nothing at all is a mistake, which would leave every importer behind. */
export function listFiles(
  project: Project,
  given: RefactoringOptions['files'],
  onNote: (message: string) => void,
): string[] {
  const typed = [given ?? '.'].flat();
  const named = new Set(
    typed.filter(
      (path) => !isAbsolute(path) && project.kindOf(path) === 'file',
    ),
  );
  const found = findFiles(
    project,
    {
      ...selectionOf([]),
      listedPaths: typed.filter((path) => !named.has(path)),
    },
    { onNote },
  );
  const files = new Set([
    ...Array.from(named, normalizePath),
    ...found.map(({ path }) => path),
  ]);

  if (files.size === 0 && given?.length)
    throw new UsageError(`There is no file in ${typed.join(', ')}.`);

  return [...files];
}

export function noteOtherPackages({ root }: Project): Change[] {
  const workspace = findWorkspaceRoot(root);

  return workspace === root
    ? []
    : [
        {
          kind: 'note',
          message: `The workspace's other packages were not looked at. To update them too, use --root ${workspace}.`,
        },
      ];
}

export class Refactoring {
  readonly files: readonly string[];
  readonly graph: Graph;
  readonly project: Project;
  /** Todos and notes. They count lines in the files as they were. */
  readonly messages: Change[] = [];
  readonly #apply = createTextApplier({
    default: ({ source }) => {
      const root = z(source);

      this.#edit(root);

      return root.toSource();
    },
  });
  #edit: (root: Collection) => void = () => {};

  constructor(project: Project, { files }: RefactoringOptions) {
    this.files = listFiles(project, files, (message) =>
      this.messages.push({ kind: 'note', message }),
    );
    this.graph = new Graph(project, { entersPackages: false });
    this.project = project;
    this.messages.push(...noteOtherPackages(project));
  }

  todo(path: string, line: number, message: string): void {
    this.messages.push({ kind: 'todo', line, message, path });
  }

  /** Edits each script of a file, with the checks of a run. Gives the new text. */
  edit(path: string, edit: (root: Collection) => void): string {
    const source = this.project.readText(path) ?? '';

    this.#edit = edit;

    const { findings, output } = this.#apply({ path, source }) as Applied;

    for (const finding of findings) {
      for (const [line, message] of finding.kind === 'todos'
        ? finding.todos
        : [])
        this.todo(path, line, message);
    }

    return output;
  }

  /** Gives what `work` does, or reports a file that does not parse. */
  ifParses<Result>(path: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      const { line, message } = describeUnreadable(error);

      this.todo(path, line, message);

      return undefined;
    }
  }
}

/** A path that the user gave, from the root. */
export function toProjectPath({ root }: Project, typed: string): string {
  const path = normalizePath(
    isAbsolute(typed) ? relativeTo(root, resolveLinks(typed)) : typed,
  );

  if (leavesRoot(path))
    throw new UsageError(`${typed} lies outside the root, ${root}.`);

  return path;
}
