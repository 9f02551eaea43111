import assert from 'node:assert/strict';
import { join } from 'node:path';

import { format, getFileInfo } from 'prettier';
import { parse } from 'yaml';

import { generateCommand } from '#src/commands/generate.js';
import { deriveIdentifiers } from '#src/scaffolder/rendering/identifiers.js';

import { readText, readTree } from '../../helpers/files.js';
import { everyKind, scaffold } from '../helpers/scaffold.js';

const plugins = ['prettier-plugin-ember-template-tag'];
const checked = new Set();

async function assertPrettier(
  options,
  { report, root } = scaffold({}, options),
) {
  for (const { path } of report.changes) {
    const text = readText(root, path);
    const filepath = join(root, path);

    if (checked.has(text)) continue;
    checked.add(text);
    if (
      !(await getFileInfo(filepath, { plugins, resolveConfig: false }))
        .inferredParser
    )
      continue;

    // The root has no config, and both packages have the same.
    const config =
      /^(packages|tests)\//.test(path) ||
      (options.layout === 'single' && !/^(\.[a-z-]+|scripts)\//.test(path))
        ? (
            await import('../../fixtures/new-pnpm-typescript/output/packages/ui/button/prettier.config.js')
          ).default
        : {};

    assert.equal(
      text,
      await format(text, { ...config, filepath }),
      `${path} for ${options.addonName}`,
    );
  }
}

describe('the generated files', function () {
  const names = [
    ...Array.from({ length: 26 }, (_, index) => 'x'.repeat(index + 1)),
    ...[55, 63, 64, 65, 120, 214].map((length) =>
      '@a-scope/of_some.words-'.padEnd(length, 'z'),
    ),
    ...[
      'ember-3d.view',
      '3d',
      '@_/_a_',
      'a-b-c-d-e-f-g-h-i-j-k-l',
      '9'.repeat(30),
    ],
  ];

  for (const typescript of [true, false]) {
    it(`pass Prettier in ${typescript ? 'TypeScript' : 'JavaScript'} whatever the name`, async function () {
      for (const addonName of names)
        await assertPrettier({ addonName, typescript });
    });
  }

  for (const typescript of [true, false]) {
    it(`pass Prettier for each kind in ${typescript ? 'TypeScript' : 'JavaScript'}`, async function () {
      const { root } = scaffold({}, { typescript });

      for (const length of [2, 14, 19, 25, 26, 30]) {
        for (const [index, flags] of everyKind.entries()) {
          const name = `${'abcdefgh'[index]}-`.padEnd(length + 1, 'x');
          const { report } = generateCommand({
            ...flags,
            name,
            projectRoot: root,
          });

          await assertPrettier({ addonName: name }, { report, root });
        }
      }
    });
  }

  for (const packageManager of ['npm', 'pnpm', 'yarn@1', 'yarn@4']) {
    it(`pass Prettier with ${packageManager}`, () =>
      assertPrettier({ packageManager }));

    for (const typescript of [true, false]) {
      it(`pass Prettier as a single ${typescript ? 'TypeScript' : 'JavaScript'} package with ${packageManager}`, () =>
        assertPrettier({
          addonLocation: undefined,
          layout: 'single',
          packageManager,
          typescript,
        }));
    }

    it(`speak of no package manager but ${packageManager}`, function () {
      const text = Object.values(
        readTree(scaffold({}, { packageManager }).root),
      )
        .join()
        // Yarn's own command for a registry, and the record's base64.
        .replace(/(?<=topological )npm publish|"base": ".*"/g, '');

      assert.deepEqual(
        [...new Set(text.match(/\b(npm|pnpm|yarn)\b/g))],
        [packageManager.replace(/@.*/, '')],
      );
    });
  }

  it('tell the workflow which pnpm to use only where package.json does not', function () {
    const setUp = (files) =>
      parse(readText(scaffold(files).root, '.github/workflows/ci.yml')).jobs
        .check.steps[1].with;

    assert.match(setUp({}).version, /^10\./);
    assert.equal(
      setUp({ 'package.json': { packageManager: 'pnpm@9.0.0' } }),
      undefined,
    );
    assert.match(setUp({ 'package.json': {} }).version, /^10\./);
    assert.equal(
      setUp({
        'package.json': {},
        'pnpm-lock.yaml': "lockfileVersion: '6.0'\n",
      }).version,
      8,
    );
  });

  it('get valid identifiers from any name', function () {
    assert.deepEqual(deriveIdentifiers('3d.view'), {
      component: 'Sample3dView',
      componentFile: 'sample-3d-view',
      registry: 'Addon3dViewRegistry',
    });
    assert.equal(
      deriveIdentifiers('@a-very-long-company-name/date-picker').component,
      'SampleCompanyNameDatePicker',
    );
  });
});
