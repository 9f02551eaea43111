import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { Source } from '../../toolkit/code-frame.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Change } from '../../toolkit/project/types.js';
import { editScript } from '../generators/edit-script.js';

/**
 * `undefined` where the script does not parse, or `edit` says that it is not
 * written as expected. The caller then leaves a todo.
 */
export function editSource(
  source: Source,
  edit: (root: Collection) => boolean,
): Extract<Change, { kind: 'edit' }> | undefined {
  let isDone = false;

  try {
    const text = editScript(source, (root) => {
      isDone = edit(root);
    });

    return isDone ? { kind: 'edit', path: source.path, text } : undefined;
  } catch (error) {
    if (error instanceof CodemodError || error instanceof SyntaxError)
      return undefined;
    throw error;
  }
}
