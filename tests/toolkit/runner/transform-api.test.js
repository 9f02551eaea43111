import assert from 'node:assert/strict';
import { AsyncResource } from 'node:async_hooks';

import { findJsxTag, removeProp, run, z } from 'create-v2-addon-repo/ast';
import { applyTransform } from 'create-v2-addon-repo/testing';

import { createFolder, readText } from '../../helpers/files.js';

/** Gives a function whose promise settles once it has been called `count` times. */
function createBarrier(count) {
  const waiting = [];

  return () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      if (waiting.length === count) waiting.forEach((release) => release());
    });
}

async function captureLog(work) {
  const { log } = console;
  const lines = [];

  console.log = (line) => lines.push(line);

  try {
    await work();
  } finally {
    console.log = log;
  }

  return lines.sort();
}

/** Starts one run for each file, and holds each transform until all have begun. */
async function runAtOnce(files, transform) {
  const allHaveBegun = createBarrier(Object.keys(files).length);
  const outputs = {};

  async function runOne([path, source]) {
    const cwd = createFolder({ [path]: source });

    await run(
      async (file, api) => {
        await allHaveBegun();

        return transform(file, api);
      },
      { cwd, include: path },
    );
    outputs[path] = readText(cwd, path);
  }

  const lines = await captureLog(() =>
    Promise.all(Object.entries(files).map(runOne)),
  );

  return { lines, outputs };
}

describe('the current file', function () {
  it('keeps the todos of runs that overlap apart', async function () {
    const { lines } = await runAtOnce(
      { 'a.js': '', 'b.js': '' },
      ({ path }, { todo }) => todo(1, `From ${path}`),
    );

    assert.deepEqual(lines, ['a.js:1: From a.js', 'b.js:1: From b.js']);
  });

  it('keeps apart the todos that helpers report', async function () {
    const { lines } = await runAtOnce(
      { 'a.js': '<A {...a} />', 'b.js': '\n<A {...b} />' },
      ({ path, source }) => {
        removeProp(findJsxTag(z(source), 'A'), path);
      },
    );

    assert.deepEqual(lines, [
      'a.js:1: This spread may pass "a.js". If so, remove it.',
      'b.js:2: This spread may pass "b.js". If so, remove it.',
    ]);
  });

  it('tells an imported z the language of its own run', async function () {
    const { outputs } = await runAtOnce(
      { 'a.hbs': '<a />', 'b.jsx': '<a />' },
      ({ source }) => z(source).get('program', 'type').value,
    );

    assert.deepEqual(outputs, {
      'a.hbs': 'GlimmerTemplate',
      'b.jsx': 'Program',
    });
  });

  it('is not seen by code outside the run', async function () {
    const meet = createBarrier(2);
    const output = applyTransform(meet, {}, { path: 'a.hbs', source: '' });

    assert.equal(z('a').get('program', 'type').value, 'Program');
    await Promise.all([meet(), output]);
  });

  it('is right in the events of a resource that an earlier file opened', async function () {
    const cwd = createFolder({
      'a.js': '<A {...a} />',
      'b.js': '<A {...b} />',
    });
    let resource;

    function transform({ source }) {
      resource ??= new AsyncResource('socket');
      resource.runInAsyncScope(() =>
        removeProp(findJsxTag(z(source), 'A'), 'on'),
      );
    }

    assert.deepEqual(
      await captureLog(() => run(transform, { cwd, include: '.' })),
      [
        'a.js:1: This spread may pass "on". If so, remove it.',
        'b.js:1: This spread may pass "on". If so, remove it.',
      ],
    );
  });
});

describe('the dialect of a transform that names no parser', function () {
  const BABEL = 'ClassProperty';
  const OXC = 'PropertyDefinition';

  function memberType(choose, parser) {
    function transform({ source }, api) {
      return choose(api)(source).find(z.ClassProperty).get().node.type;
    }

    return applyTransform(transform, {}, 'class A { b }', { parser });
  }

  const cases = [
    [({ j }) => j, BABEL],
    [({ jscodeshift }) => jscodeshift, BABEL],
    [({ z }) => z, OXC],
    [({ j, z }) => z && j, OXC],
    [({ z, j }) => z && j, OXC],
    [({ j, ...rest }) => rest && j, BABEL],
    [({ j, ...rest }) => j && rest.jscodeshift, BABEL],
    [({ j, ...rest }) => j && rest.z, OXC],
    [({ j, z, ...rest }) => rest && z && j, OXC],
    [(api) => ({ ...api }).j, BABEL],
    [(api) => ({ ...api }).z, OXC],
    [(api) => ({ ...api }).j && api.z && api.j, OXC],
    [(api) => Object.assign({}, api).j, BABEL],
    [(api) => Object.fromEntries(Object.entries(api)).j, BABEL],
  ];

  for (const [choose, type] of cases) {
    it(`has a ${type} for ${choose}`, function () {
      assert.equal(memberType(choose), type);
    });
  }

  it('gives way to a parser that is named', function () {
    assert.equal(
      memberType(({ j }) => j, 'oxc'),
      OXC,
    );
    assert.equal(
      memberType(({ z }) => z, 'babel'),
      BABEL,
    );
  });
});
