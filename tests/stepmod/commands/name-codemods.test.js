// What `-t` names, and the flags that go on to it.
import assert from 'node:assert/strict';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText } from '../../helpers/files.js';
import { stepmodJson } from '../../helpers/recipes.js';

describe('a module that -t names', function () {
  const files = {
    'a.js': 'old;\n',
    'append.cjs': `// No defineRecipe here.\nmodule.exports = ({ source }) => source + 'more;\\n';`,
    'make.mjs': `import { defineRecipe } from 'create-v2-addon-repo/toolkit';
      export const make = () => defineRecipe({
        name: 'r',
        options: { word: { type: 'string' } },
        steps: [{ transform: ({ source }, api, { word }) => source.replace('old', word) }],
      });`,
    'r.cjs': `module.exports = require('./make.mjs').make();`,
  };

  it('is a recipe if it exports one, whatever its text says', function () {
    const root = createFolder(files);
    const { status, stderr } = runStepmod(
      ['run', '-t', 'append.cjs', '-t', 'r.cjs', '--word', 'fresh', '--stdin'],
      { cwd: root, input: 'a.js\n' },
    );

    assert.deepEqual([status, stderr], [0, '']);
    assert.equal(readText(root, 'a.js'), 'fresh;\nmore;\n');
  });

  it('is read as JSON, whatever the case of its extension', function () {
    const root = createFolder({ 'a.js': 'a;\n', 'upgrades.JSON': '{ nope' });
    const { errors } = stepmodJson(root, ['run', '-t', 'upgrades.JSON']);

    assert.match(errors[0].message, /^upgrades\.JSON:1:\d+: /);
    assert.doesNotMatch(errors[0].message, /Cannot load/);
  });
});

describe('a flag that goes on to a transform', function () {
  function warningsFor(...flags) {
    const root = createFolder({
      'a.js': '',
      't.cjs': 'module.exports = () => {};',
    });
    const { stderr } = runStepmod(['run', '-t', 't.cjs', ...flags], {
      cwd: root,
    });

    return [...stderr.matchAll(/Did you mean --([\w-]+)\?/g)].map(
      ([, name]) => name,
    );
  }

  it('gets a warning where it is close to one of ours', function () {
    assert.deepEqual(
      warningsFor(
        '--dryrun',
        '--dryRun',
        '--dry_run',
        '--chekc',
        '--extension=ts',
        '--ignore-patterns=a',
      ),
      [
        'dry-run',
        'dry-run',
        'dry-run',
        'check',
        'extensions',
        'ignore-pattern',
      ],
    );
  });

  it('gets a warning where it holds back the run of another command', function () {
    const { stderr } = runStepmod(
      [
        ...['fleet', 'run', '-t', 't.cjs', '--repos', 'repos.txt'],
        ...['--branch', 'a', '--workdir', 'work'],
        ...['--check', '-d', '--verify-with', 'true'],
      ],
      { cwd: createFolder({}) },
    );

    assert.match(stderr, / --check is no flag .* mean --dry-run\?/);
    assert.match(stderr, / -d is no flag .* mean --dry-run\?/);
    assert.match(stderr, / --verify-with is no flag .* mean --verify\?/);
    assert.deepEqual(warningsFor('--verify=true'), ['verify-with']);
  });

  it('gets none otherwise', function () {
    assert.deepEqual(
      warningsFor(
        '--from=a',
        '--to=b',
        '--try',
        '--quote=single',
        '--printOptions={}',
        '--dry-run',
      ),
      [],
    );
  });
});
