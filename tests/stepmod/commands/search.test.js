import assert from 'node:assert/strict';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText } from '../../helpers/files.js';
import { stepmodJson } from '../../helpers/recipes.js';

describe('stepmod search', function () {
  const files = {
    'a.js': 'f(1);\n  f(\n    2,\n  );\n',
    'b.vue': '<template>f(3)</template>\n<script>f(4)</script>\n',
    'c.md': '```js\nf(5);\n```\n',
    'd.js': 'x(hbs`\n {{t "a"}}`);\n',
  };
  const search = (...args) =>
    runStepmod(['search', ...args], { cwd: createFolder(files) });

  it('lists each match on a line, and exits with 1 for --check', function () {
    const { status, stdout } = search('f($A)', '--check');

    assert.equal(
      stdout,
      'a.js:1:1: f(1)\na.js:2:3: f( 2, )\nb.vue:2:9: f(4)\n',
    );
    assert.equal(status, 1);
    assert.equal(search('g($A)', '--check').status, 0);
  });

  it('visits a named document and inline templates, and gives JSON', function () {
    const { matches, status } = stepmodJson(createFolder(files), [
      'search',
      'f($A)',
      'c.md',
    ]);

    assert.equal(status, 0);
    assert.deepEqual(matches, [
      {
        column: 1,
        endColumn: 5,
        endLine: 2,
        line: 2,
        path: 'c.md',
        text: 'f(5)',
      },
    ]);
    assert.equal(search('{{t $A}}').stdout, 'd.js:2:2: {{t "a"}}\n');
  });
});

describe('--import and --new-import', function () {
  const files = {
    'tsconfig.json': '{"compilerOptions":{"paths":{"@/*":["./src/*"]}}}',
    'src/old.ts': 'export function get(a) {\n  return get(a);\n}\n',
    'src/fresh.ts': 'export function load() {}\n',
    'src/index.ts': "export { get as read } from './old';\n",
    'src/ui/a.ts':
      "import { read } from '@/index';\nimport { get } from './old';\n\nread(1);\nget(2);\n",
    'src/ui/old.ts': 'export function get() {}\n',
  };
  const flags = ['--import', "import { get } from './src/old'", '--new-import'];

  it("follow the project's modules, with paths from the root", function () {
    const cwd = createFolder(files);

    runStepmod(
      [
        'rewrite',
        'get($A)',
        'load($A)',
        ...flags,
        "import { load } from './src/fresh'",
      ],
      { cwd },
    );
    assert.equal(
      readText(cwd, 'src/ui/a.ts'),
      "import { get } from './old';\nimport { load } from '../fresh';\n\nload(1);\nget(2);\n",
    );
    assert.equal(
      readText(cwd, 'src/old.ts'),
      "import { load } from './fresh';\n\nexport function get(a) {\n  return load(a);\n}\n",
    );
  });

  it('refuse a path that is no module', function () {
    const { status, stderr } = runStepmod(
      [
        'rewrite',
        'get($A)',
        'load($A)',
        ...flags,
        "import { load } from './fresh'",
      ],
      {
        cwd: createFolder(files),
      },
    );

    assert.match(stderr, /There is no module \.\/fresh/);
    assert.equal(status, 2);
  });
});
