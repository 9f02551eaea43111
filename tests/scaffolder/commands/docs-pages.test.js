import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { format } from 'prettier';
import { parse } from 'yaml';

import { destroyCommand } from '#src/commands/destroy.js';
import { ejectCommand } from '#src/commands/eject.js';
import { generateCommand } from '#src/commands/generate.js';
import { removeCommand } from '#src/commands/remove.js';
import { updateCommand } from '#src/commands/update.js';
import { runCodemod } from '#src/index.js';

import prettierConfig from '../../fixtures/new-pnpm-typescript/output/packages/ui/button/prettier.config.js';
import {
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import {
  assertLeaves,
  button,
  replaceIn,
  scaffold,
} from '../helpers/scaffold.js';

const card = { addonLocation: 'card', addonName: 'card' };
const buttonPage = 'docs-app/pages/my-ui-button.md';
const badgePage = 'docs-app/pages/my-ui-button/badge.md';

const withDocs = (options) => scaffold({}, { docsApp: true, ...options }).root;
const listPages = (root) =>
  Object.keys(readTree(join(root, 'docs-app/pages')))
    .filter((path) => path.endsWith('.md'))
    .sort();
const deleteFrom = (root, path) =>
  fs.rmSync(join(root, path), { recursive: true });
const frontMatterOf = (root, path) =>
  parse(readText(root, path).split(/^---$/m)[1]);

const [generate, destroy] = [generateCommand, destroyCommand].map(
  (command) => (projectRoot, name, flags) =>
    command({
      addonName: button.addonName,
      kind: 'component',
      name,
      projectRoot,
      ...flags,
    }).report,
);

async function assertPretty(root, path) {
  const text = readText(root, path);

  assert.equal(text, await format(text, { ...prettierConfig, filepath: path }));
}

/** A workspace with an addon that the docs app knows nothing of. */
function withStranger() {
  const root = withDocs();

  runCodemod({ ...card, projectRoot: root });
  deleteFrom(root, '.addon-repo/addon.card/docs-page.json');
  deleteFrom(root, 'docs-app/pages/card.md');
  replaceIn(root, 'docs-app/package.json', '    "card": "workspace:*",\n', '');

  return root;
}

describe("a generated component's docs page", function () {
  for (const [typescript, language] of [
    [true, 'gts'],
    [false, 'gjs'],
  ]) {
    it(`has a ${language} demo, and passes Prettier whatever the name`, async function () {
      const root = withDocs({ typescript });

      for (const name of [
        'a',
        'form/text-input',
        'a'.repeat(76),
        'a'.repeat(77),
      ])
        generate(root, name);

      assert.match(
        readText(root, 'docs-app/pages/my-ui-button/form-text-input.md'),
        new RegExp(
          `${language} preview\nimport { FormTextInput } from '@my-ui/button';`,
        ),
      );
      for (const page of listPages(root))
        await assertPretty(root, `docs-app/pages/${page}`);
    });
  }

  it('gets a name that is free, and that neither Docfy nor the router reserves', function () {
    const root = withDocs();

    runCodemod({
      addonLocation: 'demo',
      addonName: 'ui-demo',
      projectRoot: root,
    });
    writeTree(root, { [badgePage]: 'Mine' });
    for (const name of ['badge', 'index', 'error']) generate(root, name);
    generate(root, 'badge', { addonName: 'ui-demo' });

    assert.deepEqual(listPages(root), [
      'my-ui-button.md',
      'my-ui-button/badge-2.md',
      'my-ui-button/badge.md',
      'my-ui-button/error-component.md',
      'my-ui-button/index-component.md',
      'ui-demo.md',
      'ui-demo/components/badge.md',
    ]);
  });

  it('is not written for another kind, and stays when that is destroyed', function () {
    const root = withDocs();

    generate(root, 'badge');
    generate(root, 'badge', { kind: 'helper' });
    destroy(root, 'badge', { kind: 'helper' });
    assert.deepEqual(listPages(root), [
      'my-ui-button.md',
      'my-ui-button/badge.md',
    ]);
  });

  it('is left out, with a note, where apps cannot import the component', function () {
    const root = withDocs();
    const path = 'packages/ui/button/package.json';
    const exports = { './addon-main.js': './addon-main.cjs', './*': null };

    writeTree(root, { [path]: { ...readJson(root, path), exports } });
    assert.deepEqual(
      generate(root, 'badge').notes.filter((note) => note.startsWith('docs')),
      ['docs-app could not import the component, so there is no page.'],
    );
    assert.deepEqual(listPages(root), ['my-ui-button.md']);
  });

  it('goes with destroy, which refuses an edited one without --force', function () {
    const root = withDocs();
    const before = readTree(root);

    generate(root, 'badge');
    replaceIn(root, badgePage, 'Hello', 'Goodbye');
    assertLeaves(root, () => destroy(root, 'badge'), {
      message: /not as they were generated.*\n.*badge\.md/,
    });
    assert.deepEqual(destroy(root, 'badge', { force: true }).notes, []);
    assert.deepEqual(readTree(root), before);
    assert.deepEqual(fs.readdirSync(join(root, 'docs-app/pages')), [
      'my-ui-button.md',
    ]);
  });

  it('brings a missing dependency, which goes with the last page', function () {
    const root = withStranger();
    const before = readTree(root);
    const range = () =>
      readJson(root, 'docs-app/package.json').devDependencies.card;

    assert.deepEqual(generate(root, 'a', card).notes, [
      'docs-app now depends on card. Run pnpm install.',
    ]);
    assert.deepEqual(frontMatterOf(root, 'docs-app/pages/card/a.md'), {
      section: 'card',
    });
    generate(root, 'b', card);
    destroy(root, 'a', card);
    assert.equal(range(), 'workspace:*');
    destroy(root, 'b', card);
    assert.deepEqual(readTree(root), before);
  });

  it("is joined by its addon's page, where that comes later", function () {
    const projectRoot = withStranger();

    generate(projectRoot, 'a', card);
    runCodemod({ ...card, docsApp: true, projectRoot });
    assert.deepEqual(listPages(projectRoot), [
      'card.md',
      'card/a.md',
      'my-ui-button.md',
    ]);
  });

  it("goes with remove, which leaves the user's own pages", function () {
    const projectRoot = withDocs();

    generate(projectRoot, 'badge');
    replaceIn(projectRoot, badgePage, 'Hello', 'Goodbye');
    writeTree(projectRoot, { 'docs-app/pages/my-ui-button/mine.md': 'Mine' });
    removeCommand({ ...button, projectRoot });
    assert.deepEqual(listPages(projectRoot), ['my-ui-button/mine.md']);
  });

  it('is left alone by update', function () {
    const projectRoot = withDocs();

    generate(projectRoot, 'badge');
    assert.deepEqual(updateCommand({ projectRoot }).report.changes, []);
  });

  it('is forgotten with a docs app that was deleted', function () {
    const projectRoot = withDocs();

    generate(projectRoot, 'badge');
    deleteFrom(projectRoot, 'docs-app');
    runCodemod({ ...button, docsApp: true, projectRoot });
    writeTree(projectRoot, { [badgePage]: 'Mine' });
    destroy(projectRoot, 'badge');
    assert.equal(readText(projectRoot, badgePage), 'Mine');
  });

  it('comes from the built-in template, with a URL of its own, where older blueprints were ejected', function () {
    const projectRoot = withDocs();

    ejectCommand({ folder: 'blueprints', projectRoot });
    for (const path of ['pages/__componentPage__.md', 'plugins/nest-pages.js'])
      deleteFrom(projectRoot, `blueprints/__docsAppLocation__/${path}`);
    updateCommand({ projectRoot });
    generate(projectRoot, 'badge');
    assert.deepEqual(frontMatterOf(projectRoot, badgePage), {
      url: 'my-ui-button--badge',
    });
  });
});

describe("the description on an addon's docs page", function () {
  function describeAddon(projectRoot, description) {
    const path = 'packages/ui/button/package.json';

    writeTree(projectRoot, {
      [path]: { ...readJson(projectRoot, path), description },
    });

    return updateCommand({ projectRoot }).report;
  }

  it('is the text in package.json, and passes Prettier', async function () {
    const root = withDocs();

    for (const description of [
      "it's",
      '"a"',
      `it's "a"`,
      "it's a \\",
      '{{a}}: <b> # --- é',
      'true',
      'long '.repeat(40).trim(),
    ]) {
      describeAddon(root, description);
      assert.deepEqual(frontMatterOf(root, buttonPage), { description });
      await assertPretty(root, buttonPage);
    }
  });

  it('stands on one line, and is absent where the addon has none', function () {
    const root = withDocs();

    describeAddon(root, 'a\n---\nb');
    assert.deepEqual(frontMatterOf(root, buttonPage), {
      description: 'a --- b',
    });
    describeAddon(root, undefined);
    assert.match(readText(root, buttonPage), /^# `@my-ui\/button`/);
  });

  it('stays once the page is edited', function () {
    const root = withDocs();

    replaceIn(root, buttonPage, 'An Ember addon', 'Mine');
    assert.deepEqual(describeAddon(root, 'Theirs').errors, []);
    assert.deepEqual(frontMatterOf(root, buttonPage), { description: 'Mine' });
  });
});
