import { setJsonValue } from '#src/toolkit/config/set-json-value.js';

import { readText, writeTree } from '../../helpers/files.js';

/** Makes one addon's `Wrapper` render another addon's `FormInput`, as its author would. */
export function useAddon(root, { from, in: user, language, manager }) {
  const path = `packages/${user.location}/package.json`;
  const range = ['pnpm', 'yarn@4'].includes(manager) ? 'workspace:*' : '*';

  writeTree(root, {
    [path]: setJsonValue(
      { path, text: readText(root, path) },
      ['dependencies', from.name],
      range,
      { sorted: true },
    ),
    [`packages/${user.location}/src/components/wrapper.g${language}`]: `import { FormInput, shout } from '${from.name}';

<template>
  <FormInput @title="Hi">{{shout "inner"}}</FormInput>
</template>
`,
    [`tests/${user.location}/tests/rendering/components/wrapper-test.g${language}`]: `import { render } from '@ember/test-helpers';
import { VERSION } from '@ember/version';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

import { Wrapper } from '${user.name}';

module('Wrapper', function (hooks) {
  setupRenderingTest(hooks);

  test(\`it uses the other addon with Ember \${VERSION}\`, async function (assert) {
    await render(<template><Wrapper /></template>);

    assert.dom('[title="Hi"]').hasText('INNER');
  });
});
`,
  });
}
