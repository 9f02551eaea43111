import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { checkout } from '../helpers/shell.js';
import { listPublicApi } from './list-public-api.js';

const read = (path) => fs.readFileSync(join(checkout, path), 'utf8');

describe('the public API', function () {
  const promised = read('tests/package/public-api.txt').trim().split(/\r?\n/);
  let present;

  before(async () => (present = await listPublicApi()));

  it('has lost nothing', function () {
    assert.deepEqual(
      promised.filter((line) => !present.includes(line)),
      [],
    );
  });

  it('has gained nothing that public-api.txt does not list', function () {
    assert.deepEqual(
      present.filter((line) => !promised.includes(line)),
      [],
    );
  });

  it('is documented', function () {
    const docs = fs
      .readdirSync(join(checkout, 'docs'), { recursive: true })
      .filter((name) => name.endsWith('.md'))
      .map((name) => read(`docs/${name}`))
      .join('\n');
    const code = docs.match(/```[^]*?```|`+[^`\n]+`+/g).join(' ');

    // A flag that is on by default is documented by its opposite.
    const text = code + code.replaceAll('--no-', '--');

    assert.deepEqual(
      present.filter(
        (line) =>
          !new RegExp(`(?<![\\w-])${line.split(/[ .]/).at(-1)}(?![\\w-])`).test(
            text,
          ),
      ),
      [],
    );
  });
});
