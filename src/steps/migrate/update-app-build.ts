import { editSource } from '../../scaffolder/migration/edit-source.js';
import { readSource } from '../../scaffolder/migration/files.js';
import { relocatePattern } from '../../scaffolder/migration/layout.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { readModule } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  calleeNameOf,
  expressionOf,
  isStringNode,
  keyOf,
  type MaybeSyntax,
  type Syntax,
  syntaxAt,
  type SyntaxOf,
} from '../../toolkit/modules/syntax.js';
import type { Change, Project } from '../../toolkit/project/types.js';

const EMBER_ADDON = [
  'ember-cli/lib/broccoli/ember-addon',
  'ember-cli/lib/broccoli/ember-addon.js',
];

const EMBROIDER = [
  '@embroider/compat',
  '@embroider/test-setup',
  '@embroider/webpack',
];

/** Version 4 of Embroider refuses these. */
const REMOVED_OPTIONS = [
  'skipBabel',
  'staticAddonTestSupportTrees',
  'staticAddonTrees',
  'staticComponents',
  'staticEmberSource',
  'staticHelpers',
  'staticModifiers',
];

/** Turns the dummy app's ember-cli-build.js into an app's, which prepares v1 addons for Vite. */
export function updateAppBuild(
  project: Project,
  migration: Migration,
): Change[] {
  const { location } = migration.testApp;
  const source = readSource(project, `${location}/ember-cli-build.js`);

  if (!source) return [];

  const edit = editSource(source, (root) => {
    const script = new Script(root);

    relocatePaths(script, migration);

    return rewriteBuild(root, script);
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
  const module = readModule(project, `${testApp.location}/ember-cli-build.js`);

  if (!module) return [];

  return module
    .script()
    .findProperties('alias', 'webpack', 'webpackConfig')
    .map((node) =>
      todo(
        module,
        `Vite does not read ${keyOf(node)}. If the app needs it, set the same in vite.config.mjs.`,
        node.start,
      ),
    );
}

function relocatePaths(script: Script, migration: Migration): void {
  const { location } = migration.testApp;

  for (const node of script.find('Literal').filter(isStringNode)) {
    if (/^(\.\/)?tests\/dummy(\/|$)/.test(node.value))
      node.value = relocatePattern(node.value, location, migration);
  }
}

/** The declarators that get one of those modules as a whole. */
function findRequires(
  root: Collection,
  script: Script,
  sources: readonly string[],
): Collection {
  return root.find(z.VariableDeclarator).filter(({ node }) => {
    const { init } = node as SyntaxOf<'VariableDeclarator'>;

    return (
      init?.type === 'CallExpression' &&
      sources.includes(script.importOf(init)?.source ?? '')
    );
  });
}

/** The variable that is given a node. */
function findHolder(script: Script, node: Syntax): string | undefined {
  const declared = script
    .find('VariableDeclarator')
    .find(({ init }) => init === node);
  const assigned = script
    .find('AssignmentExpression')
    .find(({ right }) => right === node);
  const target = declared?.id ?? assigned?.left;

  return target?.type === 'Identifier' ? target.name : undefined;
}

/** What the function around a node returns, without the functions inside it. */
function listReturned(root: Collection, node: Syntax): MaybeSyntax[] {
  const functionOf = (own: Collection) => own.closest(z.Function).paths()[0];
  const owner = functionOf(root.find(z.Node, (own: object) => own === node));

  return root
    .find(z.ReturnStatement)
    .paths()
    .filter((path) => functionOf(z(path)) === owner)
    .map((path) => expressionOf(syntaxAt(path)));
}

function isKnownBuild(node: MaybeSyntax): node is SyntaxOf<'CallExpression'> {
  const name = node?.type === 'CallExpression' && calleeNameOf(node);

  return name === 'toTree'
    ? argumentsOf(node).length === 0
    : name === 'compatBuild' || name === 'maybeEmbroider';
}

function rewriteBuild(root: Collection, script: Script): boolean {
  const [required] = findRequires(root, script, EMBER_ADDON).paths();
  const [created, other] = script
    .find('NewExpression')
    .filter(({ callee }) =>
      EMBER_ADDON.includes(script.importOf(callee)?.source ?? ''),
    );
  const app = created && findHolder(script, created);

  if (!required || !created || !app || other) return false;

  const calls = listReturned(root, created).map((own) => script.valueOf(own));

  if (calls.length === 0 || !calls.every(isKnownBuild)) return false;

  z(required).renameTo('EmberApp');

  for (const call of new Set(calls))
    Object.assign(call, {
      arguments: [z.identifier(app), ...keepEmbroiderOptions(script, call)],
      callee: z.identifier('build'),
    });

  findRequires(root, script, EMBROIDER).remove();

  const statement = z.template
    .statement`const { build, EmberApp } = require('./build.cjs');` as SyntaxOf<'VariableDeclaration'>;

  required.replace(statement.declarations[0]);

  return true;
}

/** The options that a call gives Embroider, as far as they still exist. */
function keepEmbroiderOptions(script: Script, call: Syntax): Syntax[] {
  const given = argumentsOf(call)[calleeNameOf(call) === 'compatBuild' ? 2 : 1];
  const options = script.valueOf(given);

  if (!given) return [];
  if (options?.type !== 'ObjectExpression') return [given];

  options.properties = options.properties.filter(
    (property) => !REMOVED_OPTIONS.includes(keyOf(property) ?? ''),
  );

  return given === options && options.properties.length === 0 ? [] : [given];
}
