import {
  argumentsOf,
  follow,
  readScript,
} from '../../scaffolder/generators/read-script.js';
import { editSource } from '../../scaffolder/migration/edit-source.js';
import { readSource } from '../../scaffolder/migration/files.js';
import { relocatePattern } from '../../scaffolder/migration/layout.js';
import { calleeNameOf } from '../../scaffolder/migration/static-values.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { keyOf } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

const EMBER_ADDON = /^ember-cli\/lib\/broccoli\/ember-addon(\.js)?$/;

const REMOVED_OPTION =
  /^(skipBabel|static(AddonTestSupportTrees|AddonTrees|Components|EmberSource|Helpers|Modifiers))$/;

/** Turns the dummy app's ember-cli-build.js into an app's, which prepares v1 addons for Vite. */
export function updateAppBuild(
  project: Project,
  migration: Migration,
): Change[] {
  const { location } = migration.testApp;
  const source = readSource(project, `${location}/ember-cli-build.js`);

  if (!source) return [];

  const edit = editSource(source, (root) => {
    relocatePaths(root, migration);

    return rewriteBuild(root);
  });

  if (!edit)
    return [
      todo(
        source,
        'Take EmberApp and build from ./build.cjs. Create an EmberApp here in place of an EmberAddon, and return build(app).',
      ),
    ];

  return [edit];
}

/** Names the settings for webpack, which Vite does not read. Changes nothing. */
export function reportWebpackOptions(
  project: Project,
  { testApp }: Migration,
): Change[] {
  const source = readSource(project, `${testApp.location}/ember-cli-build.js`);
  const root = source && readScript(project, source.path);

  return ((root?.find(z.Property).nodes() ?? []) as Node[])
    .filter((node) => /^(alias|webpack|webpackConfig)$/.test(keyOf(node) ?? ''))
    .map((node) =>
      todo(
        source!,
        `Vite does not read ${keyOf(node)}. If the app needs it, set the same in vite.config.mjs.`,
        node['start'] as number,
      ),
    );
}

function relocatePaths(root: Collection, migration: Migration): void {
  for (const { node } of root.find(z.Literal)) {
    const path = node.value;

    if (typeof path === 'string' && /^(\.\/)?tests\/dummy(\/|$)/.test(path))
      node.value = relocatePattern(path, migration.testApp.location, migration);
  }
}

function findRequires(root: Collection, name: RegExp): Collection {
  return root
    .find(z.VariableDeclarator, { init: { callee: { name: 'require' } } })
    .filter(({ node }) =>
      name.test(String(argumentsOf(node.init)[0]?.['value'])),
    );
}

function rewriteBuild(root: Collection): boolean {
  const [required] = findRequires(root, EMBER_ADDON).paths();
  const name = required?.node.id.name as string | undefined;
  const created = root
    .find(z.NewExpression, { callee: { name: name ?? '' } })
    .paths();
  const [first] = created;
  const holder = first?.parent?.node as Node | undefined;
  const app = (holder?.['id'] ?? holder?.['left'])?.name as string | undefined;

  if (!required || !first || !app || created.length > 1) return false;

  const scope = z(first).closest(z.Function).paths()[0] as NodePath;
  const returns = z(scope)
    .find(z.ReturnStatement)
    .filter((path) => z(path).closest(z.Function).nodes()[0] === scope.node);
  const calls = returns
    .nodes()
    .map((node) => follow(root, node.argument as Node));
  const isKnown = (call: Node | undefined) =>
    calleeNameOf(call) === 'toTree'
      ? argumentsOf(call).length === 0
      : /^(maybeEmbroider|compatBuild)$/.test(calleeNameOf(call) ?? '');

  if (calls.length === 0 || !calls.every(isKnown)) return false;

  z(required).renameTo('EmberApp');

  for (const call of calls as Node[]) {
    const options = keepEmbroiderOptions(root, call);

    call['callee'] = z.identifier('build');
    call['arguments'] = [z.identifier(app), ...options];
  }

  findRequires(root, /^@embroider\/(compat|test-setup|webpack)$/).remove();
  required.replace(
    z.template.statement`const { build, EmberApp } = require('./build.cjs');`
      .declarations[0],
  );

  return true;
}

/** The options that a call gives Embroider, without those that version 4 refuses. */
function keepEmbroiderOptions(root: Collection, call: Node): Node[] {
  const given = argumentsOf(call)[calleeNameOf(call) === 'compatBuild' ? 2 : 1];
  const options = follow(root, given);

  if (options?.type !== 'ObjectExpression') return given ? [given] : [];

  options['properties'] = (options['properties'] as Node[]).filter(
    (property) => !REMOVED_OPTION.test(keyOf(property) ?? ''),
  );

  return given === options && options['properties'].length === 0
    ? []
    : [given!];
}
