// Times an update of 50 addons beside one scaffold, whole process.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { runCodemod } from '#src/index.js';

import { buttonFlags, executable } from '../../tests/helpers/cli.js';
import { readText } from '../../tests/helpers/files.js';
import { replaceIn } from '../../tests/scaffolder/helpers/scaffold.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from '../measure.js';

const [empty, original, workspace, next] = [
  'empty',
  'fifty',
  'updated',
  'next',
].map((name) => join(cacheFolder, name));

function copy(from, to) {
  fs.rmSync(to, { force: true, recursive: true });
  if (from) fs.cpSync(from, to, { recursive: true });
}

process.env.XDG_STATE_HOME = join(cacheFolder, 'state');
copy(undefined, original);

// The user has edited, in every addon, two of the three files that the blueprints change.
for (let index = 0; index < 50; index++) {
  const addon = `packages/ui/a${index}`;

  runCodemod({
    addonLocation: `ui/a${index}`,
    addonName: `a${index}`,
    projectRoot: original,
  });
  replaceIn(original, `${addon}/rollup.config.js`, /^/, '// Ours.\n');
  replaceIn(original, `${addon}/package.json`, '"0.0.0"', '"1.2.3"');
}

copy(join(import.meta.dirname, '../../src/blueprints'), next);
replaceIn(
  next,
  '__addonLocation__/rollup.config.js',
  "'**/*.css'",
  "$&, '**/*.svg'",
);
replaceIn(
  next,
  '__addonLocation__/package.json',
  '"rollup --config",',
  '"rollup --config --silent",',
);
replaceIn(
  next,
  '__testAppLocation__/package.json',
  '"vite build"',
  '"vite build --logLevel warn"',
);

const results = await measure(
  [
    {
      args: [executable, ...buttonFlags, '--root', empty],
      name: 'one scaffold',
      prepare: () => copy(undefined, empty),
    },
    {
      args: [executable, 'update', '--root', original, '--check'],
      name: '50 addons, nothing to change',
    },
    {
      args: [executable, 'update', '--root', workspace, '--blueprints', next],
      check: () =>
        assert.match(
          readText(workspace, 'packages/ui/a49/package.json'),
          /"1\.2\.3"[^]*--silent/,
        ),
      name: '50 addons, 150 files to change',
      prepare: () => copy(original, workspace),
    },
  ],
  { sampleEvery: 2, turns: 15 },
);

console.log(describeMachine());
printResults(results);
judge(
  results.slice(1).map(({ milliseconds, name }) => ({
    atMost: 5,
    name: `${name} / one scaffold`,
    value: milliseconds / results[0].milliseconds,
  })),
);
