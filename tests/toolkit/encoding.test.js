import assert from 'node:assert/strict';

import fc from 'fast-check';

import {
  decodeText,
  detectEncoding,
  encodeText,
  isText,
} from '#src/toolkit/encoding.js';

describe('text encoding', function () {
  it('gives back the same bytes, whatever they are', function () {
    const mark = fc.constantFrom(
      [],
      [0xef, 0xbb, 0xbf],
      [0xff, 0xfe],
      [0xfe, 0xff],
    );
    const chunk = fc.oneof(
      fc.uint8Array(),
      fc.string({ unit: 'binary' }).map((text) => Buffer.from(text)),
    );

    fc.assert(
      fc.property(mark, fc.array(chunk, { maxLength: 4 }), (start, chunks) => {
        const bytes = Buffer.concat([Buffer.from(start), ...chunks]);

        fc.pre(isText(bytes));
        assert.deepEqual(
          encodeText(decodeText(bytes, 'a'), detectEncoding(bytes)),
          bytes,
        );
      }),
    );
  });

  it('reads each marked encoding', function () {
    for (const hex of ['efbbbfc3a9', 'fffee900', 'feff00e9', 'c3a9']) {
      assert.equal(decodeText(Buffer.from(hex, 'hex'), 'a'), 'é');
    }
  });

  it('reads UTF-8 beside a stray Latin-1 byte', function () {
    assert.match(
      decodeText(Buffer.from('e9c3a9f09f9280', 'hex'), 'a'),
      /^.é💀$/u,
    );
  });

  it('names a file that it cannot read', function () {
    assert.throws(
      () => decodeText(Buffer.from('{}', 'utf16le'), 'a.json'),
      /a\.json is .*UTF-16 without/,
    );
  });
});
