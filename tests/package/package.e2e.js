// Installs this package outside the checkout, as a user would.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { publint } from 'publint';

import { readTree } from '../helpers/files.js';
import { checkout, run, userEnv } from '../helpers/shell.js';
import { copyCheckout } from './copy-checkout.js';
import { followPage } from './follow-page.js';

describe('the installed package', function () {
  let copy, folder, installed;

  before(function () {
    folder = fs.mkdtempSync(join(tmpdir(), 'e2e-'));
    copy = join(folder, 'copy');

    copyCheckout(copy);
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

      // Nothing may depend on the folder that the package was built in.
      fs.rmSync(join(copy, 'dist'), { recursive: true });

      const tarball = new Uint8Array(fs.readFileSync(path)).buffer;

      const { messages } = await publint({
        pack: { tarball },
        level: 'warning',
      });

      // Only our own tests set this condition, so its files do not ship.
      const isForTests = ({ code, path }) =>
        code === 'FILE_DOES_NOT_EXIST' && path.at(-1) === 'stepmod-unbundled';

      assert.deepEqual(
        messages.filter((message) => !isForTests(message)),
        [],
      );

      return path;
    },
    'a git URL': () => `git+${pathToFileURL(copy)}`,
  };

  for (const [name, createSpec] of Object.entries(sources)) {
    it(`runs the main job from ${name}, and takes under 35 MB`, async function () {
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
      assert.ok(megabytes < 35);
      installed ??= join(cwd, 'node_modules/.bin');
    });
  }

  /** The folder that the package was installed in. */
  const project = () => join(installed, '../..');

  const asUser = (cwd) => ({
    cwd,
    env: {
      ...userEnv,
      PATH: installed + delimiter + userEnv.PATH,
      XDG_STATE_HOME: join(folder, 'state'),
    },
  });

  it('gives `import` and `require` the same exports', function () {
    const script = `import assert from 'node:assert/strict';
      import { createRequire } from 'node:module';
      for (const entry of ['', '/ast', '/testing', '/toolkit']) {
        const name = 'create-v2-addon-repo' + entry;
        const imported = { ...(await import(name)) };
        assert.deepEqual({ ...createRequire(import.meta.url)(name) }, imported);
        assert.ok(Object.keys(imported).length > 0 && !('default' in imported));
      }`;

    run(
      [process.execPath, '--input-type=module', '--eval', script],
      asUser(project()),
    );
  });

  for (const [name, call] of [
    ['a parser', "z('(')"],
    ['the engine', 'z(source).find(z.Identifier).forEach(undefined)'],
    ['a builder', 'z.identifier(1)'],
  ])
    it(`shows none of its own code for an error in ${name}`, function () {
      const cwd = fs.mkdtempSync(join(folder, 'failure-'));

      fs.writeFileSync(join(cwd, 'a.js'), 'a;\n');
      fs.writeFileSync(
        join(cwd, 'broken.ts'),
        `export default ({ source }, { z }) => {\n  ${call};\n};\n`,
      );

      const { status, stderr } = spawnSync(
        process.execPath,
        [join(installed, 'stepmod'), 'run', '-t', 'broken.ts', 'a.js'],
        { ...asUser(cwd), encoding: 'utf8' },
      );

      assert.equal(status, 1);
      assert.doesNotMatch(stderr, /node_modules|\.cjs/);
      if (name !== 'a parser')
        assert.ok(stderr.includes(`2 |   ${call};`), stderr);
    });

  it('does what the tutorial says', function () {
    assert.match(
      followPage(
        'writing-codemods/tutorial.md',
        asUser(fs.mkdtempSync(join(folder, 'learner-'))),
      ),
      /✔ send-events\/mixed\.ts/,
    );
  });
});
