import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';

import { destroyCommand } from '#src/commands/destroy.js';
import { generateCommand } from '#src/commands/generate.js';
import {
  listIdentifiers,
  normalizeName,
} from '#src/scaffolder/generators/names.js';
import { runCodemod } from '#src/index.js';

import { runCli } from '../../helpers/cli.js';
import {
  createFolder,
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import {
  assertLeaves,
  convertToCrlf,
  everyKind,
  replaceIn,
  scaffold,
} from '../helpers/scaffold.js';

const addon = 'packages/ui/button';
const barrel = `${addon}/src/index.ts`;
const registry = `${addon}/src/template-registry.ts`;

const generate = (projectRoot, kind, name, flags) =>
  generateCommand({ kind, name, projectRoot, ...flags }).report;
const destroy = (projectRoot, kind, name, flags) =>
  destroyCommand({ kind, name, projectRoot, ...flags }).report;

describe('a name', function () {
  it('may be typed in any usual way', function () {
    assert.deepEqual(
      [
        'FormInput',
        'Form::TextInput',
        'form\\text_input/',
        'HTMLView',
        'h1Title',
      ].map(normalizeName),
      [
        'form-input',
        'form/text-input',
        'form/text-input',
        'html-view',
        'h1-title',
      ],
    );
  });

  for (const name of [
    '',
    '../a',
    '/a',
    'a//b',
    '3d',
    'a.gts',
    'é',
    "a'b",
    'a/con',
    'a'.repeat(101),
  ]) {
    it(`cannot be ${JSON.stringify(name)}`, function () {
      assert.throws(() => normalizeName(name), { exitCode: 2 });
    });
  }

  it('gives an identifier that is not reserved', function () {
    assert.deepEqual(
      [
        ['util', 'delete'],
        ['component', 'component'],
        ['helper', 'render'],
        ['service', 'auth-service'],
      ].map((words) => listIdentifiers(...words)[0]),
      ['deleteUtil', 'ComponentComponent', 'renderHelper', 'AuthService'],
    );
  });
});

describe('generate', function () {
  it('takes the addon that holds the current folder, and otherwise lists the choices', function () {
    const { root } = scaffold();
    const words = ['generate', 'util', 'a'];

    runCodemod({
      addonLocation: 'card',
      addonName: 'card',
      projectRoot: root,
      typescript: false,
    });

    const before = readTree(root);
    const { status, stderr } = runCli(words, { cwd: root });

    assert.equal(status, 2);
    assert.match(stderr, /--addon-name:\n {2}card\n {2}@my-ui\/button\n/);

    for (const folder of ['packages/card/src', 'tests/card']) {
      const cwd = join(root, folder);

      assert.equal(runCli(words, { cwd }).status, 0);
      assert.ok(fs.existsSync(join(root, 'packages/card/src/utils/a.js')));
      assert.equal(runCli(['undo'], { cwd }).status, 0);
      assert.deepEqual(readTree(root), before);
    }

    assertLeaves(
      root,
      () => generate(root, 'util', 'a', { addonName: 'menu' }),
      /no addon named menu/,
    );
  });

  it('refuses a wrong kind, and a workspace with no addon', function () {
    const root = createFolder();

    assertLeaves(root, () => generate(root, 'route', 'a'), { exitCode: 2 });
    assertLeaves(root, () => generate(root, 'util', 'a', { isClass: true }), {
      exitCode: 2,
    });
    assertLeaves(root, () => generate(root, 'util', 'a'), /has no v2 addon/);
  });

  for (const path of [
    `${addon}/src/components/a.gts`,
    `${addon}/src/components/a.hbs`,
    'tests/ui/button/tests/rendering/components/a-test.gts',
  ]) {
    it(`does not overwrite or hide ${path}`, function () {
      const { root } = scaffold();

      writeTree(root, { [path]: 'mine' });
      assertLeaves(root, () => generate(root, 'component', 'a'), {
        exitCode: 1,
        path,
      });
    });
  }

  it('keeps two things of one name apart', function () {
    const { root } = scaffold();

    generate(root, 'helper', 'tip');

    const before = readTree(root);

    assert.match(
      generate(root, 'modifier', 'tip').notes[0],
      /Add tipModifier to .*registry/,
    );
    assert.match(readText(root, barrel), /as tipModifier }/);
    destroy(root, 'modifier', 'tip');
    assert.deepEqual(readTree(root), before);

    replaceIn(root, barrel, /$/, 'export const tipUtil = 1;\n');
    assertLeaves(
      root,
      () => generate(root, 'util', 'tip'),
      /already exports tip and tipUtil/,
    );
  });

  it('names the line of a barrel file that does not parse', function () {
    const { root } = scaffold();

    replaceIn(root, barrel, /$/, 'export {{\n');
    assertLeaves(root, () => generate(root, 'util', 'a'), /src\/index\.ts:2:/);
  });

  it('works in an addon that was not scaffolded here', function () {
    const files = {
      'package.json': { workspaces: ['*'] },
      'ui/package.json': { name: 'ui', 'ember-addon': { version: 2 } },
    };
    const app = {
      'app/package.json': { private: true, devDependencies: { ui: '*' } },
      'app/tests/a.js': '',
    };
    const root = createFolder({ ...files, ...app });
    const before = readTree(root);

    generate(root, 'modifier', 'a');
    assert.match(
      readText(root, 'app/tests/rendering/modifiers/a-test.gjs'),
      /^import a from 'ui\/modifiers\/a';$/m,
    );
    destroy(root, 'modifier', 'a');
    assert.deepEqual(readTree(root), before);
    assert.match(
      generate(createFolder(files), 'util', 'a').notes[0],
      /Found no test app/,
    );
  });
});

describe('destroy', function () {
  for (const typescript of [true, false]) {
    it(`takes back every kind, in any order, in ${typescript ? 'TypeScript' : 'JavaScript'}`, function () {
      const { root } = scaffold({}, { typescript });
      const before = readTree(root);
      const items = everyKind.map((flags, index) => [
        flags.kind,
        `deep/item-${index}`,
        flags,
      ]);

      fc.assert(
        fc.property(
          fc.shuffledSubarray(items, { minLength: items.length }),
          (order) => {
            for (const item of items) generate(root, ...item);
            for (const item of order) destroy(root, ...item);
            assert.deepEqual(readTree(root), before);
          },
        ),
        { numRuns: 2 },
      );
    });
  }

  const layouts = {
    'empty files': ['', 'export default interface R {}'],
    'an empty list': ['export {};', 'export default interface R {\n}\n'],
    'only comments': [
      '// Soon.\n',
      '/** Names. */\nexport default interface R {\n  // Soon.\n}\n',
    ],
    'one line each': [
      'export{default as Z}from"./z";export*from"./b"',
      'type R={Z:1,B:2};export default R',
    ],
    'a header, tabs and no semicolons': [
      '\ufeff/* Licence */\r\n// About z.\r\nexport {\r\n\tdefault as Z,\r\n} from "./z" // last\r\n',
      'import type Z from "./z"\r\n\r\nexport default interface R {\r\n\tZ: typeof Z // z\r\n\t// More below.\r\n}',
    ],
    groups: [
      "// Utils\nexport * from './utils/b.ts';\n\n// Components\nexport * from './components/b.gts';\n\n// The end\n",
      'export default interface R {\n  // B\n  B: 1;\n\n  // C\n  C: 2;\n}\n',
    ],
  };

  for (const [name, texts] of Object.entries(layouts)) {
    it(`brings back files with ${name}, also once they are edited elsewhere`, function () {
      const { root } = scaffold();

      writeTree(root, { [barrel]: texts[0], [registry]: texts[1] });

      const before = readTree(root);

      generate(root, 'component', 'a');
      assert.match(
        readText(root, barrel),
        /(default as A ?}|\*) from ['"]\.\/components\/a\.gts/,
      );
      assert.match(
        readText(root, registry),
        /import type (A|{ A }) from[^]*A: typeof A/,
      );
      destroy(root, 'component', 'a');
      assert.deepEqual(readTree(root), before);

      generate(root, 'component', 'a');
      for (const path of [barrel, registry])
        replaceIn(root, path, /$/, '\nconst mine = 1;\n');
      destroy(root, 'component', 'a');

      // Only the layout may differ now.
      const squeeze = (text) => text.replace(/[\s;,]/g, '');

      assert.deepEqual(
        [barrel, registry].map((path) => squeeze(readText(root, path))),
        texts.map((text) => squeeze(`${text}const mine = 1`)),
      );
    });
  }

  it('keeps a comment that the user put above an entry', function () {
    const { root } = scaffold();

    generate(root, 'helper', 'a');
    replaceIn(root, barrel, /^(?=.*helpers)/m, '// Helpers\n');
    destroy(root, 'helper', 'a');
    assert.match(readText(root, barrel), /\/\/ Helpers\n$/);
  });

  it('refuses edited files without --force, and CRLF is no edit', function () {
    const { root } = scaffold();
    const path = `${addon}/src/utils/a.ts`;

    generate(root, 'util', 'a');
    generate(root, 'util', 'b');
    convertToCrlf(root);
    replaceIn(root, path, 'Upper', 'Lower');
    assertLeaves(root, () => destroy(root, 'util', 'a'), {
      message: /--force/,
      path,
    });
    destroy(root, 'util', 'b');
    destroy(root, 'util', 'a', { force: true });
    assert.ok(!fs.existsSync(join(root, addon, 'src/utils')));
    assert.deepEqual(destroy(root, 'util', 'a').changes, []);
  });

  it('keeps a dependency that the user had, or still imports', function () {
    const range = (root) =>
      readJson(root, `${addon}/package.json`).dependencies['ember-modifier'];
    const [had, imports] = [scaffold().root, scaffold().root];

    replaceIn(
      had,
      `${addon}/package.json`,
      '"dependencies": {',
      '$&"ember-modifier": "^4.3.0",',
    );
    writeTree(imports, {
      [`${addon}/src/mine.ts`]: "import 'ember-modifier';",
    });

    for (const root of [had, imports]) {
      generate(root, 'modifier', 'a');
      destroy(root, 'modifier', 'a');
      assert.equal(range(root), '^4.3.0');
    }
  });

  it('takes out the sample component, and names what still uses it', function () {
    const { root } = scaffold();
    const { notes } = destroy(root, 'component', 'SampleMyUiButton');

    assert.ok(!fs.existsSync(join(root, addon, 'src/components')));
    assert.equal(readText(root, barrel).trim(), '');
    assert.deepEqual(
      notes.map((note) => note.split(': ')[0]),
      [
        'tests/ui/button/app/templates/application.gts:1',
        `${addon}/README.md:18`,
        `${addon}/README.md:16`,
      ],
    );
    assert.match(
      notes[0],
      /This imports SampleMyUiButton, which .*index\.ts no longer exports/,
    );
  });
});
