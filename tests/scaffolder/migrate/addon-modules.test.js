import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { assertTodos, migrate } from '../helpers/v1-addon.js';

const reexport = (name) => `export { default } from 'chips/${name}';\n`;

const withLayout = (body) =>
  `import layout from '../templates/components/a';\n${body}\n`;

describe("migrating an addon's modules", function () {
  it('changes only the specifiers, whatever the encoding', function () {
    const encode = (text) =>
      Buffer.from(`\xef\xbb\xbf// caf\xe9\r\n${text}\r\n`, 'latin1');
    const { root } = migrate({
      'addon/a.js': encode(
        `import b from "chips/b";import('./c' );export * from'chips'`,
      ),
      'addon/b.gts': '',
      'addon/c/index.ts': '',
      'addon/index.js': '',
    });

    assert.deepEqual(
      fs.readFileSync(join(root, 'packages/chips/src/a.js')),
      encode(
        `import b from "./b.gts";import('./c/index.ts' );export * from'./index.js'`,
      ),
    );
  });

  it('reports what a bundler cannot follow', function () {
    const result = migrate({
      'addon/a.js':
        "import require from 'require';\nimport './gone';\nimport(`./icons/${name}`);",
      'addon/b.js': 'export default {',
      'app/c.js': reexport('c'),
    });

    assertTodos(result, [
      "packages/chips/src/a.js:1: ember-cli's module loader is gone",
      'packages/chips/src/a.js:2: src/ has no module for ./gone',
      'packages/chips/src/a.js:3: A bundler cannot follow',
      'packages/chips/src/b.js:1: This file does not parse',
      'packages/chips/app/c.js:1: This passes on a module that src/ does not have',
    ]);
    assert.deepEqual(result.manifest()['ember-addon']['app-js'], {});
  });

  it('gives apps the names that they had, and no others', function () {
    const { addon, manifest } = migrate({
      'addon/components/private.hbs': '',
      'addon/components/tab/index.hbs': '',
      'addon/initializers/start.js': '',
      'addon/services/noted.js': '',
      'app/components/tab.js': reexport('components/tab'),
      'app/initializers/start.js':
        "import start from 'chips/initializers/start';\nexport default start;",
      'app/services/noted.js': `// Why.\n${reexport('services/noted')}`,
    });

    assert.deepEqual(Object.keys(manifest()['ember-addon']['app-js']), [
      './components/tab.js',
      './initializers/start.js',
      './services/noted.js',
    ]);
    assert.equal(
      manifest().exports['./components/tab'],
      './dist/components/tab/index.js',
    );
    assert.equal(
      addon('app/services/noted.js'),
      `// Why.\n${reexport('services/noted')}`,
    );
    assert.match(
      addon('rollup.config.mjs'),
      /notReexported = \['components\/private\.js'\]/,
    );
    assert.match(
      addon('rollup.config.mjs'),
      /'components\/tab\/index\.js': 'components\/tab\.js'/,
    );
  });

  it('moves a colocated component out of app/, unless it imports from the app', function () {
    const result = migrate({
      'app/components/a.hbs': 'A',
      'app/components/a.js': 'export const b = 1; export default class {}',
      'app/components/c.hbs': 'C',
      'app/components/c.js': "import '../config/environment';",
    });

    assert.equal(result.addon('src/components/a.hbs'), 'A');
    assert.match(
      result.addon('rollup.config.mjs'),
      /'components\/a\.js': \['default', 'b'\]/,
    );
    assert.equal(
      result.manifest().exports['./_app_/*.hbs'],
      './dist/_app_/*.hbs',
    );
    assertTodos(result, [
      'packages/chips/app/components/c.hbs:1: Only a classic build',
    ]);
  });

  const colocated = [
    [
      'export default class extends C {\n  layout = layout;\n  a = 1;\n}',
      'export default class extends C {\n  a = 1;\n}',
    ],
    [
      'const A = C.extend(M, { layout: layout, a: 1 });\nexport default A;',
      'const A = C.extend(M, { a: 1 });\nexport default A;',
    ],
  ];

  for (const [before, after] of colocated) {
    it(`colocates the layout of: ${before.split('\n')[0]}`, function () {
      const { addon } = migrate({
        'addon/components/a.js': withLayout(before),
        'addon/templates/components/a.hbs': 'A',
      });

      assert.equal(addon('src/components/a.js'), `${after}\n`);
      assert.equal(addon('src/components/a.hbs'), 'A');
    });
  }

  const plain = 'export default C.extend({ layout });';
  const unsafe = [
    [
      'that the component reads',
      'export default C.extend({ layout, f() { this.layout; } });',
      {},
    ],
    [
      'of another class',
      'export const B = C.extend({ layout }); export default C;',
      {},
    ],
    ['under a decorator', '@use(layout) export default class {}', {}],
    [
      'that two modules import',
      plain,
      { 'addon/components/b.js': withLayout(plain) },
    ],
    [
      'of a component with a subclass',
      plain,
      {
        'addon/components/b.js':
          "import A from './a'; export default A.extend({});",
      },
    ],
  ];

  for (const [title, body, files] of unsafe) {
    it(`leaves a layout ${title}`, function () {
      const result = migrate({
        'addon/components/a.js': withLayout(body),
        'addon/templates/components/a.hbs': 'A',
        ...files,
      });

      assert.equal(
        result.addon('src/components/a.js'),
        withLayout(body).replace("/a'", "/a.hbs'"),
      );
      assert.equal(result.addon('src/templates/components/a.hbs'), 'A');
      assertTodos(result, []);
    });
  }

  const resolved = (template, files) =>
    migrate({
      'addon/templates/components/a.hbs': template,
      'app/templates/components/a.js': reexport('templates/components/a'),
      ...files,
    });

  it('colocates a resolved template that needs no class', function () {
    const result = resolved(
      'Read this. {{#each @all as |one|}}{{one.name}} {{t "a"}}{{/each}} {{yield (hash a=@a)}}',
    );

    assert.deepEqual(Object.keys(result.manifest()['ember-addon']['app-js']), [
      './components/a.js',
    ]);
    assert.match(result.notes.join(), /^Colocated 1 template\./);
  });

  for (const [template, files] of [
    ['{{this.text}}'],
    ['{{my-text}}'],
    ['{{#if isOpen}}a{{/if}}'],
    ['{{t key}}'],
    ['<a {{action "go"}}></a>'],
    ['{{#if'],
    ['in a wrapper element', { 'tests/dummy/app/router.js': '' }],
  ]) {
    it(`leaves a resolved template that may need a class: ${template}`, function () {
      assertTodos(resolved(template, files), [
        'packages/chips/src/templates/components/a.hbs:1: Ember 6 no longer finds',
      ]);
    });
  }

  it('keeps and reports styles that only a classic build reads', function () {
    const result = migrate({
      'addon/styles/addon.scss': '$a: 1;',
      'app/styles/chips.scss': '$b: 1;',
    });

    assertTodos(result, [
      'packages/chips/src/styles/addon.scss:1: No build compiles',
      'packages/chips/app/styles/chips.scss:1: Only a classic build',
    ]);
    assert.ok(result.manifest().files.includes('app/styles'));
  });
});
