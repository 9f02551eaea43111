import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { readText, readTree, writeTree } from '../../helpers/files.js';
import {
  addonManifest,
  app,
  createForeignWorkspace,
} from '../helpers/foreign-addon.js';
import { destroy, generate, roundTrip, tryIn } from '../helpers/round-trip.js';
import { scaffold } from '../helpers/scaffold.js';

const withDocs = () => scaffold({}, { docsApp: true }).root;

describe('an item named index', function () {
  for (const [name, identifier] of [
    ['index', 'Index'],
    ['form/index', 'FormIndex'],
  ]) {
    it(`is ${identifier} in the barrel and on its page`, function () {
      const { files } = roundTrip(withDocs(), 'component', { name });
      const page = Object.keys(files).find((path) => path.endsWith('.md'));

      assert.ok(
        files['packages/ui/button/src/index.ts'].includes(`as ${identifier} }`),
      );
      assert.ok(files[page].includes(`import { ${identifier} }`));
    });
  }

  it('leaves no entry behind after another item has come', function () {
    const root = scaffold().root;
    const before = readTree(root);

    for (const command of [generate, destroy])
      for (const name of ['index', 'basic'])
        command(root, 'component', { name });

    assert.deepEqual(readTree(root), before);
  });

  it('is refused where another file answers to its import', function () {
    const root = createForeignWorkspace();

    generate(root, 'component', { name: 'form' });
    assert.throws(
      () => generate(root, 'component', { name: 'form/index' }),
      /form\.gjs exists/,
    );
    assert.throws(
      () => generate(root, 'test-helper', { name: 'index' }),
      /from the barrel file/,
    );
  });
});

describe('hand-written types', function () {
  const twin = 'addon/src/index.d.ts';
  const registry = 'addon/src/template-registry.ts';
  const version = 'export const version: number;\n';
  const untyped = {
    [twin]: version,
    [registry]: 'export default interface Registry {\n  a: 1;\n}\n',
  };
  const typed = {
    ...untyped,
    'addon/tsconfig.json': {
      compilerOptions: { allowJs: true, declaration: true },
    },
  };

  it('list an item whose declarations are built', function () {
    const { files, notes } = tryIn(typed, 'helper');

    assert.match(
      files[twin],
      /export { default as myItem } from '\.\/helpers\/my-item\.js';/,
    );
    assert.match(files[registry], /'my-item': typeof myItem;/);
    assert.deepEqual(notes, []);
  });

  it('go on exporting what lacks the word export', function () {
    const text = `interface Options {}\n${version}`;

    assert.equal(
      tryIn({ ...typed, [twin]: text }, 'helper').files[twin],
      `${text}export declare const myItem: typeof import('./helpers/my-item.js').default;\n`,
    );
  });

  it('lose the item also after another has come', function () {
    const root = createForeignWorkspace({
      ...typed,
      [twin]: `interface A {}\n${version}`,
    });
    const before = readTree(root);

    for (const command of [generate, destroy])
      for (const name of ['a', 'b']) command(root, 'service', { name });

    assert.deepEqual(readTree(root), before);
  });

  it('get a note where the item has no types', function () {
    const { files, notes } = tryIn(untyped, 'helper');

    assert.deepEqual([files[twin], files[registry]], [undefined, undefined]);
    assert.match(
      notes.join('\n'),
      /Declare myItem in .*index\.d\.ts.*\n.*template-registry\.ts does not list/,
    );
  });

  it('get a note in a service registry', function () {
    const { notes } = tryIn({ 'addon/src/service-registry.ts': '' }, 'service');

    assert.match(
      notes.join(),
      /service-registry\.ts does not list the service my-item/,
    );
  });
});

describe('the peer range of @ember/test-helpers', function () {
  const HELPERS = '@ember/test-helpers';

  for (const [used, range] of [
    ['^2.9.4', '>=2.9.4'],
    ['catalog:', '>=2.8.0'],
    ['^5.0.0', '>=3.0.0'],
  ]) {
    it(`is ${range} beside ${used}`, function () {
      const { files } = tryIn(
        {
          ...app('test-app', { [HELPERS]: used }),
          'pnpm-workspace.yaml': `packages:\n  - '*'\ncatalog:\n  '${HELPERS}': ^2.8.0\n`,
        },
        'test-helper',
      );

      assert.equal(
        JSON.parse(files['addon/package.json']).peerDependencies[HELPERS],
        range,
      );
    });
  }
});

describe('exports that list each item', function () {
  const entry = (name) => ({
    types: `./types/${name}.d.ts`,
    default: `./dist/${name}.js`,
  });
  const listing = (more) => ({
    'addon/package.json': addonManifest({
      exports: {
        '.': './dist/index.js',
        './helpers/a': entry('helpers/a'),
        ...more,
      },
    }),
    'addon/src/helpers/a.js': '',
  });

  it('get a key like that of a neighbour', function () {
    const { files, notes } = tryIn(listing(), 'helper');

    assert.deepEqual(
      JSON.parse(files['addon/package.json']).exports['./helpers/my-item'],
      entry('helpers/my-item'),
    );
    assert.deepEqual(notes, []);
  });

  it('go on hiding a folder', function () {
    assert.match(
      tryIn(listing({ './helpers/*': null }), 'helper').notes.join(),
      /does not cover/,
    );
  });
});

describe('a barrel that another file passes on', function () {
  it('lets the test import from the index file', function () {
    const { files, test } = tryIn(
      {
        'addon/src/buttons.js':
          "export * from './components/buttons/index.js';\n",
        'addon/src/components/buttons/a.gjs': '',
        'addon/src/components/buttons/index.js':
          "export { default as A } from './a.gjs';\n",
        'addon/src/index.js': "export * from './buttons.js';\n",
        ...app('test-app', { 'ember-template-imports': '*' }),
      },
      'component',
      { name: 'buttons/b' },
    );

    assert.match(test, /import { ButtonsB } from 'ui';/);
    assert.equal(files['addon/src/index.js'], undefined);
  });
});

describe('docs pages', function () {
  it('are listed in one refusal with the edited sources', function () {
    const root = withDocs();
    const paths = [
      'packages/ui/button/src/components/my-item.gts',
      'docs-app/pages/my-ui-button/my-item.md',
    ];

    generate(root, 'component');
    for (const path of paths)
      writeTree(root, { [path]: `${readText(root, path)}\nx\n` });

    assert.throws(
      () => destroy(root, 'component'),
      ({ message }) => message.endsWith(paths.join('\n  ')),
    );
  });

  it('get a URL that needs no escaping, whatever their name', async function () {
    const { slugUrls } = await import(
      pathToFileURL(join(withDocs(), 'docs-app/plugins/slug-urls.js'))
    );
    const urls = {
      '/docs/first steps': '/docs/first-steps',
      '/docs/café': '/docs/cafe-2',
      '/docs/cafe': '/docs/cafe',
      '/docs/q & a/': '/docs/q-a/',
      '/docs/日/?': '/docs/u65e5/page',
    };
    const link = { url: './first%20steps.md#top' };
    const pages = Object.keys(urls).map((url) => ({
      ast: { children: [link] },
      meta: { url },
    }));

    slugUrls().runBefore({ pages });
    assert.deepEqual(
      pages.map(({ meta }) => meta.url),
      Object.values(urls),
    );
    assert.equal(link.url, './first steps.md#top');
  });
});
