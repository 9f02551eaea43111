import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText } from '../../helpers/files.js';

const files = {
  'after.js': 'analytics.send({ name, data });\n',
  'before.js': 'track(name, data);\n',
  'src/a.ts': "track('open', <Data>a); // note\r\n",
};
const learn = (cwd, ...flags) =>
  runStepmod(
    ['learn', '--before', 'before.js', '--after', 'after.js', ...flags],
    { cwd },
  );

describe('stepmod learn', function () {
  it('prints a readable transform', function () {
    assert.equal(
      learn(createFolder(files)).stdout,
      `import type { Transform } from 'create-v2-addon-repo/ast';

// A file with none of these is not parsed.
export const words = ['track'];

const transform: Transform = (file, { z }) => {
  const root = z(file.source);

  z.pattern('track($NAME, $DATA)')
    .replace(root, 'analytics.send({ name: $NAME, data: $DATA })');

  return root.toSource();
};

export default transform;
`,
    );
  });

  it('writes a file that stepmod run runs, and overwrites only with --force', function () {
    const cwd = createFolder({ ...files, 't.ts': 'mine' });

    assert.match(learn(cwd, '--out', 't.ts').stderr, /t\.ts exists/);
    assert.equal(readText(cwd, 't.ts'), 'mine');
    assert.equal(learn(cwd, '--out', 't.ts', '--force').status, 0);
    assert.equal(learn(cwd, '--out', 't.ts').status, 0);
    runStepmod(['run', '-t', 't.ts', 'src'], { cwd });
    assert.equal(
      readText(cwd, 'src/a.ts'),
      "analytics.send({ name: 'open', data: <Data>a }); // note\r\n",
    );
  });

  it('says where it cannot reproduce the examples, and writes nothing', function () {
    const cwd = createFolder({ ...files, 'other.js': 'drop();\n' });
    const { status, stderr } = learn(
      cwd,
      '--before',
      'before.js',
      '--after',
      'other.js',
      '--out',
      't.ts',
    );

    assert.equal(status, 1);
    assert.match(
      stderr,
      /No transform was found that turns before\.js into other\.js[^]*\n-drop\(\);/,
    );
    assert.ok(!fs.existsSync(join(cwd, 't.ts')));
  });

  it('keeps its doubts out of the transform', function () {
    const { stderr, stdout } = learn(
      createFolder({ 'after.js': 'bus.on(a);', 'before.js': 'bus.listen(a);' }),
    );

    assert.match(stderr, /It replaces `bus\.listen\(\$\$\$ARGS\)` with/);
    assert.match(stderr, /only fits where the object is called bus/);
    assert.match(stdout, /^import /);
  });

  for (const [changed, flags, status, message] of [
    [{ 'after.js': 'track(name,  data) // c\n' }, [], 1, /nothing to learn/],
    [{ 'after.js': 'a(' }, [], 1, /after\.js:1:\d+: Cannot parse/],
    [{}, ['--before', 'before.js'], 2, /needs its --after/],
    [
      {},
      ['--before', 'a.js', '--after', 'b.js'],
      2,
      /Cannot read b\.js: it does not exist/,
    ],
  ])
    it(`fails with ${message}`, function () {
      const result = learn(createFolder({ ...files, ...changed }), ...flags);

      assert.match(result.stderr, message);
      assert.equal(result.status, status);
    });
});
