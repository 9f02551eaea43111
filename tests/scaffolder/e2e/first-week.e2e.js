// What an author adds first: styles, images, fonts, public files, services and test helpers.
// Each is checked in tests, under `start`, in the docs app, and from the tarball in users' apps.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { toolVersions } from '#src/scaffolder/rendering/versions.js';

import { launchBrowser } from '../../helpers/browser.js';
import { executable } from '../../helpers/cli.js';
import { readJson, readText, writeTree } from '../../helpers/files.js';
import { installTool, run, userEnv } from '../../helpers/shell.js';
import { serveStatic } from './serve-static.js';
import { addShowcase, checkShowcase, testShowcase } from './showcase.js';
import { startServers, waitFor, withEdit } from './start-servers.js';
import {
  APP_KINDS,
  checkTypes,
  checkWithAttw,
  createApp,
  installAddon,
  testApp,
} from './user-apps.js';

const showIn = (specifier) =>
  `import { Showcase } from '${specifier}';\n\n<template><Showcase /></template>\n`;

const testHelperIn = (name) => `import { render } from '@ember/test-helpers';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

import { fillCard } from '${name}/test-support';

module('Test support', function (hooks) {
  setupRenderingTest(hooks);

  test('it fills in a field', async function (assert) {
    await render(<template><input /></template>);
    await fillCard('input', 'Text');

    assert.dom('input').hasValue('Text');
  });
});
`;

const sheet = 'components/showcase.module.css';

/** Each would pass the tests of a single package, and break in its tarball. */
const buildFaults = [
  [
    'a URL without a file',
    'styles/shared/base.module.css',
    '../../images/back ground',
    'missing',
    /base.module.css refers to missing.svg, which does not exist/,
  ],
  [
    'a file that is not published',
    sheet,
    '../fonts/showcase.woff2',
    '../../index.html',
    /would not be published/,
  ],
  [
    'a class that another module lacks',
    sheet,
    'base from',
    'bass from',
    /showcase.module.css finds no bass from/,
  ],
  [
    'an @import of a module',
    sheet,
    '@font-face',
    "@import './card.module.css';\n@font-face",
    /Use composes or @value/,
  ],
  [
    'a URL in capitals without a file',
    sheet,
    "url('../fonts/showcase.woff2?v=1')",
    'URL(../fonts/missing.woff2)',
    /refers to \.\.\/fonts\/missing\.woff2, which does not exist/,
  ],
  [
    "a value with another folder's URL",
    sheet,
    '@font-face',
    "@value picture from '../styles/shared/values.module.css';\n@font-face",
    /takes picture, whose url\(\) is for another folder/,
  ],
  [
    'a word that @value would garble',
    sheet,
    '@font-face',
    '@value main: red;\n.constructor { color: main }\n@font-face',
    /has both @value and constructor/,
  ],
  [
    'an image by import.meta.url',
    'services/greeter.ts',
    "'Hello'",
    "new URL('../images/logo.png', import.meta.url)",
    /needs a plain import of \.\.\/images\/logo.png/,
  ],
];

// In the workspace, apps reach the showcase only through a second addon.
const layouts = [
  {
    app: 'tests/outer',
    demo: 'tests/outer/app',
    location: 'packages/inner',
    name: '@acme/inner',
    published: { outer: 'packages/outer', '@acme/inner': 'packages/inner' },
    specifier: 'outer',
    start: { servers: 3, watchers: 2 },
    title: 'a workspace',

    scaffold(cli, root) {
      cli('--addon-name', '@acme/inner', '--addon-location', 'inner');
      cli('--addon-name', 'outer', '--addon-location', 'outer', '--docs-app');

      const manifest = readJson(root, 'packages/outer/package.json');

      manifest.dependencies['@acme/inner'] = 'workspace:*';
      writeTree(root, {
        'docs-app/pages/showcase.md': `# Showcase\n\n\`\`\`gts preview\n${showIn('outer')}\`\`\`\n`,
        'packages/outer/package.json': `${JSON.stringify(manifest, null, 2)}\n`,
        'packages/outer/src/index.ts': `${readText(root, 'packages/outer/src/index.ts')}export { logo, Showcase } from '@acme/inner';\n`,
      });
    },
  },
  {
    app: '.',
    demo: 'demo-app',
    location: '.',
    name: 'alone',
    published: { alone: '.' },
    specifier: '#src/index.ts',
    start: { servers: 1, watchers: 0 },
    title: 'a single package',

    scaffold: (cli) => cli('--addon-name', 'alone', '--layout', 'single'),
  },
];

describe("an author's first week", function () {
  let apps, browser, env, folder;

  async function visit(url, check) {
    const page = await browser.newPage();

    try {
      page.setDefaultTimeout(60_000);
      await page.goto(url);

      return await check(page);
    } finally {
      await page.close();
    }
  }

  before(async function () {
    folder = fs.mkdtempSync(join(tmpdir(), 'e2e-'));
    env = {
      ...userEnv,
      PATH:
        join(installTool(`pnpm@${toolVersions.pnpm}`), '.bin') +
        delimiter +
        userEnv.PATH,
      XDG_STATE_HOME: join(folder, 'state'),
    };
    apps = Object.fromEntries(
      APP_KINDS.map((kind) => [kind, createApp(kind, folder, env)]),
    );
    browser = await launchBrowser();
  });

  after(async function () {
    await browser?.close();
    if (!process.env.E2E_KEEP)
      fs.rmSync(folder, { force: true, recursive: true });
  });

  for (const layout of layouts) {
    describe(`in ${layout.title}`, function () {
      const { app, demo, location, name, published, specifier } = layout;
      const [[outerName, outerLocation]] = Object.entries(published);
      const tarballs = {};
      let root;

      const cli = (...args) =>
        run([process.execPath, executable, ...args, '--root', root], { env });
      const pnpm = (words, place = '.', status = 0) =>
        run(['pnpm', ...words.split(' ')], {
          cwd: join(root, place),
          env,
          status,
        });
      const source = (path) => join(root, location, path);

      before(function () {
        // A hidden folder, which globs pass over.
        root = join(folder, '.hidden', outerName);
        layout.scaffold(cli, root);
        addShowcase(root, { language: 'ts', location, name });
        writeTree(root, {
          [`${demo}/templates/application.gts`]: showIn(specifier),
        });
        cli('generate', 'component', 'card', '--styles', '--addon-name', name);
        cli('generate', 'test-helper', 'fill-card', '--addon-name', outerName);
        pnpm('install --no-frozen-lockfile');
      });

      it('builds straight after the install, and passes lint', function () {
        pnpm('build', outerLocation);
        pnpm('lint');
      });

      it('fails the type check on a misspelt class', () =>
        withEdit(
          source('src/components/showcase.gts'),
          'styles.root',
          'styles.rot',
          () => assert.match(pnpm('lint:types', location, 2), /'rot' does not/),
        ));

      for (const [fault, path, from, to, message] of location === '.'
        ? buildFaults
        : []) {
        it(`fails the build on ${fault}`, () =>
          withEdit(source(`src/${path}`), from, to, () =>
            assert.match(pnpm('build', location, 1), message),
          ));
      }

      it('fails the build on a public file that npm would leave out', function () {
        const link = source('public/link.png');

        fs.symlinkSync('dot.png', link);

        try {
          assert.match(
            pnpm('build', location, 1),
            /public\/link\.png is a link/,
          );
        } finally {
          fs.rmSync(link);
        }
      });

      it('has them in tests', function () {
        writeTree(join(root, app), {
          'tests/rendering/showcase-test.gjs': testShowcase(specifier),
        });

        const output = pnpm('test', app);

        assert.match(output, /^ok .* Showcase: it has its styles/m);
        assert.match(output, /^ok .* Test helper \| fill-card/m);
        assert.match(
          location === '.' ? output : pnpm('test', 'tests/inner'),
          /^ok .* card: its styles stay inside/m,
        );
      });

      it('has them under start, and shows edits', async function () {
        const servers = startServers('pnpm', { cwd: root, env });

        async function checkEdits(page) {
          await settle();
          await checkShowcase(page);
          await withEdit(
            source('src/components/showcase.module.css'),
            'rgb(1, 2, 3)',
            'rgb(4, 5, 6)',
            () => waitForColor(page, 'rgb(4, 5, 6)').then(settle),
          );
          await waitForColor(page, 'rgb(1, 2, 3)');

          const file = `new for ${new URL(page.url()).port}.txt`;
          const url = new URL(`/${name}/${file}`, page.url());

          await settle();
          writeTree(source('public'), { [file]: 'New' });
          await waitFor(
            () => url,
            async () => (await (await fetch(url)).text()) === 'New',
          );
        }

        try {
          const urls = await servers.waitFor(layout.start);
          const shown = [];

          for (const url of urls) {
            const isDocs = url.includes(':43');

            await visit(isDocs ? `${url}docs/showcase/` : url, async (page) => {
              await page.locator('h1, [data-showcase]').first().waitFor();

              // The inner addon's own demo page is as the scaffold wrote it.
              if (await page.getByRole('heading', { name }).count()) return;
              await checkEdits(page);
              shown.push(url);
            });
          }

          assert.equal(shown.length, Math.max(urls.length - 1, 1));
        } finally {
          await servers.stop();
        }
      });

      if (location !== '.') {
        it('has them in the built docs app', async function () {
          pnpm('build', 'docs-app');

          const site = await serveStatic(join(root, 'docs-app/dist'), '/');

          await visit(`${site}docs/showcase/`, checkShowcase);
        });
      }

      it('packs declarations that @arethetypeswrong/cli accepts', function () {
        for (const [own, place] of Object.entries(published)) {
          tarballs[own] = join(folder, `${own.replace('/', '-')}.tgz`);
          pnpm(`pack --out ${tarballs[own]}`, place);
        }

        checkWithAttw(
          tarballs[name],
          [
            'components/card',
            'components/showcase',
            'services/greeter',
            'template-registry',
          ],
          env,
        );
        checkWithAttw(tarballs[outerName], ['test-support'], env);
      });

      for (const kind of APP_KINDS) {
        it(`has them from the tarball in a ${kind} app`, async function () {
          const cwd = apps[kind];

          installAddon(cwd, tarballs, env);
          fs.rmSync(join(cwd, 'app/templates'), { recursive: true });
          writeTree(cwd, {
            'app/templates/application.gjs': showIn(outerName),
            'tests/integration/showcase-test.gjs': testShowcase(outerName),
            'tests/integration/helper-test.gjs': testHelperIn(outerName),
          });
          run(['pnpm', 'build'], { cwd, env });
          await visit(await serveStatic(join(cwd, 'dist'), '/'), checkShowcase);

          const output = testApp(cwd, join(root, app, 'testem.cjs'), env);

          assert.match(output, /^ok .* Showcase: it has its styles/m);
          assert.match(output, /^ok .* Test support: it fills/m);
        });
      }

      it('has types from the tarball, under bundler and nodenext', function () {
        checkTypes(
          apps.vite,
          `import { logo, Showcase } from '${outerName}';

declare const showcase: Showcase;

// @ts-expect-error: it would pass if the service were any.
export const word: number = showcase.greeter.word;

// @ts-expect-error: the same for the image.
export const url: number = logo;
`,
          env,
        );
      });
    });
  }
});

/** Rollup misses a change in the moment at which a build ends, and Vite may be about to reload the page. */
function settle() {
  return sleep(3000);
}

function waitForColor(page, color) {
  return page.waitForFunction(
    `(element => element && getComputedStyle(element).color === '${color}')(document.querySelector('[data-showcase]'))`,
  );
}
