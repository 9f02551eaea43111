import assert from 'node:assert/strict';

import * as ast from 'create-v2-addon-repo/ast';

import { withCurrentFile } from '#src/toolkit/ast/parse/current-file.js';

const {
  addDefaultImport,
  addNamedImport,
  addSideEffectImport,
  code,
  findImport,
  findJsxTag,
  pushChild,
  removeImport,
  removeProp,
  renameImport,
  renameProp,
  repathImport,
  setProps,
  wrapComponent,
  z,
} = ast;

const rename =
  (...args) =>
  (root) =>
    renameProp(findJsxTag(root, 'A'), 'on', 'checked', ...args);

/** An edit, then rows of the source before, the source after, and the lines of the todos. */
const cases = {
  addDefaultImport: [
    (root) => addDefaultImport(root, 'm', 'M'),
    ["import a from 'a'\nx()\n", "import a from 'a'\nimport M from 'm'\nx()\n"],
    ["import { a } from 'm';", "import M, { a } from 'm';"],
    ["import { default as N } from 'm';"],
    [
      "import type { T } from 'm';\n",
      "import type { T } from 'm';\nimport M from 'm';\n",
    ],
    [
      "function f(M) { return 'a'; }\n",
      "import M2 from 'm';\nfunction f(M) { return 'a'; }\n",
    ],
  ],
  addNamedImport: [
    (root) => addNamedImport(root, 'm', 'b'),
    ["import { a } from 'm';", "import { a, b } from 'm';"],
    ["import M from 'm';", "import M, { b } from 'm';"],
    ["import { b as c } from 'm';"],
    [
      "import * as m from 'm';\n",
      "import * as m from 'm';\nimport { b } from 'm';\n",
    ],
    ["import { type b, c } from 'm';", "import { b, c } from 'm';"],
    [
      "import type { a, b } from 'm';\n",
      "import type { a } from 'm';\nimport { b } from 'm';\n",
    ],
    [
      "import { b } from 'n';\n",
      "import { b } from 'n';\nimport { b as b2 } from 'm';\n",
    ],
  ],
  'addNamedImport of a type': [
    (root) => addNamedImport(root, 'm', 'T', { isType: true }),
    ["import { T } from 'm';"],
    [
      "import { a } from 'm';\n",
      "import { a } from 'm';\nimport type { T } from 'm';\n",
    ],
  ],
  addSideEffectImport: [
    (root) => addSideEffectImport(root, './a.css'),
    ["import a from 'a';\r\n", "import a from 'a';\r\nimport './a.css';\r\n"],
  ],
  removeImport: [
    (root) => removeImport(root, 'm', 'a'),
    ["import M, { a as x } from 'm';", "import M from 'm';"],
    [
      "import { a } from 'm';\nimport { a as b } from 'n';\n",
      "import { a as b } from 'n';\n",
    ],
  ],
  renameImport: [
    (root) => renameImport(root, 'm', 'A', 'B'),
    [
      "import { A } from 'm'; f({ A }, <A />, x.B); export { A };",
      "import { B } from 'm'; f({ A: B }, <B />, x.B); export { B as A };",
    ],
    ["import { A as C } from 'm'; C();", "import { B as C } from 'm'; C();"],
    [
      "import { A } from 'm'; (B) => A(B);",
      "import { B as A } from 'm'; (B) => A(B);",
    ],
    ["import { A, B } from 'm'; A(B);", "import { B } from 'm'; B(B);"],
    [
      "import type { A } from 'm'; let a: A;",
      "import type { B } from 'm'; let a: B;",
    ],
    [
      "import * as m from 'm'; let a: m.A = <m.A />;",
      "import * as m from 'm'; let a: m.B = <m.B />;",
    ],
    [
      "export { A } from 'm'; export { A as C } from 'n';",
      "export { B as A } from 'm'; export { A as C } from 'n';",
    ],
    [
      "const { A } = require('m'), m = require('m'); m.A;",
      "const { B: A } = require('m'), m = require('m'); m.B;",
    ],
  ],
  repathImport: [
    (root) => repathImport(root, /^old\b/, 'new'),
    [
      "import 'old/a'; export * from 'old'; import('old'); require('older'); f('old'); let a: import('old').A;",
      "import 'new/a'; export * from 'new'; import('new'); require('older'); f('old'); let a: import('new').A;",
    ],
  ],
  renameProp: [
    rename(),
    [
      "import { A as B, C as A } from 'm'; <><B on /><A on /></>;",
      "import { A as B, C as A } from 'm'; <><B checked /><A on /></>;",
    ],
    ["import { A } from 'm'; (A) => <A on />;"],
    ['<A {...{ on, b }} />', '<A {...{ checked: on, b }} />'],
    ['(p) =>\n<A {...p} />', undefined, [2]],
    ['const p = { b: 1 }; ({ on, ...r }) => <A {...p} {...r} />'],
    ['const p = { on: 1 }; <A {...p} />', undefined, [1]],
    ['<A on checked />', undefined, [1]],
  ],
  'renameProp with a value': [
    rename(code('State.on')),
    ['<A on="x" />', '<A checked={State.on} />'],
  ],
  'renameProp with a transform': [
    rename(undefined, (value) => !value),
    [
      '<><A on /><A on={false} /></>',
      '<><A checked={false} /><A checked /></>',
    ],
    ['<A on={x} />', undefined, [1]],
  ],
  'renameProp with a map': [
    rename(undefined, { s: 'small' }),
    [
      '<><A on="s" /><A on="l" /></>',
      '<><A checked="small" /><A checked="l" /></>',
    ],
  ],
  removeProp: [
    (root) => removeProp(findJsxTag(root, 'A'), 'on'),
    ['<A on={1} b />', '<A b />'],
  ],
  setProps: [
    (root) =>
      setProps(root, 'A', {
        a: true,
        b: 'x',
        c: undefined,
        d: 4,
        e: { f: [-1] },
        g: 'a&b',
      }),
    ['<A d={1} />', '<A d={4} a b="x" e={{ f: [-1] }} g={"a&b"} />'],
  ],
  wrapComponent: [
    (root) => wrapComponent(root, 'A', 'Guard', { quiet: true }),
    [
      'x = (\n  <p>\n    <A key={k} />\n  </p>\n);\n',
      'x = (\n  <p>\n    <Guard key={k} quiet>\n      <A />\n    </Guard>\n  </p>\n);\n',
    ],
  ],
  pushChild: [
    (root) => pushChild(root, 'List', 'List.Row', { id: 'z' }),
    ['<List />;\n', '<List>\n  <List.Row id="z" />\n</List>;\n'],
    [
      '<List>\n  <a />\n</List>;\n',
      '<List>\n  <a />\n  <List.Row id="z" />\n</List>;\n',
    ],
    ['<List>a</List>;', '<List>a<List.Row id="z" /></List>;'],
  ],
};

describe('the helpers for imports and JSX', function () {
  for (const [name, [edit, ...rows]] of Object.entries(cases)) {
    for (const [before, after = before, expected = []] of rows) {
      it(`${name}: ${JSON.stringify(before)}`, function () {
        for (const parser of ['oxc', 'babel', 'tsx']) {
          const lines = [];
          const apply = (source) => {
            const root = z(source, { parser, path: 'a.tsx' });

            withCurrentFile({ onTodo: (line) => lines.push(line) }, () =>
              edit(root),
            );

            return root.toSource();
          };

          assert.equal(apply(before), after, parser);
          assert.deepEqual(lines, expected);
          assert.equal(apply(after), after, `${parser}, a second time`);
        }
      });
    }
  }

  it('tell the name in use', function () {
    const root = z("import R from 'react'; let id;");

    assert.deepEqual(addDefaultImport(root, 'react', 'React'), [root, 'R']);
    assert.equal(
      findImport(addNamedImport(root, 'react', 'id'), 'react', 'id'),
      'id2',
    );
  });
});
