import assert from 'node:assert/strict';

import { checkExamples, runRecipe } from 'create-v2-addon-repo/toolkit';

import {
  builtInNames,
  loadBuiltIn,
  readFiles,
  tryRecipe,
} from '../../helpers/recipes.js';

const toFiles = (given) =>
  typeof given === 'string' ? { 'a.tsx': given } : given;

/** Each case is a title, the files before, those that differ after, the todos' places, and settings. */
const cases = {
  // refactorings.test.js has theirs.
  'move-module': [],
  'rename-export': [],
  'use-string-literal-props': [
    [
      'keeps text that JSX reads differently',
      `<a b={'"'} c={'&amp;'} d={'x\\ny'} e={/* why */ 'x'} f={1} />`,
      {},
    ],
    [
      'takes an apostrophe and an ampersand',
      `<a id="x" b={"it's"} c={'A & B'} />`,
      `<a id="x" b="it's" c="A & B" />`,
    ],
  ],
  'add-react-import': [
    [
      'adds a first import',
      'export const A = () => <hr />;\n',
      'import React from "react";\nexport const A = () => <hr />;\n',
    ],
    [
      'goes below a directive',
      "'use client';\n<></>;\n",
      "'use client';\nimport React from 'react';\n<></>;\n",
    ],
    ['knows a namespace import', "import * as React from 'react';\n<a />;", {}],
    [
      'makes a type import whole',
      "import type React from 'react';\n<a />;",
      "import React from 'react';\n<a />;",
    ],
    [
      'requires in CommonJS',
      { 'a.js': "const b = require('b');\n<a />;\n" },
      {
        'a.js':
          "const React = require('react');\nconst b = require('b');\n<a />;\n",
      },
    ],
    ['leaves another pragma', '/** @jsx h */\n<a />;', {}],
    ['reports another name', "import R from 'react';\n<a />;", {}, ['a.tsx:2']],
  ],
  'import-from-root': [
    [
      'moves names and reports a default',
      "import { a } from 'kit/x/y';\nimport b from 'kit/b';\nexport { c } from '@s/k/c';\n",
      "import { a } from 'kit';\nimport b from 'kit/b';\nexport { c } from '@s/k';\n",
      ['a.tsx:1', 'a.tsx:2', 'a.tsx:3'],
    ],
    [
      'leaves a module that the build of an installed project provides',
      {
        'a.ts': "import { TOC } from '@ember/component/template-only';\n",
        'node_modules/ember-source/package.json': '{}',
      },
      {},
      ['a.ts:1'],
    ],
    [
      'leaves a name that the root lacks, or has for another value',
      {
        'a.ts':
          "import { a } from 'kit/x';\nimport { b } from 'kit/x';\nimport { c } from 'kit/x';\n",
        'node_modules/kit/package.json': '{}',
        'node_modules/kit/index.js': "export { a } from './x'; export let b;",
        'node_modules/kit/x.js': 'export let a, b, c;',
      },
      {
        'a.ts':
          "import { a } from 'kit';\nimport { b } from 'kit/x';\nimport { c } from 'kit/x';\n",
      },
      ['a.ts:2', 'a.ts:3'],
    ],
    [
      'leaves paths, aliases, assets and entry points',
      {
        'a.ts':
          "import { a } from './x/y';\nimport { b } from '@/b';\nimport { c } from 'fs/promises';\nimport 'kit/a.css';\nimport { d } from 'lib/d';\nimport { e } from 'dom/client';\n",
        'node_modules/dom/package.json': '{"exports":{"./client":"./c.js"}}',
        'src/lib/d.ts': '',
      },
      {},
    ],
  ],
  'remove-react-prop-types': [
    [
      'removes a static and a require',
      "const P = require('prop-types');\nclass A {\n  static propTypes = { a: P.any };\n  b = 1;\n}\n",
      'class A {\n  b = 1;\n}\n',
    ],
    [
      'keeps what is still used',
      "import { any, func } from 'prop-types';\nA.propTypes = { any };\nA.contextTypes = { func };\n",
      "import { func } from 'prop-types';\nA.contextTypes = { func };\n",
      ['a.tsx:2'],
    ],
    [
      'keeps propTypes that are read',
      'A.propTypes = {};\nObject.keys(A.propTypes);\n',
      {},
      ['a.tsx:2'],
    ],
  ],
  'remove-react-default-props': [
    [
      "leaves a class's, which React still reads",
      'class A {\n  static defaultProps = { a: 1 };\n  b = 1;\n}\n',
      {},
      ['a.tsx:2'],
    ],
    [
      'moves them into a wrapped component, and reports a new object',
      'const A = memo(({ a: b, c }) => b);\nA.defaultProps = { a: X.y, c: [], d: 1 };\n',
      'const A = memo(({ a: b = X.y, c = [] }) => b);\n',
      ['a.tsx:1'],
    ],
    [
      'leaves those that would change their meaning',
      'const A = ({ ...rest }) => 1;\nA.defaultProps = { a: 1 };\nconst B = ({ a }) => 1;\nB.defaultProps = { a };\nconst C = ({ a }) => 1;\nC.defaultProps = { a: f() };\n',
      {},
      ['a.tsx:2', 'a.tsx:4', 'a.tsx:6'],
    ],
  ],
  'sort-jsx-props': [
    [
      'keeps the order of side effects',
      '<a c={f()} b={g()} a="1" />',
      '<a a="1" c={f()} b={g()} />',
    ],
    [
      'moves comments along',
      '<a\n  // last\n  z\n  b // first\n/>',
      '<a\n  b // first\n  // last\n  z\n/>',
    ],
  ],
  'sort-object-props': [
    [
      'stays within spreads and computed keys',
      'x = { d, c, ...r, b, a, [k]: 1, z, y }',
      'x = { c, d, ...r, a, b, [k]: 1, y, z }',
    ],
    [
      'does not move a read past a write',
      'x = { b: i++, a: i }; y = { b: f(), a: `${o.p}` }',
      {},
    ],
    [
      'moves functions and constants past calls',
      'const k = 1; x = { c: f(), b() { g(); }, a: [k] }',
      'const k = 1; x = { a: [k], b() { g(); }, c: f() }',
    ],
    [
      'keeps equal keys in order, and sorts inner objects',
      "x = { b: 1, 'a': { n: 1, m: 2 }, b: 2 }",
      "x = { 'a': { m: 2, n: 1 }, b: 1, b: 2 }",
    ],
    ['leaves patterns', 'const { b, a = b } = x', {}],
  ],
  'use-named-exports': [
    [
      'updates each kind of importer',
      {
        'ui/card/index.tsx': '// The card\nexport default function Card() {}\n',
        'a.ts': "import Card, { x } from './ui/card';\n",
        'b.ts': "export { default as Panel } from './ui/card/index.js';\n",
        'c.ts': "import * as all from './ui/card';\nall.default();\n",
      },
      {
        'ui/card/index.tsx': '// The card\nexport function Card() {}\n',
        'a.ts': "import { Card, x } from './ui/card';\n",
        'b.ts': "export { Card as Panel } from './ui/card/index.js';\n",
        'c.ts': "import * as all from './ui/card';\nall.Card();\n",
      },
    ],
    [
      'exports a variable under its name',
      'const b = 1;\nexport default b;\n',
      'const b = 1;\nexport { b };\n',
    ],
    [
      'names an anonymous class',
      'export default class {}\n',
      'export class a {}\n',
    ],
    [
      'reports a clash',
      { 'server.js': 'const server = 1;\nexport default wrap(server);\n' },
      {},
      ['server.js:2'],
    ],
    [
      'reports a lazy import',
      { 'a.js': 'export default 1;\n', 'b.js': "lazy(() => import('./a'));\n" },
      {},
      ['a.js:1'],
    ],
    [
      'reports an unknown alias, and updates a Vue file',
      {
        'src/a.js': 'export default 1;\n',
        'src/b.js': 'export default 1;\n',
        'c.js': "import a from '@/a';\n",
        'd.vue': "<script>import b from './src/b'</script>",
      },
      {
        'src/b.js': 'export const b = 1;\n',
        'd.vue': "<script>import { b } from './src/b'</script>",
      },
      ['src/a.js:1'],
    ],
    [
      'reports two stars that would give one name',
      {
        'x/a.js': 'export default 1;\n',
        'y.js': 'export const a = 2;\n',
        'all.js': "export * from './x/a';\nexport * from './y';\n",
      },
      {},
      ['x/a.js:1'],
    ],
    ['leaves configs', { 'vite.config.js': 'export default {};\n' }, {}],
    [
      'updates importers beyond the given paths',
      {
        'a.js': 'export default 1;\n',
        'b.js': "import a from './a';\nexport default a + 1;\n",
      },
      {
        'a.js': 'export const a = 1;\n',
        'b.js': "import { a } from './a';\nexport default a + 1;\n",
      },
      [],
      { paths: ['a.js'] },
    ],
  ],
  'use-named-imports': [
    [
      'asks for a check of a module that it cannot see',
      "import banner from '@acme/banner';\n",
      "import { banner } from '@acme/banner';\n",
      ['a.tsx:1'],
    ],
    [
      'leaves a module that the build of an installed project provides',
      {
        'a.ts': "import Service from '@ember/service';\n",
        'node_modules/ember-source/package.json': '{}',
      },
      {},
      ['a.ts:1'],
    ],
    [
      'leaves a name that is not exported',
      {
        'a.js':
          "import b from './b';\nimport React from 'react';\nimport logo from './logo.svg';\n",
        'b.js': 'export const b = 1;\nexport default 2;\n',
        'node_modules/react/package.json': '{}',
        'node_modules/react/index.js': 'module.exports = {};',
      },
      {},
      ['a.js:1', 'a.js:2'],
    ],
  ],
  'rename-component': [
    [
      'follows an alias, and reuses an import',
      'import { Button, Old as O } from \'ui\';\n<O {...p} />;\n<O kind="x"></O>;\n',
      'import { Button } from \'ui\';\n<Button kind="primary" {...p} />;\n<Button kind="x"></Button>;\n',
    ],
    [
      'leaves a tag where a block hides the new name',
      "import { Button, Old } from 'ui';\n{\n  const Button = 1;\n  <Old />;\n}\n",
      "import { Button, Old } from 'ui';\n{\n  const Button = 1;\n  <Old />;\n}\n",
      ['a.tsx:4'],
    ],
    [
      'avoids a name that is taken',
      "import { Old } from 'ui';\nconst Button = () => <Old />;\n",
      'import { Button as Button2 } from \'ui\';\nconst Button = () => <Button2 kind="primary" />;\n',
    ],
    [
      'reports other uses',
      "import { Old } from 'ui';\nstyled(Old);\n<Old />;\n",
      'import { Old, Button } from \'ui\';\nstyled(Old);\n<Button kind="primary" />;\n',
      ['a.tsx:2'],
    ],
    [
      'follows a namespace',
      "import * as Ui from 'ui';\n<Ui.Old></Ui.Old>;\n",
      'import * as Ui from \'ui\';\n<Ui.Button kind="primary"></Ui.Button>;\n',
    ],
    [
      'renames a tag in inline templates and .hbs files',
      { 'a.js': 'hbs`<Old />`;', 'b.hbs': '<Old /><X as |Old|><Old /></X>' },
      {
        'a.js': 'hbs`<Button @kind="primary" />`;',
        'b.hbs': '<Button @kind="primary" /><X as |Old|><Old /></X>',
      },
    ],
    ['leaves a local component', 'const Old = () => null;\n<Old />;\n', {}],
  ].map(([title, before, after, places]) => [
    title,
    before,
    after,
    places,
    { options: { from: 'Old', props: 'kind=primary', to: 'Button' } },
  ]),
  'remove-redundant-tsconfig-options': [
    [
      'reads packages and lists, and keeps paths',
      {
        'node_modules/base/package.json': '{}',
        'node_modules/base/tsconfig.json':
          '{"compilerOptions":{"allowJs":true,"outDir":"dist","noEmit":true}}',
        'b.json': '{"compilerOptions":{"noEmit":false}}',
        'tsconfig.json':
          '{"extends":["base","./b"],"compilerOptions":{"allowJs":true,"outDir":"dist","noEmit":true,},}',
      },
      {
        'tsconfig.json':
          '{"extends":["base","./b"],"compilerOptions":{"outDir":"dist","noEmit":true,},}',
      },
    ],
    [
      'keeps a flag that a looser config inherits',
      {
        'tsconfig.json':
          '{"compilerOptions":{"strict":true,"noImplicitAny":true}}',
        'tsconfig.test.json':
          '{"extends":"./tsconfig.json","compilerOptions":{"strict":false}}',
      },
      {},
    ],
    [
      'reports a missing base',
      { 'tsconfig.json': '{\n"extends":"gone"}' },
      {},
      ['tsconfig.json:2'],
    ],
  ],
  'remove-duplicate-dependencies': [
    [
      'reports ranges that differ',
      {
        'package.json':
          '{"dependencies":{"a":"1"},\n"devDependencies":{"a":"2"}}',
      },
      {},
      ['package.json:2'],
    ],
  ],
};

describe('the built-in codemods', function () {
  it('all have cases here', function () {
    assert.deepEqual(Object.keys(cases).sort(), builtInNames.toSorted());
  });

  for (const name of builtInNames) {
    describe(name, function () {
      it('gives its examples', async function () {
        const recipe = await loadBuiltIn(name);

        assert.equal(recipe.name, name);
        await checkExamples(recipe);
      });

      for (const [title, before, after, places = [], settings] of cases[name]) {
        it(title, async function () {
          const recipe = await loadBuiltIn(name);
          const result = await tryRecipe(recipe, toFiles(before), settings);

          assert.deepEqual(result.report.errors, []);
          assert.deepEqual(result.files, {
            ...toFiles(before),
            ...toFiles(after),
          });
          assert.deepEqual(result.places, places);

          await runRecipe(recipe, { projectRoot: result.root, ...settings });
          assert.deepEqual(
            readFiles(result.root),
            result.files,
            'a second run',
          );
        });
      }
    });
  }
});
