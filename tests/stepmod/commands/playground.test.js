import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder } from '../../helpers/files.js';
import { startPlayground } from '../helpers/playground.js';

const example = {
  input: 'a(1);',
  language: 'js',
  operation: 'replace',
  wanted: 'b(1);',
};

describe('stepmod playground', function () {
  let stop, url;

  before(async () => ({ stop, url } = await startPlayground()));
  after(() => stop());

  async function send(path, { body, headers, search = url.search } = {}) {
    const [response] = await once(
      request(new URL(path + search, url), {
        headers: Object.fromEntries(
          Object.entries({ origin: url.origin, ...headers }).filter(
            ([, value]) => value,
          ),
        ),
        method: body ? 'POST' : 'GET',
      }).end(body && JSON.stringify({ ...example, ...body })),
      'response',
    );

    return { status: response.statusCode, text: await text(response) };
  }

  const call = async (name, body) =>
    JSON.parse((await send(`/api/${name}`, { body })).text);

  it('runs code only for its own page', async function () {
    const marker = join(createFolder(), 'ran');
    const body = {
      code: `require('fs').writeFileSync(${JSON.stringify(marker)}, ''); module.exports = () => {};`,
    };

    for (const wrong of [
      { search: '' },
      { search: `?token=${'0'.repeat(48)}` },
      { search: `?token=${'é'.repeat(48)}` },
      { headers: { origin: 'http://example.com' } },
      { headers: { origin: undefined } },
      {
        headers: {
          host: `example.com:${url.port}`,
          origin: `http://example.com:${url.port}`,
        },
      },
    ])
      assert.equal((await send('/api/run', { body, ...wrong })).status, 403);
    for (const path of ['/', '/main.js'])
      assert.equal((await send(path, { search: '' })).status, 403);

    assert.ok(!fs.existsSync(marker));
    assert.equal((await send('/api/run', { body })).status, 200);
    assert.ok(fs.existsSync(marker));
    assert.equal(url.hostname, '127.0.0.1');
  });

  it('refuses what its page would not send', async function () {
    assert.equal((await send('/package.json')).status, 404);
    assert.equal(
      (await send('/api/tree', { body: { language: '../a' } })).status,
      400,
    );
    assert.equal(
      (await send('/api/tree', { body: { input: 'a'.repeat(2e6) } })).status,
      413,
    );
  });

  for (const [body, output] of [
    [{ operation: 'remove' }, '\n'],
    [{ operation: 'insertBefore' }, 'b(1);\na(1);\n'],
    [{ operation: 'insertAfter', wanted: 'a(1);\nb(1);' }, 'a(1);\nb(1);'],
    [
      {
        input: '<A />',
        language: 'jsx',
        operation: 'insertAfter',
        wanted: '<B />',
      },
      '<>\n  <A />\n  <B />\n</>;\n',
    ],
    [
      {
        input: '{{a}}',
        language: 'hbs',
        operation: 'insertBefore',
        wanted: '<B />',
      },
      '<B />\n{{a}}\n',
    ],
  ])
    it(`learns and runs ${JSON.stringify(body)}`, async function () {
      const { code } = (await call('learn', body)).value;
      const { value } = await call('run', { ...body, code });

      assert.deepEqual([value?.output, value?.verdict], [output, 'exact']);
    });

  for (const [name, body, pane, line, message] of [
    ['learn', { input: '\na(' }, 'input', 2, /^Cannot parse/],
    ['learn', { wanted: 'a(' }, 'wanted', 1, /^Cannot parse/],
    [
      'run',
      { code: '\n\nexport default (;' },
      'codemod',
      3,
      /Unexpected token/,
    ],
    [
      'run',
      { code: 'export default () => {\n  nope();\n};' },
      'codemod',
      2,
      /nope is not defined/,
    ],
    [
      'run',
      { code: "export default () => '(';" },
      'codemod',
      undefined,
      /output does not parse/,
    ],
    [
      'run',
      { code: 'export default () => process.exit();' },
      'codemod',
      undefined,
      /ended its process/,
    ],
  ])
    it(`places the error of ${JSON.stringify(body)}`, async function () {
      const { trouble } = await call(name, body);

      assert.deepEqual([trouble.pane, trouble.line], [pane, line]);
      assert.match(trouble.message, message);
    });

  it('shows what a codemod logs', async function () {
    const { value } = await call('run', {
      code: "export default (file, api) => { console.log({ a: 1 }); api.report('b'); };",
    });

    assert.deepEqual(value.logs, ['{ a: 1 }', 'b']);
  });

  it('says that a port is taken, or is none', function () {
    assert.match(
      runStepmod(['playground', '--port', url.port]).stderr,
      /it is taken/,
    );
    assert.equal(runStepmod(['playground', '--port', '70000']).status, 2);
  });
});
