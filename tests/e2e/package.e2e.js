// Installs this package outside the checkout, as a user would.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { publint } from 'publint';

import { readTree } from '../helpers/files.js';
import { checkout, commitAll, run, userEnv } from '../helpers/shell.js';

describe('the installed package', function () {
  let copy, folder;

  before(function () {
    folder = fs.mkdtempSync(join(tmpdir(), 'e2e-'));
    copy = join(folder, 'copy');

    // A copy, so that uncommitted work is tested and this checkout's build stays in place.
    const listing = run(
      ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'],
      { cwd: checkout },
    );

    for (const path of listing.split('\0')) {
      if (!path || !fs.existsSync(join(checkout, path))) continue;
      fs.mkdirSync(dirname(join(copy, path)), { recursive: true });
      fs.copyFileSync(join(checkout, path), join(copy, path));
    }

    commitAll(copy);
  });

  after(function () {
    fs.rmSync(folder, { force: true, recursive: true });
  });

  const sources = {
    async 'a tarball'() {
      fs.symlinkSync(
        join(checkout, 'node_modules'),
        join(copy, 'node_modules'),
        'junction',
      );
      run(['npm', 'pack', '--pack-destination', folder], { cwd: copy });

      const path = join(
        folder,
        fs.readdirSync(folder).find((name) => name.endsWith('.tgz')),
      );
      const tarball = new Uint8Array(fs.readFileSync(path)).buffer;

      assert.deepEqual(
        (await publint({ pack: { tarball }, level: 'warning' })).messages,
        [],
      );

      return path;
    },
    'a git URL': () => `git+${pathToFileURL(copy)}`,
  };

  for (const [name, createSpec] of Object.entries(sources)) {
    it(`runs the main job from ${name}, and takes under 60 MB`, async function () {
      const cwd = fs.mkdtempSync(join(folder, 'user-'));
      const env = { ...userEnv, XDG_STATE_HOME: join(folder, 'state') };
      const fixture = join(checkout, 'tests/fixtures/new-pnpm-typescript');
      const flags = [
        '--addon-name',
        '@my-ui/button',
        '--addon-location',
        'ui/button',
      ];

      fs.writeFileSync(join(cwd, 'package.json'), '{}');
      run(['npm', 'install', await createSpec()], { cwd, env });

      const script = `import { runCodemod } from 'create-v2-addon-repo';
        runCodemod({ addonLocation: 'ui/button', addonName: '@my-ui/button', projectRoot: 'by-import' });`;

      for (const root of ['by-command', 'by-import']) {
        fs.cpSync(join(fixture, 'input'), join(cwd, root), { recursive: true });
      }

      run(
        [
          'npx',
          '--no',
          '--',
          'create-v2-addon-repo',
          ...flags,
          '--root',
          'by-command',
        ],
        { cwd, env },
      );
      run([process.execPath, '--input-type=module', '--eval', script], {
        cwd,
        env,
      });

      assert.deepEqual(
        readTree(join(cwd, 'by-command')),
        readTree(join(fixture, 'output')),
      );
      assert.deepEqual(
        readTree(join(cwd, 'by-import')),
        readTree(join(fixture, 'output')),
      );

      fs.writeFileSync(join(cwd, 'a.ts'), 'old(1 as const) // note\n');
      fs.writeFileSync(
        join(cwd, 'rename.ts'),
        `import { type Transform, z } from 'create-v2-addon-repo/ast';
        const transform: Transform = ({ source }) =>
          z(source).find(z.CallExpression).forEach(({ node }) => {
            // @ts-expect-error A call has no name.
            node.name;
            node.callee = z.identifier('fresh');
          }).toSource();
        export default transform;`,
      );
      run(['npx', '--no', '--', 'stepmod', 'run', '-t', 'rename.ts', 'a.ts'], {
        cwd,
        env,
      });
      run(
        [
          join(checkout, 'node_modules/.bin/tsc'),
          '--noEmit',
          '--strict',
          '--module',
          'nodenext',
          'rename.ts',
        ],
        { cwd, env },
      );
      assert.equal(
        fs.readFileSync(join(cwd, 'a.ts'), 'utf8'),
        'fresh(1 as const) // note\n',
      );

      const megabytes =
        parseInt(run(['du', '-sk', 'node_modules'], { cwd })) / 1024;

      console.log(`      ${megabytes.toFixed(1)} MB installed`);
      assert.ok(megabytes < 60);
    });
  }
});
