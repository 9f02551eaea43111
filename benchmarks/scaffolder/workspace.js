// Times the root's `test` and `lint` in generated workspaces, beside an earlier
// release and the official blueprint. Each run starts as after an install.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';

import { toolVersions, versions } from '#src/scaffolder/rendering/versions.js';

import { executable } from '../../tests/helpers/cli.js';
import { readJson, readText, writeTree } from '../../tests/helpers/files.js';
import {
  checkout,
  commitAll,
  installTool,
  run,
  userEnv,
} from '../../tests/helpers/shell.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from '../measure.js';

/** The last release in which each script built all that it depends on. */
const RELEASE = 'b45bc07';

const turns = Number(process.argv[2] ?? 3);
const folder = join(cacheFolder, 'workspaces');
const tools = installTool(`pnpm@${toolVersions.pnpm}`);
const env = {
  ...userEnv,
  // With this, the official blueprint lets the browser start as root.
  CI: 'true',
  PATH: join(tools, '.bin') + delimiter + userEnv.PATH,
  XDG_STATE_HOME: join(cacheFolder, 'state'),
};

function buildRelease() {
  const cwd = join(folder, RELEASE);

  run(['git', 'clone', '--quiet', checkout, cwd], {});
  run(['git', 'checkout', '--quiet', RELEASE], { cwd });
  run(['npm', 'ci'], { cwd });

  return join(cwd, 'dist/bin/create-v2-addon-repo.cjs');
}

function editManifest(root, path, edit) {
  const manifest = readJson(root, path);

  edit(manifest);
  writeTree(root, { [path]: `${JSON.stringify(manifest, null, 2)}\n` });
}

function install(root) {
  run(['pnpm', 'install', '--no-frozen-lockfile'], { cwd: root, env });
  commitAll(root);

  return root;
}

/** Each addon depends on the one before it, and exports that one's sample. */
function createChain(name, scaffolder, length) {
  const root = join(folder, name);
  const names = [...'abcdefghij'].slice(0, length).map((end) => `link-${end}`);

  for (const [index, addon] of names.entries()) {
    const before = names[index - 1];
    const barrel = `packages/${addon}/src/index.ts`;
    const flags = ['--addon-name', addon, '--addon-location', addon];

    run([process.execPath, scaffolder, root, ...flags], { env });
    if (!before) continue;

    editManifest(root, `packages/${addon}/package.json`, (manifest) => {
      manifest.dependencies[before] = 'workspace:*';
    });
    writeTree(root, {
      [barrel]: `${readText(root, barrel)}export * from '${before}';\n`,
    });
  }

  return install(root);
}

/** It comes without a test, so it gets one like our sample's. */
function createOfficial() {
  const peers = installTool('ember-cli@7.2.0', '@ember/addon-blueprint@0.18.0');
  const root = join(folder, 'official');

  run(
    [
      ...[process.execPath, join(peers, 'ember-cli/bin/ember')],
      ...['addon', 'official', '--pnpm', '--typescript'],
      ...['--blueprint', join(peers, '@ember/addon-blueprint')],
      ...['--skip-install', '--skip-git'],
    ],
    { cwd: folder, env },
  );
  editManifest(root, 'package.json', (manifest) => {
    manifest.devDependencies['@volar/typescript'] =
      versions['@volar/typescript'];
  });

  const ours = join(folder, 'one');
  const sample = 'components/sample-link-a';
  const test = 'tests/rendering/sample-link-a-test.gts';

  writeTree(root, {
    ...Object.fromEntries(
      [`${sample}.css`, `${sample}.gts`, 'index.ts'].map((path) => [
        `src/${path}`,
        readText(ours, `packages/link-a/src/${path}`),
      ]),
    ),
    [test]: readText(ours, `tests/link-a/${test}`).replace(
      "'link-a'",
      "'#src/index.ts'",
    ),
    // Its own config finds only a browser that is named Chrome.
    'testem.cjs': readText(ours, 'tests/link-a/testem.cjs'),
  });

  return install(root);
}

function job(name, root, script, addons) {
  const [passed, perAddon] =
    script === 'test'
      ? [/\bok .* it is styled/g, 1]
      : [/All matched files use Prettier/g, 2];

  return {
    args: [join(tools, 'pnpm/bin/pnpm.cjs'), 'run', script],
    check(output) {
      assert.equal(output.match(passed)?.length, addons * perAddon, output);
      console.log(
        `${name}, ${script}: ${output.split('created ').length - 1} builds`,
      );
    },
    cwd: root,
    env: { CI: env.CI, PATH: env.PATH },
    name: `${name}, ${script}`,
    prepare() {
      const kept = ['--exclude', 'node_modules'];

      run(['git', 'clean', '-dfx', ...kept], { cwd: root });
      fs.rmSync(join(root, 'node_modules/.cache'), {
        force: true,
        recursive: true,
      });
    },
  };
}

fs.rmSync(folder, { force: true, recursive: true });
fs.mkdirSync(folder, { recursive: true });

const chains = [
  ['one addon', createChain('one', executable, 1), 1],
  ['a chain of four', createChain('four', executable, 4), 4],
  [`four of ${RELEASE}`, createChain('earlier', buildRelease(), 4), 4],
  ['a chain of ten', createChain('ten', executable, 10), 10],
];
const results = await measure(
  [
    job('@ember/addon-blueprint', createOfficial(), 'test', 1),
    ...['test', 'lint'].flatMap((script) =>
      chains.map(([name, root, addons]) => job(name, root, script, addons)),
    ),
  ],
  { isConcurrent: true, sampleEvery: 500, turns },
);
const time = (name) => results.find((own) => own.name === name).milliseconds;

console.log(describeMachine());
printResults(results);

judge([
  ...['test', 'lint'].flatMap((script) => [
    {
      atMost: 0.6,
      name: `${script}: four / four of ${RELEASE}`,
      value:
        time(`a chain of four, ${script}`) /
        time(`four of ${RELEASE}, ${script}`),
    },
    {
      atMost: 11,
      name: `${script}: ten / one`,
      value: time(`a chain of ten, ${script}`) / time(`one addon, ${script}`),
    },
  ]),
  {
    atMost: 1,
    name: 'test: one addon / @ember/addon-blueprint',
    value: time('one addon, test') / time('@ember/addon-blueprint, test'),
  },
]);
