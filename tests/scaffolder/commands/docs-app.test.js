import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { format, getFileInfo } from 'prettier';

import { destroyCommand } from '#src/commands/destroy.js';
import { ejectCommand } from '#src/commands/eject.js';
import { removeCommand } from '#src/commands/remove.js';
import { updateCommand } from '#src/commands/update.js';
import { runCodemod } from '#src/index.js';

import prettierConfig from '../../fixtures/new-pnpm-typescript/output/packages/ui/button/prettier.config.js';
import { buttonFlags, runCli } from '../../helpers/cli.js';
import {
  createFolder,
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import {
  assertLeaves,
  assertRefuses,
  button,
  replaceIn,
  scaffold,
} from '../helpers/scaffold.js';

const docsApp = true;
const card = { addonLocation: 'card', addonName: 'card' };
const buttonPage = 'docs-app/pages/my-ui-button.md';

const foreignWorkspace = {
  'package.json': { private: true, workspaces: ['packages/*'] },
  'package-lock.json': {},
  'packages/menu/package.json': { 'ember-addon': { version: 2 }, name: 'menu' },
};

const withDocs = (options) => scaffold({}, { docsApp, ...options }).root;
const listPages = (root) => fs.readdirSync(join(root, 'docs-app/pages'));
const dependenciesOf = (root) =>
  readJson(root, 'docs-app/package.json').devDependencies;
const pathsOf = ({ changes }) => changes.map(({ path }) => path).sort();
const deleteFrom = (root, path) =>
  fs.rmSync(join(root, path), { recursive: true });

describe('--docs-app', function () {
  it('adds a workspace package with a live demo, exact versions and no tests', function () {
    const root = withDocs();
    const { '@my-ui/button': range, ...tools } = dependenciesOf(root);

    assert.match(
      readText(root, buttonPage),
      /```gts preview\nimport { SampleMyUiButton } from '@my-ui\/button';/,
    );
    assert.match(readText(root, 'pnpm-workspace.yaml'), /- "?docs-app"?\n/);
    assert.equal(range, 'workspace:*');
    assert.deepEqual(
      Object.entries(tools).filter(
        ([name, version]) => /qunit|test/.test(name) || !/^\d/.test(version),
      ),
      [],
    );
    assert.equal(
      readJson(root, 'docs-app/package.json').scripts.test,
      undefined,
    );
  });

  it('writes JavaScript, and a range that npm accepts', function () {
    const root = withDocs({ packageManager: 'npm', typescript: false });

    assert.deepEqual(
      Object.keys(readTree(join(root, 'docs-app'))).filter((path) =>
        /\.g?ts$|tsconfig/.test(path),
      ),
      [],
    );
    assert.match(readText(root, buttonPage), /```gjs preview/);
    assert.equal(dependenciesOf(root)['@my-ui/button'], '*');
  });

  for (const typescript of [true, false]) {
    it(`passes Prettier in ${typescript ? 'TypeScript' : 'JavaScript'}, whatever the addon's name`, async function () {
      const projectRoot = withDocs({ typescript });

      for (const addonName of ['a', '@_/_a_', '@a/long-name'.padEnd(80, 'e')])
        runCodemod({
          addonLocation: `n${addonName.length}`,
          addonName,
          projectRoot,
        });

      for (const path of Object.keys(readTree(join(projectRoot, 'docs-app')))) {
        const filepath = join(projectRoot, 'docs-app', path);
        const options = { ...prettierConfig, filepath, resolveConfig: false };

        if (!(await getFileInfo(filepath, options)).inferredParser) continue;

        const text = fs.readFileSync(filepath, 'utf8');

        assert.equal(text, await format(text, options), path);
      }
    });
  }

  it("has the scripts that the repository's root calls", function () {
    const scripts = { 'lint:js': 'npm run lint:js --workspaces' };
    const { root } = scaffold(
      {
        ...foreignWorkspace,
        'package.json': { ...foreignWorkspace['package.json'], scripts },
      },
      { docsApp, typescript: false },
    );

    assert.equal(
      readJson(root, 'docs-app/package.json').scripts['lint:js'],
      'eslint .',
    );
  });

  it('changes nothing on a second run', function () {
    const projectRoot = withDocs();

    assert.deepEqual(
      pathsOf(runCodemod({ ...button, docsApp, projectRoot })),
      [],
    );
    assert.deepEqual(pathsOf(updateCommand({ projectRoot }).report), []);
  });

  it("gives the same files when it is rerun for an addon, in that addon's language", function () {
    const { root } = scaffold({}, { typescript: false });

    runCodemod({ ...button, docsApp, projectRoot: root });
    assert.deepEqual(
      readTree(join(root, 'docs-app')),
      readTree(join(withDocs({ typescript: false }), 'docs-app')),
    );
  });

  it('names the docs app in the summary, and not the addon that was there', function () {
    const { root } = scaffold();
    const { stdout } = runCli([...buttonFlags, '--docs-app', '--root', root]);

    assert.match(stdout, /Updated the docs of the workspace/);
    assert.match(stdout, /^ {2}docs {3}docs-app$/m);
    assert.match(stdout, /pnpm --filter docs-app start/);
  });

  it('gives a later addon its page without the flag, and edits only one shared file', function () {
    const projectRoot = withDocs();
    const { changes } = runCodemod({ ...card, projectRoot });

    assert.deepEqual(listPages(projectRoot), ['card.md', 'my-ui-button.md']);
    assert.equal(dependenciesOf(projectRoot).card, 'workspace:*');
    assert.deepEqual(
      changes.filter(
        ({ kind, path }) => kind === 'update' && /docs-app/.test(path),
      ),
      [{ kind: 'update', path: 'docs-app/package.json' }],
    );
  });

  it('gives a page without a demo to an addon that has no sample', function () {
    const { root } = scaffold(foreignWorkspace);

    writeTree(root, { 'packages/ui/button/src/index.ts': 'export {};\n' });
    runCodemod({ ...card, docsApp, projectRoot: root });
    assert.deepEqual(
      listPages(root).map((name) => [
        name,
        readText(root, `docs-app/pages/${name}`).includes('```gts preview'),
      ]),
      [
        ['card.md', true],
        ['menu.md', false],
        ['my-ui-button.md', false],
      ],
    );
  });

  it('works in a workspace that never had a scaffold', function () {
    const projectRoot = createFolder(foreignWorkspace);

    runCodemod({
      addonLocation: 'menu',
      addonName: 'menu',
      docsApp,
      projectRoot,
    });
    assert.deepEqual(listPages(projectRoot), ['menu.md']);
    assert.match(
      readText(projectRoot, 'scripts/build-dependencies.mjs'),
      /--no-types/,
    );
    assert.deepEqual(pathsOf(updateCommand({ projectRoot }).report), []);
  });

  it("keeps a page of the user's own, and avoids names that the router reserves", function () {
    const projectRoot = withDocs();

    writeTree(projectRoot, { 'docs-app/pages/card.md': 'Mine' });
    runCodemod({ ...card, projectRoot });
    runCodemod({ addonLocation: 'a', addonName: 'loading', projectRoot });
    assert.equal(readText(projectRoot, 'docs-app/pages/card.md'), 'Mine');
    assert.deepEqual(listPages(projectRoot), [
      'card-2.md',
      'card.md',
      'loading-addon.md',
      'my-ui-button.md',
    ]);
  });

  it('does not bring back a page that the user has deleted', function () {
    const projectRoot = withDocs();

    deleteFrom(projectRoot, buttonPage);
    runCodemod({ ...card, docsApp, projectRoot });
    assert.deepEqual(listPages(projectRoot), ['card.md']);
  });

  it('follows a docs app that has moved', function () {
    const projectRoot = withDocs();

    fs.renameSync(
      join(projectRoot, 'docs-app'),
      join(projectRoot, 'tests/ui/site'),
    );
    runCodemod({ ...card, projectRoot });
    assert.match(
      readText(projectRoot, 'tests/ui/site/pages/card.md'),
      /^# `card`/m,
    );
  });

  it('brings back a deleted docs app only on request', function () {
    const projectRoot = withDocs();

    deleteFrom(projectRoot, 'docs-app');
    runCodemod({ ...card, projectRoot });
    assert.equal(fs.existsSync(join(projectRoot, 'docs-app')), false);
    assert.deepEqual(updateCommand({ projectRoot }).report.notes, [
      'Skipped the docs app docs-app: it is no longer in the workspace.',
    ]);
    runCodemod({ ...card, docsApp, projectRoot });
    assert.deepEqual(listPages(projectRoot), ['card.md', 'my-ui-button.md']);
  });

  for (const [obstacle, files] of Object.entries({
    'its folder is in use': { 'docs-app/notes.txt': '' },
    'its name is taken': {
      ...foreignWorkspace,
      'packages/site/package.json': { name: 'docs-app' },
    },
    'git ignores its folder': { '.gitignore': 'docs-app\n' },
  })) {
    it(`takes the next place where ${obstacle}, also with --force`, function () {
      const { root } = scaffold(files, { docsApp, force: true });

      assert.equal(readJson(root, 'docs-site/package.json').name, 'docs-site');
      assert.equal(fs.existsSync(join(root, 'docs-app/package.json')), false);
    });
  }

  it('refuses where no place is free', function () {
    assertRefuses(
      { 'addon-docs': '', 'docs-app/a': '', 'docs-site/a': '' },
      { docsApp },
      /no place for the docs app.*\n {2}docs-app: the folder is in use/,
    );
  });

  it('is wrong usage with the single layout', function () {
    const projectRoot = createFolder();

    assertLeaves(
      projectRoot,
      () =>
        runCodemod({ addonName: 'a', docsApp, layout: 'single', projectRoot }),
      { exitCode: 2, message: /--layout single and --docs-app/ },
    );
  });

  it('refuses a record from a newer release', function () {
    const projectRoot = withDocs();

    replaceIn(projectRoot, '.addon-repo/docs-app.json', ': 1,', ': 2,');
    assertLeaves(projectRoot, () => runCodemod({ ...card, projectRoot }), {
      message: /docs-app\.json has format version 2/,
    });
  });
});

describe('remove, with a docs app', function () {
  it('takes back all that the scaffold added to it', function () {
    const projectRoot = withDocs();
    const before = readTree(projectRoot);

    runCodemod({ addonLocation: 'ui/card', addonName: 'card', projectRoot });
    removeCommand({ addonName: 'card', projectRoot });
    assert.deepEqual(readTree(projectRoot), before);
  });

  it('takes out the page of an addon that was deleted by hand', function () {
    const projectRoot = withDocs();

    runCodemod({ ...card, projectRoot });
    deleteFrom(projectRoot, 'packages/card');
    deleteFrom(projectRoot, 'tests/card');
    removeCommand({ addonName: 'card', projectRoot });
    assert.deepEqual(listPages(projectRoot), ['my-ui-button.md']);
    assert.equal(dependenciesOf(projectRoot).card, undefined);
  });

  it('reports another page that imports the addon', function () {
    const projectRoot = withDocs();

    writeTree(projectRoot, {
      'docs-app/pages/guides/a.md': "import A from '@my-ui/button/a';",
      'docs-app/pages/guides/b.md': "import B from '@my-ui/button-bar';",
    });

    const { notes } = removeCommand({ ...button, projectRoot }).report;

    assert.deepEqual(
      notes.filter((note) => note.startsWith('docs-app/')),
      [
        'docs-app/pages/guides/a.md:1: This may mean the package @my-ui/button, which is gone.',
      ],
    );
  });

  it('leaves a dependency that is no addon of the workspace', function () {
    const projectRoot = withDocs();
    const { report } = removeCommand({ addonName: 'vite', projectRoot });

    assert.deepEqual(pathsOf(report), []);
  });
});

describe('destroy, with a docs app', function () {
  it('reports the page whose demo uses the sample', function () {
    const { notes } = destroyCommand({
      force: true,
      kind: 'component',
      name: 'sample-my-ui-button',
      projectRoot: withDocs(),
    }).report;

    assert.deepEqual(
      notes
        .filter((note) => note.startsWith('docs-app/'))
        .map((note) => note.split(': ')[0]),
      [20, 15, 18].map((line) => `${buttonPage}:${line}`),
    );
  });
});

describe('update and eject, with a docs app', function () {
  const templates = 'blueprints/__docsAppLocation__';

  it("merge a blueprint's change with the user's edits and the addons' dependencies", function () {
    const projectRoot = withDocs();
    const edit = (...args) => replaceIn(projectRoot, ...args);

    ejectCommand({ folder: 'blueprints', projectRoot });
    edit(`${templates}/package.json`, '"0.0.0"', '"1.0.0"');
    edit(`${templates}/pages/__page__.md`, '## Install', '## Setup');
    edit(buttonPage, 'Try it:', 'Press it:');

    assert.deepEqual(pathsOf(updateCommand({ projectRoot }).report), [
      '.addon-repo/addon.@my-ui+button/docs-page.json',
      '.addon-repo/docs-app.json',
      'docs-app/package.json',
      buttonPage,
    ]);
    assert.match(readText(projectRoot, buttonPage), /## Setup[^]*Press it:/);
    assert.equal(
      readJson(projectRoot, 'docs-app/package.json').version,
      '1.0.0',
    );
    assert.equal(dependenciesOf(projectRoot)['@my-ui/button'], 'workspace:*');
    assert.deepEqual(pathsOf(updateCommand({ projectRoot }).report), []);
  });

  it('use the built-in docs app where the ejected blueprints have none', function () {
    const { root: projectRoot } = scaffold();

    ejectCommand({ folder: 'blueprints', projectRoot });
    deleteFrom(projectRoot, templates);
    runCodemod({ ...button, docsApp, projectRoot });
    assert.deepEqual(
      readTree(join(projectRoot, 'docs-app')),
      readTree(join(withDocs(), 'docs-app')),
    );
    assert.deepEqual(pathsOf(updateCommand({ projectRoot }).report), []);
  });
});
