// See "The compiler as judge" in docs/contributing/oracles.md for the sizes of this check.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { readPublished } from '../../helpers/corpus.js';
import { createFolder } from '../../helpers/files.js';
import { builtInNames } from '../../helpers/recipes.js';
import { installTool } from '../../helpers/shell.js';
import { CompilerJudge } from '../helpers/compiler-judge.js';

const { FULL, PROJECT } = process.env;
const isFull = Boolean(FULL || PROJECT);
const count = isFull ? 50 : 10;

const PACKAGES = isFull ? ['ra-core', 'ra-ui-materialui'] : ['ra-core'];

const DEPENDENCIES = [
  '@tanstack/react-query@5',
  '@types/lodash@4',
  '@types/react@18',
  '@types/react-dom@18',
  'react@18',
  'react-dom@18',
  'react-hook-form@7',
  'react-router-dom@6',
  ...(isFull
    ? [
        '@mui/icons-material@5',
        '@mui/material@5',
        '@testing-library/react@15',
        '@types/jest@29',
        'clsx@2',
        'date-fns@3',
        'inflection@3',
        'query-string@7',
        'react-error-boundary@4',
      ]
    : []),
];

/** A workspace of the published sources. Only the compiler is told where `ra-core` is: the codemods must find out. */
function createReactAdmin() {
  const files = PACKAGES.flatMap((name) =>
    readPublished(`${name}@5.15.4`, '{package.json,src/**/*.{ts,tsx}}'),
  ).filter(({ path }) => isFull || !/\.(spec|stories)\./.test(path));
  const root = createFolder({
    ...Object.fromEntries(files.map(({ path, source }) => [path, source])),
    'ra-core/src/hooks.ts':
      "import * as React from 'react';\n\nexport const useMemo = <T>(make: () => T, keys: unknown[]) => React.useMemo(make, keys);\n",
    'package.json': { workspaces: PACKAGES },
    'tsconfig.json': {
      compilerOptions: {
        jsx: 'react',
        module: 'esnext',
        moduleResolution: 'bundler',
        noImplicitAny: false,
        skipLibCheck: true,
        strict: true,
        target: 'es2022',
        types: ['*'],
      },
      include: ['*/src'],
    },
  });

  fs.symlinkSync(installTool(...DEPENDENCIES), join(root, 'node_modules'));

  return new CompilerJudge(root, {
    paths: Object.fromEntries(
      PACKAGES.map((name) => [name, [join(root, name, 'src')]]),
    ),
  });
}

const OPTIONS = {
  // The new component must take the old one's props, which the codemod cannot know.
  'rename-component': ['--from', 'CardContent', '--to', 'Box'],
};

const others = builtInNames
  .filter((name) => name !== 'move-module' && name !== 'rename-export')
  .map((name) => [name, ...(OPTIONS[name] ?? [])]);

describe(`the compiler, on ${PROJECT ?? PACKAGES.join(' and ')}`, function () {
  let judge;

  before(function () {
    judge = PROJECT
      ? new CompilerJudge(fs.realpathSync(PROJECT))
      : createReactAdmin();
    console.log(`      ${judge.errorCount} type errors to begin with`);
  });

  function check(runs) {
    const { changed, reported, silent, todos } = judge.judge(runs);

    console.log(
      `      ${changed} changes, ${todos} todos, ${reported.length} new errors in reported files`,
    );
    for (const line of reported.slice(0, 5)) console.log(`        ${line}`);
    assert.deepEqual(silent, []);

    return changed;
  }

  it(`finds no unreported error after ${count} renames`, function () {
    assert.ok(check(judge.chooseRenames(count)) > count);
  });

  it(`finds no unreported error after ${count} moves`, function () {
    assert.ok(check(judge.chooseMoves(count)) > count);
  });

  it('notices a change that breaks the code', function () {
    assert.notDeepEqual(
      judge.judge([['rewrite', 'useState($$$A)', 'missing($$$A)']]).silent,
      [],
    );
  });

  if (!PROJECT) {
    const imports = ['--import', "import { useMemo } from 'react'"];

    it('finds the calls that a pattern with an import finds', function () {
      const { matches } = judge.run(
        'search',
        'useMemo($$$)',
        'ra-core',
        '--ignore-pattern',
        'hooks.ts',
        ...imports,
      );
      const calls = judge
        .listCalls('ra-core/', 'react', 'useMemo')
        .filter((place) => !place.includes('/hooks.ts'));

      assert.ok(calls.length > 50);
      assert.deepEqual(
        matches.map(({ line, path }) => `${path}:${line}`).sort(),
        calls.sort(),
      );
    });

    it('finds no unreported error once those calls use another import', function () {
      const newImport = [
        '--new-import',
        "import { useMemo } from './ra-core/src/hooks'",
      ];

      assert.ok(
        check([
          [
            'rewrite',
            'useMemo($$$A)',
            'useMemo($$$A)',
            ...imports,
            ...newImport,
          ],
        ]) > 40,
      );
    });
  }

  if (isFull) {
    for (const args of others)
      it(`finds no unreported error after ${args[0]}`, () =>
        void check([args]));
  } else {
    it('finds no unreported error after all other built-in codemods', function () {
      assert.ok(check(others) > 100);
    });
  }
});
