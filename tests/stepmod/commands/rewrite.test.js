import assert from 'node:assert/strict';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText, readTree } from '../../helpers/files.js';

const rewrite = (cwd, ...args) => runStepmod(['rewrite', ...args], { cwd });
const rule = ['foo($A, $$$REST)', 'foo.bar($A, $$$REST)'];

describe('stepmod rewrite', function () {
  it('rewrites, never parses a file without the words, and can be undone', function () {
    const cwd = createFolder({
      'a.ts': '\uFEFFfoo(1, /* b */ foo(2))\r\n',
      'broken.js': 'bar(',
      'b.hbs': 'foo(1)',
    });
    const before = readTree(cwd);
    const { changes, errors } = JSON.parse(
      rewrite(cwd, ...rule, '--json').stdout,
    );

    assert.deepEqual(
      [changes, errors],
      [[{ path: 'a.ts', kind: 'update' }], []],
    );
    assert.equal(
      readText(cwd, 'a.ts'),
      '\uFEFFfoo.bar(1, /* b */ foo.bar(2))\r\n',
    );
    runStepmod(['undo'], { cwd });
    assert.deepEqual(readTree(cwd), before);
  });

  for (const [args, env, message] of [
    [['--dry-run=yes'], {}, /--dry-run takes true, false or no value/],
    [['--dry-run='], {}, /--dry-run takes true, false or no value/],
    [['--check=1'], {}, /--check takes true, false or no value/],
    [
      [],
      { npm_command: 'start', npm_config_dry_run: 'true' },
      /npm took --dry-run/,
    ],
  ]) {
    it(`writes nothing where a preview may be meant: ${args[0] ?? 'npm start --dry-run'}`, function () {
      const cwd = createFolder({ 'a.js': 'foo(1);' });
      const { status, stderr } = runStepmod(['rewrite', ...rule, ...args], {
        cwd,
        env,
      });

      assert.equal(status, 2);
      assert.match(stderr, message);
      assert.equal(stderr.match(/--help/g).length, 1);
      assert.equal(readText(cwd, 'a.js'), 'foo(1);');
    });
  }

  it('gives the same result in workers, which a large job gets', function () {
    const padding = `// ${'x'.repeat(200_000)}\n`;
    const names = Array.from({ length: 20 }, (_, index) => `${index}.js`);
    const cwd = createFolder(
      Object.fromEntries(names.map((name) => [name, `${padding}foo(1);`])),
    );

    assert.equal(rewrite(cwd, ...rule).status, 0);
    for (const name of names)
      assert.equal(readText(cwd, name), `${padding}foo.bar(1);`);
  });

  for (const [args, path, input, output] of [
    [['{{t $K}}', '{{loc $K}}'], 'a.hbs', '{{t "a"}}', '{{loc "a"}}'],
    [
      ['<A $$$B />', '<C $$$B />'],
      'a.gts',
      '<template><A @b="c" /></template>',
      '<template><C @b="c" /></template>',
    ],
    [['--', '-$A', 'negate($A)'], 'a.js', 'x = -a;', 'x = negate(a);'],
    [["'old'", "'new'"], 'a.js', 'f("old");', 'f("new");'],
    [['log($$$)', ''], 'a.js', 'log(1);\na();\n', 'a();\n'],
    [
      ['f($A)', 'await f($A)', '--once'],
      'a.js',
      'f(1); await f(2);',
      'await f(1); await f(2);',
    ],
    [['A', 'B', '--as', 'type'], 'a.ts', 'let a: A = A;', 'let a: B = A;'],
  ])
    it(`takes ${args.join(' ')}`, function () {
      const cwd = createFolder({ [path]: input });

      assert.equal(rewrite(cwd, ...args).stderr, '');
      assert.equal(readText(cwd, path), output);
    });

  it('reports a match that it must leave, with its line', function () {
    const cwd = createFolder({ 'a.jsx': '\n<a rel="b" />;' });

    assert.match(
      rewrite(cwd, '<a $$$P />', '<a rel="c" $$$P />').stdout,
      /a\.jsx:2: .* it has rel already/,
    );
  });

  it('reports a match that it cannot remove, unless that goes with another', function () {
    const kept = 'a && log(1);\nb(() => log(2));\n';
    const cwd = createFolder({ 'a.js': `log(log(0));\n${kept}` });
    const { stdout } = rewrite(cwd, 'log($A)', '');

    assert.equal(readText(cwd, 'a.js'), kept);
    assert.deepEqual(stdout.match(/a\.js:.*/g), [
      'a.js:1: This matches the pattern, but the code around it needs it.',
      'a.js:2: This matches the pattern, but the code around it needs it.',
    ]);
  });

  it('points at the end of a replacement that is cut short', function () {
    const { stderr } = rewrite(createFolder({}), 'foo($A)', 'bar($A');

    assert.match(stderr, /It is incomplete/);
    assert.match(stderr, /\| bar\(\$A\n +\| {7}\^/);
  });

  it('fails the one file that runs out of time, also in a small job', function () {
    // The matcher must try each way to cut 2,000 arguments into four parts.
    const slow = `f(${[...Array(2000).keys()]}) + g(x);`;
    const cwd = createFolder({ 'a.js': slow, 'b.js': 'f(1) + g(1);' });
    const { status, stderr, stdout } = rewrite(
      cwd,
      'f($$$A, $$$B, $$$C, $$$D) + g($$$D, $$$C, $$$B, $$$A)',
      'c()',
      '--timeout=0.5',
    );

    assert.equal(status, 1);
    assert.match(stdout + stderr, /a\.js.*longer than 0\.5 s.*--timeout/s);
    assert.doesNotMatch(stdout + stderr, /b\.js/);
    assert.equal(readText(cwd, 'a.js'), slow);
  });

  for (const [args, status] of [
    [[...rule, '--timeout', 'soon'], 2],
    [[...rule, '--check'], 1],
    [[...rule, '--dry-run'], 0],
    [['foo($A)'], 2],
    [['foo($A)', 'bar($B)'], 2],
    [[...rule, '--nope'], 2],
    [[...rule, 'missing'], 2],
  ])
    it(`writes nothing and exits with ${status} for ${args.join(' ')}`, function () {
      const cwd = createFolder({ 'a.js': 'foo(1);' });

      assert.equal(rewrite(cwd, ...args).status, status);
      assert.equal(readText(cwd, 'a.js'), 'foo(1);');
    });
});
