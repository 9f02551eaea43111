import assert from 'node:assert/strict';

import { referentOf, z } from 'create-v2-addon-repo/ast';

import { rewriteText } from '../../helpers/rewrite.js';

const lodash = { import: "import { get } from 'lodash'", pattern: 'get($A)' };
const toDig = {
  ...lodash,
  newImport: "import { dig } from 'kit'",
  replacement: 'dig($A)',
};

/** Each case is a title, a rule, the source, the output, and the lines of the todos. */
function check(cases) {
  for (const [title, rule, source, output = source, lines = []] of cases)
    it(title, async function () {
      assert.deepEqual(await rewriteText(rule, source), { lines, output });
    });
}

describe('a pattern with an import', function () {
  describe('matches that export', function () {
    for (const [head, call] of [
      ["import { get } from 'lodash';", 'get'],
      ["import { get as pick } from 'lodash';", 'pick'],
      ["import * as _ from 'lodash';", '_.get'],
      ["import lo from 'lodash';", 'lo.get'],
      ["import lo from 'lodash';", "lo['get']"],
      ["import lo from 'lodash';", '(lo as any).get'],
      ["import lo from 'lodash';\nconst { get: g } = lo;", 'g'],
      ["import lo from 'lodash';\nconst g = lo.get;", 'g'],
      ["import lo = require('lodash');", 'lo.get'],
      ["const { get } = require('lodash');", 'get'],
      ["var _ = require('lodash');", '_.get'],
      ["const g = require('lodash').get;", 'g'],
      ["const { get } = await import('lodash');", 'get'],
      ['', "require('lodash').get"],
    ])
      it(`as ${call} after ${JSON.stringify(head)}, and drops what is left unused`, async function () {
        const { output } = await rewriteText(
          { ...lodash, replacement: '$A.x' },
          `${head}\n${call}(a);\n`,
        );

        assert.equal(output.trim(), 'a.x;');
      });
  });

  check([
    [
      'leaves another module, a local and a global',
      toDig,
      "import { get } from 'other';\nget(a);\nx.get(a);\n",
    ],
    [
      'leaves a parameter that hides the import',
      toDig,
      "import { get } from 'lodash';\nget(a);\n(get) => get(b);\n",
      "import { dig } from 'kit';\ndig(a);\n(get) => get(b);\n",
    ],
    [
      'leaves a variable that is assigned again',
      toDig,
      "let { get } = require('lodash');\n[get] = mine;\nget(a);\n",
      undefined,
      [1],
    ],
    [
      'keeps the old import while it is used, and lists that use',
      toDig,
      "import { get, set } from 'lodash';\nget(get(a));\nlist.map(get);\n",
      "import { get, set } from 'lodash';\nimport { dig } from 'kit';\ndig(dig(a));\nlist.map(get);\n",
      [3],
    ],
    [
      'uses an import that the file has',
      toDig,
      "import { dig as d } from 'kit';\nimport { get } from 'lodash';\nget(a);\n",
      "import { dig as d } from 'kit';\nd(a);\n",
    ],
    [
      'gives the new import a free name',
      toDig,
      "import { get } from 'lodash';\n(dig) => get(dig);\n",
      "import { dig as dig2 } from 'kit';\n(dig) => dig2(dig);\n",
    ],
    [
      'reports a place where the import is hidden',
      toDig,
      "import { dig } from 'kit';\nimport { get } from 'lodash';\n(dig) => get(dig);\n",
      undefined,
      [3],
    ],
    [
      "takes over the old import's name",
      {
        ...lodash,
        newImport: "import { get } from 'kit'",
        replacement: 'get($A, null)',
      },
      "import { get } from 'lodash';\n\nget(a);\n",
      "import { get } from 'kit';\n\nget(a, null);\n",
    ],
    [
      'requires in CommonJS',
      { ...toDig, path: 'a.js' },
      "'use strict';\nconst { get } = require('lodash');\n\nget(a);\n",
      "'use strict';\nconst { dig } = require('kit');\n\ndig(a);\n",
    ],
    [
      'sets a first import off',
      {
        newImport: "import { vi } from 'vitest'",
        pattern: 'jest.fn($$$A)',
        replacement: 'vi.fn($$$A)',
      },
      'const a = jest.fn();\n',
      "import { vi } from 'vitest';\n\nconst a = vi.fn();\n",
    ],
    [
      "writes the replacement in the file's spelling",
      {
        import: "import _ from 'lodash'",
        pattern: '_.get($A)',
        replacement: '_.at(_.get($A))',
      },
      "import * as lo from 'lodash';\nlo.get(a);\n",
      "import * as lo from 'lodash';\nlo.at(lo.get(a));\n",
    ],
    [
      'reads a new member from a namespace that the file has',
      {
        import: "import _ from 'lodash'",
        pattern: '_.get($A)',
        replacement: '_.at($A)',
      },
      "import * as lo from 'lodash';\nimport { get } from 'lodash';\nget(lo.a);\n",
      "import * as lo from 'lodash';\nlo.at(lo.a);\n",
    ],
    [
      'follows JSX, and keeps React for it',
      {
        import: "import { Fragment } from 'react'",
        newImport: "import { Box } from 'ui'",
        path: 'a.tsx',
        pattern: '<Fragment>$$$C</Fragment>',
        replacement: '<Box>$$$C</Box>',
      },
      "import React from 'react';\nlet Box;\n<React.Fragment>a</React.Fragment>;\n",
      "import React from 'react';\nimport { Box as Box2 } from 'ui';\nlet Box;\n<Box2>a</Box2>;\n",
    ],
    [
      'follows types',
      {
        import: "import type { SFC } from 'react'",
        newImport: "import type { FC } from 'react'",
        pattern: 'SFC<$P>',
        replacement: 'FC<$P>',
      },
      "import type * as R from 'react';\nlet a: R.SFC<A>;\ntype B = <SFC>() => SFC<A>;\n",
      "import type { FC } from 'react';\nlet a: FC<A>;\ntype B = <SFC>() => SFC<A>;\n",
    ],
    [
      'follows a template',
      {
        import: "import { Old } from 'ui'",
        newImport: "import { New } from 'ui'",
        path: 'a.gjs',
        pattern: '<Old $$$A>$$$C</Old>',
        replacement: '<New $$$A>$$$C</New>',
      },
      "import * as Ui from 'ui';\n<template>\n  <Ui.Old @a='1'>b</Ui.Old>\n  <X as |Ui|><Ui.Old>c</Ui.Old></X>\n</template>\n",
      "import { New } from 'ui';\n<template>\n  <New @a='1'>b</New>\n  <X as |Ui|><Ui.Old>c</Ui.Old></X>\n</template>\n",
    ],
    [
      'follows a helper in a template',
      {
        import: "import { t } from 'intl'",
        path: 'a.gjs',
        pattern: '{{t $A}}',
        replacement: '{{t $A html=true}}',
      },
      "import { t as tr } from 'intl';\n<template>{{tr 'a'}}</template>\n",
      "import { t as tr } from 'intl';\n<template>{{tr 'a' html=true}}</template>\n",
    ],
  ]);

  it('refuses code that is no import, and an import that the pattern does not use', function () {
    assert.throws(() => z.pattern('a()', { import: 'lodash' }), /as an import/);
    assert.throws(() => z.pattern('a()', lodash), /uses none of the names/);
  });
});

describe('a replacement captures no name', function () {
  const unwrap = { pattern: 'if (FLAG) { $$$A }', replacement: '$$$A' };

  check([
    [
      'unwraps a block whose names are free',
      unwrap,
      'if (FLAG) {\n  const a = 1;\n  f(a);\n}\n(a) => a;\n',
      'const a = 1;\nf(a);\n(a) => a;\n',
    ],
    [
      'leaves a block that would hide a global',
      unwrap,
      'if (FLAG) { let name; }\nf(name);\n',
      undefined,
      [1],
    ],
    [
      'leaves a block that would clash with a parameter',
      unwrap,
      '(a) => {\n  if (FLAG) { class a {} }\n};\n',
      undefined,
      [2],
    ],
    [
      'unwraps only one of two blocks with one name',
      unwrap,
      'if (FLAG) { let a; }\nif (FLAG) { let a; }\n',
      'if (FLAG) { let a; }\nlet a;\n',
      [1],
    ],
    [
      'leaves a declaration that a new block would hide',
      {
        pattern: 'lock(); $$$A; unlock();',
        replacement: 'try { $$$A } finally { unlock(); }',
      },
      'lock();\nconst a = 1;\nunlock();\nf(a);\n',
      undefined,
      [1],
    ],
    [
      'gives its own parameter a free name',
      { pattern: 'each($A, $B)', replacement: '$A.map((x) => ({ x, y: $B }))' },
      'each(a, x);\neach(x, b);\n',
      'a.map((x2) => ({ x: x2, y: x }));\nx.map((x) => ({ x, y: b }));\n',
    ],
    [
      'gives its own variable a free name',
      {
        pattern: 'render($A);',
        replacement: 'const root = create(); root.render($A);',
      },
      'function f(root) {\n  render(a);\n}\n',
      'function f(root) {\n  const root2 = create();\n  root2.render(a);\n}\n',
    ],
    [
      'leaves a place that hides a global',
      { pattern: 'assign($$$A)', replacement: 'Object.assign($$$A)' },
      '(Object) => assign(a);\n',
      undefined,
      [1],
    ],
    [
      'leaves a place that hides an import',
      { pattern: 'old()', replacement: 'fresh()' },
      "import fresh from 'a';\n(fresh) => old();\n",
      undefined,
      [2],
    ],
    [
      'leaves the initializer of an enum that has the name',
      { pattern: 'old()', replacement: 'fresh()' },
      'enum E { fresh, b = old() }\n',
      undefined,
      [1],
    ],
    [
      'leaves an HTML element that a variable would take over',
      { path: 'a.gjs', pattern: '<A />', replacement: '<label></label>' },
      'let label;\n<template><A /></template>\n',
      undefined,
      [2],
    ],
    [
      'may use a parameter that hides nothing',
      { pattern: 'ok()', replacement: 't.ok()' },
      '(t) => ok();\n',
      '(t) => t.ok();\n',
    ],
    [
      'renames all places of a variable, or none',
      { pattern: 'a', replacement: 'b' },
      'let a;\n(b) => a + b;\n',
      undefined,
      [1, 2],
    ],
    [
      'leaves content that a block parameter would take over',
      {
        path: 'a.hbs',
        pattern: '<A>$$$C</A>',
        replacement: '<B as |item|>$$$C</B>',
      },
      '<A>{{item}}</A>\n<A>{{b}}</A>\n',
      '<A>{{item}}</A>\n<B as |item|>{{b}}</B>\n',
      [1],
    ],
  ]);
});

describe('a pattern in an inline template', function () {
  const rule = { pattern: '{{old $$$A}}', replacement: '{{fresh $$$A}}' };

  check([
    [
      'edits it, and keeps its line endings and escapes',
      rule,
      "import { hbs as t } from 'ember-cli-htmlbars';\r\nf(t`\r\n  \\`{{old a}}\r\n`, css`{{old a}}`);\r\n",
      "import { hbs as t } from 'ember-cli-htmlbars';\r\nf(t`\r\n  \\`{{fresh a}}\r\n`, css`{{old a}}`);\r\n",
    ],
    [
      'reports one that it cannot read',
      rule,
      'f();\nhbs`${a}{{old}}`;\nhbs`<a>{{old}}`;\n',
      undefined,
      [2, 3],
    ],
  ]);
});

describe('referentOf', function () {
  function describeLast(source) {
    const path = z(source, { path: 'a.ts' })
      .find(z.Identifier, { name: 'a' })
      .at(-1)
      .get();
    const {
      declaration,
      kind,
      members,
      source: module,
    } = referentOf(path) ?? {};

    return [kind, module ?? declaration?.parent.node.type, ...(members ?? [])]
      .filter(Boolean)
      .join(' ');
  }

  for (const [source, wanted] of [
    ['a;', 'global'],
    ['b.a;', ''],
    ["import a from 'm'; a;", 'module m default'],
    ["const { b: { c: a } } = require('m'); a;", 'module m b c'],
    ["import('m').then(({ a }) => a);", 'module m a'],
    [
      "(require) => { const a = require('m'); a; };",
      'local VariableDeclarator',
    ],
    ["const { a = 1 } = require('m'); a;", 'local AssignmentPattern'],
    ["import { a } from 'm'; enum E { a, b = a }", 'local TSEnumMember'],
    ["import { a } from 'm'; type T = { [a in K]: a };", 'local TSMappedType'],
    [
      "import { a } from 'm'; type T = K extends (infer a)[] ? a : 0;",
      'local TSTypeParameter',
    ],
    [
      "import { a } from 'm'; type T = K extends (infer a)[] ? 0 : a;",
      'module m a',
    ],
    [
      "import { a } from 'm'; type T = (a: 1) => a is 1;",
      'local TSFunctionType',
    ],
    [
      "import * as a from 'm'; namespace N { interface a {} type T = a.B; }",
      'module m',
    ],
  ])
    it(`gives "${wanted}" for the last a in ${source}`, function () {
      assert.equal(describeLast(source), wanted);
    });
});
