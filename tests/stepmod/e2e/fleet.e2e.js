import assert from 'node:assert/strict';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { readTree, writeTree } from '../../helpers/files.js';
import { app, commitFiles, createBare, Fleet } from '../helpers/fleet.js';
import { checkout } from '../../helpers/shell.js';
import { launchBrowser } from '../../helpers/browser.js';
import { startGitHub } from './mock-github.js';

describe('stepmod fleet run --pr, with the real gh', function () {
  const token = 'a-token-for-the-mock';
  let env;
  let fleet;
  let github;

  before(async function () {
    fleet = new Fleet({ 'host/team/a': app });
    createBare(fleet.path('host/team/b'), app, 'trunk');
    fleet.list(['https://github.com/team/a', 'git@github.com-work:team/b.git']);

    // gh sends every request to the socket, and git reads these URLs from a folder.
    const host = `url.${pathToFileURL(fleet.path('host'))}/`;

    github = await startGitHub(fleet.path('s'));
    for (const [local, url] of [
      [host, 'https://github.com/'],
      [`${host}team/b`, 'git@github.com-work:team/b.git'],
    ])
      fleet.git('.', 'config', '-f', 'gitconfig', `${local}.insteadOf`, url);
    writeTree(fleet.root, {
      'gh/config.yml': `version: "1"\nhttp_unix_socket: ${fleet.path('s')}\n`,
      // ssh finds its config through the user database, and not through HOME.
      'bin/ssh': {
        content: `#!/bin/sh\nPATH="\${PATH#*:}" exec ssh -F '${fleet.path('ssh-config')}' "$@"\n`,
        mode: 0o755,
      },
      'ssh-config': 'Host github.com-work\n  HostName ssh.github.com\n',
    });
    env = {
      GH_CONFIG_DIR: fleet.path('gh'),
      GH_NO_UPDATE_NOTIFIER: '1',
      GH_TOKEN: token,
      GIT_ALLOW_PROTOCOL: 'file',
      GIT_CONFIG_GLOBAL: fleet.path('gitconfig'),
      PATH: fleet.path('bin') + delimiter + process.env.PATH,
    };
  });

  async function propose(...flags) {
    github.writes.length = 0;

    const result = await fleet.run(
      ['--pr', '--concurrency', '1', ...flags],
      env,
    );

    assert.equal(result.status, 0, result.stdout);

    return result;
  }

  for (const CI of ['', 'true'])
    it(`pushes nothing where gh is not signed in, with CI=${CI}`, async function () {
      const { repositories } = await fleet.run(['--pr'], {
        ...env,
        CI,
        GH_TOKEN: '',
      });

      assert.equal(repositories.length, 2);
      for (const { reason } of repositories)
        assert.match(reason, /gh auth login/);
      assert.equal(fleet.git('host/team/a', 'branch'), '* main');
      assert.equal(fleet.git('host/team/b', 'branch'), '* trunk');
    });

  it('opens one against each default branch, also behind an SSH alias, and waits as long as the host asks', async function () {
    github.refusals.PullRequestCreate = [
      {
        body: { message: 'You have exceeded a secondary rate limit.' },
        headers: { 'retry-after': '2' },
        status: 403,
      },
    ];

    const { repositories, stderr } = await propose(
      '-m',
      'Rename `it`\n\nSince $HOME.',
    );

    assert.match(stderr, /Trying again in 2 s/);
    assert.deepEqual(
      repositories.map(({ pullRequest }) => pullRequest),
      ['https://github.com/team/a/pull/1', 'https://github.com/team/b/pull/2'],
    );
    assert.deepEqual(
      github.pulls.map((own) => [own.baseRefName, own.headRefName, own.title]),
      [
        ['main', 'rename', 'Rename `it`'],
        ['trunk', 'rename', 'Rename `it`'],
      ],
    );
    assert.match(
      github.pulls[0].body,
      /^Since \$HOME\.\n\nA codemod changed 1 file\./,
    );
    assert.ok(!JSON.stringify(readTree(fleet.path('work'))).includes(token));
  });

  it('writes nothing on a repeat', async function () {
    await propose('-m', 'Rename `it`\n\nSince $HOME.');
    assert.deepEqual(github.writes, []);
  });

  it('updates the open ones, also where `gh pr edit` is too old for the host', async function () {
    github.refusals.PullRequestByNumber = [
      {
        body: {
          errors: [{ message: 'Projects (classic) is being deprecated' }],
        },
      },
    ];
    await propose('--to', 'later', '-m', 'Later');
    assert.deepEqual(github.writes, ['edit 1', 'edit 2']);
    assert.deepEqual(
      github.pulls.map(({ title }) => title),
      ['Later', 'Later'],
    );
    assert.equal(fleet.git('host/team/a', 'show', 'rename:a.js'), 'later( 1 )');
  });

  it('fails only the repository that the host refuses', async function () {
    github.refusals.PullRequestList = [
      { body: { message: 'Bad credentials' }, status: 401 },
    ];

    const { repositories } = await fleet.run(
      ['--pr', '--concurrency', '1'],
      env,
    );

    assert.match(
      repositories[0].reason,
      /^gh pr list failed: HTTP 401: Bad credentials/,
    );
    assert.equal(repositories[1].status, 'changed');
  });

  it('follows a default branch that was switched, before it pushes', async function () {
    const tip = () => fleet.git('host/team/a', 'rev-parse', 'rename');
    const before = tip();

    commitFiles(fleet.path('host/team/a'), 'next', { other: '' }, 'main');
    fleet.git('host/team/a', 'symbolic-ref', 'HEAD', 'refs/heads/next');
    github.refusals.PullRequestUpdate = [
      { body: { message: 'Forbidden' }, status: 403 },
    ];
    assert.equal(
      (await fleet.run(['--pr'], env)).repositories[0].status,
      'failed',
    );
    assert.equal(tip(), before);

    const { repositories } = await propose();

    assert.equal(github.pulls[0].baseRefName, 'next');
    assert.match(repositories[0].notes[0], /moved from main to next/);
    assert.equal(fleet.git('host/team/a', 'rev-list', 'next..rename'), tip());
  });

  it('tells of an open one whose change is no longer needed', async function () {
    commitFiles(fleet.path('host/team/b'), 'trunk', { 'a.js': 'after(1)\n' });

    const { notes, status } = (await propose()).repositories[1];

    assert.equal(status, 'unchanged');
    assert.deepEqual(notes, [
      'Its pull request is no longer needed, and can be closed: https://github.com/team/b/pull/2',
    ]);
    assert.deepEqual(github.writes, []);
  });
});

describe('the fleet report in Chromium', function () {
  const markup =
    '</pre></td><img src=x onerror=alert(1)><script>alert(1)</script>&amp;';
  let browser;

  after(() => browser?.close());

  it('shows code and logs as text, loads nothing, and filters by outcome', async function () {
    const fleet = new Fleet({
      'web/<b>shop': {
        'a.js': `import { before } from 'kit';\n\nbefore('${markup}');\n`,
      },
      'web/admin': {
        'a.js': 'before(1);\n',
        'lib/b.js': 'const b = before(2);\n',
      },
      'web/billing': { ...app, refuse: markup },
      'web/docs': { 'README.md': '' },
      'web/login': { 'a.js': 'after();\n' },
    });
    const requests = [];

    await fleet.run(['--verify', '! cat refuse']);
    await fleet.spawn(['report', '--workdir', 'work']).ended;
    browser = await launchBrowser();

    const page = await browser.newPage({
      viewport: { height: 1000, width: 1100 },
    });
    const shown = () => page.locator('.repository:visible').count();

    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(fleet.path('work/fleet-report.html')).href);
    for (const name of ['web/<b>shop', 'web/billing'])
      await page.locator('.name').getByText(name, { exact: true }).click();

    for (const selector of ['.changed ins', '.failed details pre', 'td'])
      assert.ok(
        (await page.locator(selector).allInnerTexts()).some((text) =>
          text.includes(markup),
        ),
        selector,
      );
    assert.equal(await page.locator('img, script').count(), 0);
    assert.equal(requests.length, 1);
    assert.match(await page.innerText('header'), /effort saved: 15 minutes/);

    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({
        fullPage: true,
        path: join(checkout, `tmp/fleet-${colorScheme}.png`),
      });
    }

    assert.equal(await shown(), 5);
    await page.click('label.changed');
    assert.equal(await shown(), 2);
  });
});
