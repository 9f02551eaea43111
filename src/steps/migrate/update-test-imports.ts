import { editSource } from '../../scaffolder/migration/edit-source.js';
import {
  isScript,
  listAppFiles,
  listFiles,
} from '../../scaffolder/migration/files.js';
import { findNewHome } from '../../scaffolder/migration/test-library-names.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { moveImport } from '../../toolkit/ast/facade/helpers/move-imports.js';
import {
  type Module,
  parseModule,
  readModule,
  readScript,
} from '../../toolkit/modules/read-module.js';
import { dottedNameOf } from '../../toolkit/modules/syntax.js';
import type { Change, Project } from '../../toolkit/project/types.js';

const GONE_METHODS = ['this.clearRender', 'this.render'];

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
    .flatMap((path) => readModule(project, path) ?? [])
    .flatMap(updateFile);
}

function updateFile(module: Module): Change[] {
  const moves = module.imports.flatMap(({ name, source }) => {
    const home = findNewHome(source, name);

    return typeof home === 'object' ? { home, name, source } : [];
  });
  const edit =
    moves.length > 0 &&
    editSource(module, (root) => {
      for (const { home, name, source } of moves)
        moveImport(root, source, name, ...home);

      return true;
    });

  // These todos count lines in the new text, so they follow the edit.
  return edit ? [edit, ...reportGone(parseModule(edit))] : reportGone(module);
}

function reportGone(module: Module): Change[] {
  return module.links
    .flatMap(({ kind, specifiers }) => (kind === 'import' ? specifiers : []))
    .filter(({ name, source }) => findNewHome(source, name) === 'gone')
    .map(({ name, source, start }) =>
      todo(
        module,
        source === 'ember-qunit'
          ? `ember-qunit no longer has ${name}. Convert this file with ember-qunit-codemod.`
          : `The test helpers no longer have the module ${source}. Use their public exports, or copy the code.`,
        start,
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
      const text = project.readText(path) ?? '';
      const mayCall = GONE_METHODS.some((name) => text.includes(name));
      const script = mayCall ? readScript(project, path) : undefined;
      const method = script
        ?.find('CallExpression')
        .map(({ callee }) => callee)
        .find((callee) => GONE_METHODS.includes(dottedNameOf(callee) ?? ''));

      return method
        ? todo(
            { path, text },
            `A test no longer has ${dottedNameOf(method)}. Import that function from @ember/test-helpers.`,
            method.start,
          )
        : [];
    });
}
