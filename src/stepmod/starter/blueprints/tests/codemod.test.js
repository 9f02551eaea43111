import assert from 'node:assert/strict';
import { join } from 'node:path';

import { defineFixtureTests } from 'create-v2-addon-repo/testing';

import { createOptions } from '../dist/src/index.js';

describe('the fixture', function () {
  defineFixtureTests(join(import.meta.dirname, 'fixtures'));
});

describe('createOptions', function () {
  it('refuses an empty prefix', function () {
    assert.throws(
      () => createOptions({ prefix: '', projectRoot: '.' }),
      /--prefix/,
    );
  });
});
