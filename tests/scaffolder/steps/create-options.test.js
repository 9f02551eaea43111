import assert from 'node:assert/strict';

import { createOptions } from '#src/index.js';

const given = Object.freeze({
  addonLocation: 'ui/button',
  addonName: '@my-ui/button',
  projectRoot: 'tmp/x',
});
const create = (options) => createOptions({ ...given, ...options });

describe('createOptions', function () {
  it('derives frozen options', function () {
    const options = createOptions(given);

    assert.deepEqual(options, {
      addon: { location: 'packages/ui/button', name: '@my-ui/button' },
      projectRoot: 'tmp/x',
      testApp: {
        location: 'tests/ui/button',
        name: 'test-app-for-my-ui-button',
      },
    });
    assert.ok([options, options.addon, options.testApp].every(Object.isFrozen));
  });

  it("turns each other character of the test app's name into a dash", function () {
    assert.equal(
      create({ addonName: '@a_b/ember-3d..view' }).testApp.name,
      'test-app-for-a-b-ember-3d--view',
    );
  });

  it("takes the test app's name and location", function () {
    assert.deepEqual(
      create({ testAppLocation: 'apps/demo', testAppName: 'demo' }).testApp,
      {
        location: 'tests/apps/demo',
        name: 'demo',
      },
    );
  });

  for (const addonLocation of [
    'ui\\button',
    './ui/button/',
    '.\\ui\\\\button\\',
    'x/../ui/button',
  ]) {
    it(`reads ${addonLocation} as ui/button`, function () {
      assert.equal(
        create({ addonLocation }).addon.location,
        'packages/ui/button',
      );
    });
  }

  const invalid = {
    addonLocation: [
      '',
      ' ',
      '.',
      './',
      'a/..',
      '..',
      '../a',
      'a\\..\\..\\b',
      '/a',
      'C:\\a',
      'a/node_modules',
      '.git',
      'a*',
      'a\nb',
      'con',
      'a./b',
      undefined,
    ],
    addonName: [
      '',
      'Button',
      'a b',
      '@a',
      '@a/b/c',
      '.a',
      '_a',
      '-a',
      'fs',
      "@it's/a",
      'é',
      'a'.repeat(215),
      undefined,
    ],
    packageManager: ['bun'],
    projectRoot: ['', undefined],
    testAppLocation: ['', '../a'],
    testAppName: ['', 'A', '@my-ui/button'],
  };

  for (const [key, values] of Object.entries(invalid)) {
    it(`refuses an invalid ${key}`, function () {
      for (const value of values)
        assert.throws(
          () => create({ [key]: value }),
          { exitCode: 2 },
          String(value),
        );
    });
  }
});
