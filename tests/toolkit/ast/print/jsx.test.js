import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

const first = (root, type = z.JSXElement) => root.find(type).get().node;
const name = (text) => z.jsxIdentifier(text);
const element = (opening, closing, children = []) =>
  z.jsxElement(
    z.jsxOpeningElement(name(opening)),
    z.jsxClosingElement(name(closing)),
    children,
  );

const remove = (root) => root.findJSXElements('B').remove();
const unwrap = (root) =>
  root.findJSXElements('B').replaceWith(({ node }) => node.children);
const replace = (create) => (root) =>
  root.findJSXElements('B').replaceWith(({ node }) => create(node));
const dropBraces = (root) =>
  root
    .find(z.JSXExpressionContainer)
    .replaceWith(({ node }) => node.expression);

/** The behaviour, the input, the edit and the output. */
const CASES = [
  [
    'keeps a space that comes to start a line',
    '<p>\n  {n}\n  <B /> items\n</p>',
    remove,
    '<p>\n  {n}\n  {" "}items\n</p>',
  ],
  [
    'keeps a space that comes to end a line',
    "<p a={'a'}>\n  a <B />\n  <i />\n</p>",
    remove,
    "<p a={'a'}>\n  a{' '}\n  <i />\n</p>",
  ],
  [
    'lets a line break stand for the space between two words',
    '<p>\n  a <B />\n  b\n</p>',
    remove,
    '<p>\n  a\n  b\n</p>',
  ],
  [
    'adds no space between words that had none',
    '<p>\n  a\n  <B />\n  b\n</p>',
    remove,
    '<p>\n  ab\n</p>',
  ],
  [
    'leaves no empty line below a text',
    '<p>\n  a\n  <B />\n  <i />\n</p>',
    remove,
    '<p>\n  a\n  <i />\n</p>',
  ],
  [
    'keeps a no-break space on a line of its own',
    '<p>\n  \u00a0\n  <B />\n</p>',
    remove,
    '<p>\n  \u00a0\n</p>',
  ],
  [
    'indents unwrapped children',
    '<p>\n  <B>\n    <i />\n    a\n    b\n  </B>\n  <u />\n</p>',
    unwrap,
    '<p>\n  <i />\n  a\n  b\n  <u />\n</p>',
  ],
  [
    'keeps the spaces of unwrapped text',
    '<p>\n  <B> a </B>\n</p>',
    unwrap,
    '<p>\n  {" "}a{" "}\n</p>',
  ],
  [
    'adds no line break beside text given as a string',
    '<p>\n  <i /><B />\n</p>',
    replace(() => [' a', ' b']),
    '<p>\n  <i /> a b\n</p>',
  ],
  [
    'drops braces that move out of JSX',
    'f(() => <B>{a}</B>, <B>{a || b}</B> + 1)',
    unwrap,
    'f(() => a, (a || b) + 1)',
  ],
  [
    'turns text that moves out of JSX into the string that it rendered',
    'x = <B>\n  a &amp;\n  b\n</B>',
    unwrap,
    'x = "a & b"',
  ],
  [
    'decodes an attribute that moves into braces',
    '<a b="&lt;\\" />',
    (root) => {
      const attribute = first(root, z.JSXAttribute);

      attribute.value = z.jsxExpressionContainer(attribute.value);
    },
    '<a b={"<\\\\"} />',
  ],
  [
    'keeps braces around a string with a line break',
    '<a b={"c\\n d"}>{"e\\nf"}{"&lt;"}</a>',
    dropBraces,
    '<a b={"c\\n d"}>{"e\\nf"}&amp;lt;</a>',
  ],
  [
    'keeps the entities of a copied text',
    '<B>&amp;lt;</B>',
    replace((node) => element('i', 'i', [{ ...node.children[0] }])),
    '<i>&amp;lt;</i>',
  ],
  [
    'keeps a comment inside the braces of a rebuilt spread',
    '<ul>{/* all */ ...items}</ul>',
    (root) =>
      root.find(z.JSXSpreadChild).replaceWith(({ node }) =>
        z.jsxSpreadChild.from({
          expression: z.identifier('rows'),
          comments: node.comments,
        }),
      ),
    '<ul>{/* all */ ...rows}</ul>',
  ],
  [
    'prints the comment of a name that both tags share once',
    '<B /* c */>a</B>',
    replace(({ children, openingElement }) =>
      z.jsxElement(
        z.jsxOpeningElement(openingElement.name),
        z.jsxClosingElement(openingElement.name),
        children,
      ),
    ),
    '<B /* c */>a</B>',
  ],
  [
    'keeps an explicit closing tag',
    'x = <B />',
    replace((node) => element('Frame padded', 'Frame', [node])),
    'x = <Frame padded><B /></Frame>',
  ],
  [
    'closes a raw opening tag by its name',
    'x = <a />',
    (root) => {
      first(root).openingElement.name.name = 'Frame padded';
      first(root).children.push(z.jsxText('b'));
    },
    'x = <Frame padded>b</Frame>',
  ],
  [
    'prints empty names as a fragment',
    'x = <B />',
    replace((node) => element('', '', [node])),
    'x = <><B /></>',
  ],
];

describe('printing JSX', function () {
  for (const [behaviour, source, edit, expected] of CASES) {
    it(behaviour, function () {
      for (const parser of ['oxc', 'babel', 'tsx']) {
        for (const eol of ['\n', '\r\n']) {
          const root = z(source.replaceAll('\n', eol), { parser });

          edit(root);
          assert.equal(root.toSource(), expected.replaceAll('\n', eol), parser);
        }
      }
    });
  }

  it('refuses braces that have no value outside an element', function () {
    assert.throws(
      () => unwrap(z('x = <B>{...a}</B>')).toSource(),
      /only stand in an element/,
    );
    assert.throws(
      () => unwrap(z('x = <B>{/* a */}</B>')).toSource(),
      /no value outside/,
    );
  });
});
