// Seeded edits to published JSX. jscodeshift makes the same edits to Babel's
// tree, and that tree, never printed, says what the output must mean.
import assert from 'node:assert/strict';

import { parse } from '@babel/parser';
import { traverseFast } from '@babel/types';
import { z } from 'create-v2-addon-repo/ast';
import fc from 'fast-check';
import jscodeshift from 'jscodeshift';

import { readPublished } from '../../../helpers/corpus.js';
import { JSX_EDITS, rebuiltFrom } from '../../helpers/jsx-edits.js';
import { report, runsOf, SEED } from '../../helpers/oracle-runs.js';
import { dice, pick } from '../../helpers/programs.js';
import {
  findDifference,
  meaningOf,
  withoutJsxLayout,
} from '../../helpers/trees.js';

const RUNS = runsOf(300);

const PARSERS = ['oxc', 'babel', 'tsx'];
const LINE_ENDINGS = [['\n'], ['\n'], ['\r\n'], ['\n', '\r\n', '\r']];

const read = (source, options) =>
  parse(source, {
    allowAwaitOutsideFunction: true,
    allowSuperOutsideMethod: true,
    attachComment: false,
    plugins: ['jsx', 'typescript'],
    sourceType: 'module',
    ...options,
  });

const createRoll = (seed) => fc.sample(dice, { numRuns: 1, seed })[0];

/** A file's elements of a readable size, each as a statement. */
function listSamples(source) {
  const samples = [];

  traverseFast(read(source), ({ end, loc, start, type }) => {
    if (type !== 'JSXElement' || end - start > 1500) return;

    const line = source.slice(start - loc.start.column, start);

    samples.push(
      `x = (\n${/^\s*/.exec(line)[0]}${source.slice(start, end)}\n);\n`,
    );
  });

  return samples;
}

/** Published JSX has few comments and entities, and one line ending. */
function roughen(source, roll) {
  const insertions = [];

  traverseFast(read(source), ({ end, name, start, type }) => {
    if (!type.startsWith('JSX') || roll(8) > 0) return;

    const note = `note ${insertions.length}`;
    const comment = pick(roll, [` /* ${note} */ `, ` // ${note}\n`]);

    if (type === 'JSXText')
      insertions.push([
        pick(roll, [start, end]),
        pick(roll, [
          ' ',
          'word',
          '&amp;lt;',
          '&nbsp;',
          `{${comment}}`,
          `{${comment}...rows}`,
        ]),
      ]);
    else if (/Attribute$/.test(type))
      insertions.push([pick(roll, [start, end]), comment]);
    else if (/^JSX(Opening|Closing)Element$/.test(type))
      insertions.push([pick(roll, [name.start, name.end]), comment]);
    else if (/^JSX(ExpressionContainer|OpeningFragment)$/.test(type))
      insertions.push([pick(roll, [start + 1, end - 1]), comment]);
  });

  const endings = pick(roll, LINE_ENDINGS);

  return insertions
    .sort(([a], [b]) => b - a)
    .reduce(
      (text, [at, added]) => text.slice(0, at) + added + text.slice(at),
      source,
    )
    .replaceAll('\n', () => pick(roll, endings));
}

/** Gives the names of the edits, and the spans that they took out. */
function edit(j, root, roll) {
  const discarded = [];
  const names = [];
  const discard = (node) => {
    // What a new node holds may be parsed.
    traverseFast(node, (inner) => {
      const { end, start } = rebuiltFrom.get(inner) ?? inner;

      if (end) discarded.push({ end, start });
    });
  };

  for (let count = 1 + roll(4); count > 0; count--) {
    const paths = root
      .find(j.JSXElement)
      .paths()
      .filter(({ node }) => node.end)
      .sort((a, b) => a.node.start - b.node.start);
    const name = pick(roll, Object.keys(JSX_EDITS));

    if (paths.length === 0) break;
    if (
      JSX_EDITS[name]({ discard, j, path: pick(roll, paths), roll }) !== false
    )
      names.push(name);
  }

  return { discarded, names };
}

/** As Babel compiles it, without the fields that say nothing or that jscodeshift adds. */
function asCompiled(node) {
  if (node.type === 'JSXOpeningElement') return { ...node, selfClosing: false };
  if (node.type === 'JSXIdentifier') return { name: node.name };
  if (node.type === 'RegExpLiteral')
    return { flags: node.flags, pattern: node.pattern };
  if (node.type === 'TemplateElement') return { cooked: node.value.cooked };
  if (node.type !== 'JSXElement') return withoutJsxLayout(node);

  const { children, openingElement } = withoutJsxLayout(node);

  return { children, openingElement };
}

function findCommentFault(source, before, after, discarded) {
  const textOf = ({ value }) => value.replace(/\s+/g, ' ').trim();
  const count = (comments, text) =>
    comments.filter((comment) => textOf(comment) === text).length;

  // Only other comments may stand between a comment and the node that it goes with.
  const touches = (start, end) =>
    !source
      .slice(start, Math.max(start, end))
      .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
      .trim();
  const kept = before.filter(
    (comment) =>
      !discarded.some(
        ({ end, start }) =>
          touches(end, comment.start) && touches(comment.end, start),
      ),
  );

  for (const text of before.map(textOf)) {
    if (count(after, text) > count(before, text)) return `doubled: ${text}`;
    if (count(after, text) < count(kept, text)) return `lost: ${text}`;
  }
}

/** Gives the edits that were made, and a fault in words if there is one. */
function check(source, parser, seed) {
  const model = read(source);
  const { comments } = model;
  const { discarded, names } = edit(
    jscodeshift,
    jscodeshift([model.program]),
    createRoll(seed),
  );
  const root = z(source, { parser, path: 'a.tsx' });
  let output;
  let fault;

  try {
    edit(z, root, createRoll(seed));
    output = root.toSource();

    const printed = read(output);

    fault =
      findDifference(
        meaningOf(printed.program, asCompiled),
        meaningOf(model.program, asCompiled),
      ) ?? findCommentFault(source, comments, printed.comments, discarded);
  } catch (error) {
    fault = `refused: ${error.message}`;
  }

  return {
    names,
    fault:
      fault &&
      `${fault}\n${parser}: ${names.join(', ')}\n${source}---\n${output}`,
  };
}

describe('seeded edits to published JSX', function () {
  it('render what the edited tree renders, with each comment once', function () {
    const files = ['ra-core@5.15.4', 'ra-ui-materialui@5.15.4'].flatMap(
      (spec) => readPublished(spec, 'src/**/*.tsx'),
    );
    const faults = [];
    const made = [];
    let runs = 0;

    for (let seed = SEED; runs < RUNS; seed++) {
      const roll = createRoll(seed);
      const samples = listSamples(pick(roll, files).source);

      for (let left = Math.min(samples.length, 5); left > 0; left--) {
        const source = roughen(pick(roll, samples), roll);
        const { fault, names } = check(
          source,
          pick(roll, PARSERS),
          roll(99_999),
        );

        if (fault) faults.push(fault);
        made.push(...names);
        runs++;
      }
    }

    report({ edits: made.length, faults: faults.length });

    assert.ok(
      faults.length === 0,
      `${faults.length} faults. The shortest:\n${faults
        .sort((a, b) => a.length - b.length)
        .slice(0, 12)
        .join('\n')}`,
    );
    assert.deepEqual(new Set(made), new Set(Object.keys(JSX_EDITS)));
  });
});
