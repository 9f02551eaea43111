// A plain importer is renamed by spans, without the printer. The general way is the judge of that.
import assert from 'node:assert/strict';

import { readPublished } from '../../helpers/corpus.js';
import { loadBuiltIn, tryRecipe } from '../../helpers/recipes.js';

/** A file that holds the new name takes the general way. */
const MARK = '\n// Renamed\n';

const ODD_USES = [
  'f({ a }, o.a, { a: 1 });',
  'const { ...a2 } = a; ({ a } = o); function f(...a) { return a; }',
  'f("é𝒳 a", `a ${a}`, /a/); // é a',
  'let t: typeof a | a.b | a<1>; class C extends a { @a a = a; }',
  'export { a }; export default a;',
  'a: for (;;) break a;',
  `/* ${'é'.repeat(9)} */ f('b', a, a, a, ` +
    '`${a}` /* c */, a, a, a, (d) => a, `e`, a, a, a);',
  "import * as m from './m'; m.a(o.a, o.m.a); let t: m.a;",
  "import * as m from './m'; (m) => m.a; const { a: c } = m;",
  "import * as m from './m'; m?.a; m['a'];",
  "require('./m').a; import('./m').then((m) => m.a);",
];

async function compare(files, options) {
  const recipe = await loadBuiltIn('rename-export');
  const mapTexts = (texts, change) =>
    Object.fromEntries(
      Object.entries(texts).map(([path, text]) => [path, change(text)]),
    );
  const quick = await tryRecipe(recipe, files, { options });
  const general = await tryRecipe(
    recipe,
    mapTexts(files, (text) => text + MARK),
    { options },
  );

  assert.ok(quick.report.changes.length > 3);
  assert.deepEqual(
    quick.files,
    mapTexts(general.files, (text) => text.replace(MARK, '')),
  );
}

describe('a rename by spans gives the bytes of the general way', function () {
  it('for uses that are not plain', async function () {
    const importers = ODD_USES.map((code, index) => [
      `x${index}.ts`,
      `import { a } from './m';\n${code}\n`,
    ]);

    await compare(
      { ...Object.fromEntries(importers), 'm.ts': 'export const a = 1;\n' },
      { from: 'a', module: 'm.ts', to: 'Renamed' },
    );
  });

  for (const [module, from] of [
    ['Observable', 'Observable'],
    ['util/lift', 'operate'],
    ['types', 'SchedulerLike'],
    ['util/isFunction', 'isFunction'],
  ])
    it(`for ${from} of rxjs`, async function () {
      const files = readPublished('rxjs@7.8.2', 'src/**/*.ts').map(
        ({ path, source }) => [path, source],
      );

      await compare(Object.fromEntries(files), {
        from,
        module: `rxjs/src/internal/${module}.ts`,
        to: 'Renamed',
      });
    });
});
