// The engine against 2,469 files of published source.
import assert from 'node:assert/strict';

import { parse } from '@babel/parser';
import { z } from 'create-v2-addon-repo/ast';

import { readCorpus, STRIDE } from '../../helpers/corpus.js';
import {
  asNew,
  findDifference,
  meaningOf,
  withoutJsxLayout,
} from '../helpers/trees.js';

const adjust = (node) =>
  node.type === 'TSParenthesizedType'
    ? adjust(node.typeAnnotation)
    : withoutJsxLayout(node);

describe('every file of the corpus', function () {
  let corpus;

  before(function () {
    corpus = readCorpus();
    assert.equal(corpus.length, 2469);
  });

  /** @param check Gives a fault in words, or nothing. */
  function checkAll(check, stride = STRIDE) {
    const faults = corpus.flatMap((file, index) => {
      try {
        const fault = index % stride === 0 && check(file);

        return fault ? `${file.path}: ${fault}` : [];
      } catch (error) {
        return `${file.path}: ${error.message}\n${error.frame ?? error.stack.split('\n')[1]}`;
      }
    });

    assert.ok(
      faults.length === 0,
      `${faults.length} faults:\n${faults.slice(0, 12).join('\n')}`,
    );
  }

  function compareText(actual, expected) {
    const at =
      actual === expected
        ? -1
        : actual
            .split('')
            .findIndex((character, index) => character !== expected[index]);

    return (
      actual !== expected &&
      [actual, expected]
        .map((text) =>
          JSON.stringify(text.slice(Math.max(at - 40, 0), at + 40)),
        )
        .join(' ≠ ')
    );
  }

  for (const parser of ['oxc', 'tsx']) {
    const j = z.withParser(parser);
    const read = (source, path) =>
      meaningOf(j(source, { path }).get().node.program, adjust);

    it(`keeps its bytes with ${parser}, also where every node is patched`, function () {
      checkAll(({ path, source }) => {
        const root = j(source, { path });
        const untouched = root.toSource();

        // A field that means nothing makes the printer take each node apart.
        root.find(j.Node).forEach(({ node }) => (node.touched = true));

        return (
          compareText(untouched, source) || compareText(root.toSource(), source)
        );
      });
    });

    it(`means the same with ${parser} once printed from new nodes`, function () {
      checkAll(({ path, source }) => {
        const { program } = j(source, { path }).get().node;

        return findDifference(
          read(j.print(asNew(program)), path),
          meaningOf(program, adjust),
        );
      });
    });
  }

  it("gives Babel's own tree with tsx", function () {
    const plugins = (path) => [
      'typescript',
      'decorators-legacy',
      ...(path.endsWith('.ts') ? [] : ['jsx']),
    ];
    const withSpan = ({ importKind, exportKind, ...node }) => ({
      ...node,
      // jscodeshift adds these to Babel's nodes, and so do we.
      regex: undefined,
      ...(node.type === 'RegExpLiteral' && { value: undefined }),
      // Babel sets these on some nodes only.
      expression: node.expression !== true && node.expression,
      kinds: [importKind, exportKind].filter(
        (kind) => kind && kind !== 'value',
      ),
      span: node.type && node.type !== 'Program' && `${node.start}-${node.end}`,
    });

    checkAll(({ path, source }) =>
      findDifference(
        meaningOf(
          z.withParser('tsx')(source, { path }).get().node.program,
          withSpan,
        ),
        meaningOf(
          parse(source, {
            allowUndeclaredExports: true,
            errorRecovery: true,
            plugins: plugins(path),
            sourceType: 'module',
          }).program,
          withSpan,
        ),
      ),
    );
  });
});
