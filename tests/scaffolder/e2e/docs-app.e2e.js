// Builds a real docs app, and reads it in a browser from a plain static host.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

import { toolVersions } from '#src/scaffolder/rendering/versions.js';
import { installTask } from '#src/toolkit/packages/package-manager.js';

import { executable } from '../../helpers/cli.js';
import { writeTree } from '../../helpers/files.js';
import { checkout, installTool, run, userEnv } from '../../helpers/shell.js';
import { launchBrowser } from '../../helpers/browser.js';
import { serveStatic } from './serve-static.js';

const scenarios = [
  { language: 'ts', manager: 'pnpm', tool: `pnpm@${toolVersions.pnpm}` },
  { isExtra: true, language: 'js', manager: 'npm' },
];

const curlies = '{{#if this.isOn}}{{{this.html}}}{{/if}}';

const guide = {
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
      writeTree(join(docsApp, 'pages'), guide);
      run([command, ...args], { cwd: root, env });

      site = await serveStatic(join(docsApp, 'dist'), '/my-repo/');
      browser = await launchBrowser();
      page = await browser.newPage();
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
      assert.deepEqual(await pageNames(), ['card', '@my-ui/button', 'Theming']);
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

    it('builds without the page of a removed addon', async function () {
      cli('remove', '--addon-name=card');
      assert.doesNotMatch(runScript('build'), /docs\/card/);
      await page.goto(`${site}docs/my-ui-button/`);
      await assertDemoCounts();
      assert.deepEqual(await pageNames(), ['@my-ui/button', 'Theming']);
    });
  });
}
