import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import {
  assertFixture,
  convertFixtureToJson,
  loadFixture,
} from '@codemod-utils/tests';
import fixturify from 'fixturify';

import { runCli } from '../helpers/cli.js';
import { createFolder, readTree } from '../helpers/files.js';
import {
  fixturesFolder,
  listCases,
  removeOmitted,
} from './helpers/fixtures.js';

describe('the fixture', function () {
  for (const fixture of listCases()) {
    const { args, name, status } = fixture;

    it(`${name} gives its output, and a second run changes nothing`, function () {
      const projectRoot = createFolder();
      const output = join(fixturesFolder, name, 'output');

      // The helpers would read a missing folder as an empty project.
      assert.ok(
        fs.existsSync(join(fixturesFolder, name, 'input')) &&
          fs.existsSync(output),
      );
      loadFixture(convertFixtureToJson(`${name}/input`), { projectRoot });
      assert.equal(runCli([...args, '--root', projectRoot]).status, status);

      const first = fixturify.readSync(projectRoot);

      assert.deepEqual(
        JSON.parse(runCli([...args, '--root', projectRoot, '--json']).stdout)
          .changes,
        [],
      );
      assertFixture(first, { projectRoot });

      removeOmitted(fixture, projectRoot);
      assertFixture(convertFixtureToJson(`${name}/output`), { projectRoot });
      // They also compare text, not bytes.
      assert.deepEqual(readTree(projectRoot), readTree(output));
    });
  }
});
