// Scaffolds into a workspace whose lock file holds versions that do not work.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

import { toolVersions, versions } from '#src/scaffolder/rendering/versions.js';
import { installTask } from '#src/toolkit/packages/package-manager.js';

import { executable } from '../../helpers/cli.js';
import { writeTree } from '../../helpers/files.js';
import { installTool, run, userEnv } from '../../helpers/shell.js';

// The ranges of the new packages' dependencies accept each version here.
const oldVersions = {
  // The lock file ties these helpers, which the test app shares, to the old waiters.
  '@babel/core': versions['@babel/core'],
  '@ember/test-helpers': versions['@ember/test-helpers'],
  '@ember/test-waiters': '3.1.0',
  '@glimmer/component': '1.1.2',
  '@typescript-eslint/tsconfig-utils': '8.57.1',
  '@volar/typescript': '2.4.34',
  'get-stream': '9.0.0',
  prettier: '3.0.3',
  qunit: '2.22.0',
  typescript: '5.6.3',
};

const pnpmFiles = {
  'package.json': { name: 'root', private: true },
  'pnpm-workspace.yaml': `packages:
  - legacy

autoInstallPeers: false
strictPeerDependencies: true

allowBuilds:
  core-js: false

catalog:
  globals: ^17.15.0
  typescript: 5.6.3
`,
};

const scenarios = [
  { files: pnpmFiles, manager: 'pnpm', tool: 'pnpm@12.30.1' },
  {
    files: pnpmFiles,
    isExtra: true,
    manager: 'pnpm',
    tool: `pnpm@${toolVersions.pnpm}`,
  },
  {
    files: {
      'package.json': { name: 'root', private: true, workspaces: ['legacy'] },
    },
    isExtra: true,
    manager: 'npm',
  },
];

for (const { files, isExtra, manager, tool } of scenarios) {
  if (isExtra && !process.env.E2E_ALL) continue;

  describe(`an old lock file of ${tool ?? manager}`, function () {
    let cwd, env, folder;

    const runScript = (location, script) =>
      run([manager, 'run', script], { cwd: join(cwd, location), env });
    const versionIn = (location, name) =>
      [location, '.']
        .map((base) => join(cwd, base, 'node_modules', name, 'package.json'))
        .filter((path) => fs.existsSync(path))
        .map((path) => JSON.parse(fs.readFileSync(path, 'utf8')).version)[0];

    before(function () {
      folder = fs.mkdtempSync(join(tmpdir(), 'e2e-'));
      cwd = join(folder, 'workspace');
      env = { ...userEnv, XDG_STATE_HOME: join(folder, 'state') };
      if (tool)
        env.PATH = join(installTool(tool), '.bin') + delimiter + env.PATH;

      writeTree(cwd, {
        ...files,
        'legacy/package.json': { devDependencies: oldVersions, name: 'legacy' },
      });
      run(
        [
          manager,
          'install',
          manager === 'npm' ? '--package-lock-only' : '--lockfile-only',
        ],
        { cwd, env },
      );
    });

    after(function () {
      if (!process.env.E2E_KEEP)
        fs.rmSync(folder, { force: true, recursive: true });
    });

    it('takes a scaffold, and keeps the versions of its own package', function () {
      const flags = ['--addon-name', 'my-addon', '--addon-location', 'new'];

      run([process.execPath, executable, ...flags], { cwd, env });
      run([manager, ...installTask(manager).args], { cwd, env });

      for (const [name, version] of Object.entries(oldVersions))
        assert.equal(versionIn('legacy', name), version);
    });

    it('builds both packages, and passes the tests in Chromium', function () {
      assert.match(
        runScript('tests/new', 'test'),
        /^ok \d+ Chrom.* SampleMyAddon: it is styled/m,
      );
    });

    it('passes the lint', function () {
      for (const location of ['packages/new', 'tests/new'])
        assert.match(runScript(location, 'lint'), /use Prettier code style/);
    });
  });
}
