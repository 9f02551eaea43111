// Times the migration of an addon of 100 files and of one of 1,000, whole process.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { executable } from '../../tests/helpers/cli.js';
import { readJson, writeTree } from '../../tests/helpers/files.js';
import { fixturesFolder } from '../../tests/scaffolder/helpers/fixtures.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from '../measure.js';

const fixture = join(fixturesFolder, 'migrate-alone/input');
const root = join(cacheFolder, 'migrated');

/** Five files, of which each is edited, colocated or deleted. */
function listComponentFiles(index) {
  const name = `item-${index}`;

  return {
    [`addon/components/${name}.js`]: `import Component from '@ember/component';
import label from 'ember-badges/utils/${name}';
import layout from '../templates/components/${name}';

export default Component.extend({ layout, label });
`,
    [`addon/templates/components/${name}.hbs`]: `<p>{{this.label}} ${index}</p>\n`,
    [`addon/utils/${name}.js`]: `import { pad } from '.';\n\nexport default pad(${index});\n`,
    [`app/components/${name}.js`]: `export { default } from 'ember-badges/components/${name}';\n`,
    [`tests/unit/${name}-test.js`]: `import Item from 'dummy/components/${name}';
import { test } from 'qunit';

test('${name}', (assert) => assert.ok(Item));
`,
  };
}

function createJob(size) {
  const ownFiles = fs
    .readdirSync(fixture, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());
  const components = Math.floor((size - ownFiles.length) / 5);

  return {
    args: [executable, 'migrate', '--root', root],
    check: () =>
      assert.ok(
        readJson(root, 'packages/ember-badges/package.json')['ember-addon'][
          'app-js'
        ][`./components/item-${components - 1}.js`],
      ),
    name: `${size} files`,
    prepare() {
      fs.rmSync(root, { force: true, recursive: true });
      fs.cpSync(fixture, root, { recursive: true });
      for (let index = 0; index < components; index++)
        writeTree(root, listComponentFiles(index));
    },
  };
}

process.env.XDG_STATE_HOME = join(cacheFolder, 'state');

const results = await measure([100, 1000].map(createJob), { turns: 7 });

console.log(describeMachine());
printResults(results);
judge([
  {
    atMost: 11,
    name: '1,000 files / 100',
    value: results[1].milliseconds / results[0].milliseconds,
  },
]);
