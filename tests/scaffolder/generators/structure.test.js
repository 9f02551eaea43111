import assert from 'node:assert/strict';

import {
  addonManifest,
  app,
  createForeignWorkspace,
  rollupConfig,
} from '../helpers/foreign-addon.js';
import { destroy, generate, tryIn } from '../helpers/round-trip.js';
import { assertLeaves } from '../helpers/scaffold.js';
import { readTree } from '../../helpers/files.js';

const template = '<template>x</template>\n';
const index = 'addon/src/index.ts';
const registry = 'addon/src/template-registry.ts';
const lines = (...texts) => `${texts.join('\n')}\n`;

const typed = (files) => ({
  ...app('test-app', { 'ember-template-imports': '*' }),
  'addon/src/index.js': undefined,
  [index]: '',
  ...files,
});

describe('a generated component', function () {
  const nested = typed({
    'addon/src/components/alert/index.gts': template,
    'addon/src/components/alert/title.gts': template,
    'addon/src/components/tabs/index.gts': template,
    [index]: lines(
      "export { default as Alert } from './components/alert/index.gts';",
      "export { default as Tabs } from './components/tabs/index.gts';",
    ),
  });

  it('gets a folder where the others have one', function () {
    const { created, files } = tryIn(nested);

    assert.equal(created[0], 'addon/src/components/my-item/index.gts');
    assert.equal(
      files[index].split('\n')[1],
      "export { default as MyItem } from './components/my-item/index.gts';",
    );
    assert.match(
      files['addon/package.json'],
      /"\.\/components\/my-item\/index\.js"/,
    );
  });

  it('is a file among the parts of another', function () {
    const { created } = tryIn(nested, 'component', { name: 'alert/icon' });

    assert.equal(created[0], 'addon/src/components/alert/icon.gts');
  });

  it('is a file where the index files are barrels', function () {
    const { created } = tryIn(
      typed({
        'addon/src/components/form/index.ts': "export * from './input.gts';\n",
        'addon/src/components/form/input.gts': template,
      }),
    );

    assert.equal(created[0], 'addon/src/components/my-item.gts');
  });

  it('is named in its re-export, its imports and its test as the others are', function () {
    const { files, testPath } = tryIn({
      ...nested,
      'addon/package.json': addonManifest({
        'ember-addon': {
          version: 2,
          'app-js': { './components/alert.js': '' },
        },
      }),
      'addon/rollup.config.mjs': rollupConfig({
        reexports: "['components/**'], { mapFilename }",
      }),
      [registry]: lines(
        "import type Alert from './components/alert';",
        'export default interface R {',
        '  Alert: typeof Alert;',
        '  alert: typeof Alert;',
        '}',
      ),
      'test-app/tests/integration/components/alert/index-test.gts': '',
    });

    assert.match(files['addon/package.json'], /"\.\/components\/my-item\.js"/);
    assert.match(
      files[registry],
      /from '\.\/components\/my-item';[^]*MyItem: typeof MyItem;\n {2}'my-item': typeof MyItem;/,
    );
    assert.equal(
      testPath,
      'test-app/tests/integration/components/my-item/index-test.gts',
    );
  });
});

describe('a barrel file', function () {
  const perKind = 'addon/src/components.ts';
  const withBarrel = (files) =>
    typed({
      'addon/src/components/alert.gts': template,
      [perKind]: "export { default as Alert } from './components/alert.gts';\n",
      ...files,
    });

  it('of the kind takes the item, and the test imports from it', function () {
    const { files, test } = tryIn(
      withBarrel({
        'addon/package.json': addonManifest({
          exports: {
            './*': { types: './declarations/*.d.ts', default: './dist/*' },
          },
        }),
        [index]: undefined,
      }),
    );

    assert.match(files[perKind], /default as MyItem/);
    assert.match(test, /import { MyItem } from 'ui\/components';/);
  });

  for (const text of [
    '',
    "export { default as Alert } from './components/alert.gts';\n",
  ]) {
    it(`that is passed on whole is the only one to change${text ? '' : ', also while it is empty'}`, function () {
      const { files, test } = tryIn(
        withBarrel({
          [index]: "export * from './components.ts';\n",
          [perKind]: text,
        }),
      );

      assert.match(files[perKind], /default as MyItem/);
      assert.equal(files[index], undefined);
      assert.match(test, /import { MyItem } from 'ui';/);
    });
  }

  it('that takes names from another gets the name, and loses it in any order', function () {
    const files = withBarrel({
      [index]: "export { Alert } from './components.ts';\n",
    });
    const root = createForeignWorkspace(files);
    const before = readTree(root);

    assert.equal(
      tryIn(files).files[index],
      "export { Alert, MyItem } from './components.ts';\n",
    );

    for (const command of [generate, destroy])
      for (const name of ['tabs', 'badge'])
        command(root, 'component', { name });

    assert.deepEqual(readTree(root), before);
  });

  it('of a folder takes the items below it', function () {
    const path = 'addon/src/components/form/index.ts';
    const { files } = tryIn(
      typed({
        'addon/src/components/form/input.gts': template,
        [path]: "export { default as FormInput } from './input.gts';\n",
        [index]: "export * from './components/form/index.ts';\n",
      }),
      'component',
      { name: 'form/field' },
    );

    assert.equal(
      files[path].split('\n')[0],
      "export { default as FormField } from './field.gts';",
    );
    assert.equal(files[index], undefined);
  });

  for (const [style, expected] of [
    ['{ a }', '{ myItem }'],
    ['*', '*'],
  ]) {
    it(`with export ${style} gets the same, from a named export`, function () {
      const { files } = tryIn(
        typed({
          'addon/src/utils/a.ts': 'export const a = 1;\n',
          [index]: `export ${style} from './utils/a.ts';\n`,
        }),
        'util',
      );

      assert.equal(
        files[index].split('\n')[1],
        `export ${expected} from './utils/my-item.ts';`,
      );
      assert.match(
        files['addon/src/utils/my-item.ts'],
        /^export function myItem[^]*\nexport default myItem;\n$/,
      );
    });
  }

  it('does not get a name that it has through export *', function () {
    const { files } = tryIn(
      typed({
        'addon/src/a.ts': 'export const myItem = 1;\n',
        [index]: "export * from './a.ts';\n",
      }),
      'util',
    );

    assert.match(files[index], /default as myItemUtil/);
  });
});

describe('a sorted list', function () {
  it('stays sorted in the imports and the keys of the registry', function () {
    const { files } = tryIn(
      typed({
        'addon/src/components/alert.gts': template,
        [registry]: lines(
          "import type Alert from './components/alert.gts';",
          "import type shout from './helpers/shout.ts';",
          'export default interface R {',
          '  Alert: typeof Alert;',
          '  shout: typeof shout;',
          '}',
        ),
      }),
    );

    assert.match(
      files[registry],
      /import type Alert.*\nimport type MyItem.*\nimport type shout/,
    );
    assert.match(
      files[registry],
      /typeof Alert;\n.*typeof MyItem;\n.*typeof shout;/,
    );
  });

  for (const [order, before, after] of [
    ['simple-import-sort', 'a a-b my my-z', 'a a-b my my-item my-z'],
    ['code units', 'a-b a my-z my', 'a-b a my-item my-z my'],
    ['the alphabet, with one slip', 'a c b d x y', 'a c b d my-item x y'],
    ['nothing', 'z x a', 'z x a my-item'],
  ]) {
    it(`keeps its order where it is sorted by ${order}`, function () {
      const toText = (names) =>
        lines(
          ...names
            .split(' ')
            .map((name) => `export * from './utils/${name}.ts';`),
        );

      assert.equal(
        tryIn(typed({ [index]: toText(before) }), 'util').files[index],
        toText(after),
      );
    });
  }
});

describe("a build without Ember's plugins", function () {
  const library = (config) =>
    typed({
      'addon/package.json': addonManifest({ scripts: { build: 'vite build' } }),
      'addon/rollup.config.mjs': undefined,
      'addon/vite.config.mjs': config,
    });
  const plain = library(
    "export default { build: { lib: { entry: 'src/index.ts' }, rollupOptions: { external: ['@ember/component/helper'] } } };\n",
  );

  for (const [kind, message] of [
    ['component', /vite\.config\.mjs, which compiles no templates/],
    ['service', /Add @ember\/service and @glimmer\/tracking to "external"/],
    ['test-helper', /Add @ember\/test-helpers to "external"/],
  ]) {
    it(`refuses a ${kind}`, function () {
      const root = createForeignWorkspace(plain);

      assertLeaves(root, () => generate(root, kind), { exitCode: 1, message });
    });
  }

  it('takes what it can compile, with no app re-export', function () {
    const { files, test } = tryIn(plain, 'helper', { isClass: true });

    assert.equal(files['addon/package.json'], undefined);
    assert.match(test, /import { myItem } from 'ui';/);
  });

  it('is not assumed where the config may bring them', function () {
    const { created } = tryIn(
      library("import { ember } from '@embroider/vite';\n"),
    );

    assert.equal(created[0], 'addon/src/components/my-item.gts');
  });
});
