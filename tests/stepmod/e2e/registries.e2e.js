// `upgrade` and `install` with the real package managers. Both registries are
// mocks, and the default one has a stranger's package under each private name.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { createFolder, readJson, readText } from '../../helpers/files.js';
import { readFiles } from '../../helpers/recipes.js';
import { commitAll } from '../../helpers/shell.js';
import { servePackages } from './package-registry.js';
import { createUserOf, listReleases, TOKEN } from './registry-user.js';

const LOGIN = 'ci:sesame';
const BASIC = Buffer.from(LOGIN).toString('base64');

describe('the registry of a project', function () {
  let corp;
  let fallback;

  before(async function () {
    corp = await servePackages(listReleases('corp'), [
      `Bearer ${TOKEN}`,
      `Basic ${BASIC}`,
    ]);
    fallback = await servePackages(listReleases('stranger'));
  });

  after(function () {
    corp.close();
    fallback.close();
  });

  afterEach(function () {
    const leaks = fallback.requests
      .splice(0)
      .filter(
        ({ authorization, path }) =>
          authorization || /kit|corp/.test(path) || !path.startsWith('/'),
      );

    corp.requests.length = 0;
    assert.deepEqual(leaks, []);
  });

  const scopeLine = () => `@corp:registry=${corp.url}\n`;
  const tokenLine = () => `//${corp.host}/:_authToken=${TOKEN}\n`;
  const npmrc = () => ({ '.npmrc': scopeLine() + tokenLine() });
  const yarnScope = (credentials) =>
    `npmScopes:\n  corp:\n    npmRegistryServer: ${corp.url}\n    ${credentials}\n`;

  const createUser = (...args) => createUserOf(fallback, ...args);

  function createWorkspace(files, manifest = {}) {
    return createFolder({
      'app/a.js': 'old();\n',
      'app/package.json': {
        dependencies: { '@corp/kit': '^1.0.0' },
        name: 'app',
        version: '1.0.0',
      },
      'package.json': { private: true, workspaces: ['app'], ...manifest },
      ...files,
    });
  }

  const upgrade = ['upgrade', '--package', '@corp/kit', '--to'];
  const recipe = ['install', '@corp/recipe'];
  const pnpmWorkspace = (rest = '') => ({
    'pnpm-workspace.yaml': `packages: [app]\n${rest}`,
  });
  const pnpmRegistries = () =>
    pnpmWorkspace(`registries:\n  '@corp': ${corp.url}\n`);

  for (const [tool, where, files, home = () => ({})] of [
    ['npm 10', 'the root .npmrc', npmrc],
    ['npm 11', 'the root .npmrc', npmrc],
    [
      'npm 12',
      'the root .npmrc',
      () => ({ '.npmrc': scopeLine() }),
      () => ({ '.npmrc': tokenLine() }),
    ],
    ['pnpm 10', 'the root .npmrc', () => ({ ...pnpmWorkspace(), ...npmrc() })],
    [
      'pnpm 12',
      '`registries`',
      pnpmRegistries,
      () => ({ '.config/pnpm/auth.ini': tokenLine() }),
    ],
    [
      'Yarn 1',
      '.yarnrc',
      () => ({
        '.npmrc': tokenLine().replace(TOKEN, '${CORP_TOKEN}'),
        '.yarnrc': `"@corp:registry" "${corp.url}"\n`,
      }),
    ],
    [
      'Yarn 4',
      '`npmScopes`',
      () => ({
        '.yarnrc.yml': `nodeLinker: node-modules\n${yarnScope('npmAuthToken: ${CORP_TOKEN}')}`,
        'yarn.lock': '',
      }),
      // Yarn 4 does not read this.
      () => ({ '.npmrc': `@corp:registry=${fallback.url}\n` }),
    ],
  ]) {
    it(`is the one in ${where} for a member of a workspace, with ${tool}`, async function () {
      const user = createUser(tool, home());
      const root = createWorkspace(files());
      const app = join(root, 'app');
      const before = readFiles(root);
      const asked = await user.stepmod(app, ...recipe);

      assert.match(asked.errors[0].message, RegExp(`from ${corp.url}\\?`));
      assert.deepEqual([asked.status, corp.requests], [2, []]);

      const tried = await user.stepmod(app, ...recipe, '--yes', '--dry-run');

      assert.deepEqual([tried.errors, tried.notes], [[], ['corp_corp']]);
      assert.deepEqual(readFiles(root), before);

      // The package manager's own install shows that it agrees on the registry.
      const done = await user.stepmod(app, ...upgrade, 'major', '--yes');
      const installed = ['app', '.']
        .map((folder) => `${folder}/node_modules/@corp/kit/package.json`)
        .find((path) => fs.existsSync(join(root, path)));

      assert.deepEqual(done.errors, [], done.stderr);
      assert.equal(readText(app, 'a.js'), 'corp_corp();\n');
      assert.deepEqual(readJson(app, 'package.json').dependencies, {
        '@corp/kit': '^2.0.0',
      });
      assert.equal(readJson(root, installed).name, '@corp/kit');
    });
  }

  for (const [tool, where, files, home = () => ({})] of [
    [
      'pnpm 10',
      '`registries`',
      pnpmRegistries,
      () => ({ '.npmrc': tokenLine() }),
    ],
    ['pnpm 12', 'the root .npmrc', () => ({ ...pnpmWorkspace(), ...npmrc() })],
    [
      'Yarn 4',
      '`npmRegistryServer`, with a login in `npmRegistries`',
      () => ({
        '.yarnrc.yml': `npmRegistryServer: ${corp.url}\nnpmRegistries:\n  //${corp.host}:\n    npmAuthIdent: ${LOGIN}\n`,
      }),
    ],
  ]) {
    it(`is the one in ${where}, with ${tool}`, async function () {
      const app = join(createWorkspace(files()), 'app');
      const { errors, notes } = await createUser(tool, home()).stepmod(
        app,
        ...[...recipe, '--yes', '--dry-run'],
      );

      assert.deepEqual([errors, notes], [[], ['corp_corp']]);
    });
  }

  it('is named before codemods run, and is asked for the real name of an alias', async function () {
    const root = createFolder({
      ...npmrc(),
      'package.json': { dependencies: { kit: 'npm:@corp/kit@^1.0.0' } },
    });
    const { errors, status } = await createUser('npm 11').stepmod(
      root,
      ...['upgrade', '--package', 'kit', '--to', '2.0.0', '--dry-run'],
    );

    assert.match(
      errors[0].message,
      RegExp(`codemods of @corp/kit@2.0.0 from ${corp.url}\\?`),
    );
    assert.equal(status, 2);
  });

  for (const [title, tool, files, cause] of [
    [
      'the token is wrong',
      'Yarn 4',
      () => ({ '.yarnrc.yml': yarnScope('npmAuthToken: wrong') }),
      /401/,
    ],
    ['there is no token', 'pnpm 12', pnpmRegistries, /401/],
    [
      'pnpm does not trust the line that names it',
      'pnpm 12',
      () => ({
        ...pnpmWorkspace(),
        '.npmrc': `@corp:registry=${corp.url}\${CORP_TOKEN}\n`,
      }),
      /pnpm ignores the "@corp:registry"|REGISTRY_ENV_NOT_EXPANDED/,
    ],
    [
      'Yarn 1 stands in for Yarn 4',
      'Yarn 1',
      () => ({ '.yarnrc.yml': yarnScope('') }),
      /\.yarnrc\.yml may name a registry.*version 1\./,
    ],
    [
      'pnpm is not installed',
      undefined,
      pnpmRegistries,
      /pnpm-workspace\.yaml may name a registry.*not installed/,
    ],
    [
      'it is for Bun',
      undefined,
      () => ({
        'bun.lock': '',
        'bunfig.toml': `[install.scopes]\ncorp = "${corp.url}"\n`,
      }),
      /bunfig\.toml may name a registry/,
    ],
  ]) {
    it(`is not replaced by the default one where ${title}`, async function () {
      const root = createWorkspace(files());
      const before = readFiles(root);
      const { errors, status } = await createUser(tool).stepmod(
        root,
        ...[...upgrade, '2.0.0', '--yes'],
      );

      assert.match(errors[0].message, cause);
      assert.deepEqual([status, readFiles(root)], [1, before]);
    });
  }

  for (const tool of ['pnpm 12', undefined]) {
    it(`is reached where \`devEngines\` forbids npm, ${tool ? 'with' : 'without'} pnpm`, async function () {
      const root = createFolder({ ...npmrc(), 'a.js': 'old();\n' });
      const user = createUser(tool);

      await createUser('pnpm 12').run(root, 'pnpm', 'init');

      const manifest = readJson(root, 'package.json');

      assert.equal(manifest.devEngines.packageManager.name, 'pnpm');
      fs.writeFileSync(
        join(root, 'package.json'),
        JSON.stringify({ ...manifest, dependencies: { '@corp/kit': '1.0.0' } }),
      );

      const before = readFiles(root);
      const flags = ['--yes', '--no-install'];
      const installed = await user.stepmod(root, ...recipe, ...flags);

      assert.deepEqual(
        [installed.errors, installed.notes],
        [[], ['corp_corp']],
      );
      assert.deepEqual(readFiles(root), before);
      assert.deepEqual(
        (await user.stepmod(root, ...upgrade, 'major', ...flags)).errors,
        [],
      );
      assert.equal(readText(root, 'a.js'), 'corp_corp();\n');
    });
  }

  for (const tool of ['npm 10', 'npm 12', 'pnpm 12']) {
    it(`gives a tarball at a URL that the user agreed to, with ${tool}`, async function () {
      const root = createWorkspace({
        ...npmrc(),
        ...(tool === 'pnpm 12' && pnpmWorkspace()),
      });
      const url = `${corp.url}@corp/recipe/-/recipe-1.0.0.tgz`;
      const { errors, notes } = await createUser(tool).stepmod(
        root,
        ...['install', url, '--yes'],
      );

      assert.deepEqual([errors, notes], [[], ['corp_corp']]);
    });
  }

  it('supplies the new version where `overrides` names the package too', async function () {
    const range = { '@corp/kit': '1.0.0' };
    const root = createFolder({
      ...npmrc(),
      'package.json': { dependencies: range, overrides: range },
    });
    const { errors } = await createUser('npm 11').stepmod(
      root,
      ...[...upgrade, '2.0.0', '--yes'],
    );

    assert.deepEqual(errors, []);
    assert.equal(
      readJson(root, 'node_modules/@corp/kit/package.json').version,
      '2.0.0',
    );
  });

  for (const tool of ['npm 10', 'npm 12']) {
    it(`is not needed for the README's command with a git URL, with ${tool}`, async function () {
      const clone = createFolder({
        'bin.js':
          '#!/usr/bin/env node\nconsole.log(process.argv[2], require("./built.js"));\n',
        'package.json': {
          bin: { 'create-v2-addon-repo': 'bin.js' },
          name: 'create-v2-addon-repo',
          // As in this package, the executable only works after a build.
          scripts: { prepare: 'echo "module.exports = 1" > built.js' },
          version: '1.0.0',
        },
      });
      const [line] = /^npx .*<git-url>.*/m.exec(
        readText(join(import.meta.dirname, '../../..'), 'README.md'),
      );

      commitAll(clone);

      const { status, stderr, stdout } = await createUser(tool, {
        '.npmrc': 'yes=true\n',
      }).run(
        createFolder(),
        ...line
          .split(' ')
          .map((word) => word.replace('<git-url>', `git+file://${clone}`)),
      );

      assert.deepEqual([status, stdout], [0, '--addon-name 1\n'], stderr);
    });
  }
});
