import assert from 'node:assert/strict';

import { applyToText } from '#src/toolkit/runner/apply-to-text.js';

import { rewriteText } from '../../helpers/rewrite.js';

const rule = { pattern: 'old($A)', replacement: 'fresh($A)' };

describe('the scripts within other files', function () {
  // Only the calls with a number are in a script.
  for (const [path, source] of Object.entries({
    'a.vue':
      '<template>\n  <script>old(a)</script>\n</template>\n<!-- <script>old(b)</script> -->\n<script>old(1)</script>\r\n<script setup lang="ts" generic="T extends A<B>">\r\nold(2) as T;\r\n</script>\n<script type="application/json">old(c)</script>',
    'a.svelte':
      '<script context="module" lang="ts">\n\told(1);\n</script>\n<svelte:head><script>old(a)</script></svelte:head>\n{#if a < b}{old(b)}{/if}\n',
    'a.astro':
      '---\nif (a) return old(1) as A;\n---\n<p>{old(a)}</p>\n<script>old(2)</script>\n',
    'a.mdx':
      "import a from 'a';\nexport const b = old(1);\n\nold(a)\n\n```js\nimport b from 'b';\n\nexport default old(b);\n```\n",
    'a.md':
      'old(a)\n\n- ```ts title="a"\n  old(1) as A;\n  ```\n\n````md\n```js\nold(b);\n```\n````\n\n~~~javascript\nold(2);\n~~~\n```sh\nold(c)\n```\n',
  }))
    it(`are edited in ${path}, and nothing around them is`, async function () {
      assert.deepEqual(await rewriteText({ ...rule, path }, source), {
        lines: [],
        output: source.replace(/old(?=\(\d)/g, 'fresh'),
      });
    });

  it('reports a code block that does not parse, and goes on', async function () {
    const source = '# A\n```js\nold(...\n```\n```js\nold(1);\n```\n';

    assert.deepEqual(await rewriteText({ ...rule, path: 'a.md' }, source), {
      lines: [3],
      output: source.replace('old(1', 'fresh(1'),
    });
  });

  it("fails a component with the file's own line", async function () {
    await assert.rejects(
      rewriteText({ ...rule, path: 'a.vue' }, '\n<script>\nold(;\n</script>'),
      /^\w+: a\.vue:3:/,
    );
  });

  for (const [name, markup] of [
    ['count', '{{ count }}'],
    ['count', '{$count}'],
    ['MyCard', '<my-card />'],
    ['vFocus', '<a v-focus />'],
  ])
    it(`keeps ${name} for ${markup}`, async function () {
      const source = `<template>${markup}</template>\n<script>\nlet ${name};\n</script>\n`;

      assert.deepEqual(
        await rewriteText(
          { path: 'a.vue', pattern: name, replacement: 'other' },
          source,
        ),
        {
          lines: [3],
          output: source,
        },
      );
    });

  it('keeps an import that the markup uses, and indents a new one', async function () {
    const { lines, output } = await rewriteText(
      {
        ...rule,
        import: "import { old } from 'a'",
        newImport: "import { fresh } from 'b'",
        path: 'a.svelte',
      },
      "<script>\n  import { old } from 'a';\n  old(1);\n</script>\n{old(2)} {fresh}\n",
    );

    assert.deepEqual(lines, [2]);
    assert.equal(
      output,
      "<script>\n  import { old } from 'a';\n  import { fresh as fresh2 } from 'b';\n  fresh2(1);\n</script>\n{old(2)} {fresh}\n",
    );
  });

  it('gives the whole file to a transform that works on text', async function () {
    const { output } = await applyToText(
      { default: ({ source }) => source.toUpperCase() },
      { path: 'a.vue', source: '<p>a</p><script>b</script>' },
    );

    assert.equal(output, '<P>A</P><SCRIPT>B</SCRIPT>');
  });
});
