import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

describe('a directive in a template', function () {
  it('stays above its subject when a node of several lines moves between them', function () {
    const root = z('{{a\n  b}}\n{{! @glint-expect-error }}\n<input />\n', {
      path: 'a.hbs',
    });
    const { body } = root.find(z.GlimmerTemplate).get().node;
    const [moved] = body.splice(0, 1);

    body.splice(
      body.findIndex(({ tag }) => tag === 'input'),
      0,
      moved,
    );
    assert.match(root.toSource(), /b}}{{! @glint-expect-error ~}}\n<input \/>/);
  });
});
