// Strapi's own codemods, from npm, on a project written for this check.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { z } from 'create-v2-addon-repo/ast';

import { runNode } from '../../helpers/cli.js';
import { createFolder, readJson, readText } from '../../helpers/files.js';
import { stepmodJson } from '../../helpers/recipes.js';
import { checkout, installTool } from '../../helpers/shell.js';
import { meaningOf, withoutJsxLayout } from '../helpers/trees.js';

const sources = {
  'config/plugins.js':
    "module.exports = () => ({\n  upload: { config: { provider: 'aws-s3', providerOptions: { accessKeyId: id, secretAccessKey: key, region: 'eu' } } },\n});\n",
  'src/admin/page.tsx':
    "import { LoadingIndicatorPage, useNotification } from '@strapi/helper-plugin';\n\nexport const Wait = () => <LoadingIndicatorPage />;\n",
  'src/api/book/content-types/book/lifecycles.js':
    'module.exports = { afterCreate() {} };\n',
  'src/api/book/service.ts':
    "export const list = () =>\n  strapi.entityService.findMany('api::book.book', { publicationState: 'live', sort: 'title' });\n\nstrapi.config.get('plugin.upload.sizeLimit');\n",
  'src/server.ts':
    "import strapi from '@strapi/strapi';\n\nstrapi().start();\n",
  'src/text.ts':
    "import { nameToSlug } from '@strapi/utils';\n\nnameToSlug('A b');\n",
};
const dependencies = {
  '@strapi/plugin-i18n': '4.25.0',
  '@strapi/strapi': '^4.25.0',
  react: '^17.0.0',
  'react-dom': '^17.0.0',
  'react-router-dom': '5.3.4',
  sqlite3: '5.1.0',
  'styled-components': '5.3.3',
};

describe('the codemods of @strapi/upgrade', function () {
  it('all run unchanged, and give what jscodeshift gives', function () {
    const resources = createFolder();
    const modules = installTool('--ignore-scripts', '@strapi/upgrade@5.54.0');

    // jscodeshift compiles nothing below node_modules.
    fs.cpSync(join(modules, '@strapi/upgrade/resources'), resources, {
      recursive: true,
    });
    fs.symlinkSync(modules, join(resources, 'node_modules'), 'junction');

    const [root, peer] = [0, 1].map(() =>
      createFolder({ ...sources, 'package.json': { dependencies } }),
    );
    const codemods = join(modules, '@strapi/upgrade/resources/codemods');
    const report = stepmodJson(root, [
      'upgrade',
      '--package',
      '@strapi/strapi',
      '--to',
      '5.54.0',
      '--codemods',
      codemods,
      '--yes',
      '--no-install',
    ]);
    const ran = report.recipes?.filter(({ name }) => name.startsWith('5.'));

    assert.deepEqual(report.errors, []);
    assert.equal(ran.length, 13);

    // It looks for Property nodes in a tree that has ObjectProperty, so it changes nothing under jscodeshift either.
    assert.deepEqual(
      ran.filter(({ changed }) => changed === 0).map(({ name }) => name),
      ['5.0.0.s3-keys-wrapped-in-credentials'],
    );

    for (const name of fs
      .readdirSync(join(codemods, '5.0.0'))
      .filter((own) => own.endsWith('.code.ts'))
      .sort()) {
      const args = [
        '-t',
        join(resources, 'codemods/5.0.0', name),
        '--parser=ts',
        '--run-in-band',
        ...Object.keys(sources).map((path) => join(peer, path)),
      ];

      assert.equal(
        runNode(
          [
            join(checkout, 'node_modules/jscodeshift/bin/jscodeshift.js'),
            ...args,
          ],
          { cwd: peer },
        ).status,
        0,
      );
    }

    for (const path of Object.keys(sources)) {
      const [actual, expected] = [root, peer].map((folder) =>
        meaningOf(
          z(readText(folder, path), { path }).get().node.program,
          withoutJsxLayout,
        ),
      );

      assert.deepEqual(
        actual,
        expected,
        `${path}:\n${readText(root, path)}\n${readText(peer, path)}`,
      );
    }

    const after = readJson(root, 'package.json').dependencies;

    assert.deepEqual(Object.keys(after), [
      '@strapi/strapi',
      'better-sqlite3',
      'react',
      'react-dom',
      'react-router-dom',
      'styled-components',
    ]);
    assert.deepEqual(
      [after['@strapi/strapi'], after.react],
      ['^5.54.0', '^18.0.0'],
    );
  });
});
