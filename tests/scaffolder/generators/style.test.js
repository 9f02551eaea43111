import assert from 'node:assert/strict';
import { join } from 'node:path';

import prettier from 'prettier';

import { checkout } from '../../helpers/shell.js';
import {
  app,
  createForeignWorkspace,
  rollupConfig,
} from '../helpers/foreign-addon.js';
import { roundTrip, tryIn } from '../helpers/round-trip.js';
import { everyKind } from '../helpers/scaffold.js';

const PLUGIN = 'prettier-plugin-ember-template-tag';

const typed = {
  ...app('test-app', { 'ember-template-imports': '*' }),
  'addon/rollup.config.mjs': rollupConfig({
    before: "import './plugins/stylesheets.js';",
  }),
  'addon/src/index.js': undefined,
  'addon/src/index.ts': '',
};

const installed = Object.fromEntries(
  ['prettier', PLUGIN].map((name) => [
    `node_modules/${name}`,
    { link: join(checkout, 'node_modules', name) },
  ]),
);

async function assertFormatted(root, written) {
  for (const [path, text] of written) {
    if (path.endsWith('package.json')) continue;

    const filepath = join(root, path);
    const config = await prettier.resolveConfig(filepath, {
      editorconfig: true,
    });

    assert.equal(
      text,
      await prettier.format(text, { ...config, filepath, plugins: [PLUGIN] }),
      path,
    );
  }
}

describe('generate, where Prettier is not installed', function () {
  for (const [name, files] of Object.entries({
    'its defaults': {
      'package.json': {
        private: true,
        devDependencies: { prettier: '^3.0.0' },
      },
    },
    'a JSON config': {
      '.prettierrc': {
        bracketSpacing: false,
        semi: false,
        singleQuote: true,
        trailingComma: 'none',
        useTabs: true,
      },
    },
    'a script with overrides, and an .editorconfig': {
      '.editorconfig':
        'root = true\n\n[*]\nindent_size = 4\nmax_line_length = 100\n',
      '.prettierrc.cjs':
        "const options = { singleQuote: true, templateSingleQuote: false };\nmodule.exports = { trailingComma: 'es5', overrides: [{ files: '*.{gts,ts}', excludeFiles: 'test-app/**', options }] };\n",
    },
  })) {
    it(`follows ${name}`, async function () {
      const root = createForeignWorkspace({ ...typed, ...files });

      for (const flags of [
        ...everyKind,
        { kind: 'test-helper' },
        { hasStyles: true, kind: 'component' },
        { hasStyles: true, isClass: true, kind: 'component' },
      ])
        await assertFormatted(root, roundTrip(root, flags.kind, flags).written);
    });
  }

  it('assumes no defaults beside a shared config', function () {
    const { test } = tryIn({
      'prettier.config.mjs': "export { default } from '@acme/prettier';\n",
    });

    assert.match(test, /from 'qunit';/);
  });
});

describe('generate, where Prettier is installed', function () {
  const config = {
    'prettier.config.mjs': `process.stdout.write(' ');\nexport default { plugins: ['${PLUGIN}'], printWidth: 20 * 2, useTabs: true };\n`,
  };

  it('runs it on the new files, the entries and the record', async function () {
    const root = createForeignWorkspace({
      ...typed,
      ...installed,
      ...config,
      'addon/src/template-registry.ts': 'export default interface R {}\n',
    });
    const { notes, written } = roundTrip(root, 'component', {
      name: 'form/a-rather-long-name',
    });

    assert.deepEqual(notes, []);
    await assertFormatted(root, written);
  });

  it("leaves the owner's lines in a file that was not formatted", function () {
    const { files } = tryIn(
      { ...installed, ...config, 'addon/src/index.js': 'export const   a=1\n' },
      'util',
    );

    assert.match(files['addon/src/index.js'], /^export const {3}a=1\n/);
  });

  it('says so where it fails', function () {
    const { notes } = tryIn(
      { ...installed, '.prettierrc.cjs': "throw new Error('Broken');\n" },
      'util',
    );

    assert.match(
      notes.join('\n'),
      /utils\/my-item\.js is not formatted, since Prettier failed on it: .*Broken/,
    );
  });
});

describe('a generated file', function () {
  it('has the licence header and the order of imports of its neighbours', function () {
    const head = `/* Copyright Acme */

import { module, test } from 'qunit';

import { setupRenderingTest } from 'ember-qunit';
import { render } from '@ember/test-helpers';
`;
    const { files, test } = tryIn({
      ...typed,
      'test-app/tests/integration/a-test.gts': head,
      'test-app/tests/integration/b-test.gts': head,
    });

    assert.equal(test.slice(0, head.length), head);
    assert.match(files['addon/src/components/my-item.gts'], /^import /);
  });
});
