import { resolve } from 'node:path';

import type { Collection } from '../../ast/facade/collection.js';
import { withCurrentFile } from '../../ast/parse/current-file.js';
import { z } from '../../ast/facade/z.js';
import { CodemodError } from '../../errors.js';
import { compileGlob } from '../../glob.js';
import { leavesRoot, relativeTo } from '../../project/paths.js';
import type { Project } from '../../project/types.js';
import { checkStillParses } from '../../runner/check-still-parses.js';
import { findFiles, selectionOf } from '../../runner/find-files.js';
import type { RecipeChange, StepContext } from '../types.js';

export type FileTransform = {
  readonly transform?: (
    program: Collection,
  ) => Collection | Promise<Collection> | undefined;
  readonly transformPlain?: (text: string) => Promise<string> | string;
};

function findCandidates(
  project: Project,
  search: string | readonly string[],
): string[] {
  const fromRoot = (path: string) =>
    relativeTo(project.root, resolve(project.root, path));

  if (typeof search !== 'string') return search.map(fromRoot);

  // A route such as [id].tsx is a name before it is a glob.
  const path = fromRoot(search);

  if (leavesRoot(path) || project.kindOf(path) === 'file') return [path];

  const glob = compileGlob(path, { matchesDotFiles: true });

  return findFiles(project, selectionOf(['.']))
    .map((file) => file.path)
    .filter((candidate) => glob.matches(candidate));
}

export async function transformFile(
  project: Project,
  context: StepContext,
  search: string | readonly string[] | undefined,
  { transform, transformPlain }: FileTransform,
): Promise<RecipeChange[]> {
  if (!search || !(transform ?? transformPlain))
    throw new CodemodError(
      'The step needs singleFileSearch or selectTargetFiles, and transform or transformPlain.',
    );

  const candidates = findCandidates(project, search);
  const path =
    candidates.length > 1
      ? await context.choose(
          `Which file does ${String(search)} mean?`,
          candidates,
        )
      : candidates[0];
  const source = path && project.readText(path);

  if (!path || source === undefined)
    throw new CodemodError(
      `The project has no ${path ?? (String(search) || 'file that the step selects')}.`,
    );

  const todos: RecipeChange[] = [];
  const file = { path, root: project.root };

  const onTodo = (line: number, message: string) =>
    todos.push({ kind: 'todo', line, message, path });

  return withCurrentFile({ ...file, onTodo }, async () => {
    const program = transformPlain ? undefined : z(source, { parser: 'tsx' });
    const text = program
      ? ((await transform?.(program)) ?? program).toSource()
      : await transformPlain?.(source);

    if (typeof text !== 'string')
      throw new CodemodError(
        `transformPlain must return the new text of ${path}.`,
      );
    if (text !== source) checkStillParses(source, text, 'tsx', file);

    // A recipe writes "\n" whatever the file uses.
    const isCrlf = source.includes('\r\n') && !/(?<!\r)\n/.test(source);

    return [
      ...todos,
      {
        kind: 'edit',
        path,
        text: isCrlf ? text.replace(/\r?\n/g, '\r\n') : text,
      },
    ];
  });
}
