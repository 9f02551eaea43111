import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { scaffold } from '../helpers/scaffold.js';

describe("the docs app's link to the repository", function () {
  let expandShorthand, toWebAddress;

  before(async function () {
    const { root } = scaffold({}, { docsApp: true });

    ({ expandShorthand, toWebAddress } = await import(
      pathToFileURL(join(root, 'docs-app/plugins/web-address.js'))
    ));
  });

  for (const [expected, addresses] of Object.entries({
    'https://github.com/me/ui': [
      'me/ui',
      'me/ui#main',
      'github:me/ui',
      'git@github.com:me/ui.git',
      'github.com:/me/ui',
      'git://github.com/me/ui.git#v1',
      'git+ssh://git@github.com:me/ui.git',
      'ssh://git@ssh.github.com:443/me/ui.git',
      'ssh://me:secret@github.com/me/ui',
      'git+https://me:secret@github.com/me/ui.git/',
      'https://github.com/me/ui?token=secret',
    ],
    'https://gitlab.com/a/b/ui': ['gitlab:a/b/ui'],
    'https://bitbucket.org/me/ui': ['bitbucket:me/ui'],
    'https://dev.azure.com/a/b/_git/ui': ['git@ssh.dev.azure.com:v3/a/b/ui'],
    'http://git.example:3000/me/ui': ['http://git.example:3000/me/ui.git'],
  })) {
    it(`is ${expected} for each of its spellings`, function () {
      for (const address of addresses)
        assert.equal(toWebAddress(expandShorthand(address)), expected, address);
    });
  }

  it('is absent for what has no web address', function () {
    for (const address of [
      '',
      '../ui',
      '/srv/ui.git',
      'C:\\repos\\ui',
      'file:///srv/ui.git',
      'git@work:me/ui.git',
      'git@github.com-work:me/ui.git',
      'javascript://example.com/%0Aalert(1)',
      'https://me:12/secret@example.com/me/ui',
    ])
      assert.equal(toWebAddress(expandShorthand(address)), undefined, address);
  });
});
