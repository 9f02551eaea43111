// The single layout with the newest pnpm, from the scaffold to a release.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

import { executable } from '../../helpers/cli.js';
import { readText, writeTree } from '../../helpers/files.js';
import { commitAll, installTool, run, userEnv } from '../../helpers/shell.js';
import { startRegistry } from './mock-registry.js';

const colocated = {
  'src/components/classic.hbs': '<p class="classic">{{this.word}}</p>',
  'src/components/classic.ts': `import Component from '@glimmer/component';

export default class Classic extends Component {
  word = 'colocated';
}
`,
  'tests/rendering/classic-test.gts': `import { render } from '@ember/test-helpers';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

import Classic from '#src/components/classic.ts';

module('Classic', function (hooks) {
  setupRenderingTest(hooks);

  test('it has its template', async function (assert) {
    await render(<template><Classic /></template>);

    assert.dom('.classic').hasText('colocated');
  });
});
`,
};

const kinds = ['component', 'helper', 'modifier', 'service', 'util'];

describe('a single package', function () {
  let cwd, env, folder;

  const cli = (...args) =>
    run([process.execPath, executable, ...args], { cwd, env });
  const pnpm = (words, status = 0) =>
    run(['pnpm', ...words.split(' ')], { cwd, env, status });

  before(function () {
    folder = fs.mkdtempSync(join(tmpdir(), 'e2e-'));
    cwd = join(folder, 'addon');
    env = {
      ...userEnv,
      PATH: join(installTool('pnpm@12'), '.bin') + delimiter + userEnv.PATH,
      XDG_STATE_HOME: join(folder, 'state'),
    };
    fs.mkdirSync(cwd);
    run(['git', 'init', '--initial-branch', 'trunk'], { cwd });
  });

  after(function () {
    if (!process.env.E2E_KEEP)
      fs.rmSync(folder, { force: true, recursive: true });
  });

  it('installs with the pnpm that the user has', function () {
    cli('--addon-name', 'single-addon', '--layout', 'single');
    for (const kind of kinds) cli('generate', kind, `my-${kind}`);
    cli('eject');
    writeTree(cwd, colocated);
    assert.match(pnpm('install --no-frozen-lockfile'), /using pnpm v12\./);
  });

  it('passes its tests, those of each kind and of a colocated template', function () {
    const output = pnpm('test');

    for (const name of [
      'it is styled',
      'Classic',
      ...kinds.map((kind) => `my-${kind}`),
    ])
      assert.match(output, new RegExp(`^ok \\d+ Chrom.*${name}`, 'm'));
  });

  it('builds a package with the colocated template, and then passes lint', function () {
    assert.match(pnpm('lint:package'), /All good/);
    assert.match(
      readText(cwd, 'dist/components/classic.js'),
      /this\.word[^]*setComponentTemplate\(/,
    );
    pnpm('lint');
    commitAll(cwd);
    cli('update', '--check');
  });

  it('fails lint on an unsafe or inaccessible template', function () {
    const template = '{{{@html}}}{{debugger}}<img src="a.png" />';
    const files = {
      'src/components/bad.gts': `<template>${template}</template>\n`,
      'src/components/worse.hbs': template,
    };

    writeTree(cwd, files);

    const output = pnpm(`exec eslint ${Object.keys(files).join(' ')}`, 1);

    for (const path of Object.keys(files)) fs.rmSync(join(cwd, path));
    for (const rule of [
      'no-triple-curlies',
      'no-debugger',
      'require-valid-alt-text',
    ])
      assert.equal(
        output.split(`ember/template-${rule}`).length - 1,
        2,
        output,
      );
  });

  it('publishes nothing at 0.0.0, and its first version after a changeset', async function () {
    const registry = await startRegistry();

    // The registry answers in this process, which therefore must not wait for the command.
    async function publish() {
      const npmrc = `registry=${registry.url}\n${registry.url.slice('http:'.length)}:_authToken=test\n`;

      writeTree(cwd, { '.npmrc': npmrc });
      await promisify(execFile)('pnpm', ['release:publish'], {
        cwd,
        env: {
          ...env,
          CI: 'true',
          npm_config_registry: registry.url,
          pnpm_config_verify_deps_before_run: 'false',
        },
      });
      fs.rmSync(join(cwd, '.npmrc'));
    }

    try {
      await publish();
      assert.deepEqual(registry.published, []);
      assert.equal(run(['git', 'status', '--porcelain'], { cwd }), '');

      writeTree(cwd, {
        '.changeset/a.md': "---\n'single-addon': minor\n---\n\nAdd a helper.\n",
      });
      pnpm('release:version');
      run(['git', 'config', 'user.name', 'test'], { cwd });
      run(['git', 'config', 'user.email', 'test@example.com'], { cwd });
      await publish();
      assert.deepEqual(registry.published, ['single-addon@0.1.0']);
    } finally {
      registry.close();
    }
  });
});
