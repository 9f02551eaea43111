// Small projects, in one list for each subject. Each is run with the executable.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';

import { runCli, runStepmod } from '../../helpers/cli.js';
import { createFolder, readJson, readText } from '../../helpers/files.js';

const lists = fs
  .readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith('.json'));

function check({
  args,
  bin,
  expected,
  files,
  places,
  prints,
  setup,
  status = 0,
}) {
  const cwd = createFolder(files);

  if (setup) execSync(setup, { cwd, stdio: 'pipe' });

  const result = (bin ? runCli : runStepmod)(args, { cwd, input: '' });
  const output = result.stdout + result.stderr;
  const actual = Object.keys(expected).map((path) => [
    path,
    fs.existsSync(join(cwd, path)) ? readText(cwd, path) : null,
  ]);

  assert.equal(result.status, status, output);
  assert.deepEqual(Object.fromEntries(actual), expected);
  if (places)
    assert.deepEqual(output.match(/(?<=^ {2})\S+:\d+(?=:)/gm) ?? [], places);
  if (prints) assert.match(output, new RegExp(prints));
}

for (const list of lists) {
  describe(`the cases in ${list}`, function () {
    for (const [name, each] of Object.entries(
      readJson(import.meta.dirname, list),
    ))
      it(name, () => check(each));
  });
}
