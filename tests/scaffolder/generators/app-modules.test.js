import assert from 'node:assert/strict';

import { addonManifest, app } from '../helpers/foreign-addon.js';
import { tryIn } from '../helpers/round-trip.js';

const listing = `import Application from '@ember/application';

import Router from './router.js';

export default class App extends Application {
  modules = {
    './router': Router,
  };
}
`;

const strictApp = (folder, dependencies, text = listing) => ({
  ...app(folder, dependencies),
  [`${folder}/app/app.js`]: text,
});

const through = (field) => ({
  ...strictApp('shop', { form: '*', ui: undefined }),
  'form/package.json': addonManifest({
    name: 'form',
    dependencies: { field: '*' },
  }),
  'field/package.json': addonManifest({ name: 'field', [field]: { ui: '*' } }),
});

const withNpm = {
  'package-lock.json': {},
  'package.json': { private: true, workspaces: ['*'] },
  'pnpm-workspace.yaml': undefined,
};

function generateService(files) {
  const result = tryIn(files, 'service', { addonName: 'ui' });

  return {
    ...result,
    apps: Object.keys(result.files).filter((path) =>
      path.endsWith('app/app.js'),
    ),
  };
}

describe('a generated service', function () {
  it('is listed in each app that uses the addon, and in no other', function () {
    const { apps, files } = generateService({
      ...strictApp('docs'),
      ...strictApp('other', { ui: undefined }),
      ...strictApp('test-app'),
    });

    assert.deepEqual(apps, ['docs/app/app.js', 'test-app/app/app.js']);
    assert.equal(
      files['docs/app/app.js'],
      listing
        .replace('\n', "\nimport MyItemService from 'ui/services/my-item';\n")
        .replace('Router,\n', "$&    './services/my-item': MyItemService,\n"),
    );
  });

  it('is left to the build of an app that gets all services', function () {
    const { apps, test } = generateService({
      ...strictApp(
        'test-app',
        {},
        `import services from 'virtual:addon-services';\n${listing}`,
      ),
      'test-app/vite.config.js': '',
    });

    assert.deepEqual(apps, []);
    assert.doesNotMatch(test, /owner\.register/);
  });

  it('is listed in an app that has the addon through others, where it can import it', function () {
    assert.deepEqual(
      generateService({ ...through('peerDependencies'), ...withNpm }).apps,
      ['shop/app/app.js'],
    );
  });

  it('gets a note where that app cannot', function () {
    const { apps, notes } = generateService(through('dependencies'));

    assert.deepEqual(apps, []);
    assert.match(
      notes.join(),
      /^shop\/app\/app\.js does not list the service my-item: shop uses ui only through another addon/,
    );
  });

  it("does not reach an app through an addon's devDependency", function () {
    const { apps, notes } = generateService({
      ...through('devDependencies'),
      ...withNpm,
    });

    assert.deepEqual([apps, notes], [[], []]);
  });
});
