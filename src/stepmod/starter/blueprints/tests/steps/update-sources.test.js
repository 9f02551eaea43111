import { updateSources } from '../../dist/src/steps/update-sources.js';
import { assertStep } from '../assert-step.js';

describe('updateSources', function () {
  it('replaces console.log', function () {
    assertStep(updateSources, {
      input: {
        'a.js': "import b from 'b';\n\nconsole.log(b);\n",
      },
      output: {
        'a.js':
          "import b from 'b';\nimport { log } from '#logger';\n\nlog(b);\n",
      },
    });
  });

  it('leaves what git ignores', function () {
    const files = { '.gitignore': 'a.js\n', 'a.js': "console.log('a');\n" };

    assertStep(updateSources, { input: files, output: files });
  });
});
