// Asks Node, jscodeshift and TypeScript what the modules mean that the loader is tested with.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import { parseSync } from 'oxc-parser';
import { globSync } from 'glob';
import ts from 'typescript';

import { loadModule } from '#src/toolkit/runner/load-module.js';
import { eraseFlow } from '#src/toolkit/runner/modules/compile.js';
import { eraseTypes } from '#src/toolkit/runner/modules/erase-types.js';

import { runNode } from '../../helpers/cli.js';
import { readCorpus, readPublished } from '../../helpers/corpus.js';
import { createFolder, readText } from '../../helpers/files.js';
import { checkout, unpackTool } from '../../helpers/shell.js';
import { moduleShapes } from '../helpers/module-shapes.js';
import { findDifference, meaningOf } from '../helpers/trees.js';

const require = createRequire(import.meta.url);

function askNode(files) {
  const cwd = createFolder({
    ...files,
    'ask.mjs': `import f from './${Object.keys(files)[0]}'; process.stdout.write(String(await (f.default ?? f)()));`,
  });
  const { stderr, stdout } = runNode(['ask.mjs'], { cwd });

  return stdout || stderr;
}

/** The module is wrapped in one of the same language, because jscodeshift wants text. */
function askJscodeshift(files) {
  const [entry] = Object.keys(files);
  const cwd = createFolder({
    ...files,
    [`wrap-${entry}`]: `const m = require('./${entry}'); module.exports = () => String((m.default ?? m)());`,
    'answer.js': '',
  });
  const { stderr, stdout } = runNode(
    [
      require.resolve('jscodeshift/bin/jscodeshift.js'),
      '--run-in-band',
      `--transform=wrap-${entry}`,
      'answer.js',
    ],
    { cwd },
  );

  return readText(cwd, 'answer.js') || stdout + stderr;
}

function askTypeScript(files) {
  const compilerOptions = { experimentalDecorators: true, module: 'commonjs' };

  return askNode(
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [
        path.replace(/ts$/, 'js'),
        ts.transpileModule(text, { compilerOptions }).outputText,
      ]),
    ),
  );
}

const judges = {
  jscodeshift: askJscodeshift,
  node: askNode,
  typescript: askTypeScript,
};

describe('Module shapes', function () {
  for (const [judge, shapes] of Object.entries(moduleShapes))
    for (const [name, [expected, files]] of Object.entries(shapes))
      it(`${judge} confirms ${name}`, function () {
        assert.equal(judges[judge](files), expected);
      });
});

describe('Installed ES modules', function () {
  const describeExports = (exports) =>
    Object.keys(exports)
      .filter((name) => name !== '__esModule')
      .sort()
      .map((name) => {
        const value = exports[name];

        return typeof value === 'function'
          ? [name, value.name, value.length]
          : [name, Object(value) === value ? 'object' : String(value)];
      });

  const names = globSync('{*,@*/*}/package.json', {
    cwd: join(checkout, 'node_modules'),
    posix: true,
  })
    .map((path) => readText(checkout, `node_modules/${path}`))
    .map((text) => JSON.parse(text))
    .filter(({ bin, type }) => type === 'module' && !bin)
    .map(({ name }) => name);

  it('have the exports that Node gives them', async function () {
    let compared = 0;

    for (const name of names) {
      // Some have no main entry, or are for browsers.
      const theirs = await import(name).catch(() => undefined);

      if (!theirs) continue;

      const root = createFolder({
        't.mjs': `export * as all from '${name}';`,
      });

      fs.symlinkSync(
        join(checkout, 'node_modules'),
        join(root, 'node_modules'),
        'junction',
      );

      const { all } = await loadModule(join(root, 't.mjs'));

      assert.deepEqual(describeExports(all), describeExports(theirs), name);
      compared++;
    }

    console.log(`      ${compared} packages`);
    assert.ok(compared >= 50);
  });
});

describe('Erased types', function () {
  // MODULES_ALL=1 takes every file.
  const sample = (files) =>
    files.filter((_, index) => process.env.MODULES_ALL || index % 10 === 0);

  /** Compilers differ in which imports they keep, and in their semicolons. */
  function meaningOfCode(path, code) {
    const { errors, program } = parseSync('a.jsx', code, {
      preserveParens: false,
      sourceType: 'module',
    });
    const matters = ({ declaration, type }) =>
      !/^(Import|Empty)/.test(type) &&
      (type !== 'ExportNamedDeclaration' || declaration);

    assert.equal(errors[0]?.message, undefined, path);

    return meaningOf(program, (node) =>
      Array.isArray(node.body)
        ? { ...node, body: node.body.filter(matters) }
        : node,
    );
  }

  function compare(files, ours, theirs) {
    const differences = files.flatMap(({ path, source }) => {
      const difference = findDifference(
        meaningOfCode(path, ours(source, path)),
        meaningOfCode(path, theirs(source, path)),
      );

      return difference ? `${path} ${difference}` : [];
    });

    console.log(`      ${files.length} files`);
    assert.deepEqual(differences, []);
  }

  it('leave what TypeScript leaves', function () {
    const compilerOptions = {
      jsx: 'preserve',
      module: 'preserve',
      target: 'esnext',
    };
    const parse = (source, path) => parseSync(path, source);

    // The code for these differs, and the next test runs some.
    const isLowered = ({ path, source }) =>
      /"TS(EnumDeclaration|ParameterProperty)"|"namespace","declare":false/.test(
        JSON.stringify(parse(source, path).program, (_, value) =>
          typeof value === 'bigint' ? null : value,
        ),
      );

    compare(
      sample(
        readCorpus().filter(({ path }) => /(?<!\.d)\.tsx?$/.test(path)),
      ).filter((file) => !isLowered(file)),
      (source, path) => eraseTypes(source, parse(source, path)),
      (source, fileName) =>
        ts.transpileModule(source, { compilerOptions, fileName }).outputText,
    );
  });

  it("let RxJS's sources run", async function () {
    const root = unpackTool('rxjs@7.8.2');
    const rx = await loadModule(join(root, 'src/index.ts'));

    assert.deepEqual(
      await rx.lastValueFrom(
        rx.interval(1).pipe(
          rx.take(2),
          rx.materialize(),
          rx.map(({ kind }) => kind),
          rx.toArray(),
        ),
      ),
      [rx.NotificationKind.NEXT, 'N', 'C'],
    );
  });

  it("leave what Babel's Flow preset leaves", function () {
    const babel = require('@babel/core');

    compare(
      sample(readPublished('react-native@0.72.17', 'Libraries/**/*.js')),
      (text, path) => eraseFlow({ path, text }),
      (source) =>
        babel.transformSync(source, {
          babelrc: false,
          configFile: false,
          parserOpts: { plugins: ['jsx'] },
          presets: [['@babel/preset-flow', { allowDeclareFields: true }]],
        }).code,
    );
  });
});
