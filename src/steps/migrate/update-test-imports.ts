import { openScript } from '../../scaffolder/generators/edit-script.js';
import { readScript } from '../../scaffolder/generators/read-script.js';
import { editSource } from '../../scaffolder/migration/edit-source.js';
import {
  isScript,
  listAppFiles,
  listFiles,
  readSource,
} from '../../scaffolder/migration/files.js';
import { readReferences } from '../../scaffolder/migration/references.js';
import { calleeNameOf } from '../../scaffolder/migration/static-values.js';
import {
  findNewHome,
  mayHaveMoved,
} from '../../scaffolder/migration/test-library-names.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { listImports } from '../../toolkit/ast/edit/imports.js';
import { moveImport } from '../../toolkit/ast/facade/helpers/move-imports.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Source } from '../../toolkit/code-frame.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** The test libraries get new versions. This follows the exports that they have moved since. */
export function updateTestImports(
  project: Project,
  { addon, testApp }: Migration,
): Change[] {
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

function updateFile(source: Source): Change[] {
  let hasGone = false;
  const edit = editSource(source, (root) => {
    let hasMoved = false;

    for (const { name, source: from } of listImports(root)) {
      const home = findNewHome(from, name);

      if (home === 'gone') hasGone = true;
      if (typeof home !== 'object') continue;
      moveImport(root, from, name, ...home);
      hasMoved = true;
    }

    return hasMoved;
  });

  return [
    ...(edit ? [edit] : []),
    ...(hasGone ? reportGone(edit ?? source) : []),
  ];
}

/** It reads the edited text, so that the line numbers hold. */
function reportGone(source: Source): Change[] {
  return listImports(openScript(source))
    .filter(({ name, source: from }) => findNewHome(from, name) === 'gone')
    .map(({ name, path, source: from }) =>
      todo(
        source,
        from === 'ember-qunit'
          ? `ember-qunit no longer has ${name}. Convert this file with ember-qunit-codemod.`
          : `The test helpers no longer have the module ${from}. Use their public exports, or copy the code.`,
        (path.node as Node)['start'] as number,
      ),
    );
}

/** Names the methods that the test context no longer has. Changes nothing. */
export function reportTestContext(
  project: Project,
  { testApp }: Migration,
): Change[] {
  return listFiles(project, `${testApp.location}/tests`)
    .filter((path) => /[-_]test\.g?[jt]s$/.test(path))
    .flatMap((path) => {
      const source = readSource(project, path)!;
      const mayCall = /this\.(clearR|r)ender\(/.test(source.text);
      const calls =
        mayCall &&
        readScript(project, path)?.find(z.CallExpression, {
          callee: { object: { type: 'ThisExpression' } },
        });
      const call = (calls ? (calls.nodes() as Node[]) : []).find((node) =>
        /^(clearR|r)ender$/.test(calleeNameOf(node) ?? ''),
      );

      return call
        ? todo(
            source,
            `A test no longer has this.${calleeNameOf(call)}. Import that function from @ember/test-helpers.`,
            call['start'] as number,
          )
        : [];
    });
}
