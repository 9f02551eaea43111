import assert from 'node:assert/strict';
import { join } from 'node:path';

import { describeFailure } from '#src/toolkit/runner/describe-failure.js';
import { loadModule } from '#src/toolkit/runner/load-module.js';
import { toModule } from '#src/toolkit/runner/to-module.js';

import { createFolder } from '../../helpers/files.js';
import { moduleShapes } from '../helpers/module-shapes.js';

async function call(files) {
  const entry = join(createFolder(files), Object.keys(files)[0]);

  return String(await toModule(await loadModule(entry), entry).default());
}

describe('loadModule', function () {
  for (const [judge, shapes] of Object.entries(moduleShapes))
    for (const [name, [expected, files]] of Object.entries(shapes))
      it(`agrees with ${judge} on ${name}`, async function () {
        assert.equal(await call(files), expected);
      });

  it('loads TypeScript with namespaces or decorators that waits', async function () {
    assert.equal(
      await call({
        't.ts':
          "import { n } from './h'; namespace N { export const m = 2; } const o = await 3; export default () => [n, N.m, o];",
        'h.ts': '@((a: any) => a) class A {} export const n = await 1;',
      }),
      '1,2,3',
    );
  });

  it('calls the default export of what Babel wrote, from an .mjs file', async function () {
    assert.equal(
      await call({
        't.mjs': "import h from './h.cjs'; export default () => h();",
        'h.cjs': 'exports.__esModule = true; exports.default = () => 1;',
      }),
      '1',
    );
  });

  it('names the imported file that has a syntax error', async function () {
    await assert.rejects(
      call({ 't.mjs': "import './h.mjs';", 'h.mjs': '\nconst = 1;' }),
      /h\.mjs:2:7: Cannot load the transform: Unexpected token/,
    );
  });

  it('refuses to require a module that waits', async function () {
    await assert.rejects(
      call({ 't.cjs': "require('./h.mjs');", 'h.mjs': 'await 1;' }),
      /h\.mjs uses top-level await, so it cannot be required/,
    );
  });

  for (const name of ['t.mjs', 't.ts'])
    it(`keeps the lines of ${name}`, async function () {
      const error = await call({
        [name]:
          "import {\r\n  join,\r\n} from 'node:path';\r\nexport default () => {\r\n  throw new Error(join('a'));\r\n};",
      }).catch(describeFailure);

      assert.match(error.message, /:5\)$/);
    });
});
