import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

import { readEmberCorpus } from '../../../helpers/ember-corpus.js';
import { checkTemplateEdits } from '../../helpers/check-template-edits.js';
import { report, runsOf, SEED } from '../../helpers/oracle-runs.js';

describe('seeded edits to published templates', function () {
  it('compile to what the edited tree compiles to, with each comment once', function () {
    const { counts, faults, used } = checkTemplateEdits(readEmberCorpus(), {
      runs: runsOf(150),
      seed: SEED,
    });
    const unused = Object.keys(z).filter(
      (name) => /^glimmer(?!Template)/.test(name) && !used.has(name),
    );

    report(counts);
    assert.deepEqual(faults.slice(0, 3), []);
    assert.ok(counts.right > 10 * (counts.refused ?? 0));
    assert.deepEqual(unused, []);
  });
});
