import assert from 'node:assert/strict';
import { join } from 'node:path';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText } from '../../helpers/files.js';
import { startPlayground } from '../helpers/playground.js';
import { checkout } from '../../helpers/shell.js';
import { launchBrowser } from '../../helpers/browser.js';

describe('the playground in Chromium', function () {
  let browser, page, playground, surprises;

  before(async function () {
    [browser, playground] = await Promise.all([
      launchBrowser(),
      startPlayground(),
    ]);
  });

  after(async function () {
    playground.stop();
    await browser.close();
  });

  const shows = (selector, hasText) =>
    page.locator(selector, { hasText }).first().waitFor();

  beforeEach(async function () {
    page = await browser.newPage({
      permissions: ['clipboard-read', 'clipboard-write'],
      viewport: { height: 800, width: 1440 },
    });
    surprises = [];
    page.on('pageerror', (error) => surprises.push(error));
    page.on(
      'console',
      (message) => message.type() === 'error' && surprises.push(message.text()),
    );
    page.on(
      'request',
      (request) =>
        request.url().includes(playground.url.origin) ||
        surprises.push(request.url()),
    );
    await page.goto(playground.url.href);
    await shows('#verdict', 'As wanted');
  });

  afterEach(async function () {
    await page.close();
    assert.deepEqual(surprises, []);
  });

  /** By the keyboard alone. */
  async function write(pane, text, method = 'type') {
    await page.keyboard.press(`Alt+Digit${pane}`);
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.press('Delete');
    await page.keyboard[method](text);
  }

  it('learns from a typed example, and gives a file that stepmod run runs', async function () {
    await write(1, 'warn(text, level);');
    await write(2, 'logger.log({ text, level });');
    await shows('#codemod', 'logger.log({ text: $TEXT, level: $LEVEL })');
    await shows('#result .cm-deletedChunk', 'warn(text, level);');
    await shows('#result .cm-changedLine', 'logger.log({ text, level });');

    const cwd = createFolder({ 'src/a.js': "warn('low disk', n + 1);\n" });
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download' }).click(),
    ]);

    await download.saveAs(join(cwd, download.suggestedFilename()));
    runStepmod(['run', '-t', 'transform.ts', 'src'], {
      cwd,
      env: { XDG_STATE_HOME: createFolder() },
    });
    assert.equal(
      readText(cwd, 'src/a.js'),
      "logger.log({ text: 'low disk', level: n + 1 });\n",
    );

    await page.locator('#copy').click();
    assert.equal(
      await page.evaluate('navigator.clipboard.readText()'),
      readText(cwd, 'transform.ts'),
    );
  });

  it('learns from several examples, and tries the codemod on other code', async function () {
    const press = (name) => page.getByRole('button', { name }).click();

    await write(1, 'bus.listen(a);');
    await write(2, 'bus.on(a);');
    await shows(
      '#codemod .message',
      'only fits where the object is called bus',
    );
    await press('Add a change');
    await write(1, 'hub.listen(b);');
    await write(2, 'hub.on(b);');
    await shows('#codemod', '$ANY.listen($$$ARGS)');
    await press('Add code that must stay');
    await write(1, 'server.listen(80, done);');
    await shows('#codemod', '$ANY.listen($A)');
    await shows('#tabs .exact', '3: must stay ✓');
    await write(6, 'other.listen(c);');
    await shows('#trial-result .cm-changedLine', 'other.on(c);');
    await page.reload();
    await press('1: change');
    await shows('#input', 'bus.listen(a);');
    await shows('#trial-result .cm-changedLine', 'other.on(c);');
  });

  it('follows the cursor in the tree, and the tree by its keys', async function () {
    await write(1, 'a + size');
    await shows('#tree [aria-selected=true]', 'Identifier size');
    await shows('#builder', "z.identifier('size')");
    await page.keyboard.press('Alt+Digit5');
    await page.keyboard.press('ArrowLeft');
    await shows('#finder', /BinaryExpression, \{\s+operator: '\+'/);
    await shows('#input .cm-node', 'a + size');
  });

  it('shows errors in place, outlives an endless loop, and keeps edits', async function () {
    await write(1, 'a b');
    await shows('#input .message.is-error', 'Line 1: Cannot parse');
    assert.equal(await page.locator('#tabs').textContent(), '1: change');
    await write(1, 'a;');
    await write(3, 'export default () => { for (;;); };', 'insertText');
    await shows('#codemod .message.is-error', 'endless loop');
    await write(3, "export default () => 'mine;';", 'insertText');
    await shows('#result', 'mine;');
    await page.reload();
    await shows('#result', 'mine;');
    await write(2, 'b(a);');
    await page.getByRole('button', { name: 'Drop my edits' }).click();
    await shows('#codemod', '.pattern(');
  });

  it('gets each of its own examples right', async function () {
    for (const [label, pattern] of [
      ['Replace a component', '<PrimaryButton'],
      ['Update a template', '{{user-card'],
      ['Remove logging', 'console.log($$$)'],
      ['Add a statement', 'insertAfter'],
    ]) {
      await page.getByLabel('Example').selectOption({ label });
      await shows('#codemod', pattern);
      await shows('#verdict.exact', 'As wanted');
    }
  });

  it('has two themes', async function () {
    const colours = new Set();

    await shows('#builder', 'callExpression');

    for (const theme of ['light', 'dark']) {
      colours.add(
        await page.evaluate('getComputedStyle(document.body).backgroundColor'),
      );
      await page.screenshot({
        path: join(checkout, `tmp/playground-${theme}.png`),
      });
      await page.getByRole('button', { name: 'Dark theme' }).click();
    }

    assert.equal(colours.size, 2);
  });
});
