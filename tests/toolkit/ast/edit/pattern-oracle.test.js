import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

import { readCorpus, readPublished } from '../../../helpers/corpus.js';
import { readEmberCorpus } from '../../../helpers/ember-corpus.js';
import { parseFile, parsersFor } from '../../helpers/edits.js';
import { report, runsOf, SEED } from '../../helpers/oracle-runs.js';
import { plainSamples } from '../../helpers/samples.js';
import { tryRules } from './pattern-oracle/try-rules.js';

const count = runsOf(80);

const CORPORA = {
  JSX: () => readPublished('ra-ui-materialui@5.15.4', 'src/**/*.tsx'),
  scripts: readCorpus,
  templates: readEmberCorpus,
};

function describeFault({ fault, file, rule }) {
  return `${file.path} (${file.parser}), ${rule.operation}: ${fault}\n${rule.pattern}\n→ ${rule.replacement}`;
}

describe('each sample statement, as a pattern', function () {
  it('matches itself in each dialect, whether or not a transform has had the nodes', function () {
    const misses = [];

    for (const sample of plainSamples) {
      for (const parser of parsersFor(sample)) {
        const seen = parseFile(sample, parser);

        for (const { end, start, type } of seen.get().node.program.body) {
          const code = sample.source.slice(start, end);

          // A directive is no statement in some dialects.
          if (type === 'EmptyStatement' || code.startsWith('"')) continue;

          for (const root of [seen, parseFile(sample, parser)])
            if (z.pattern(code, { as: 'statement' }).find(root).length === 0)
              misses.push(`${parser}: ${code}`);
        }
      }
    }

    assert.deepEqual(misses, []);
  });
});

describe('patterns on published code', function () {
  for (const [name, read] of Object.entries(CORPORA)) {
    it(`rewrites ${name} rightly, or reports the match`, function () {
      const counts = { edited: 0, invalid: 0, refused: 0, unchanged: 0 };
      const faults = [];

      for (const result of tryRules(read(), { count, seed: SEED })) {
        if (result.fault) faults.push(describeFault(result));
        else counts[result.outcome]++;
      }

      report(counts);
      assert.deepEqual(faults, []);
      assert.ok(counts.edited > count / 2, `${counts.edited} edits`);
    });
  }
});
