// Blitz's own helpers and app, from npm.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import { getSchema, printSchema } from '@mrleebo/prisma-ast';
import { z } from 'create-v2-addon-repo/ast';

import * as ours from '#src/toolkit/recipes/blitz/installer.js';

import { createFolder, readText, writeTree } from '../../helpers/files.js';
import { readFiles, stepmodJson } from '../../helpers/recipes.js';
import { installTool, unpackTool } from '../../helpers/shell.js';
import {
  findDifference,
  meaningOf,
  withoutJsxLayout,
} from '../helpers/trees.js';

/** By the name of the path. Each uses nothing but its arguments, so that its text can go into a recipe. */
const codeEdits = {
  app: [
    (b, j, program) =>
      b.addImport(
        program,
        j.importDeclaration(
          [j.importSpecifier(j.identifier('Theme'))],
          j.literal('theme'),
        ),
      ),
    (b, j, program) => b.wrapAppWithProvider(program, 'Theme', ['dark']),
  ],
  babelConfig: [
    (b, j, program) => b.addBabelPlugin(program, 'macros'),
    (b, j, program) =>
      b.addBabelPreset(program, ['react', { runtime: 'automatic' }]),
  ],
  blitzClient: [
    (b, j, program) => {
      const id = b.withTypeAnnotation(
        j.identifier('port'),
        j.tsNumberKeyword(),
      );

      program
        .get()
        .node.program.body.push(
          b.withComments(
            j.variableDeclaration('let', [j.variableDeclarator(id)]),
            [j.commentLine(' Set later')],
          ),
        );

      return program;
    },
  ],
  blitzServer: [
    (b, j, program) =>
      b.addBlitzMiddleware(
        program,
        j.arrowFunctionExpression(
          [j.identifier('next')],
          j.callExpression(j.identifier('next'), []),
        ),
      ),
  ],
  nextConfig: [
    (b, j, program) => (
      b
        .transformNextConfig(program)
        .pushToConfig(
          j.objectProperty(j.identifier('compress'), j.booleanLiteral(false)),
        ),
      program
    ),
    (b, j, program) => (
      b.transformNextConfig(program).wrapConfig('withMdx'),
      program
    ),
    (b, j, program) => (
      b.transformNextConfig(program).addRequireStatement('withMdx', 'mdx'),
      program
    ),
    (b, j, program) => b.wrapBlitzConfig(program, 'withLogs'),
  ],
};

const schemaEdits = [
  (b, text) =>
    b.addPrismaEnum(text, {
      enumerators: [{ name: 'FREE', type: 'enumerator' }],
      name: 'Plan',
      type: 'enum',
    }),
  (b, text) =>
    b.addPrismaField(text, 'User', {
      fieldType: 'String',
      name: 'nick',
      optional: true,
      type: 'field',
    }),
  (b, text) =>
    b.addPrismaGenerator(text, {
      assignments: [{ key: 'provider', type: 'assignment', value: '"docs"' }],
      name: 'docs',
      type: 'generator',
    }),
  (b, text) =>
    b.addPrismaModel(text, {
      name: 'Tag',
      properties: [{ fieldType: 'Int', name: 'id', type: 'field' }],
      type: 'model',
    }),
  (b, text) =>
    b.addPrismaModelAttribute(text, 'User', {
      args: [
        {
          type: 'attributeArgument',
          value: { args: ['email'], type: 'array' },
        },
      ],
      kind: 'model',
      name: 'index',
      type: 'attribute',
    }),
  (b, text) =>
    b.setPrismaDataSource(text, {
      assignments: [{ key: 'provider', type: 'assignment', value: '"mysql"' }],
      name: 'db',
      type: 'datasource',
    }),
  (b, text) =>
    b.produceSchema(
      text,
      ({ list }) =>
        (list.find(({ name }) => name === 'Session').name = 'Visit'),
    ),
];

// Blitz quotes every key, and leaves the `const` out of a require.
const codeMeaning = (text) =>
  meaningOf(
    z(
      text.replace(/^withMdx =/m, 'const $&').replace('"runtime":', 'runtime:'),
      { parser: 'tsx' },
    ).get().node.program,
    withoutJsxLayout,
  );
const schemaMeaning = (text) =>
  printSchema(getSchema(text)).replace(/\s+/g, ' ');

describe('Blitz recipes', function () {
  let blitz, jscodeshift, root, template;
  const cwd = process.cwd();

  before(function () {
    const require = createRequire(
      join(
        installTool(
          '--ignore-scripts',
          '--legacy-peer-deps',
          'blitz@2.2.4',
          'react@18',
          'typescript@5',
        ),
        'blitz/package.json',
      ),
    );

    [blitz, jscodeshift] = [
      require('./dist/installer.cjs'),
      require('jscodeshift'),
    ];
    template = join(
      unpackTool('@blitzjs/generator@3.0.2'),
      'dist/templates/pages',
    );
  });

  beforeEach(function () {
    root = createFolder();
    fs.cpSync(template, root, { recursive: true });
    fs.renameSync(join(root, 'package.ts.json'), join(root, 'package.json'));
    writeTree(root, {
      'babel.config.js':
        'module.exports = {\n  presets: ["next/babel"],\n  plugins: [],\n}\n',
    });
    process.chdir(root);
  });

  afterEach(() => process.chdir(cwd));

  it("have Blitz's helpers and paths", function () {
    assert.deepEqual(
      Object.keys(blitz).filter(
        (name) =>
          !(name in ours) && !/Type$|^Frontmatter$|^RecipeExecutor$/.test(name),
      ),
      [],
    );
    for (const [name, path] of Object.entries(blitz.paths))
      assert.equal(ours.paths[name](), path());
  });

  it("give what Blitz's helpers give, with every kind of step", async function () {
    const expected = {};

    for (const [name, edits] of Object.entries(codeEdits)) {
      const path = blitz.paths[name]();

      expected[path] = edits.reduce(
        (text, edit) =>
          edit(
            blitz,
            jscodeshift,
            jscodeshift(text, { parser: blitz.customTsParser }),
          ).toSource(),
        readText(root, path),
      );
    }

    let schema = readText(root, 'db/schema.prisma');

    for (const edit of schemaEdits) schema = await edit(blitz, schema);

    const steps = [
      ...Object.entries(codeEdits).flatMap(([name, edits]) =>
        edits.map(
          (edit) =>
            `singleFileSearch: b.paths.${name}(), transform: (program) => (${edit})(b, j, program)`,
        ),
      ),
      ...schemaEdits.map(
        (edit) =>
          `singleFileSearch: b.paths.prismaSchema(), transformPlain: (text) => (${edit})(b, text)`,
      ),
    ];
    const recipe = createFolder({
      'index.ts': `import * as b from 'blitz/installer'; import j from 'jscodeshift';
        export default b.RecipeBuilder().setName('All').setDescription('All').setOwner('Us').setRepoLink('https://example.com')
          .addAddDependenciesStep({ packages: [{ name: 'mdx', version: '1', isDevDep: true }] })
          .addNewFilesStep({ targetDirectory: b.paths.appSrcDirectory(), templatePath: __dirname + '/files', templateValues: { name: 'theme' } })
          ${steps.map((step) => `.addTransformFilesStep({ ${step} })`).join('\n')}
          .addRunCommandStep({ command: ['node', '--version'] }).printMessage({ message: 'Done' }).build();`,
      'files/__name__.ts': 'export const __name__: object = {}\n',
    });
    const before = readFiles(root);
    const report = stepmodJson(root, [
      'install',
      recipe,
      '--yes',
      '--no-install',
    ]);

    assert.deepEqual(report.errors, []);
    assert.deepEqual(
      report.changes.map(({ path }) => path),
      [
        ...Object.keys(expected),
        'db/schema.prisma',
        'package.json',
        'src/theme.ts',
      ].sort(),
    );
    for (const [path, text] of Object.entries(expected))
      assert.ifError(
        findDifference(
          codeMeaning(readText(root, path)),
          codeMeaning(text),
          path,
        ),
      );
    assert.equal(
      schemaMeaning(readText(root, 'db/schema.prisma')),
      schemaMeaning(schema),
    );

    stepmodJson(root, ['undo']);
    assert.deepEqual(readFiles(root), before);
  });
});
