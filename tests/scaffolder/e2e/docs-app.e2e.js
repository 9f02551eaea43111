// Builds a real docs app, and reads it in a browser from a plain static host.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

import { toolVersions } from '#src/scaffolder/rendering/versions.js';
import { installTask } from '#src/toolkit/packages/package-manager.js';

import { executable } from '../../helpers/cli.js';
import { writeTree } from '../../helpers/files.js';
import { checkout, installTool, run, userEnv } from '../../helpers/shell.js';
import { launchBrowser } from '../../helpers/browser.js';
import { replaceIn } from '../helpers/scaffold.js';
import { serveStatic } from './serve-static.js';

const scenarios = [
  { language: 'ts', manager: 'pnpm', tool: `pnpm@${toolVersions.pnpm}` },
  { isExtra: true, language: 'js', manager: 'npm' },
];

const curlies = '{{#if this.isOn}}{{{this.html}}}{{/if}}';

const description = `{{yield}} <b>it's</b>: "a" \\ </template> & #1`;

const guide = {
  'guides/advanced/tokens.md': `# Tokens {{of}} colour

Write {{name}}, if a < b: it's "[text](../theming.md)".
`,
  'lone/index.md': '# Lone\n\n```js\nalone();\n```\n',
  'guides/theming.md': `# Theming

See [the button](../my-ui-button.md#use).

![A dot](./dot.svg)

\`\`\`hbs
${curlies}
\`\`\`
`,
  // Too large for Vite to inline.
  'guides/dot.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><circle cx="10" cy="10" r="9"/><desc>${'dot '.repeat(2000)}</desc></svg>`,
};

for (const { isExtra, language, manager, tool } of scenarios) {
  if (isExtra && !process.env.E2E_ALL) continue;

  describe(`a docs app with ${manager} and ${language}`, function () {
    const problems = [];
    let browser, docsApp, env, folder, page, root, site;

    const cli = (...args) =>
      run([process.execPath, executable, ...args, '--root', root], { env });
    const runScript = (script) =>
      run([manager, 'run', script], { cwd: docsApp, env });
    const pageNames = () =>
      page.locator('nav[aria-label=Pages] a').allTextContents();

    const menu = () => page.getByRole('navigation', { name: 'Pages' });
    const section = (name) => menu().getByRole('list', { exact: true, name });
    const repositoryLink = () => page.getByRole('link', { name: 'Repository' });

    async function assertDemoCounts() {
      await page.getByRole('button', { name: 'Likes 0' }).click();
      await page.getByRole('button', { name: 'Likes 1' }).waitFor();
    }

    before(async function () {
      folder = fs.mkdtempSync(join(tmpdir(), 'docs-app-'));
      root = join(folder, 'workspace');
      docsApp = join(root, 'docs-app');
      env = {
        ...userEnv,
        PATH: [tool && join(installTool(tool), '.bin'), userEnv.PATH]
          .filter(Boolean)
          .join(delimiter),
        XDG_STATE_HOME: join(folder, 'state'),
      };

      const flags = [
        `--package-manager=${manager}`,
        language === 'ts' ? '--typescript' : '--no-typescript',
      ];
      const { args, command } = installTask(manager);

      cli(
        '--addon-name=@my-ui/button',
        '--addon-location=button',
        '--docs-app',
        ...flags,
      );
      cli('--addon-name=card', '--addon-location=card', '--no-typescript');
      replaceIn(
        root,
        'packages/card/package.json',
        '"An Ember addon"',
        JSON.stringify(description),
      );
      cli('update');
      cli('generate', 'component', 'form/text-input', '--addon-name=card');
      cli('generate', 'component', 'index', '--addon-name=card');
      cli('generate', 'component', 'index', '--addon-name=@my-ui/button');
      writeTree(join(docsApp, 'pages'), guide);
      run([command, ...args], { cwd: root, env });

      site = await serveStatic(join(docsApp, 'dist'), '/my-repo/');
      browser = await launchBrowser();
      page = await browser.newPage({
        permissions: ['clipboard-read', 'clipboard-write'],
      });
      page.on('pageerror', ({ message }) => problems.push(message));
      page.on('response', (response) => {
        if (response.status() >= 400) problems.push(response.url());
      });
    });

    afterEach(function () {
      assert.deepEqual(problems.splice(0), []);
    });

    after(async function () {
      await browser?.close();
      if (!process.env.E2E_KEEP) fs.rmSync(folder, { recursive: true });
    });

    it('passes its lint, and builds', function () {
      // With TypeScript, the lint builds the addons.
      if (language === 'js') runScript('build:dependencies');

      assert.match(runScript('lint'), /All matched files use Prettier/);
      assert.match(runScript('build'), /docs\/card\/index\.html/);
    });

    it('opens a deep link below a base path and at the root, with a live demo', async function () {
      const atRoot = await serveStatic(join(docsApp, 'dist'), '/');

      for (const url of [
        `${atRoot}docs/my-ui-button`,
        `${site}docs/my-ui-button/index.html`,
        `${site}docs/my-ui-button/`,
      ]) {
        await page.goto(url);
        await assertDemoCounts();
        assert.equal(await page.title(), '@my-ui/button · Addon docs');
      }
    });

    it('leads from the start page to the second addon, whose URL survives a reload', async function () {
      await page.goto(site);
      await page.getByRole('main').getByRole('link', { name: 'card' }).click();
      await page.waitForURL(`${site}docs/card/`);
      await page.reload();
      await assertDemoCounts();
      assert.deepEqual(await pageNames(), [
        'card',
        'FormTextInput',
        'Index',
        'Lone',
        '@my-ui/button',
        'Index',
        'Theming',
        'Tokens {{of}} colour',
      ]);
    });

    it('has a section for each folder, and a live demo of each generated component under its addon', async function () {
      await page.goto(site);
      await section('Guides').getByRole('list', { name: 'Advanced' }).waitFor();

      for (const [addon, name, path] of [
        ['card', 'FormTextInput', 'card/form-text-input'],
        ['card', 'Index', 'card/index-component'],
        ['@my-ui/button', 'Index', 'my-ui-button/index-component'],
      ]) {
        await section(addon).getByRole('link', { name }).click();
        await page.waitForURL(`${site}docs/${path}/`);
        await page.reload();
        assert.equal(
          await page.locator('.docfy-demo__example > div').innerText(),
          'Hello from the demo',
        );
        assert.equal(
          await page.locator('.shiki .line').first().textContent(),
          `import { ${name} } from '${addon}';`,
        );
      }
    });

    it('shows descriptions and prose as the text that they are', async function () {
      const prose = `Write {{name}}, if a < b: it's "text".`;

      for (const [name, text] of [
        ['card', description],
        ['Tokens {{of}} colour', prose],
      ]) {
        const link = page.getByRole('link', { exact: true, name });
        const card = page.getByRole('article').filter({ has: link });

        await page.goto(site);
        assert.equal(await card.locator('p').textContent(), text);
        await card.click();
        assert.equal(
          await page.locator('h1:not(:text("Addon docs")) + p').innerText(),
          text,
        );
      }
    });

    it('copies a code block by keyboard, and says so', async function () {
      await page.goto(`${site}docs/guides/theming/`);
      await page.locator('.shiki').focus();
      await page.keyboard.press('Tab');
      await page.keyboard.press('Enter');
      await page.getByRole('status').getByText('Copied').waitFor();
      assert.equal(
        await page.evaluate('navigator.clipboard.readText()'),
        curlies,
      );
    });

    it('selects the code where the browser has no clipboard', async function () {
      await page.goto(`${site}docs/lone/`);
      await page.evaluate('delete Navigator.prototype.clipboard');
      await page.getByRole('button', { name: 'Copy code' }).click();
      await page.getByRole('status').getByText('Selected').waitFor();
      assert.equal(await page.evaluate('String(getSelection())'), 'alone();');
    });

    it('has no link to a repository while none is known', async function () {
      await page.goto(site);
      await menu().waitFor();
      assert.equal(await repositoryLink().count(), 0);
    });

    it("shows a page of the user's own, with its code, image and link", async function () {
      await page.goto(`${site}docs/guides/theming/`);
      assert.equal(await page.locator('.shiki').textContent(), curlies);
      assert.equal(
        await page
          .getByAltText('A dot')
          .evaluate((image) => image.decode().then(() => image.naturalWidth)),
        20,
      );
      await page.getByRole('link', { name: 'the button' }).click();
      await page.waitForURL(`${site}docs/my-ui-button/#use`);
    });

    it('follows the colour scheme, and fits a narrow screen', async function () {
      const colours = new Set();

      for (const [colorScheme, width] of [
        ['light', 1280],
        ['dark', 360],
      ]) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ height: 720, width });
        await page.goto(`${site}docs/my-ui-button/`);
        colours.add(
          await page
            .locator('.shiki .line span')
            .first()
            .evaluate((token) => globalThis.getComputedStyle(token).color),
        );
        assert.equal(
          await page.locator('html').evaluate((html) => html.scrollWidth),
          width,
        );
        await page.screenshot({
          path: join(checkout, `tmp/docs-app-${manager}-${colorScheme}.png`),
        });
      }

      assert.equal(colours.size, 2);
    });

    it('opens the navigation with a button on a phone, and closes it on the way to a page', async function () {
      const link = menu().getByRole('link', { name: 'FormTextInput' });

      await page.setViewportSize({ height: 720, width: 360 });
      await page.goto(site);
      await menu().getByRole('button', { expanded: false }).click();
      await link.click();
      await page.waitForURL(`${site}docs/card/form-text-input/`);
      await menu().getByRole('button', { expanded: false }).waitFor();
      assert.equal(await link.isVisible(), false);
    });

    it('builds without the pages of a removed addon and a destroyed component', async function () {
      cli('remove', '--addon-name=card');
      cli('destroy', 'component', 'index');
      // For the next test, which needs no build of its own then.
      run(['git', 'init'], { cwd: root, env });
      run(
        [
          'git',
          'remote',
          'add',
          'origin',
          'https://me:secret@example.com/me/ui.git',
        ],
        { cwd: root, env },
      );
      assert.doesNotMatch(runScript('build'), /docs\/card|index-component/);
      await page.goto(`${site}docs/my-ui-button/`);
      await assertDemoCounts();
      assert.deepEqual(await pageNames(), [
        'Lone',
        '@my-ui/button',
        'Theming',
        'Tokens {{of}} colour',
      ]);
    });

    it('links to a remote that was added after the scaffold, without its credentials', async function () {
      await page.goto(site);
      assert.equal(
        await repositoryLink().getAttribute('href'),
        'https://example.com/me/ui',
      );
    });

    it('serves a page that is added, and drops one that is deleted, without a restart', async function () {
      const vite = join(
        dirname(
          createRequire(join(docsApp, 'package.json')).resolve(
            'vite/package.json',
          ),
        ),
        'bin/vite.js',
      );
      const tab = await browser.newPage();
      const server = spawn(process.execPath, [vite], {
        cwd: docsApp,
        env: { ...env, NO_COLOR: '1' },
        stdio: ['pipe', 'pipe', 'ignore'],
      });
      const link = (name) => tab.locator('nav').getByRole('link', { name });

      try {
        const url = await new Promise((resolve, reject) => {
          server.on('exit', () => reject(new Error('Vite has stopped.')));
          server.stdout.on('data', (text) => {
            const [found] = /http:\/\/localhost:\d+\//.exec(text) ?? [];

            if (found) resolve(found);
          });
        });

        tab.setDefaultTimeout(180_000);
        await tab.goto(url);
        await link('Lone').waitFor();
        writeTree(docsApp, { 'pages/news/today.md': '# Today\n' });
        await link('Today').waitFor();
        fs.rmSync(join(docsApp, 'pages/lone'), { recursive: true });
        await link('Lone').waitFor({ state: 'detached' });
        await link('Today').click();
        assert.equal(
          await tab.locator('h1:not(:text("Addon docs"))').textContent(),
          'Today',
        );
      } finally {
        if (server.kill()) await once(server, 'exit');
      }
    });
  });
}
