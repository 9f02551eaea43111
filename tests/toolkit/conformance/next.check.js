// @next/codemod's transforms give what they give under jscodeshift.
import assert from 'node:assert/strict';
import { join } from 'node:path';

import { createFolder } from '../../helpers/files.js';
import { installTool } from '../../helpers/shell.js';
import { applyAll, findMismatch } from './compare.js';
import { nextInputs } from './next-inputs.js';

describe('@next/codemod', function () {
  const entries = Object.entries(nextInputs).flatMap(([name, files]) =>
    Object.entries(files).map(([path, source]) => ({ name, path, source })),
  );
  const results = {};

  before(function () {
    const transforms = join(
      installTool('--ignore-scripts', '@next/codemod@16.4.3'),
      '@next/codemod/transforms',
    );

    // Some transforms write files, so each engine gets its own.
    for (const engine of ['jscodeshift', 'stepmod']) {
      const cases = entries.map(({ name, path, source }) => ({
        input: join(createFolder({ [path]: source }), path),
        options: {},
        transform: join(transforms, `${name}.js`),
      }));

      results[engine] = applyAll(engine, cases);
    }
  });

  for (const [index, { name, path, source }] of entries.entries()) {
    it(`${name} on ${path}`, async function () {
      const { error, text } = results.jscodeshift[index];

      assert.ok(
        text && text !== source,
        error ?? 'the input gives the transform nothing to do',
      );
      assert.equal(
        await findMismatch(results.stepmod[index], text, path),
        undefined,
      );
    });
  }
});
