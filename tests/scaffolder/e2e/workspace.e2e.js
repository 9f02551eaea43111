// Scaffolds real workspaces, and uses them as their owners would.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

import { publint } from 'publint';

import { normalizeName } from '#src/scaffolder/generators/names.js';
import { toolVersions } from '#src/scaffolder/rendering/versions.js';
import { installTask } from '#src/toolkit/packages/package-manager.js';

import { launchBrowser } from '../../helpers/browser.js';
import { startServers, withEdit } from './start-servers.js';
import { useAddon } from './use-addon.js';
import { stepmodJson } from '../../helpers/recipes.js';
import {
  checkout,
  commitAll,
  installTool,
  run,
  userEnv,
} from '../../helpers/shell.js';

const executable = join(checkout, 'dist/bin/create-v2-addon-repo.cjs');

// Each runs a different script first, since any must work straight after the install.
const scenarios = [
  {
    language: 'ts',
    manager: 'pnpm',
    oldEmber: '6.4.0',
    order: ['lint', 'test', 'build', 'lint:fix'],
    tool: `pnpm@${toolVersions.pnpm}`,
  },
  {
    language: 'js',
    manager: 'npm',
    order: ['test', 'lint:fix', 'lint', 'build'],
  },
  {
    language: 'ts',
    manager: 'yarn@1',
    order: ['lint:fix', 'build', 'test', 'lint'],
    tool: `yarn@${toolVersions['yarn@1']}`,
  },
  {
    language: 'ts',
    manager: 'yarn@4',
    order: ['start', 'build', 'lint', 'test', 'lint:fix'],
    tool: `@yarnpkg/cli-dist@${toolVersions['yarn@4']}`,
  },
  {
    isExtra: true,
    language: 'ts',
    manager: 'npm',
    order: ['build', 'lint', 'test', 'lint:fix'],
    tool: 'npm@10',
  },
];

const addons = [
  {
    component: 'SampleMyUiButton',
    file: 'sample-my-ui-button',
    location: 'ui/button',
    name: '@my-ui/button',
  },
  {
    component: 'SampleEmber3dView',
    file: 'sample-ember-3d-view',
    location: 'vue é',
    name: 'ember-3d.view',
  },
];

const items = [
  'component form/input',
  'component styled --styles',
  'component FancyCard --class',
  'helper shout',
  'helper text/loud --class',
  'modifier tip',
  'modifier big-tip --class',
  'service session',
  'test-helper fill-card',
  'util delete',
];

for (const {
  isExtra,
  language,
  manager,
  oldEmber = process.env.E2E_ALL && '6.4.0',
  order,
  tool,
} of scenarios) {
  if (isExtra && !process.env.E2E_ALL) continue;

  describe(`a workspace with ${manager} and ${language}`, function () {
    const command = manager.replace(/@.*/, '');
    const [first, second] = addons;
    let cwd, env, folder;

    const source = (extension) =>
      join(
        cwd,
        'packages',
        first.location,
        'src/components',
        `${first.file}.${extension}`,
      );

    before(function () {
      folder = fs.mkdtempSync(join(tmpdir(), 'e2e-'));
      cwd = join(folder, 'workspace');
      env = { ...userEnv, XDG_STATE_HOME: join(folder, 'state') };
      if (tool)
        env.PATH = join(installTool(tool), '.bin') + delimiter + env.PATH;
    });

    after(function () {
      if (!process.env.E2E_KEEP)
        fs.rmSync(folder, { force: true, recursive: true });
    });

    const cli = (...args) =>
      run([process.execPath, executable, ...args, '--root', cwd], {
        cwd: folder,
        env,
      });
    const scaffold = ({ location, name }, ...flags) =>
      cli(
        '--addon-name',
        name,
        '--addon-location',
        location,
        ...flags,
        ...(language === 'js' ? ['--no-typescript'] : []),
      );

    it('gets two addons with every kind, one importing the other, and installs', function () {
      scaffold(first, '--package-manager', manager);
      for (const words of items) cli('generate', ...words.split(' '));

      // The second run has to detect the package manager.
      scaffold(second);
      cli('generate', 'component', 'wrapper', '--addon-name', second.name);
      useAddon(cwd, { from: first, in: second, language, manager });

      const { args } = installTask(manager);

      run([command, ...args], { cwd, env });

      assert.ok(fs.existsSync(join(cwd, 'node_modules')));
      commitAll(cwd);
    });

    /** Runs a root script after an edit that each addon's build depends on. */
    function runBuildingOnce(script) {
      const path = join(cwd, 'packages', first.location, 'src/unused.txt');

      fs.writeFileSync(path, script);

      try {
        const output = run([command, 'run', script], { cwd, env });

        assert.equal(
          output.match(/created dist/g)?.length,
          language === 'js' && script.startsWith('lint')
            ? undefined
            : addons.length,
          output,
        );

        return output;
      } finally {
        fs.rmSync(path);
      }
    }

    const checks = {
      build() {
        runBuildingOnce('build');

        for (const { file, location } of addons) {
          assert.ok(
            fs.existsSync(
              join(cwd, 'packages', location, `dist/components/${file}.css`),
            ),
          );
          assert.ok(
            fs.existsSync(join(cwd, 'tests', location, 'dist/index.html')),
          );
        }
      },

      lint() {
        const output = runBuildingOnce('lint');

        assert.equal(
          output.match(/All matched files use Prettier code style/g).length,
          4,
        );
      },

      'lint:fix': () =>
        withEdit(source('css'), 'border: 0;', 'border:0;', () => {
          runBuildingOnce('lint:fix');
          assert.match(fs.readFileSync(source('css'), 'utf8'), /border: 0;/);
        }),

      test() {
        const output = runBuildingOnce('test');

        // An empty suite passes too, so look for each test.
        assert.match(output, /\bok .* it uses the other addon with Ember 7/m);

        for (const [kind, name] of items.map((words) => words.split(' ')))
          assert.match(
            output,
            new RegExp(
              `\\bok .* ${kind.replace('-', ' ')} \\| ${normalizeName(name)}:`,
              'im',
            ),
          );

        for (const { component } of addons) {
          assert.match(
            output,
            new RegExp(
              `\\bok \\d+ Chrom.* Rendering \\| ${component}: it is styled`,
              'm',
            ),
          );
        }
      },

      async start() {
        const server = startServers(command, { cwd, env });
        const browser = await launchBrowser();

        try {
          // Each addon is watched once, although two apps use the first.
          const urls = await server.waitFor({ servers: 2, watchers: 2 });
          const pages = new Map();

          for (const url of urls) {
            const page = await browser.newPage({
              viewport: { height: 420, width: 800 },
            });

            page.setDefaultTimeout(120_000);
            await page.goto(url);
            pages.set(await page.locator('h1').textContent(), page);
          }

          assert.deepEqual(
            [...pages.keys()].sort(),
            addons.map(({ name }) => name),
          );

          const page = pages.get(first.name);

          await page.getByRole('button', { name: 'Likes 0' }).click();
          await page.getByRole('button', { name: 'Likes 1' }).waitFor();
          await page.screenshot({
            path: join(checkout, `tmp/demo-${manager}-${language}.png`),
          });

          // The stylesheet goes first: on a busy machine, rollup may stop watching it after two quick edits of its component.
          await withEdit(source('css'), '#c2361c', '#010203', () =>
            page.waitForFunction(
              `(button => button && getComputedStyle(button).backgroundColor === 'rgb(1, 2, 3)')(document.querySelector('button'))`,
            ),
          );

          await withEdit(source(`g${language}`), '{{@label}}', 'Edited', () =>
            page.getByRole('button', { name: 'Edited 0' }).waitFor(),
          );

          const other = pages.get(addons[1].name);

          await other.getByRole('link', { name: 'Run the tests' }).click();
          await other
            .locator('#qunit-banner.qunit-pass')
            .waitFor({ state: 'attached' });
          assert.match(
            await other.locator('#qunit-tests').textContent(),
            /it is styled/,
          );
        } finally {
          await browser.close();
          await server.stop();
        }
      },
    };

    for (const script of new Set([...order, 'start']))
      it(`passes ${script}`, checks[script]);

    it('fails test and lint once the addon is wrong', async function () {
      const inAddon = {
        cwd: join(cwd, 'packages', first.location),
        env,
        status: 1,
      };

      await withEdit(source(`g${language}`), '+= 1', '+= 2', () => {
        assert.match(
          run([command, 'run', 'test'], { cwd, env, status: 1 }),
          /not ok .* it is styled/m,
        );
      });
      await withEdit(
        source(`g${language}`),
        'clicks = 0;',
        'clicks = 0;\n  a = () => {\n    debugger;\n  };',
        () => {
          assert.match(run([command, 'run', 'lint'], inAddon), /no-debugger/);
        },
      );
    });

    it('packs an addon that passes publint', async function () {
      const addon = join(cwd, 'packages', first.location);

      run([command, 'pack'], { cwd: addon, env });

      const name = fs
        .readdirSync(addon)
        .find((entry) => entry.endsWith('.tgz'));
      const tarball = new Uint8Array(fs.readFileSync(join(addon, name))).buffer;
      const listing = run(['tar', '--list', '--file', name], { cwd: addon });

      assert.deepEqual(
        (await publint({ pack: { tarball }, level: 'warning' })).messages,
        [],
      );
      assert.match(listing, /dist\/index\.js/);
      assert.equal(
        listing.includes('declarations/index.d.ts'),
        language === 'ts',
      );
    });

    if (manager === 'pnpm')
      it('still builds and type-checks after the built-in codemods, a rename and a move', function () {
        const src = `packages/${first.location}/src`;
        const stepmod = (...args) => stepmodJson(cwd, args, { env });
        const runs = [
          [
            'rename-export',
            '--module',
            `${src}/index.ts`,
            '--from',
            first.component,
            '--to',
            'Renamed',
          ],
          [
            'move-module',
            '--from',
            `${src}/helpers/shout.ts`,
            '--to',
            `${src}/helpers/text/`,
          ],
          [
            'move-module',
            '--from',
            `${src}/components/form`,
            '--to',
            `${src}/components/fields`,
          ],
          ...[
            'use-named-exports',
            'use-named-imports',
            'import-from-root',
            'sort-object-props',
          ].map((name) => [name]),
        ];
        const counts = runs.map((args) => {
          const { changes, errors } = stepmod('run', '-t', ...args);

          assert.deepEqual(errors, []);

          return changes.length;
        });

        // Each of the first three reaches the importers too.
        assert.ok(
          counts.slice(0, 3).every((count) => count >= 3),
          String(counts),
        );

        for (const { location } of addons)
          run([command, 'run', 'build'], {
            cwd: join(cwd, 'packages', location),
            env,
          });
        for (const { location } of addons)
          run([command, 'run', 'lint:types'], {
            cwd: join(cwd, 'tests', location),
            env,
          });
        for (const count of counts)
          if (count > 0) assert.equal(stepmod('undo').status, 0);

        // The build lists the addon's modules in its package.json.
        run([command, 'run', 'build'], {
          cwd: join(cwd, 'packages', first.location),
          env,
        });
      });

    it('leaves git clean after all that', function () {
      assert.equal(run(['git', 'status', '--porcelain'], { cwd }), '');
      cli('update', '--check');
    });

    it('passes with older versions of Ember', function () {
      // Each version is a whole install.
      if (!oldEmber) this.skip();

      const versions = process.env.E2E_ALL ? [] : [oldEmber];
      const output = run(
        [
          command,
          'run',
          'test:ember-versions',
          ...(manager === 'npm' ? ['--'] : []),
          ...versions,
        ],
        { cwd, env },
      );

      assert.ok(
        output.includes(`it uses the other addon with Ember ${oldEmber}`),
      );
      assert.equal(
        output.match(/^Passed with Ember/gm).length,
        versions.length || 4,
      );
      assert.equal(run(['git', 'status', '--porcelain'], { cwd }), '');
    });

    it('turns a changeset into a version and a changelog that passes the lint', function () {
      const addon = join(cwd, 'packages', first.location);
      const read = (name) => fs.readFileSync(join(addon, name), 'utf8');

      fs.writeFileSync(
        join(cwd, '.changeset/a.md'),
        `---\n'${first.name}': minor\n---\n\nAdd a helper.\n`,
      );
      run([command, 'run', 'release:version'], { cwd, env });
      assert.match(read('package.json'), /"version": "0.1.0"/);
      assert.match(read('CHANGELOG.md'), /## 0\.1\.0[^]*Add a helper/);
      run([command, 'run', 'lint'], { cwd: addon, env });
    });
  });
}
