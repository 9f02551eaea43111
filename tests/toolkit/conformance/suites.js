// Lists the cases of seven published codemod packages, from their own tests.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import vm from 'node:vm';
import { createRequire } from 'node:module';

import { globSync } from 'glob';

import { installTool } from '../../helpers/shell.js';

export const SUITES = [
  'react-codemod@5.4.4',
  'ember-test-helpers-codemod@0.3.1',
  'ember-qunit-codemod@1.2.2',
  'ember-modules-codemod@0.3.1',
  '5to6-codemod@1.8.0',
  'js-codemod@7.0.0',
  'optional-chaining-codemod@1.7.0',
];

/** Runs Jest files with a `defineTest` that only takes notes. */
function readJestCases(pattern, cwd) {
  return globSync(pattern, { absolute: true, cwd })
    .sort()
    .flatMap((file) => {
      const require = createRequire(file);
      const cases = [];
      let mocked;

      function defineTest(
        folder,
        name,
        options,
        prefix = name,
        { parser = mocked } = {},
      ) {
        const [input] = globSync(
          join(folder, '../__testfixtures__', `${prefix}.input.{js,ts,tsx}`),
        )
          .sort()
          .reverse();

        cases.push({
          input,
          options,
          output: input.replace('.input.', '.output.'),
          parser,
          transform: join(folder, '..', `${name}.js`),
        });
      }

      const call = (_name, body) => body();
      const hook = (body) => body();
      const jest = {
        autoMockOff() {},
        mock: (_path, factory) => (mocked = factory().parser),
        resetModules() {},
      };
      const stub = Object.assign(
        (id) => (id.endsWith('testUtils') ? { defineTest } : require(id)),
        { requireActual: () => ({}) },
      );

      vm.runInNewContext(fs.readFileSync(file, 'utf8'), {
        __dirname: dirname(file),
        afterEach() {},
        beforeEach: hook,
        describe: call,
        it() {},
        jest,
        require: stub,
      });

      return cases;
    });
}

function readPairs(
  cwd,
  pattern,
  toOutput,
  toTransform,
  toOptions = () => ({}),
) {
  return globSync(pattern, { cwd, posix: true })
    .sort()
    .map((path) => ({
      input: join(cwd, path),
      options: toOptions(path),
      output: join(cwd, toOutput(path)),
      transform: join(cwd, toTransform(path)),
    }));
}

const readCodemodCli = (cwd) =>
  readPairs(
    cwd,
    'transforms/*/__testfixtures__/*.input.*',
    (path) => path.replace('.input.', '.output.'),
    (path) => `${dirname(dirname(path))}/index.js`,
  );

const readers = {
  '5to6-codemod': (cwd) =>
    readPairs(
      cwd,
      'test/fixtures/**/*.before.js',
      (path) => path.replace('.before.', '.after.'),
      (path) =>
        `transforms/${path.split('/')[2].replace(/(-closure)?\.before\.js$/, '')}.js`,
      (path) => (basename(path).startsWith('hoist') ? { hoist: true } : {}),
    ),
  'ember-modules-codemod': (cwd) =>
    readJestCases('__tests__/transform*.js', cwd),
  'ember-qunit-codemod': readCodemodCli,
  'ember-test-helpers-codemod': readCodemodCli,
  'js-codemod': (cwd) =>
    readPairs(
      cwd,
      'test/*-test{,2}.js',
      (path) => path.replace(/\.js$/, '.output.js'),
      (path) => `transforms/${basename(path).replace(/-test2?/, '')}`,
      (path) => ({
        'inline-single-expressions':
          basename(path) === 'arrow-function-test.js',
      }),
    ),
  'optional-chaining-codemod': (cwd) => readJestCases('__tests__/*.js', cwd),
  'react-codemod': (cwd) => readJestCases('transforms/__tests__/*.js', cwd),
};

export function listCases() {
  const modules = installTool(
    '--ignore-scripts',
    '--legacy-peer-deps',
    ...SUITES,
  );

  return SUITES.flatMap((spec) => {
    const suite = spec.replace(/@.*/, '');

    return readers[suite](join(modules, suite)).map((entry) => ({
      ...entry,
      name: `${suite}: ${entry.input.slice(join(modules, suite).length + 1).replace(/^(transforms|test)\/|(__test)?fixtures(__)?\/|\.(input|before)|\.js$/g, '')}${entry.parser ? ` (${entry.parser})` : ''}`,
      suite,
    }));
  });
}
