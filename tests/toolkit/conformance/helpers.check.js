// Every helper and built-in codemod over published scripts and templates.
import assert from 'node:assert/strict';

import { Preprocessor } from 'content-tag';
import * as ast from 'create-v2-addon-repo/ast';

import { runStepmod } from '../../helpers/cli.js';
import { readCorpus, STRIDE } from '../../helpers/corpus.js';
import { readEmberCorpus } from '../../helpers/ember-corpus.js';
import { createFolder } from '../../helpers/files.js';
import { parseWithBabel } from '../helpers/babel-tree.js';

const { z } = ast;

/** Names from the file itself, so that each helper finds something to do. */
function chooseNames(root) {
  const declaration = root
    .find(z.ImportDeclaration)
    .nodes()
    .findLast(({ specifiers }) => specifiers.at(-1)?.imported);
  const specifier = declaration?.specifiers.at(-1);
  const element = root
    .find(z.JSXOpeningElement, { name: { type: 'JSXIdentifier' } })
    .nodes()
    .find(({ attributes }) => attributes[0]?.name);

  return {
    local: specifier?.local.name ?? 'absent',
    name: specifier?.imported.name ?? 'absent',
    prop: element?.attributes[0].name.name ?? 'absent',
    source: declaration?.source.value ?? 'absent',
    tag: element?.name.name ?? 'Absent',
  };
}

/** Each is given the root and those names. They run one after the other on one tree. */
const CALLS = {
  findImport: (root, { name, source }) => [root, source, name],
  findModuleNames: (root) => [root],
  findUses: (root, { local }) => [root, local],
  isDeclared: (root, { local }) => [root, local],
  findJsxTag: (root, { name, source }) => [root, name, { from: source }],
  setProps: (root, { tag }) => [
    root,
    tag,
    { added: ast.code('a.b'), text: '"' },
  ],
  renameProp: (root, { prop, tag }) => [
    ast.findJsxTag(root, tag),
    prop,
    'renamed',
  ],
  removeProp: (root, { tag }) => [ast.findJsxTag(root, tag), 'renamed'],
  pushChild: (root, { tag }) => [root, tag, 'Child', { a: 1 }],
  wrapComponent: (root, { tag }) => [root, tag, 'Wrapper', { a: [1] }],
  addDefaultImport: (root, { local, source }) => [root, source, local],
  addNamedImport: (root, { source }) => [root, source, 'Added'],
  addSideEffectImport: (root) => [root, 'added.css'],
  renameImport: (root, { name, source }) => [root, source, name, 'Renamed'],
  moveImport: (root, { source }) => [root, source, 'Renamed', 'moved'],
  repathImport: (root) => [root, /^\./, 'repathed/.'],
  removeImport: (root, { source }) => [root, source, 'Added'],
};

function checkSyntax(path, source) {
  const script = /\.g[jt]s$/.test(path)
    ? new Preprocessor().process(source).code
    : source;

  parseWithBabel(script, path.replace(/\.g([jt]s)$/, '.$1'), {
    errorRecovery: source.includes('declare '),
  });
}

describe('on published scripts and templates', function () {
  let files;

  before(function () {
    files = [
      ...readCorpus().filter((_, index) => index % STRIDE === 0),
      ...readEmberCorpus(),
    ];
  });

  it('every helper runs, and leaves code that parses', function () {
    const faults = [];
    const { emitWarning } = process;

    // Outside a run, each todo is a warning.
    process.emitWarning = () => {};

    for (const [index, { path, source }] of files.entries()) {
      if (path.endsWith('.hbs')) continue;

      try {
        const root = z(source, {
          parser: ['oxc', 'babel', 'tsx'][index % 3],
          path,
        });
        const names = chooseNames(root);

        for (const [helper, argumentsOf] of Object.entries(CALLS))
          ast[helper](...argumentsOf(root, names));
        checkSyntax(path, root.toSource());
      } catch (error) {
        faults.push(`${path}: ${error.message}`);
      }
    }

    process.emitWarning = emitWarning;
    assert.deepEqual(faults, []);
  });

  it('every built-in codemod runs, and fails no file', function () {
    const cwd = createFolder({
      ...Object.fromEntries(files.map(({ path, source }) => [path, source])),
      'package.json': { name: 'corpus' },
    });
    const options = {
      'rename-component': [
        '--from',
        'Button',
        '--to',
        'Action',
        '--props',
        'kind=plain',
      ],
    };
    const run = (...args) =>
      JSON.parse(
        runStepmod([...args, '--json'], {
          cwd,
          env: { XDG_STATE_HOME: createFolder() },
          maxBuffer: Infinity,
        }).stdout,
      );
    const { recipes: codemods } = run('list');

    // These two need a file to work on, and the compiler judges them.
    const errors = codemods
      .filter(({ name }) => !['move-module', 'rename-export'].includes(name))
      .flatMap(({ name }) =>
        run(
          'run',
          '-t',
          name,
          '.',
          '--dry-run',
          ...(options[name] ?? []),
        ).errors.map(({ message, path }) => `${name}, ${path}: ${message}`),
      );

    assert.ok(codemods.length >= 12);
    assert.deepEqual(errors, []);
  });
});
