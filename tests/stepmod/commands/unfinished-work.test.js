// Codemods that never finish, end the process, or leave something running.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';

import { runStepmod, stepmod } from '../../helpers/cli.js';
import { createFolder, readText } from '../../helpers/files.js';
import { stepmodJson } from '../../helpers/recipes.js';

const recipeOf = (...steps) =>
  `import { defineRecipe } from 'create-v2-addon-repo/toolkit';
  export default defineRecipe({ name: 'r', steps: [${steps.join()}] });`;
const WRITE = `() => [{ kind: 'write', path: 'b.txt', content: 'b' }]`;

const endings = [
  ['new Promise(() => {})', /never settles/],
  ['process.exit(0)', /process\.exit/],
  ['(async () => { await 0; process.exit(0); })()', /process\.exit/],
  ['(() => { try { process.exit(0); } catch {} })()', /process\.exit/],
  ['(() => { for (;;); })()', /longer than 0\.5 s.*--timeout/],
  ['new Promise(() => setInterval(() => {}, 50))', /longer than 0\.5 s/],
];

describe('work that does not finish', function () {
  for (const [body, message] of endings) {
    it(`fails its fixtures, and no others: ${body}`, function () {
      const root = createFolder({
        'a.input.js': 'bad;\n',
        'a.output.js': 'bad;\n',
        'b.input.js': 'bad;\n',
        'b.output.js': 'bad;\n',
        'c.input.js': 'old;\n',
        'c.output.js': 'fresh;\n',
        't.cjs': `module.exports = ({ source }) => source.includes('bad') ? ${body} : 'fresh;\\n';`,
      });
      const { errors, fixtures, status } = stepmodJson(root, [
        ...['test', '-t', 't.cjs', '--timeout', '0.5'],
      ]);

      assert.match(errors[0].message, message);
      assert.deepEqual(
        [status, ...fixtures.map((fixture) => fixture.status)],
        [1, 'failed', 'failed', 'passed'],
      );
    });

    it(`fails a function step: ${body}`, function () {
      const root = createFolder({ 'r.mjs': recipeOf(WRITE, `() => ${body}`) });
      const { errors, status } = stepmodJson(root, [
        ...['run', '-t', 'r.mjs', '--timeout', '0.5'],
      ]);

      assert.match(errors[0].message, /^r, step 2: /);
      assert.match(errors[0].message, message);
      assert.deepEqual([status, fs.readdirSync(root)], [1, ['r.mjs']]);
    });
  }

  it('is killed where it loops after an await, and the next run works', function () {
    const root = createFolder({
      'ok.mjs': recipeOf(WRITE),
      'r.mjs': recipeOf(WRITE, 'async () => { await 0; for (;;); }'),
    });
    const run = (path) =>
      runStepmod(['run', '-t', path, '--timeout', '0.5'], { cwd: root });
    const { status, stderr } = run('r.mjs');

    assert.match(stderr, /^Error: The step took longer than 0\.5 s/);
    assert.notEqual(status, 0);
    assert.deepEqual(fs.readdirSync(root), ['ok.mjs', 'r.mjs']);
    assert.equal(run('ok.mjs').status, 0);
  });

  for (const start of ['process.exit(0);', 'await new Promise(() => {});']) {
    it(`fails where a recipe starts with ${start}`, function () {
      const root = createFolder({ 'r.mjs': start + recipeOf(WRITE) });
      const { errors, status } = stepmodJson(root, ['run', '-t', 'r.mjs']);

      assert.match(errors[0].message, /process\.exit.*never settles/);
      assert.equal(status, 1);
    });
  }

  it('does not hold the command with a timer, and loses no output', function () {
    const root = createFolder({
      'r.mjs': `setInterval(() => {}, 1000);${recipeOf(WRITE, "() => [{ kind: 'note', message: 'x'.repeat(500_000) }]")}`,
    });
    const { notes, status } = stepmodJson(root, ['run', '-t', 'r.mjs']);

    assert.deepEqual([status, notes[0].length], [0, 500_000]);
    assert.equal(readText(root, 'b.txt'), 'b');
  });

  for (const signal of ['SIGKILL', 'SIGTERM']) {
    it(`ends with its parent after ${signal}`, async function () {
      const root = createFolder({
        'a.js': 'a;\n',
        't.cjs': `module.exports = () => { require('fs').writeSync(1, 'busy'); for (;;); };`,
      });
      const child = spawn(
        process.execPath,
        [stepmod, 'run', '-t', join(root, 't.cjs'), 'a.js'],
        { cwd: root },
      );

      await once(child.stdout, 'data');
      child.kill(signal);

      // The worker holds the same standard output, which closes when it ends too.
      assert.deepEqual(await once(child, 'close'), [null, signal]);
    });
  }
});
