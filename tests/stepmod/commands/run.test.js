import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';

import { run } from 'create-v2-addon-repo/ast';

import { runStepmod, stepmod } from '../../helpers/cli.js';
import { createFolder, readText, readTree } from '../../helpers/files.js';

const RENAME =
  "(file, { j }) => j(file.source).find(j.Identifier, { name: 'a' }).replaceWith('b').toSource()";

/** Runs a transform, given as a function's text or as files of which the first is the transform. */
function transform(code, files, ...flags) {
  const modules =
    typeof code === 'string' ? { 't.cjs': `module.exports = ${code}` } : code;
  const cwd = createFolder(files);
  const input = flags.includes('--stdin') ? flags.pop() : undefined;
  const result = runStepmod(
    [
      'run',
      '-t',
      join(createFolder(modules), Object.keys(modules)[0]),
      ...flags,
    ],
    { cwd, input },
  );

  return { ...result, cwd, tree: readTree(cwd) };
}

const changed = (files, ...flags) =>
  JSON.parse(transform(RENAME, files, '--json', ...flags).stdout).changes.map(
    ({ path }) => path,
  );
const each = (...paths) => Object.fromEntries(paths.map((path) => [path, 'a']));
const linuxIt = process.platform === 'linux' ? it : it.skip;

describe('stepmod run', function () {
  it('changes files in one commit, sums up, and can be undone', function () {
    const files = {
      'a.js': 'a',
      'b.ts': 'let c: 1',
      'c.gjs': '<template></template>; a',
    };
    const { cwd, status, stdout, tree } = transform(RENAME, files);

    assert.deepEqual(
      [status, stdout],
      [0, '3 files: 2 changed, 1 unchanged, 0 skipped, 0 failed.\n'],
    );
    assert.deepEqual(tree, {
      ...files,
      'a.js': 'b',
      'c.gjs': '<template></template>; b',
    });
    runStepmod(['undo'], { cwd });
    assert.deepEqual(readTree(cwd), files);
  });

  it('keeps encodings', function () {
    const files = (name) => ({
      'bom.js': `\ufeff#!/bin/x\r\n${name}`,
      'latin1.js': Buffer.from(`// é\n${name}('é')`, 'latin1'),
      'utf16.js': Buffer.from(`\ufeff${name} // é`, 'utf16le'),
    });

    assert.deepEqual(
      transform(`Object.assign(${RENAME}, { words: ['a'] })`, files('a')).tree,
      readTree(createFolder(files('b'))),
    );
  });

  for (const [flag, status, output] of [
    ['--check', 1, /update a\.js\n.*1 would change/],
    ['-d', 0, /1 would change/],
    ['--dry-run', 0, /-a\n\+b/],
    ['-dp', 0, /^b\n/],
  ]) {
    it(`writes nothing with ${flag}`, function () {
      const result = transform(RENAME, { 'a.js': 'a\n' }, flag);

      assert.deepEqual(
        [result.status, result.tree],
        [status, { 'a.js': 'a\n' }],
      );
      assert.match(result.stdout, output);
    });
  }

  it('passes --check where nothing would change', function () {
    assert.equal(transform(RENAME, { 'a.js': 'c' }, '--check').status, 0);
  });

  it('hands other flags to the transform, and takes its reports and stats', function () {
    const code =
      '(file, api, { n, o, list, on, off, "a-b": ab }) => { api.report(JSON.stringify([file.path, n, o, list, on, off, ab])); api.stats("s", 2); console.log("noise") }';
    const { stdout } = transform(
      code,
      each('x/a.js'),
      '--n=1',
      '--o={"p":true}',
      '--list=a',
      '--list',
      'b',
      '--on',
      '--no-off',
      '--a-b',
      '01',
      '--json',
    );
    const { files, reports, stats } = JSON.parse(stdout);

    assert.deepEqual(JSON.parse(reports[0].message), [
      'x/a.js',
      1,
      { p: true },
      ['a', 'b'],
      true,
      false,
      '01',
    ]);
    assert.deepEqual([stats, files.skipped], [{ s: 2 }, 1]);
  });

  it('runs several transforms in order', function () {
    const second = join(
      createFolder({
        't.cjs': 'module.exports = ({ source }) => `${source}2`',
      }),
      't.cjs',
    );

    assert.deepEqual(
      transform(RENAME, each('a.js'), '-t', second, 'a.js').tree,
      { 'a.js': 'b2' },
    );
  });

  it('is silent or verbose on request', function () {
    assert.equal(transform(RENAME, each('a.js'), '-s').stdout, '');
    assert.match(
      transform(RENAME, { 'a.js': 'a', 'b.js': 'c' }, '-v', '2', '.').stdout,
      /^changed {3}a\.js\nunchanged b\.js\n/,
    );
  });

  for (const [code, flags, type] of [
    ['(_, { z })', [], 'PropertyDefinition'],
    ['(_, { jscodeshift: z })', [], 'ClassProperty'],
    ['(_, { z })', ['--parser', 'tsx'], 'ClassProperty'],
  ]) {
    it(`gives ${code} [${flags}] a ${type}`, function () {
      assert.equal(
        transform(
          `${code} => z('class A { b }').find(z.ClassProperty).get().node.type`,
          each('a.js'),
          ...flags,
        ).tree['a.js'],
        type,
      );
    });
  }

  it('parses with --parser-config', function () {
    const config = join(
      createFolder({
        'c.json': { plugins: [['pipelineOperator', { proposal: 'smart' }]] },
      }),
      'c.json',
    );

    assert.equal(
      transform(
        RENAME,
        { 'a.js': 'a |> f(#)' },
        '--parser=babylon',
        '--parser-config',
        config,
      ).tree['a.js'],
      'b |> f(#)',
    );
  });

  it("falls back on the project's Babel config, unless told not to", function () {
    const files = {
      'a.js': 'a |> f(#)',
      'babel.config.cjs':
        "module.exports = { plugins: [() => ({ manipulateOptions: (_, { plugins }) => plugins.push(['pipelineOperator', { proposal: 'smart' }]) })] }",
      node_modules: {
        link: join(import.meta.dirname, '../../../node_modules'),
      },
    };

    assert.equal(transform(RENAME, files, 'a.js').tree['a.js'], 'b |> f(#)');
    assert.match(
      transform(RENAME, files, 'a.js', '--no-babel-config').stderr,
      /a\.js:1:\d+: Cannot parse/,
    );
  });

  for (const [args, message] of [
    [['run'], /Name a codemod with -t.*transform\.js, is not a file/],
    [['run', 't.cjs', '.'], /Name a codemod with -t/],
    [['run', '-t'], /-t needs a value\. See stepmod run --help\./],
    [['describe'], /Missing <name>\. See stepmod describe --help\./],
    [
      ['fleet', 'run', '--repos', 'a'],
      /Missing --branch and --workdir\. See stepmod fleet run --help\./,
    ],
    [['test', 't.cjs'], /t\.cjs is not a folder\..* with -t/],
    [['run', '-t', 't.cjs', 'missing'], /missing does not exist/],
    [['run', '-t', 't.cjs', '..'], /outside the root/],
    [['run', '-t', 't.cjs', '-c', 'x'], /--cpus needs a number/],
    [
      ['run', '-t', 't.cjs', '--parser', 'x'],
      /--parser needs "oxc", .* or "tsx", and was given "x"\./,
    ],
    [['nope'], /Unknown command/],
    [[], /A command is missing/],
  ]) {
    it(`exits with 2 on [${args.join(' ')}]`, function () {
      const { status, stderr } = runStepmod(args, {
        cwd: createFolder({ 't.cjs': `module.exports = ${RENAME}` }),
      });

      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});

describe('stepmod run selects', function () {
  it('neither node_modules, nor links, nor what git ignores', function () {
    const files = {
      ...each(
        'a.js',
        'a.md',
        'dist/a.js',
        'node_modules/a.js',
        'src/a.gen.js',
        'src/keep.gen.js',
        'src/own.js',
        'local.js',
      ),
      '.git/info/exclude': 'local.js',
      '.gitignore': '\ufeff/dist\r\n*.gen.js\r\n',
      'link.js': { link: 'a.js' },
      'src/.gitignore': '!keep.gen.js\n/own.js',
    };

    assert.deepEqual(changed(files), ['a.js', 'src/keep.gen.js']);
    assert.deepEqual(changed(files, '--root', 'src'), ['keep.gen.js']);
    assert.deepEqual(changed(files, 'dist', 'src/own.js'), [
      'dist/a.js',
      'src/own.js',
    ]);
    assert.equal(changed(files, '--no-gitignore').length, 6);
  });

  it('by extension, pattern, glob and standard input', function () {
    const files = {
      ...each('a.js', 'a.test.js', 'b/c.ts', 'b/d/e.js', 'f g.js'),
      ignore: '# tests\n*.test.js\r\nd\n',
    };

    assert.deepEqual(changed(files, '--extensions', 'ts'), ['b/c.ts']);
    assert.deepEqual(
      changed(
        files,
        '--ignore-config',
        'ignore',
        '--ignore-pattern',
        '**/b/*.{ts,tsx}',
        '.',
      ),
      ['a.js', 'f g.js'],
    );
    assert.deepEqual(changed(files, 'b/**/*.js'), ['b/d/e.js']);
    assert.deepEqual(changed(files, '--stdin', 'f g.js\r\n\r\nb/c.ts\n'), [
      'b/c.ts',
      'f g.js',
    ]);
  });

  it("by the transform's own words and extensions", function () {
    const code =
      "Object.assign(() => 'seen', { extensions: ['hbs'], words: ['x', 'y'] })";

    assert.deepEqual(
      transform(code, { 'a.hbs': 'y', 'b.hbs': 'z', 'c.js': 'y' }).tree,
      { 'a.hbs': 'seen', 'b.hbs': 'z', 'c.js': 'y' },
    );
  });
});

describe('stepmod run loads', function () {
  const body =
    "j(file.source).find(j.Identifier).replaceWith(j.identifier('b')).toSource()";

  for (const [name, modules] of Object.entries({
    'CommonJS in a module package': {
      't.js': `const j = require('jscodeshift'); module.exports = (file) => ${body}`,
      'package.json': { type: 'module' },
    },
    'ESM in a CommonJS package': {
      't.js': `import j from 'jscodeshift'; export default async (file) => ${body}`,
      'package.json': { type: 'commonjs' },
    },
    'ESM with top-level await and import.meta': {
      't.mjs': `import { z as j } from 'zmod';\nawait import.meta.url;\nexport default (file) => ${body}`,
    },
    'TypeScript with helpers': {
      't.ts': `import { API } from 'jscodeshift'; import { E, j } from './helper.js'; export const parser = 'ts'; export default (file: any, _: API) => E.A && ${body}`,
      'helper.ts':
        "export enum E { A = 1 } export { z as j } from 'create-v2-addon-repo/ast';",
      'tsconfig.json': '{ broken',
    },
    'an ES module that imports another': {
      't.mjs': `import { j } from './h.mjs'; export default (file) => ${body}`,
      'h.mjs':
        "import * as all from 'jscodeshift'; export const j = all.default;",
    },
    'named imports': {
      't.ts': `import j, { identifier, Identifier } from 'jscodeshift'; export default (file) => j(file.source).find(Identifier).replaceWith(identifier('b')).toSource()`,
    },
    Flow: {
      't.js': `import type { A } from 'a';\nmodule.exports = (file: ?A, { j }: any) => ${body}`,
    },
    'a package that requires jscodeshift and recast': {
      't.cjs':
        "const j = require('dep'); module.exports = (file) => require('recast').print(j(file.source).find(j.Identifier).replaceWith('b').getAST()[0].node).code",
      'node_modules/dep/index.js': "module.exports = require('jscodeshift')",
      'node_modules/jscodeshift/index.js': 'throw new Error("the real one")',
    },
  })) {
    it(name, function () {
      const { stderr, tree } = transform(modules, each('a.js'));

      assert.deepEqual([stderr, tree], ['', { 'a.js': 'b' }]);
    });
  }

  for (const [code, message] of [
    ['export default (', /t\.ts:1:\d+: Cannot load the transform/],
    ['export const a = 1', /must export its transform function/],
    [
      "import 'missing'; export default () => {}",
      /Cannot find module 'missing'/,
    ],
    ['process.exit(3)', /could not be loaded.*status 3/],
  ]) {
    it(`nothing from ${code}, and says why`, function () {
      const { status, stderr } = transform({ 't.ts': code }, each('a.js'));

      assert.equal(status, 1);
      assert.match(stderr, message);
    });
  }
});

describe('stepmod run survives', function () {
  const onBad = (action) =>
    `(file, api) => file.path === 'bad.js' ? ${action} : (${RENAME})(file, api)`;
  const good = Array.from(
    { length: 60 },
    (_, index) => `${index % 2 ? 'a' : 'z'}${index}.js`,
  );

  for (const [name, code, source, message] of [
    [
      'a syntax error',
      RENAME,
      'a(;',
      /bad\.js:1:3: Cannot parse.*\n\n> 1 \| a\(;/,
    ],
    ['a binary file', RENAME, '\0a', /bad\.js is binary/],
    [
      'a file that is too large',
      RENAME,
      'a'.padEnd(17 << 20),
      /larger than 16 MiB/,
    ],
    [
      'a crash of the parser',
      RENAME,
      `${'['.repeat(200_000)}a${']'.repeat(200_000)}`,
      /bad\.js.*nested too deeply/,
    ],
    [
      'a transform that throws',
      onBad('file.no.such'),
      'a',
      /bad\.js: Cannot read properties.*t\.cjs:1\)\n\n> 1 \|/,
    ],
    [
      'an error in a timer',
      onBad('new Promise(() => setTimeout(() => { throw new Error("late") }))'),
      'a',
      /bad\.js: late/,
    ],
    [
      'output that does not parse',
      onBad('"a("'),
      'a',
      /bad\.js:1:3: The transform's output does not parse/,
    ],
    [
      'output that is no text',
      onBad('api.j(file.source)'),
      'a',
      /must return a string/,
    ],
    [
      'an endless loop',
      onBad('(() => { for (;;); })()'),
      'a',
      /longer than 2 s/,
    ],
    [
      'a promise that never settles',
      onBad('new Promise(() => {})'),
      'a',
      /longer than 2 s/,
    ],
    [
      'a transform that exits',
      onBad('process.exit(0)'),
      'a',
      /ended its process/,
    ],
  ]) {
    it(`${name}: that file stays, and the others land`, function () {
      const { status, stderr, tree } = transform(
        code,
        { ...each(...good), 'bad.js': source },
        '--timeout',
        message.source.includes('longer') ? '2' : '60',
      );

      assert.equal(status, 1);
      assert.match(stderr, message);
      assert.equal(stderr.match(/^Error:/gm).length, 1);
      assert.ok(
        tree['bad.js'] === source && good.every((path) => tree[path] === 'b'),
      );
    });
  }

  it('a failure with --bail, and writes nothing', function () {
    const files = { 'a.js': 'a', 'b.js': '(', 'c.js': 'a' };
    const { status, stdout, tree } = transform(RENAME, files, '--bail');

    assert.deepEqual([status, tree], [1, files]);
    assert.match(stdout, /Nothing was written/);
  });

  it('a file that changes under it, and writes nothing', function () {
    const { stderr, tree } = transform(
      "({ path }) => (path === 'b.js' && require('fs').writeFileSync('a.js', 'mine'), 'c')",
      each('a.js', 'b.js'),
    );

    assert.match(stderr, /a\.js changed on disk/);
    assert.deepEqual(tree, { 'a.js': 'mine', 'b.js': 'a' });
  });

  linuxIt('a cap on address space', function () {
    const cwd = createFolder({
      'a.ts': 'a',
      'b.gts': '<template></template>; a',
      't/t.cjs': `module.exports = ${RENAME}`,
    });
    const { status, stderr } = spawnSync(
      'sh',
      [
        '-c',
        'ulimit -v 2000000 && exec "$@"',
        'sh',
        process.execPath,
        stepmod,
        'run',
        '-t',
        't/t.cjs',
        'a.ts',
        'b.gts',
      ],
      { cwd, encoding: 'utf8' },
    );

    assert.deepEqual(
      [status, stderr, readText(cwd, 'a.ts'), readText(cwd, 'b.gts').at(-1)],
      [0, '', 'b', 'b'],
    );
  });
});

describe('run()', function () {
  it('transforms what a glob matches, in this process', async function () {
    const cwd = createFolder({
      'src/a.tsx': '("a")',
      'src/b.tsx': '(',
      'src/c.tsx': '1',
      'src/d.js': '"a"',
    });
    const rename = ({ source }, { z }) =>
      z(source).find(z.StringLiteral).replaceWith('b').toSource();
    const { files } = await run(
      { default: rename, parser: 'tsx' },
      { cwd, include: 'src/**/*.tsx' },
    );

    assert.deepEqual(
      files.map(({ path, status }) => [path, status]),
      [
        ['src/a.tsx', 'modified'],
        ['src/b.tsx', 'error'],
        ['src/c.tsx', 'unchanged'],
      ],
    );
    assert.deepEqual(
      [readText(cwd, 'src/a.tsx'), readText(cwd, 'src/d.js')],
      ['(b)', '"a"'],
    );
  });

  it('holds more output than it keeps in memory', async function () {
    const cwd = createFolder(each('a.txt', 'b.txt', 'c.txt'));

    await run(({ path }) => path.repeat(3 << 20), { cwd, include: '*.txt' });
    assert.ok(
      fs
        .readFileSync(join(cwd, 'c.txt'))
        .equals(Buffer.from('c.txt'.repeat(3 << 20))),
    );
  });
});
