import { openScript } from '../../scaffolder/generators/edit-script.js';
import { editSource } from '../../scaffolder/migration/edit-source.js';
import {
  isScript,
  listAppFiles,
  listFiles,
  readSource,
} from '../../scaffolder/migration/files.js';
import { readReferences } from '../../scaffolder/migration/references.js';
import {
  findNewHome,
  mayHaveMoved,
} from '../../scaffolder/migration/test-library-names.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type {
  Migration,
  MigrationChange,
} from '../../scaffolder/migration/types.js';
import { listImports } from '../../toolkit/ast/helpers/imports.js';
import { moveImport } from '../../toolkit/ast/helpers/move-imports.js';
import type { Source } from '../../toolkit/code-frame.js';
import type { Project } from '../../toolkit/project/types.js';

/** The test libraries get new versions. This follows the exports that they have moved since. */
export function updateTestImports(
  project: Project,
  { addon, testApp }: Migration,
): MigrationChange[] {
  return [
    ...listFiles(project, `${addon.location}/src`),
    ...listAppFiles(project, testApp.location),
  ]
    .filter(isScript)
    .filter((path) =>
      readReferences(project, path)?.some(({ specifier }) =>
        mayHaveMoved(specifier),
      ),
    )
    .flatMap((path) => updateFile(readSource(project, path)!));
}

function updateFile(source: Source): MigrationChange[] {
  const edit = editSource(source, (root) => {
    let hasMoved = false;

    for (const { name, source: from } of listImports(root)) {
      const home = findNewHome(from, name);

      if (typeof home !== 'object') continue;
      moveImport(root, from, name, ...home);
      hasMoved = true;
    }

    return hasMoved;
  });
  const result = edit?.kind === 'edit' ? { ...source, ...edit } : source;
  const todos = listImports(openScript(result))
    .filter(({ name, source: from }) => findNewHome(from, name) === 'gone')
    .map(({ name, path, source: from }) =>
      todo(
        result,
        from === 'ember-qunit'
          ? `ember-qunit no longer has ${name}. Convert this file with ember-qunit-codemod.`
          : `The test helpers no longer have the module ${from}. Use their public exports, or copy the code.`,
        path.node.start as number,
      ),
    );

  return [...(edit ? [edit] : []), ...todos];
}
