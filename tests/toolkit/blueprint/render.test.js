import assert from 'node:assert/strict';

import {
  openBlueprint,
  renderBlueprint,
} from '#src/toolkit/blueprint/render-blueprint.js';

import { createFolder } from '../../helpers/files.js';

function render(files, data = {}, tokens = {}) {
  const rendered = renderBlueprint(openBlueprint(createFolder(files)), {
    data,
    tokens,
  });

  return Object.fromEntries(
    rendered.map(({ content, path }) => [
      path,
      Buffer.from(content).toString('latin1'),
    ]),
  );
}

describe('renderBlueprint', function () {
  it('inserts text as it is, in contents and in paths', function () {
    const text = `<%= x %> & "$&" __name__`;

    assert.deepEqual(
      render(
        { '__name__/__tests__/__gitignore__': '<%= text %>' },
        { text },
        { name: '$& __gitignore__' },
      ),
      {
        '$& __gitignore__/__tests__/.gitignore': text,
      },
    );
  });

  it('runs code, and keeps CRLF', function () {
    const template =
      '<%_ for (const item of items) { _%>\r\n<%= item %>\r\n<%_ } _%>\r\n<% if (false) { %>x<% } %>';

    assert.deepEqual(render({ a: template }, { items: [1, 2] }), {
      a: '1\r\n2\r\n',
    });
  });

  it('drops a file that renders to nothing, and copies empty and binary ones', function () {
    assert.deepEqual(
      render({ a: '<% if (false) { %>x<% } %>', b: '', c: '\0<%' }),
      { b: '', c: '\0<%' },
    );
  });

  (process.platform === 'win32' ? it.skip : it)(
    'keeps a script executable',
    function () {
      const blueprint = openBlueprint(
        createFolder({ a: { content: '#!', mode: 0o700 } }),
      );

      assert.equal(
        renderBlueprint(blueprint, { data: {}, tokens: {} })[0].mode,
        0o755,
      );
    },
  );

  for (const [template, message] of [
    [
      'a\n<%= missing %>',
      /^x\/a:2:1: Cannot render the template: missing is not defined/,
    ],
    ['a\n\n<%= known.typo %>', /^x\/a:3:1: .*a value is undefined/],
    ['a\n<% if ( %>\nb\n', /^x\/a:2:1: Cannot read the template/],
    ['<%# a\nb %>\n<% // c %>\n<%= a b %>\n<%= 1 %>', /^x\/a:4:1: Cannot read/],
    ['a\r\n\r\n <%= known\r\n<%= 1 %>', /^x\/a:3:2: .*no closing %>/],
    ['a\n<% throw new Error("one\\n\\ntwo") %>', /^x\/a:2:1: .*one/],
    ['<%= include("none") %>', /Cannot read the blueprint __partials__\/none/],
  ]) {
    it(`names the file of ${JSON.stringify(template)}`, function () {
      assert.throws(() => render({ 'x/a': template }, { known: {} }), {
        message,
      });
    });
  }
});
