import { editSource } from '../../scaffolder/migration/edit-source.js';
import { findSource } from '../../scaffolder/migration/files.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import {
  ensureImport,
  findImport,
  listImports,
  removeImport,
} from '../../toolkit/ast/edit/imports.js';
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import type { SyntaxOf } from '../../toolkit/modules/syntax.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Does in the test helper what older test libraries did by themselves, and leaves the loading of tests to Vite. */
export function updateTestHelper(
  project: Project,
  { manifest, testApp }: Migration,
): Change[] {
  const source = findSource(project, `${testApp.location}/tests/test-helper`);

  if (!source) return [];

  const edit = editSource(source, (root) => {
    removeTestLoader(root);
    replaceExam(root);

    const start = findImport(root, 'ember-qunit', 'start');
    const calls = findCalls(root, start);

    if (manifest.value.devDependencies?.['qunit-dom'] && calls.length > 0)
      setUpDomAssertions(root, calls.at(0));

    return calls.length > 0;
  });

  return [
    edit ??
      todo(
        source,
        'Call setApplication of @ember/test-helpers here, and then start of ember-qunit. tests/index.html loads the tests.',
      ),
  ];
}

function findCalls(root: Collection, name: string | undefined): Collection {
  return root.find(z.ExpressionStatement, {
    expression: { callee: { name: name ?? '' } },
  });
}

function removeTestLoader(root: Collection): void {
  const source = 'ember-qunit/test-loader';

  findCalls(root, findImport(root, source, 'loadTests')).remove();
  removeImport(root, source, 'loadTests');
}

/** Its `start` reads the classic loader. */
function replaceExam(root: Collection): void {
  for (const { local, path, source } of listImports(root)) {
    if (!/^ember-exam\/test-support(\/start)?$/.test(source)) continue;

    if (
      (path.parent.node as SyntaxOf<'ImportDeclaration'>).specifiers.length ===
      1
    )
      path.parent.replace(
        z.importDeclaration(
          [z.importSpecifier(z.identifier('start'), z.identifier(local))],
          z.literal('ember-qunit'),
        ),
      );
  }
}

function setUpDomAssertions(root: Collection, start: Collection): void {
  if (findImport(root, 'qunit-dom', 'setup')) return;

  const setup = ensureImport(root, 'qunit-dom', 'setup', 'setup', {});
  const assert = ensureImport(root, 'qunit', 'assert', 'assert', {});

  start.insertBefore(z.template.statement`${setup}(${assert});` as object);
}
