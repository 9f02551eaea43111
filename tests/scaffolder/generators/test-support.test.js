import assert from 'node:assert/strict';

import {
  createFolder,
  readJson,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import {
  addonManifest,
  createForeignWorkspace,
  rollupConfig,
  singlePackage,
} from '../helpers/foreign-addon.js';
import { destroy, generate, roundTrip, tryIn } from '../helpers/round-trip.js';
import { assertLeaves, scaffold } from '../helpers/scaffold.js';

const KIND = 'test-helper';
const HELPERS = '@ember/test-helpers';

const narrow = {
  'addon/package.json': addonManifest({
    exports: { types: './declarations/index.d.ts', default: './dist/index.js' },
  }),
  'addon/rollup.config.mjs': rollupConfig({ entrypoints: "['index.js']" }),
};

describe('generate test-helper', function () {
  for (const [extension, typescript] of [
    ['ts', true],
    ['js', false],
  ]) {
    it(`offers it from test-support.${extension} alone, with an optional peer`, function () {
      const addon = 'packages/ui/button';
      const { files, test } = roundTrip(
        scaffold({}, { typescript }).root,
        KIND,
        { name: 'fill-card' },
      );
      const manifest = JSON.parse(files[`${addon}/package.json`]);

      assert.equal(
        files[`${addon}/src/test-support.${extension}`],
        `export { fillCard } from './test-support/fill-card.${extension}';\n`,
      );
      assert.equal(files[`${addon}/src/index.${extension}`], undefined);
      assert.match(
        test,
        /import { fillCard } from '@my-ui\/button\/test-support';/,
      );
      assert.ok(
        manifest.devDependencies[HELPERS] && manifest.peerDependencies[HELPERS],
      );
      assert.deepEqual(manifest.peerDependenciesMeta[HELPERS], {
        optional: true,
      });
      assert.match(
        Object.keys(manifest).join(),
        /,devDependencies,peerDependencies,peerDependenciesMeta,ember,/,
      );
      assert.doesNotMatch(
        JSON.stringify([manifest.exports, manifest['ember-addon']]),
        /test-support/,
      );
    });
  }

  it('says so where its usual name is taken', function () {
    const { root } = scaffold({});

    writeTree(root, {
      'packages/ui/button/src/test-support.ts':
        'export function fillCard() {}\n',
    });
    assert.match(
      roundTrip(root, KIND, { name: 'fill-card' }).notes.join('\n'),
      /has a fillCard already, so the test-helper is exported as fillCardTestHelper/,
    );
  });

  it('is imported from its source in a single package', function () {
    assert.match(
      roundTrip(createFolder(singlePackage), KIND).test,
      /import { myItem } from '#src\/test-support\.ts';/,
    );
  });

  it('joins a folder of helpers', function () {
    const { files } = tryIn(
      {
        'addon/src/test-support/helpers/drag.js': '',
        'addon/src/test-support/index.js':
          "export { drag } from './helpers/drag.js';\n",
      },
      KIND,
    );

    assert.ok(files['addon/src/test-support/helpers/my-item.js']);
    assert.match(
      files['addon/src/test-support/index.js'],
      /'\.\/helpers\/my-item\.js'/,
    );
  });

  it('follows a barrel file that exists', function () {
    const barrel = 'addon/src/test-support/index.js';
    const { files } = tryIn(
      {
        'addon/src/test-support/a.js': '',
        [barrel]: "export { default as a } from './a';\n",
      },
      KIND,
    );

    assert.equal(
      files[barrel].split('\n')[1],
      "export { default as myItem } from './my-item';",
    );
    assert.equal(files['addon/src/test-support.js'], undefined);
    assert.equal(
      JSON.parse(files['addon/package.json']).exports['./test-support'],
      './dist/test-support/index.js',
    );
  });

  for (const order of ['ab', 'ba']) {
    it(`publishes it in a narrow build, until the last one goes (${order})`, function () {
      const root = createForeignWorkspace(narrow);
      const before = readTree(root);

      for (const name of 'ab') generate(root, KIND, { name });
      destroy(root, KIND, { name: order[0] });

      const { exports, peerDependencies } = readJson(
        root,
        'addon/package.json',
      );

      assert.deepEqual(exports['./test-support'], {
        types: './declarations/test-support.d.ts',
        default: './dist/test-support.js',
      });
      assert.ok(peerDependencies[HELPERS]);
      assert.match(
        readTree(root)['addon/rollup.config.mjs'],
        /\['test-support\.js', 'index\.js'\]/,
      );
      destroy(root, KIND, { name: order[1] });
      assert.deepEqual(readTree(root), before);
    });
  }

  for (const [files, message] of [
    [
      { 'addon/rollup.config.mjs': rollupConfig({ reexports: "['**/*.js']" }) },
      /every app would ship the test helper/,
    ],
    [
      {
        'addon/rollup.config.mjs': rollupConfig({
          entrypoints: "['**/*.js'], { exclude: ['test-*'] }",
        }),
      },
      /does not build test-support\.js/,
    ],
    [
      {
        'addon/package.json': addonManifest({
          exports: { './test-support': './dist/testing.js' },
        }),
      },
      /but not for test-support\.js/,
    ],
  ]) {
    it(`refuses with ${message}`, function () {
      const root = createForeignWorkspace(files);

      assertLeaves(root, () => generate(root, KIND), { exitCode: 1, message });
    });
  }
});
