import assert from 'node:assert/strict';

import { readLock } from '#src/toolkit/packages/lock/read-lock.js';

import { createFolder } from '../../helpers/files.js';

const own = { integrity: 'sha512-own', name: '@corp/kit', version: '1.2.0' };
const other = { integrity: 'sha512-other', version: '0.1.0' };
const pnpm = (importer, key) =>
  `${importer}\npackages:\n  '${key}':\n    resolution: {integrity: sha512-own}\n`;
const pnpmMember = (version) =>
  `importers:\n  app:\n    devDependencies:\n      kit: {specifier: x, version: '${version}'}`;

describe('a lock file', function () {
  for (const [title, tool, path, content, folder = 'app'] of [
    [
      'npm 1',
      'npm',
      'package-lock.json',
      {
        dependencies: {
          kit: { integrity: own.integrity, version: 'npm:@corp/kit@1.2.0' },
          b: { dependencies: { kit: other }, version: '1.0.0' },
        },
      },
      '.',
    ],
    [
      'npm 3',
      'npm',
      'npm-shrinkwrap.json',
      { packages: { 'node_modules/kit': other, 'app/node_modules/kit': own } },
    ],
    [
      'pnpm 5',
      'pnpm',
      'pnpm-lock.yaml',
      pnpm(
        'dependencies:\n  kit: /@corp/kit/1.2.0_react@18.0.0',
        '/@corp/kit/1.2.0_react@18.0.0',
      ),
      '.',
    ],
    [
      'pnpm 6',
      'pnpm',
      'pnpm-lock.yaml',
      pnpm(
        pnpmMember('/@corp/kit@1.2.0(@a/b@1.0.0)'),
        '/@corp/kit@1.2.0(@a/b@1.0.0)',
      ),
    ],
    [
      'pnpm 9, after the document that locks pnpm',
      'pnpm',
      'pnpm-lock.yaml',
      `---\npackages: {}\n---\n${pnpm(pnpmMember('@corp/kit@1.2.0(@a/b@1.0.0)'), '@corp/kit@1.2.0')}`,
    ],
    [
      'Yarn 1, with CRLF',
      'yarn',
      'yarn.lock',
      [
        '# yarn lockfile v1',
        '',
        'kit@^0.1.0:',
        '  version "0.1.0"',
        '',
        '"@corp/kit@^1.1.0", "kit@npm:@corp/kit@^1.0.0":',
        '  version "1.2.0"',
        '  integrity sha512-own',
        '',
      ].join('\r\n'),
    ],
  ]) {
    it(`of ${title} gives the copy of the declaring package, under its real name`, function () {
      const lock = readLock(createFolder({ [path]: content }), tool);

      assert.deepEqual(
        lock
          .resolve({ folder, name: 'kit', range: 'npm:@corp/kit@^1.0.0' })
          .map(({ integrity, name, version }) => ({
            integrity,
            name,
            version,
          })),
        [own],
      );
    });
  }

  it("of an early Yarn 1 has its hash in the tarball's URL", function () {
    const text = `# yarn lockfile v1\n\nkit@^1.0.0:\n  version "1.2.0"\n  resolved "https://example.com/kit.tgz#${'0'.repeat(40)}"\n`;

    assert.equal(
      readLock(createFolder({ 'yarn.lock': text }), 'yarn').all[0].integrity,
      `sha1-${'A'.repeat(27)}=`,
    );
  });

  it('of Yarn 4 gives the entry below a patch, also for a range that was edited since', function () {
    const text = [
      '__metadata: {cacheKey: 10c0}',
      '"kit@npm:1.2.0": {version: 1.2.0, resolution: "kit@npm:1.2.0", checksum: 10c0/abc}',
      '"kit@patch:kit@npm%3A1.2.0#a.patch": {version: 1.2.0, resolution: "kit@patch:x", checksum: 10c0/def}',
    ].join('\n');

    assert.deepEqual(
      readLock(createFolder({ 'yarn.lock': text }), 'yarn')
        .resolve({ folder: '.', name: 'kit', range: '^2.0.0' })
        .map(({ checksum }) => checksum),
      [{ cacheKey: '10c0', hash: 'abc' }],
    );
  });

  it('that does not parse is an error, not a missing one', function () {
    for (const [tool, path] of [
      ['npm', 'package-lock.json'],
      ['pnpm', 'pnpm-lock.yaml'],
      ['yarn', 'yarn.lock'],
    ])
      assert.throws(
        () => readLock(createFolder({ [path]: 'a: {\n<<<<<<< HEAD\n' }), tool),
        { message: RegExp(path) },
      );
  });
});
