import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

import { readCorpus } from '../../../helpers/corpus.js';
import { excerptOf } from '../../helpers/awkward-text.js';
import { meaningOfText } from '../../helpers/babel-tree.js';
import { checkRandomEdits } from '../../helpers/check-edits.js';
import { parseFile, parsersFor } from '../../helpers/edits.js';
import { runsOf } from '../../helpers/oracle-runs.js';
import { drawProgram, pick } from '../../helpers/programs.js';
import {
  buildDeeply,
  buildStatement,
  REBUILDS,
  usedBuilders,
} from '../../helpers/rebuild.js';
import { samples } from '../../helpers/samples.js';
import { slotsIn } from '../../helpers/slots.js';
import { findDifference } from '../../helpers/trees.js';

describe('seeded edits print as the edited tree, with each comment once', function () {
  it('in published source', function () {
    const corpus = readCorpus();

    checkRandomEdits(runsOf(150), (roll) => {
      const file = pick(roll, corpus);

      return { ...file, source: excerptOf(file, roll, 600) };
    });
  });

  it('in samples of every syntax', function () {
    checkRandomEdits(runsOf(150), (roll) => pick(roll, samples));
  });

  it('in random programs', function () {
    checkRandomEdits(runsOf(100), drawProgram);
  });
});

describe('every builder', function () {
  /** For syntax that no parser reads: dropped proposals, and `(a: B)` in TypeScript. */
  const WITHOUT_SYNTAX = /^(comprehension|generator|tsTypeCastStatement)/;

  function checkRebuilt(sample, parser, rebuild) {
    const source = `${sample.source}/* block */ a; // line\n`;
    const root = parseFile({ ...sample, source }, parser);

    rebuild(root.get().node);

    const output = root.toSource();
    const [actual, expected] = [output, source].map((text) =>
      meaningOfText(text, sample.path),
    );

    assert.equal(
      findDifference(actual, expected),
      undefined,
      `${parser}:\n${output}`,
    );
  }

  function replaceEach(file, rebuild) {
    for (const { index, key, node, owner } of slotsIn(file).reverse()) {
      const built = rebuild(node, owner) || node;

      if (index === undefined) owner[key] = built;
      else owner[key][index] = built;
    }
  }

  function checkAsStatement({ node }) {
    const statement = buildStatement(buildDeeply(node));

    if (statement)
      assert.equal(
        z.print(statement),
        z.print({ type: 'ExpressionStatement', expression: buildDeeply(node) }),
      );
  }

  it('gives a node that prints as what it was built from', function () {
    for (const sample of samples) {
      for (const parser of parsersFor(sample)) {
        checkRebuilt(sample, parser, (file) => {
          file.program = buildDeeply(file).program;
        });
        checkRebuilt(sample, parser, (file) =>
          replaceEach(file, REBUILDS.synonym),
        );
        checkRebuilt(sample, parser, (file) =>
          replaceEach(file, REBUILDS.builderWithNewComments),
        );

        const file = parseFile(sample, parser).get().node;

        slotsIn(file).forEach(checkAsStatement);
        replaceEach(file, REBUILDS.synonym);
        slotsIn(file).forEach(checkAsStatement);
      }
    }

    // The template oracle has Glimmer's builders.
    const unused = Object.keys(z.types.builders).filter(
      (name) =>
        !usedBuilders.has(name) &&
        !name.startsWith('glimmer') &&
        !WITHOUT_SYNTAX.test(name),
    );

    assert.deepEqual(unused, []);
  });
});
