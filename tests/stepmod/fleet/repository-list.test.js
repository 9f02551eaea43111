import assert from 'node:assert/strict';
import { join } from 'node:path';

import fc from 'fast-check';

import {
  isInShard,
  readRepositories,
} from '#src/stepmod/fleet/repository-list.js';
import { createRedact } from '#src/stepmod/fleet/secrets.js';

import { createFolder } from '../../helpers/files.js';

const read = (text) =>
  readRepositories(join(createFolder({ list: text }), 'list'));

describe('a list of repositories', function () {
  it('may have comments, blank lines, any line ending and either encoding', function () {
    const text = '\uFEFF# All\r\n\r\n\ta b # one\rc#d\nhttps://example.com/e';

    for (const bytes of [text, Buffer.from(text, 'utf16le')])
      assert.deepEqual(
        read(bytes).map(({ name }) => name),
        ['a b', 'c#d', 'https://example.com/e'],
      );
  });

  it('holds a repository once, however it is written', function () {
    const found = read(
      [
        'https://example.com/team/app',
        'https://me:pass@EXAMPLE.com/team/app.git/',
        'git@example.com:team/app.git',
        'git+ssh://git@example.com:22/team/app',
        'https://example.com/other/app',
      ].join('\n'),
    );

    assert.deepEqual(
      found.map(({ hosted }) => hosted.path),
      ['team/app', 'other/app'],
    );
    assert.notEqual(found[0].id, found[1].id);
  });

  it('refuses what git would take for an option or a command, and an empty list', function () {
    for (const line of ['--upload-pack=x', 'ext::sh -c x', 'https://'])
      assert.throws(() => read(`a\n${line}`), /list:2: This is neither/);
    assert.throws(() => read('# None\n'), /lists no repository/);
  });

  it('does not guess at an entry in a legacy encoding', function () {
    assert.throws(
      () => read(Buffer.from('a # é\ncafé', 'latin1')),
      /list:2: This is not UTF-8/,
    );
  });

  it('keeps credentials out of names and texts', function () {
    for (const user of [
      'me:s3cret/word',
      'me:s3cret%40word',
      's3cret-as-the-user-name',
    ]) {
      const [repository] = read(`https://${user}@example.com/a`);
      const redact = createRedact([repository], {});

      assert.equal(repository.name, 'https://example.com/a');
      assert.doesNotMatch(
        redact(`${repository.address} ${decodeURIComponent(user)}`),
        /s3cret/,
      );
    }

    assert.equal(createRedact([], {})(`a ghp_${'x'.repeat(36)} b`), 'a *** b');
  });

  it('puts each repository in one shard', function () {
    fc.assert(
      fc.property(
        fc.string(),
        fc.integer({ max: 20, min: 1 }),
        (shardKey, total) => {
          const holding = Array.from({ length: total }, (_, at) =>
            isInShard({ shardKey }, { index: at + 1, total }),
          );

          assert.equal(holding.filter(Boolean).length, 1);
        },
      ),
    );
  });

  it('puts it in the same shard on every machine, and in every release', function () {
    assert.deepEqual(
      read('a\nb\nhttps://example.com/a\ngit@example.com:b.git').map((own) =>
        [1, 2, 3, 4, 5].find((index) => isInShard(own, { index, total: 5 })),
      ),
      [5, 4, 1, 4],
    );
  });
});
