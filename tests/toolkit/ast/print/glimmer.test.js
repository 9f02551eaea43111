import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

import { asNew, meaningOf } from '../../helpers/trees.js';

const first = (root, type, filter) => root.find(type, filter).get().node;
const path = (original) => z.glimmerPathExpression(original);
const attribute = (name, chars) =>
  z.glimmerAttrNode(name, z.glimmerTextNode(chars));

const TEMPLATE = `<A.B x="a {{b}}" y z='q' w={{c 1 k=(d "e")}} v=u {{m}} {{! c }} ...attributes as |p q|>\\{{raw}} &amp;\r
 {{~#if @a.b as |x|~}} é😀 {{else if this.c}}{{{d}}}{{else}}-{{/if}}<!-- h --><br><i/>{{!-- x --}}{{null}}{{(f) [a b].c true}}</A.B>\n`;

describe('Glimmer templates', function () {
  for (const [name, input, edit, expected] of [
    [
      'a tag',
      '<Foo  a="1" as |b|>c</Foo>',
      (root) => (first(root, z.GlimmerElementNode).tag = 'Ui::Bar'),
      '<Ui::Bar  a="1" as |b|>c</Ui::Bar>',
    ],
    [
      "a block's name",
      '{{#a b}}c{{else}}d{{/a}}',
      (root) => (first(root, z.GlimmerPathExpression).original = 'e-f'),
      '{{#e-f b}}c{{else}}d{{/e-f}}',
    ],
    [
      'a chained condition',
      '{{#if a}}1{{else if  b}}2{{/if}}',
      (root) =>
        root
          .find(z.GlimmerPathExpression, { original: 'b' })
          .replaceWith(z.glimmerSubExpression(path('not'), [path('b')])),
      '{{#if a}}1{{else if  (not b)}}2{{/if}}',
    ],
    [
      'a first argument',
      '{{ a }}',
      (root) =>
        first(root, z.GlimmerMustacheStatement).params.push(
          z.glimmerStringLiteral('b'),
        ),
      '{{ a "b" }}',
    ],
    [
      'a named argument',
      '{{a\n  b\n  c=1\n}}',
      (root) =>
        first(root, z.GlimmerHash).pairs.push(
          z.glimmerHashPair('d', path('e')),
        ),
      '{{a\n  b\n  c=1\n  d=e\n}}',
    ],
    [
      'a first attribute',
      '<a></a>',
      (root) =>
        first(root, z.GlimmerElementNode).attributes.push(attribute('b', 'c')),
      '<a b="c"></a>',
    ],
    [
      'an attribute among modifiers',
      '<a\n  b\n  {{m}}\n/>',
      (root) =>
        first(root, z.GlimmerElementNode).attributes.push(attribute('c', '')),
      '<a\n  b\n  c\n  {{m}}\n/>',
    ],
    [
      'an attribute out',
      '<a b c="1" d />',
      (root) => root.find(z.GlimmerAttrNode, { name: 'c' }).remove(),
      '<a b d />',
    ],
    [
      "an attribute's name and value",
      "<a b='1' c />",
      (root) =>
        root
          .find(z.GlimmerAttrNode)
          .forEach(
            ({ node }) =>
              (Object.assign(node, { name: `@${node.name}` }).value.chars +=
                '2'),
          ),
      `<a @b='12' @c="2" />`,
    ],
    [
      'a value as a mustache',
      '<a b="1" />',
      (root) =>
        (first(root, z.GlimmerAttrNode).value = z.glimmerMustacheStatement(
          path('c'),
        )),
      '<a b={{c}} />',
    ],
    [
      'an element and its line out',
      '<p>\n  <a />\n  <b />\n</p>',
      (root) => root.find(z.GlimmerElementNode, { tag: 'a' }).remove(),
      '<p>\n  <b />\n</p>',
    ],
    [
      'text that looks like code',
      '<p>a</p>',
      (root) => (first(root, z.GlimmerTextNode).chars = '{{b}} <c>'),
      '<p>\\{{b}} &lt;c></p>',
    ],
    [
      'an else',
      '{{#if a}}1{{/if}}',
      (root) =>
        (first(root, z.GlimmerBlockStatement).inverse = z.glimmerBlock([
          z.glimmerTextNode('2'),
        ])),
      '{{#if a}}1{{else}}2{{/if}}',
    ],
    [
      'a wrapped element',
      '<a  b />\n',
      (root) =>
        root.find(z.GlimmerElementNode).replaceWith(({ node }) =>
          z.glimmerBlockStatement.from({
            path: path('if'),
            params: [path('c')],
            program: z.glimmerBlock([node]),
          }),
        ),
      '{{#if c}}<a  b />{{/if}}\n',
    ],
  ]) {
    it(`take ${name}, in .hbs and in .gts`, function () {
      for (const [file, wrap] of [
        ['a.hbs', (text) => text],
        [
          'a.gts',
          (text) => `// 💀\nclass A { a: 1; <template>${text}</template> }`,
        ],
      ]) {
        const root = z(wrap(input), { path: file });

        edit(root);
        assert.equal(root.toSource(), wrap(expected));
      }
    });
  }

  it('keep their bytes where every node is patched, and their meaning where all are new', function () {
    const root = z(TEMPLATE, { path: 'a.hbs' });
    const { program } = root.get().node;

    assert.deepEqual(
      meaningOf(
        z(z.print(asNew(root.get().node)), { path: 'a.hbs' }).get().node
          .program,
      ),
      meaningOf(program),
    );
    root.find(z.Node).forEach(({ node }) => (node.touched = true));
    assert.equal(root.toSource(), TEMPLATE);
  });

  for (const parser of ['oxc', 'ts']) {
    it(`leave the script around them editable with ${parser}`, function () {
      const input = `import { on } from 'old';\n\n<template>\n  <b {{on "click" @go}}>é</b>\n</template>\n`;
      const root = z.withParser(parser)(input, { path: 'a.gts' });

      first(root, z.ImportDeclaration).source.value = 'new';
      assert.equal(root.toSource(), input.replace('old', 'new'));
    });
  }

  it('follow a renamed variable, unless a block parameter hides it', function () {
    const source = (name) =>
      `\uFEFFconst ${name} = <template />;\n<template><${name} @a={{${name}.b}} as |X|><X /></${name}></template>`.replace(
        '<template />',
        '<template></template>',
      );

    assert.equal(
      z(source('X'), { path: 'a.gjs' })
        .findVariableDeclarators('X')
        .renameTo('Y')
        .toSource(),
      source('Y'),
    );
  });

  it('name the place of an error', function () {
    assert.throws(
      () => z('a;\n<template>\n  <a></b>\n</template>', { path: 'a.gjs' }),
      /a\.gjs:3:6: Cannot parse: Closing tag <\/b> did not match/,
    );
    assert.throws(
      () => z('a\n{{#if}\n', { path: 'a.hbs' }),
      /a\.hbs:2:1: Cannot parse: Expecting/,
    );
    assert.throws(
      () => z('a;\nlet = = <template></template>', { path: 'a.gjs' }),
      /a\.gjs:2:7: Cannot parse/,
    );
  });
});
