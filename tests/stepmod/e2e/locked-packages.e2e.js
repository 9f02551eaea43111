// Each project is installed from one mock registry by a real package manager.
// Then its settings lose that registry, and the default one has a stranger's package.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { createFolder, readText, writeTree } from '../../helpers/files.js';
import { servePackages } from './package-registry.js';
import { createUserOf, listReleases } from './registry-user.js';

describe('the package that a lock file holds', function () {
  let corp;
  let fallback;

  beforeEach(async function () {
    corp = await servePackages(listReleases('corp'));
    fallback = await servePackages(listReleases('stranger'));
  });

  afterEach(function () {
    corp.close();
    fallback.close();
  });

  const scopeLine = () => `@corp:registry=${corp.url}\n`;
  const pnpmfile = () =>
    `exports.hooks = { updateConfig: (config) => ({ ...config, registries: { ...config.registries, '@corp': '${corp.url}' } }) };\n`;
  const release = (registry, version) =>
    registry.bodies.get('/@corp/kit').versions[version];

  async function installProject(
    tool,
    { files, flags = [], name = '@corp/kit' } = {},
  ) {
    const user = createUserOf(fallback, tool);
    const command = tool.split(' ')[0].toLowerCase();
    const range = name === 'kit' ? 'npm:@corp/kit@^1.0.0' : '^1.0.0';
    const settings =
      tool === 'Yarn 4'
        ? {
            '.yarnrc.yml': `npmScopes:\n  corp:\n    npmRegistryServer: ${corp.url}\n`,
          }
        : { '.npmrc': scopeLine() };
    const root = createFolder({
      'app/a.js': 'old();\n',
      'app/package.json': {
        dependencies: { [name]: range },
        name: 'app',
        version: '1.0.0',
      },
      'package.json': { private: true, workspaces: ['app'] },
      ...(command === 'pnpm' && { 'pnpm-workspace.yaml': 'packages: [app]\n' }),
      ...settings,
      ...files,
    });
    const { status, stderr, stdout } = await user.run(
      root,
      command,
      'install',
      ...flags,
    );

    assert.equal(status, 0, stdout + stderr);

    return {
      forgetRegistry: () => fs.rmSync(join(root, Object.keys(settings)[0])),
      root,
      upgrade: () =>
        user.stepmod(
          join(root, 'app'),
          ...[
            'upgrade',
            '--package',
            name,
            '--to',
            '2.0.0',
            '--yes',
            '--no-install',
          ],
        ),
      user,
    };
  }

  async function assertRefused({ root, upgrade }, reason) {
    const { errors, status } = await upgrade();

    assert.deepEqual([status, readText(root, 'app/a.js')], [1, 'old();\n']);
    assert.match(errors[0].message, /may be a stranger's/);
    assert.match(errors[0].message, reason);
  }

  async function assertConfirmed({ root, upgrade }) {
    const { errors, notes } = await upgrade();

    assert.deepEqual(
      [errors, notes.filter((note) => /confirms/.test(note))],
      [[], []],
    );
    assert.equal(readText(root, 'app/a.js'), 'corp_corp();\n');
  }

  for (const [tool, detail, options] of [
    [
      'npm 10',
      'format 1',
      {
        flags: ['--lockfile-version=1'],
        files: {
          'package.json': {
            dependencies: { '@corp/kit': '^1.0.0' },
            workspaces: ['app'],
          },
        },
      },
    ],
    [
      'npm 11',
      'an alias in format 2',
      { flags: ['--lockfile-version=2'], name: 'kit' },
    ],
    ['npm 12', 'a workspace'],
    ['pnpm 10', 'an alias', { name: 'kit' }],
    ['pnpm 12', 'a workspace'],
    ['Yarn 1', 'an alias', { name: 'kit' }],
    ['Yarn 4', 'an alias', { name: 'kit' }],
  ]) {
    it(`confirms its own registry, with ${tool} and ${detail}`, async function () {
      await assertConfirmed(await installProject(tool, options));
    });

    it(`exposes a stranger, also one that copies its hash, with ${tool} and ${detail}`, async function () {
      const project = await installProject(tool, options);

      project.forgetRegistry();
      await assertRefused(project, /other bytes/);

      // The user's cache holds the real bytes under this hash.
      const { integrity, shasum } = release(corp, '1.0.0').dist;
      const { dist } = release(fallback, '1.0.0');
      const own = dist.integrity;

      Object.assign(dist, { integrity, shasum });
      await assertRefused(project, /integrity|checksum/i);

      dist.integrity = `${integrity} ${own}`;
      await assertRefused(project, /other bytes|could not be compared/);
    });
  }

  it('confirms with Yarn 4 at another level of compression', async function () {
    const files = {
      '.yarnrc.yml': `compressionLevel: mixed\nnpmRegistryServer: ${corp.url}\n`,
    };

    await assertConfirmed(await installProject('Yarn 4', { files }));
  });

  it('confirms a mirror that has the same bytes', async function () {
    const project = await installProject('npm 11');
    const lock = readText(project.root, 'package-lock.json');

    writeTree(project.root, {
      'package-lock.json': lock.replaceAll(corp.host, fallback.host),
    });
    await assertConfirmed(project);
  });

  it('exposes a stranger that lacks the version, or points to the real one for it', async function () {
    const project = await installProject('npm 11');

    project.forgetRegistry();
    release(fallback, '1.0.0').dist = release(corp, '1.0.0').dist;
    await assertRefused(project, /leaves that version to another host/);

    delete fallback.bodies.get('/@corp/kit').versions['1.0.0'];
    await assertRefused(project, /404|does not have that version/);
  });

  it('refuses another host than the locked one where there is no hash', async function () {
    const project = await installProject('npm 11');
    const lock = readText(project.root, 'package-lock.json');

    project.forgetRegistry();
    writeTree(project.root, {
      'npm-shrinkwrap.json': lock.replaceAll('"integrity"', '"none"'),
    });
    await assertRefused(project, /npm-shrinkwrap.json holds .* with no hash/);
  });

  it('is read from node_modules without a lock file, and else missed aloud', async function () {
    const project = await installProject('npm 11');

    project.forgetRegistry();
    fs.rmSync(join(project.root, 'package-lock.json'));
    await assertRefused(project, /other bytes/);

    fs.rmSync(join(project.root, 'node_modules'), { recursive: true });
    writeTree(project.root, { '.npmrc': scopeLine() });
    assert.match((await project.upgrade()).notes[0], /nothing confirms/);
  });

  for (const tool of ['pnpm 10', 'pnpm 12']) {
    it(`is not taken from the default registry where a pnpmfile names another, with ${tool}`, async function () {
      const project = await installProject(tool, {
        files: { '.pnpmfile.cjs': pnpmfile() },
      });

      project.forgetRegistry();
      await assertRefused(project, /other bytes/);

      for (const path of ['pnpm-lock.yaml', 'node_modules'])
        fs.rmSync(join(project.root, path), { recursive: true });
      await assertRefused(
        project,
        /\.pnpmfile\.cjs may give pnpm another registry/,
      );
    });
  }

  for (const tool of ['npm 11', 'pnpm 12']) {
    it(`vouches for its scope in \`install\`, with ${tool}`, async function () {
      const { forgetRegistry, root, user } = await installProject(tool, {
        files: { '.pnpmfile.cjs': pnpmfile() },
      });
      const install = () =>
        user.stepmod(root, 'install', '@corp/recipe', '--yes');

      assert.deepEqual((await install()).notes, ['corp_corp']);
      forgetRegistry();
      assert.match((await install()).errors[0].message, /may be a stranger's/);
    });
  }

  it("exposes a stranger among a recipe's dependencies", async function () {
    const { forgetRegistry, root, user } = await installProject('npm 11');
    const url = `${corp.url}@corp/recipe/-/recipe-1.0.0.tgz`;

    forgetRegistry();

    const { errors } = await user.stepmod(root, 'install', url, '--yes');

    assert.match(errors[0].message, /@corp\/word in .* may be a stranger's/);
  });
});
