import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { format } from 'prettier';

import { ejectCommand } from '#src/commands/eject.js';

import { runCli } from '../../helpers/cli.js';
import { writeTree } from '../../helpers/files.js';
import {
  createForeignWorkspace,
  rollupConfig,
} from '../helpers/foreign-addon.js';
import { generate, roundTrip, tryIn } from '../helpers/round-trip.js';
import { assertLeaves, scaffold } from '../helpers/scaffold.js';

const hasStyles = true;
const folder = 'addon/src/components';
const ownPlugin = "import { stylesheets } from './plugins/stylesheets.js';";
const own = (options) => ({
  'addon/rollup.config.mjs': rollupConfig({ before: ownPlugin, ...options }),
});
const postcss = (options) =>
  own({
    before: `import postcss from 'rollup-plugin-postcss';\npostcss(${options});`,
  });

describe('generate component --styles', function () {
  for (const isClass of [false, true]) {
    it(`gives a ${isClass ? 'class' : 'template'} a CSS module, and a test of it`, function () {
      const { created, files, test } = tryIn(own(), 'component', {
        hasStyles,
        isClass,
      });

      assert.deepEqual(created.slice(0, -1), [
        `${folder}/my-item.gjs`,
        `${folder}/my-item.module.css`,
      ]);
      assert.match(
        files[created[0]],
        /import styles from '\.\/my-item\.module\.css';[^]*<div class={{styles\.root}} /,
      );
      assert.match(
        test,
        /<div class="root" title="Outside">[^]*Inside"]'\)\.hasStyle\({ display: 'flex' }\)[^]*Outside"]'\)\.hasStyle\({ display: 'block' }\)/,
      );
    });
  }

  it('names it index in a folder', function () {
    const { files } = tryIn(
      { ...own(), [`${folder}/a/index.gjs`]: '' },
      'component',
      { hasStyles },
    );

    assert.match(
      files[`${folder}/my-item/index.gjs`],
      /'\.\/index\.module\.css'/,
    );
    assert.match(files[`${folder}/my-item/index.module.css`], /^\.root {/);
  });

  it('hands the names to a colocated or a precompiled template', function () {
    const filesWith = (plugins) =>
      tryIn(own({ plugins }), 'component', { hasStyles }).files;
    const colocated = filesWith('addon.hbs()');

    assert.match(colocated[`${folder}/my-item.js`], / {2}styles = styles;/);
    assert.match(colocated[`${folder}/my-item.hbs`], /{{this\.styles\.root}}/);
    assert.match(
      filesWith('babel()')[`${folder}/my-item.js`],
      /scope: \(\) => \({ styles }\)/,
    );
  });

  it('lays out a precompiled template as Prettier does, with and without them', async function () {
    for (const flags of [{}, { hasStyles }]) {
      const { files } = tryIn(own({ plugins: 'babel()' }), 'component', flags);
      const text = files[`${folder}/my-item.js`];

      assert.equal(
        text,
        await format(text, { parser: 'babel', singleQuote: true }),
      );
    }
  });

  it('follows the names and the declarations of an addon with another plugin', function () {
    const { files } = tryIn(
      {
        ...postcss('{ autoModules: false, modules: {} }'),
        [`${folder}/a.css`]: '',
        [`${folder}/a.css.d.ts`]:
          'declare const styles: {};\nexport = styles;\n',
        [`${folder}/a.gts`]: "import styles from './a.css';\n",
      },
      'component',
      { hasStyles },
    );

    assert.match(files[`${folder}/my-item.gts`], /from '\.\/my-item\.css';/);
    assert.match(
      files[`${folder}/my-item.css.d.ts`],
      /root: string;[^]*export = styles;/,
    );
  });

  it('refuses a build that compiles no CSS modules', function () {
    for (const files of [{}, postcss('{ autoModules: false }')]) {
      const root = createForeignWorkspace(files);

      assertLeaves(root, () => generate(root, 'component', { hasStyles }), {
        exitCode: 1,
        message: /has no plugin .* such as rollup-plugin-postcss/,
      });
    }
  });

  it('asks for an update of a scaffolded addon without the plugin', function () {
    const { root } = scaffold();

    writeTree(root, { 'packages/ui/button/rollup.config.js': rollupConfig() });
    assertLeaves(
      root,
      () => generate(root, 'component', { hasStyles }),
      /Run update/,
    );
  });

  it('uses the built-in blueprints where ejected ones have no stylesheet', function () {
    const { root } = scaffold();
    const ejected = join(root, 'blueprints/__generate__');

    ejectCommand({ folder: 'blueprints', projectRoot: root });
    fs.rmSync(
      join(
        ejected,
        'component/__addonLocation__/src/components/__name__.__stylesExt__',
      ),
    );
    fs.rmSync(join(ejected, 'test-helper'), { recursive: true });
    writeTree(root, {
      'packages/ui/button/rollup.config.js': rollupConfig({
        before: ownPlugin,
      }),
    });

    const { created, notes } = roundTrip(root, 'component', { hasStyles });

    assert.match(created.join(), /my-item\.module\.css/);
    assert.match(notes.join(), /so the built-in ones were used/);
    assert.match(roundTrip(root, 'test-helper').test, /await myItem\(/);
  });

  it('is wrong usage with another kind', function () {
    const { status, stderr } = runCli(['generate', 'helper', 'a', '--styles'], {
      cwd: createForeignWorkspace(own()),
    });

    assert.equal(status, 2);
    assert.match(stderr, /Only a component has a stylesheet/);
  });
});
