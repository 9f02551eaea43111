import assert from 'node:assert/strict';

import {
  createModuleGraph,
  defineRecipe,
  runRecipe,
} from 'create-v2-addon-repo/toolkit';

import { loadBuiltIn, readFiles, tryRecipe } from '../../helpers/recipes.js';

const json = (value) => JSON.stringify(value);

const workspace = {
  'package.json': json({ workspaces: ['*'] }),
  'ui/package.json': json({
    name: '@a/ui',
    exports: {
      '.': './dist/index.js',
      './*': { types: './declarations/*.d.ts', default: './dist/*.js' },
    },
  }),
  'app/package.json': json({
    name: 'app',
    dependencies: { '@a/ui': 'workspace:*' },
  }),
};

/** Each case is a title, the options, the files before, those that differ after, and the todos' places. */
function check(name, cases) {
  for (const [title, options, before, after, places = []] of cases)
    it(title, async function () {
      const recipe = await loadBuiltIn(name);
      const result = await tryRecipe(recipe, before, { options });
      const wanted = Object.entries({ ...before, ...after }).filter(
        ([, text]) => text !== null,
      );

      assert.deepEqual(result.files, Object.fromEntries(wanted));
      assert.deepEqual(result.places, places);

      const again = await runRecipe(recipe, {
        options,
        projectRoot: result.root,
      });

      assert.deepEqual(again.changes, []);
    });
}

function refuses(name, cases) {
  for (const [options, files, message] of cases)
    it(`refuses ${json(options)}: ${message.source}`, async function () {
      await assert.rejects(
        tryRecipe(await loadBuiltIn(name), files, { options }),
        message,
      );
    });
}

describe('rename-export', function () {
  const options = { from: 'a', module: 'm.ts', to: 'b' };
  const module = { 'm.ts': 'export const a = 1;\n' };
  const renamed = { 'm.ts': 'export const b = 1;\n' };

  it('names a config that keeps a specifier from resolving', async function () {
    const { report } = await tryRecipe(
      await loadBuiltIn('rename-export'),
      {
        ...module,
        'package.json': '{ "imports": { "#m": "./m.ts" }, }',
        'src/x.ts': "import { a } from '#m';\n",
      },
      { options },
    );

    assert.match(report.todos[0].message, /package\.json is not valid JSON/);
  });

  check('rename-export', [
    [
      'follows each way to use an export',
      options,
      {
        ...module,
        'x.ts':
          "import { a, a as c } from './m';\nimport * as m from './m.js';\nconst { a: d } = m;\nf({ a }, m.a, m['a'], o.a);\nlet t: typeof import('./m').a;\n",
        'y.cjs':
          "const { a } = require('./m');\nimport('./m').then((m) => m.a);\n",
        'z.gts': "import * as m from './m';\n<template>{{m.a.c}}</template>\n",
      },
      {
        ...renamed,
        'x.ts':
          "import { b, b as c } from './m';\nimport * as m from './m.js';\nconst { b: d } = m;\nf({ a: b }, m.b, m['b'], o.a);\nlet t: typeof import('./m').b;\n",
        'y.cjs':
          "const { b: a } = require('./m');\nimport('./m').then((m) => m.b);\n",
        'z.gts': "import * as m from './m';\n<template>{{m.b.c}}</template>\n",
      },
    ],
    [
      'goes through barrels, and stops at an alias',
      options,
      {
        ...module,
        'i.ts': "export * from './m';\nexport * as all from './m';\n",
        'j.ts': "export { a, a as c, all } from './i';\n",
        'k.ts': "import { a } from './j';\nexport { a };\n",
        'l.ts': "export { a } from './m';\nexport const b = 2;\n",
        'x.ts':
          "import { all, c } from './j';\nimport { a } from './k';\nimport { a as d } from './l';\nall.a;\n",
      },
      {
        ...renamed,
        'j.ts': "export { b, b as c, all } from './i';\n",
        'k.ts': "import { b } from './j';\nexport { b };\n",
        'l.ts': "export { b as a } from './m';\nexport const b = 2;\n",
        'x.ts':
          "import { all, c } from './j';\nimport { b } from './k';\nimport { a as d } from './l';\nall.b;\n",
      },
    ],
    [
      'keeps a local name where the new one is taken',
      options,
      {
        'm.ts':
          '// Adds\nexport function a(b: 1): void;\nexport function a(b) {\n  a(b);\n}\n',
        'x.ts': "import { a } from './m';\na(b);\n",
        'y.vue':
          "<script setup>\nimport { a } from './m';\n</script>\n<template>{{ a }}</template>\n",
      },
      {
        'm.ts':
          '// Adds\nfunction a(b: 1): void;\nfunction a(b) {\n  a(b);\n}\n\nexport { a as b };\n',
        'x.ts': "import { b as a } from './m';\na(b);\n",
        'y.vue':
          "<script setup>\nimport { b as a } from './m';\n</script>\n<template>{{ a }}</template>\n",
      },
    ],
    [
      'renames a type together with its value',
      options,
      { 'm.ts': 'export type a = 1;\nexport const a: a = 1;\n' },
      { 'm.ts': 'export type b = 1;\nexport const b: b = 1;\n' },
    ],
    [
      'reaches another package through its build',
      { ...options, module: 'ui/src/m.ts' },
      {
        ...workspace,
        'ui/src/m.ts': module['m.ts'],
        'ui/dist/m.js': '',
        'app/x.ts': "import { a } from '@a/ui/m';\n",
      },
      {
        'ui/src/m.ts': renamed['m.ts'],
        'app/x.ts': "import { b } from '@a/ui/m';\n",
      },
    ],
    [
      'reports what it cannot follow',
      options,
      {
        ...module,
        'x.ts':
          "import * as m from './m';\nf(m);\nm[key];\nload(import('./m'));\nvi.mock('./m', () => ({ a: 1 }));\nimport { a } from '~/m';\n",
        'y.ts': "import { a } from './m';\n(",
        'z.vue': "<script setup>import * as m from './m'</script>{{ m.a }}",
      },
      renamed,
      ['x.ts:2', 'x.ts:3', 'x.ts:4', 'x.ts:5', 'x.ts:6', 'y.ts:2', 'z.vue:1'],
    ],
  ]);

  refuses('rename-export', [
    [options, {}, /is not a file/],
    [options, { 'm.ts': 'export const c = 1;' }, /It exports c/],
    [options, { 'm.ts': 'export let a, b;' }, /another b already/],
    [
      options,
      { 'm.ts': "export * from './n';", 'n.ts': 'export let a;' },
      /Give n\.ts/,
    ],
    [
      options,
      { ...module, 'i.ts': "export * from './m'; export let b;" },
      /i\.ts passes a on/,
    ],
    [{ ...options, to: 'class' }, module, /cannot name a variable/],
  ]);
});

describe('move-module', function () {
  const options = { from: 'src/a.ts', to: 'src/lib/b.ts' };
  const move = (text = '', moved = text) => [
    { 'src/a.ts': text },
    { 'src/a.ts': null, 'src/lib/b.ts': moved },
  ];
  const [before, after] = move();
  const own = move(
    "import './c.css?inline';\r\nimport './built.js';\r\nnew URL('./c.css', import.meta.url);\r\n/** @type {import('./a').T} */\r\n",
    "import '../c.css?inline';\r\nimport '../built.js';\r\nnew URL('../c.css', import.meta.url);\r\n/** @type {import('./b').T} */\r\n",
  );

  check('move-module', [
    [
      'changes a path with a space in a manifest',
      { from: 'src/a b.ts', to: 'src/c.ts' },
      { 'src/a b.ts': '', 'tsconfig.json': '{ "files": ["src/a b.ts"] }' },
      {
        'src/a b.ts': null,
        'src/c.ts': '',
        'tsconfig.json': '{ "files": ["src/c.ts"] }',
      },
    ],
    [
      "reports a path in a manifest's comment, and in a page's script",
      options,
      {
        ...before,
        'index.html': "<script type=module>import './src/a.ts';</script>",
        'tsconfig.json': '// See "src/a.ts" first.\n{}',
      },
      after,
      ['index.html:1', 'tsconfig.json:1'],
    ],
    [
      'keeps the style of each specifier',
      options,
      {
        ...before,
        'tsconfig.json':
          '{ "compilerOptions": { "paths": { "@/*": ["./src/*"], "one": ["./src/a.ts"] } } } // c',
        'package.json': json({
          imports: { '#x/*': './src/*.ts' },
          main: 'src/a.ts',
        }),
        'src/x.ts':
          "import './a';\nimport \"./a.js\";\nimport './a.ts';\nimport '@/a';\nimport '#x/a';\nimport 'one';\njest.mock('./a');\n",
        'y.svelte': "<script>import a from './src/a';</script>",
      },
      {
        ...after,
        'tsconfig.json':
          '{ "compilerOptions": { "paths": { "@/*": ["./src/*"], "one": ["./src/lib/b.ts"] } } } // c',
        'package.json': json({
          imports: { '#x/*': './src/*.ts' },
          main: 'src/lib/b.ts',
        }),
        'src/x.ts':
          "import './lib/b';\nimport \"./lib/b.js\";\nimport './lib/b.ts';\nimport '@/lib/b';\nimport '#x/lib/b';\nimport 'one';\njest.mock('./lib/b');\n",
        'y.svelte': "<script>import a from './src/lib/b';</script>",
      },
    ],
    [
      "mends the file's own paths",
      options,
      { ...own[0], 'src/c.css': '' },
      own[1],
    ],
    [
      'updates the paths in a moved manifest, in markup and in styles',
      { from: 'a', to: 'b/a' },
      {
        'a/tsconfig.json': '{"extends":"../base.json"}',
        'a/c.vue': '<img src="../x.png">',
        'a/d.css': '@import "./e.css";\n@import "../f.css";',
        'a/e.css': '',
        'base.json': '{}',
        'f.css': '',
        'x.png': '',
      },
      {
        'a/tsconfig.json': null,
        'a/c.vue': null,
        'a/d.css': null,
        'a/e.css': null,
        'b/a/tsconfig.json': '{"extends":"../../base.json"}',
        'b/a/c.vue': '<img src="../../x.png">',
        'b/a/d.css': '@import "./e.css";\n@import "../../f.css";',
        'b/a/e.css': '',
      },
    ],
    [
      'moves a folder, with its index',
      { from: 'a', to: 'b/c' },
      {
        'a/index.js': "import './d';\nimport '../x';\n",
        'a/d.js': "import '.';\n",
        'x.js': "import './a';\nimport './a/index';\n",
      },
      {
        'a/index.js': null,
        'a/d.js': null,
        'b/c/index.js': "import './d';\nimport '../../x';\n",
        'b/c/d.js': "import '.';\n",
        'x.js': "import './b/c';\nimport './b/c/index';\n",
      },
    ],
    [
      'keeps the importers of a file that the new one would hide',
      { from: 'a.js', to: 'b.js' },
      { 'a.js': '', 'b/index.js': '', 'x.js': "import './b';\n" },
      { 'a.js': null, 'b.js': '', 'x.js': "import './b/index';\n" },
    ],
    [
      "follows a package's exports, and takes the template along",
      { from: 'ui/src/a.js', to: 'ui/src/b/' },
      {
        ...workspace,
        'ui/src/a.js': '',
        'ui/src/a.hbs': 'a',
        'app/x.ts': "import '@a/ui/a';\n",
      },
      {
        'ui/src/a.js': null,
        'ui/src/a.hbs': null,
        'ui/src/b/a.js': '',
        'ui/src/b/a.hbs': 'a',
        'app/x.ts': "import '@a/ui/b/a';\n",
      },
    ],
    [
      'reports what it cannot follow',
      options,
      {
        ...before,
        'x.ts':
          "import '~/a';\nimport(`./src/${name}.ts`);\nimport.meta.glob('./src/*.ts');\n",
        'index.html': '<script src="/src/a.ts"></script>',
      },
      after,
      ['x.ts:1', 'x.ts:2', 'x.ts:3', 'index.html:1'],
    ],
  ]);

  refuses('move-module', [
    [options, {}, /does not exist/],
    [options, { ...before, 'src/lib/b.ts': '' }, /exists/],
    [{ from: 'src', to: 'src/a' }, before, /into itself/],
    [{ ...options, to: '../a.ts' }, before, /outside the root/],
  ]);
});

describe('the module graph', function () {
  it('sees what earlier steps staged', async function () {
    let seen;

    const recipe = defineRecipe({
      name: 'look',
      steps: [
        () => [
          { kind: 'delete', path: 'src/a.ts' },
          {
            kind: 'create',
            path: 'src/a/index.ts',
            content: "export { x as y } from 'p';",
          },
          {
            kind: 'create',
            path: 'jsconfig.json',
            content: '{"compilerOptions":{"baseUrl":"src"}}',
          },
        ],
        (project) => {
          const graph = createModuleGraph(project);
          const path = graph.resolve('src/b/c.js', 'a');

          seen = [path, graph.originOf(path, 'y'), graph.hasExport(path, 'x')];

          return [];
        },
      ],
    });
    const files = {
      'src/a.ts': '',
      'src/b/c.js': '',
      'node_modules/p/index.js': 'export let x;',
    };
    const { root } = await tryRecipe(recipe, files, { dryRun: true });

    assert.deepEqual(seen, [
      'src/a/index.ts',
      { members: ['x'], module: 'node_modules/p/index.js' },
      false,
    ]);
    assert.deepEqual(readFiles(root), files);
  });
});
