// The fields that are worked out on demand, beside those that jscodeshift gives.
import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';
import jscodeshift from 'jscodeshift';

const SOURCE = `// first
import { a, } from 'a';

function first(b,) {
  const { c, d = 1, } = f(g(b), [(b) /* , */, ], ({ e: 1, }));

  return (
    <p title="t">{arguments[0]} text</p> // last
  );
}
await h(\`x\${a}\`, /y/g, (1, 2));
`;

/** What `read` gives for each node, by the node's type and start. */
function collect(j, read, source = SOURCE) {
  const nodes = j(source).find(j.Node).nodes();

  return Object.fromEntries(
    nodes.map((node) => [`${node.type} at ${node.start}`, read(node)]),
  );
}

function compare(read, isCompared = () => true) {
  for (const parser of ['babel', 'tsx']) {
    const readSome = (node) => isCompared(node) && read(node);

    assert.deepEqual(
      collect(z.withParser(parser), readSome),
      collect(jscodeshift.withParser(parser), readSome),
    );
  }
}

/** Recast moves the ends of these, or takes their `loc` away. */
const hasPlainSpan = ({ type }) =>
  !/^(AssignmentPattern|Identifier|Program|TemplateElement)$/.test(type);

describe('the fields that are worked out on demand', function () {
  it('give the tokens of each node', function () {
    compare(
      ({ loc: { end, start, tokens } }) =>
        tokens
          .slice(start.token, end.token)
          .map(({ loc, type, value }) => [
            type.label ?? type,
            value,
            loc.start.line,
          ]),
      hasPlainSpan,
    );
  });

  it('give the lines around each node', function () {
    compare(({ loc: { end, indent, lines, start } }) => {
      const position = ({ column, line }) => ({ column, line });
      const [next, previous] = [position(end), position(start)];

      return [
        indent,
        lines.length,
        lines.getLineLength(start.line),
        lines.getIndentAt(start.line),
        lines.isPrecededOnlyByWhitespace(start),
        lines.charAt(end),
        lines.sliceString(start, end),
        lines.slice(start, end).toString(),
        lines.skipSpaces(position(end)),
        lines.skipSpaces(position(start), true),
        lines.nextPos(next) && next,
        lines.prevPos(previous) && previous,
      ];
    }, hasPlainSpan);
  });

  it("give Babel's extra", function () {
    compare(
      ({ extra }) => extra ?? undefined,
      ({ type }) => type !== 'JSXText',
    );
  });

  it("tell of parentheses in oxc's tree too", function () {
    assert.deepEqual(
      z('f(a, ((b)), [c,])')
        .find(z.CallExpression)
        .get()
        .node.arguments.map(({ extra }) => extra),
      [
        undefined,
        { parenthesized: true, parenStart: 5 },
        { trailingComma: 14 },
      ],
    );
  });

  it('give the tokens of the script around a template', function () {
    const { tokens } = z('<template>a b</template>; let c: D;', {
      path: 'a.gts',
    }).get().node;

    assert.deepEqual(
      tokens.slice(-6, -1).map(({ start, value }) => [start, value]),
      [
        [26, 'let'],
        [30, 'c'],
        [31, ':'],
        [33, 'D'],
        [34, ';'],
      ],
    );
  });

  it('leave a location plain data', function () {
    assert.deepEqual(z('\n a').find(z.Identifier).get().node.loc, {
      start: { line: 2, column: 1 },
      end: { line: 2, column: 2 },
    });
  });
});
