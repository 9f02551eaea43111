import { currentURL, visit } from '@ember/test-helpers';
import { setupApplicationTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('Acceptance | demo', function (hooks) {
  setupApplicationTest(hooks);

  test('the app starts with the addon', async function (assert) {
    await visit('/');

    assert.strictEqual(currentURL(), '/');
  });
});
