// The apps that `ember new` makes, as the users of a published addon have them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { versions } from '#src/scaffolder/rendering/versions.js';

import { readJson, writeTree } from '../../helpers/files.js';
import { installTool, run } from '../../helpers/shell.js';

const BLUEPRINTS = {
  classic: '@ember-tooling/classic-build-app-blueprint',
  vite: '@ember/app-blueprint',
};

const LINTERS = /lint|prettier|globals|concurrently/;

/** With 5.114, ember-auto-import 2.13 breaks the production build of any app. */
const WEBPACK = '5.102.1';

export const APP_KINDS = Object.keys(BLUEPRINTS);

export function createApp(kind, folder, env) {
  // 7 needs Node 22.
  const tools = installTool('ember-cli@6.12.0');

  run(
    [
      ...[join(tools, '.bin/ember'), 'new', `${kind}-app`],
      ...['--blueprint', join(tools, BLUEPRINTS[kind])],
      ...['--skip-install', '--skip-git', '--no-welcome', '--no-ember-data'],
    ],
    { cwd: folder, env },
  );

  return join(folder, `${kind}-app`);
}

/** Gives the app the first of the tarballs as its one addon of ours. The others are what that depends on. */
export function installAddon(app, tarballs, env) {
  const manifest = readJson(app, 'package.json');
  const ranges = Object.entries(tarballs).map(([name, path]) => [
    name,
    `file:${path}`,
  ]);
  const kept = Object.entries(manifest.devDependencies).filter(
    ([name, range]) => !LINTERS.test(name) && !range.startsWith('file:'),
  );

  writeTree(app, {
    'package.json': JSON.stringify({
      ...manifest,
      devDependencies: Object.fromEntries([...kept, ranges[0]]),
      pnpm: { overrides: { ...Object.fromEntries(ranges), webpack: WEBPACK } },
    }),
  });
  run(['pnpm', 'install', '--no-frozen-lockfile'], { cwd: app, env });
}

/** Runs the app's own tests in the browser that the addon's test app found. */
export function testApp(app, testemConfig, env) {
  const pnpm = (words) =>
    run(['pnpm', 'exec', ...words.split(' ')], { cwd: app, env });

  fs.copyFileSync(testemConfig, join(app, 'addon-testem.cjs'));
  pnpm(
    fs.existsSync(join(app, 'vite.config.mjs'))
      ? 'vite build --mode development --outDir dist-tests'
      : 'ember build --environment test --output-path dist-tests',
  );

  return pnpm(
    'ember test --config-file addon-testem.cjs --path dist-tests --test-port 0',
  );
}

/** Type-checks `code` against the installed addon, with each module resolution and without `skipLibCheck`. */
export function checkTypes(app, code, env) {
  const tsc = join(
    installTool(`typescript@${versions.typescript}`),
    '.bin/tsc',
  );

  for (const [module, moduleResolution] of [
    ['preserve', 'bundler'],
    ['nodenext', 'nodenext'],
  ]) {
    writeTree(app, {
      'check/check.mts': code,
      'check/tsconfig.json': JSON.stringify({
        compilerOptions: {
          module,
          moduleResolution,
          noEmit: true,
          strict: true,
          types: ['ember-source/types'],
        },
      }),
    });

    // Ember's own types have errors, in every app.
    const errors = run([tsc, '--project', 'check'], {
      cwd: app,
      env,
      status: 2,
    }).match(/^.*error TS.*/gm);

    assert.deepEqual(
      errors.filter(
        (line) =>
          !/^\S*node_modules\/(@glimmer\/component|ember-source|router_js)\//.test(
            line,
          ),
      ),
      [],
    );
  }
}

/** An addon is ESM only, so what `require` and Node 10 make of it does not count. */
export function checkWithAttw(tarball, subpaths, env) {
  const attw = join(installTool('@arethetypeswrong/cli@0.18.5'), '.bin/attw');

  run(
    [
      attw,
      tarball,
      '--profile',
      'esm-only',
      '--include-entrypoints',
      ...subpaths,
    ],
    { env },
  );
}
