import assert from 'node:assert/strict';

import { createOptions } from '../../dist/src/steps/create-options.js';

describe('createOptions', function () {
  it('gives the prefix a default', function () {
    assert.equal(createOptions({ projectRoot: '.' }).logger.prefix, 'app');
  });

  it('refuses an empty prefix', function () {
    assert.throws(
      () => createOptions({ prefix: '', projectRoot: '.' }),
      /--prefix/,
    );
  });
});
