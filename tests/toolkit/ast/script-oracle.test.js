import { z } from 'create-v2-addon-repo/ast';
import fc from 'fast-check';

import { checkEdits } from '../helpers/check-edits.js';
import { dice, writeProgram } from '../helpers/programs.js';

function parses(source) {
  try {
    return Boolean(z(source, { path: 'a.tsx' }));
  } catch {
    return false;
  }
}

describe('random edits to a random program', function () {
  for (const parser of ['oxc', 'tsx']) {
    it(`print to text that parses to the edited ${parser} tree, with the rest untouched`, function () {
      fc.assert(
        fc.property(fc.noShrink(dice), (roll) => {
          const source = writeProgram(roll);

          fc.pre(parses(source));
          checkEdits(z.withParser(parser), source, 'a.tsx', roll, 1 + roll(3));
        }),
      );
    });
  }
});
