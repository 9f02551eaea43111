import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { ESLint } from 'eslint';

import { checkout } from '../helpers/shell.js';

const ORDER = 'import-x/no-restricted-paths';
const CYCLE = 'import-x/no-cycle';

const eslint = new ESLint({
  cwd: checkout,
  // The layer rules need no types, and loading those would take most of the time.
  overrideConfig: {
    languageOptions: { parserOptions: { projectService: false } },
  },
  ruleFilter: ({ ruleId }) => ruleId === ORDER || ruleId === CYCLE,
});

/** The rules that a file would break with one more line at its top. The disk stays as it is. */
async function lintWith(file, line) {
  const filePath = join(checkout, file);
  const text = `${line}\n${fs.readFileSync(filePath, 'utf8')}`;
  const [{ messages }] = await eslint.lintText(text, { filePath });

  return messages.map(({ ruleId }) => ruleId);
}

describe('the layer rules', function () {
  const layers = [
    'syntax/hidden-field',
    'parse/settings',
    'paths/walk',
    'names/capture',
    'print/text',
    'edit/shared-tree',
    'facade/filters',
  ];

  for (const [index, upper] of layers.slice(1).entries()) {
    const lower = layers[index];

    it(`let ${upper} import ${lower}, and not the other way`, async function () {
      const plant = (importer, imported) =>
        lintWith(
          `src/toolkit/ast/${importer}.ts`,
          `import '../${imported}.js';`,
        );

      assert.deepEqual(await plant(upper, lower), []);
      assert.ok((await plant(lower, upper)).includes(ORDER));
    });
  }

  for (const line of [
    "import type { Z } from '../facade/z.js';",
    "export type { Z } from '../facade/z.js';",
    "await import('../facade/z.js');",
    "import type { Project } from '../../project/types.js';",
  ]) {
    it(`refuse ${line} at the bottom of the engine`, async function () {
      const broken = await lintWith('src/toolkit/ast/syntax/node.ts', line);

      assert.ok(broken.includes(ORDER));
    });
  }

  it('refuse a type of the scaffolder in the toolkit', async function () {
    const broken = await lintWith(
      'src/toolkit/errors.ts',
      "import type { Options } from '../types/index.js';",
    );

    assert.ok(broken.includes(ORDER));
  });

  it('refuse a cycle within a folder that only a type import closes', async function () {
    const broken = await lintWith(
      'src/toolkit/ast/paths/walk.ts',
      "import type { NodePath } from './path.js';",
    );

    assert.deepEqual(broken, [CYCLE]);
  });
});
