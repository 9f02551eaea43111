// Times a scaffold beside a bare Node start and ember-cli, whole process.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';

import { installTool } from '../../tests/helpers/shell.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from '../measure.js';

const executable = join(
  import.meta.dirname,
  '../../dist/bin/create-v2-addon-repo.cjs',
);
const peers = installTool('ember-cli@7.2.0', '@ember/addon-blueprint@0.18.0');
const [empty, large, peer] = ['empty', 'large', 'peer'].map((name) =>
  join(cacheFolder, name),
);

function write(path, content) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, content);
}

function reset(folder) {
  fs.rmSync(folder, { force: true, recursive: true });
  fs.mkdirSync(folder, { recursive: true });
}

/** 500 packages in 25 groups, each with sources and its own node_modules. */
function createLargeWorkspace() {
  const manifest = (name) =>
    JSON.stringify({ name, version: '1.0.0' }, null, 2);

  reset(large);

  for (let index = 0; index < 500; index++) {
    const folder = join(large, `packages/group-${index % 25}/package-${index}`);

    write(join(folder, 'package.json'), manifest(`package-${index}`));
    write(join(folder, 'src/index.js'), '');
    write(join(folder, 'src/components/a.js'), '');

    for (const place of [folder, large]) {
      for (let dependency = 0; dependency < 5; dependency++) {
        const name = `dependency-${index}-${dependency}`;

        write(
          join(place, 'node_modules', name, 'package.json'),
          manifest(name),
        );
      }
    }
  }
}

function scaffoldJob(name, root, prepare) {
  return {
    args: [
      executable,
      '--addon-name',
      '@my-ui/button',
      '--addon-location',
      'ui/button',
      '--root',
      root,
    ],
    check: () =>
      assert.ok(fs.existsSync(join(root, 'tests/ui/button/package.json'))),
    name,
    prepare,
  };
}

function largeJob(glob) {
  return scaffoldJob(`scaffold, 500 packages under ${glob}`, large, () => {
    for (const path of ['packages/ui', 'tests'])
      fs.rmSync(join(large, path), { force: true, recursive: true });
    write(join(large, 'package.json'), '{\n  "private": true\n}\n');
    write(join(large, 'pnpm-workspace.yaml'), `packages:\n  - ${glob}\n`);
  });
}

createLargeWorkspace();

const results = await measure(
  [
    { args: ['-e', '0'], name: 'node -e 0' },
    scaffoldJob('scaffold, empty folder', empty, () => reset(empty)),
    largeJob('packages/*/*'),
    largeJob('packages/**'),
    {
      args: [
        join(peers, 'ember-cli/bin/ember'),
        ...[
          'addon',
          'button',
          '--blueprint',
          join(peers, '@ember/addon-blueprint'),
        ],
        ...['--pnpm', '--typescript', '--skip-install', '--skip-git'],
      ],
      check: () =>
        assert.ok(fs.existsSync(join(peer, 'button/rollup.config.mjs'))),
      cwd: peer,
      name: 'ember-cli with @ember/addon-blueprint',
      prepare: () => reset(peer),
      turns: 7,
    },
  ],
  { sampleEvery: 1, turns: 31 },
);

const [bare, scaffold, flat, deep] = results;

console.log(describeMachine());
printResults(results);

judge([
  {
    atMost: 3.5,
    name: 'scaffold / bare start',
    value: scaffold.milliseconds / bare.milliseconds,
  },
  { atMost: 100, name: 'scaffold peak MB', value: scaffold.megabytes },
  ...[flat, deep].map(({ milliseconds, name }) => ({
    atMost: 2,
    name: `${name} / empty folder`,
    value: milliseconds / scaffold.milliseconds,
  })),
]);
