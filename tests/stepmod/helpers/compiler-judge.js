// The TypeScript compiler judges the built-in codemods: a run may add no type
// error, except in a file for which it reports something.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';

import fc from 'fast-check';
import { globSync } from 'glob';
import ts from 'typescript';

import { runNode } from '../../helpers/cli.js';
import { stepmodJson } from '../../helpers/recipes.js';
import { installTool } from '../../helpers/shell.js';

const COMPILER = 'typescript@7.1.2';

export class CompilerJudge {
  #errorsBefore;
  #options;
  /** The bytes of each file, by path. */
  #originals;
  #root;
  #program;

  /** @param options Compiler options beyond those of the root's tsconfig.json. */
  constructor(root, options = {}) {
    this.#options = options;
    this.#root = root;
    this.#originals = new Map(
      globSync('**', {
        cwd: root,
        dot: true,
        ignore: '**/{.git,node_modules}/**',
        nodir: true,
      }).map((path) => [path, fs.readFileSync(join(root, path))]),
    );
    this.#errorsBefore = this.#listErrors();
    this.#program = this.#createProgram();
  }

  get errorCount() {
    return this.#errorsBefore.length;
  }

  /** Seeded renames, of exports that another file imports by name. */
  chooseRenames(count) {
    const program = this.#program;
    const checker = program.getTypeChecker();
    const renames = new Map();

    for (const file of this.#listOwnFiles(program)) {
      for (const { importClause } of file.statements) {
        for (const { name } of importClause?.namedBindings?.elements ?? []) {
          const symbol = checker.getAliasedSymbol(
            checker.getSymbolAtLocation(name),
          );
          const source = symbol.declarations?.[0]?.getSourceFile();
          const module = source && checker.getSymbolAtLocation(source);

          if (
            module?.exports.has(symbol.name) &&
            symbol.name !== 'default' &&
            this.#isOwn(source)
          )
            renames.set(symbol, [
              '--module',
              this.#pathOf(source),
              '--from',
              symbol.name,
            ]);
        }
      }
    }

    // One new name in three is a likely name of a local variable.
    const taken = [
      'props',
      'data',
      'value',
      'options',
      'Props',
      'error',
      'result',
      'record',
      'params',
      'key',
    ];

    return pick([...renames.values()], count).map((args, index) => [
      'rename-export',
      ...args,
      '--to',
      (index % 3 === 0 && taken[index / 3]) || `${args.at(-1)}Renamed`,
    ]);
  }

  /** Seeded moves: deeper, higher, under another name, and into another file's folder. */
  chooseMoves(count) {
    const paths = this.#listOwnFiles(this.#program)
      .map((file) => this.#pathOf(file))
      .filter((path) => /(^|\/)src\/.+\/.*(?<!\.d)\.tsx?$/.test(path));

    return pick(paths, count).map((path, index, all) => {
      const { dir, ext, name } = posix.parse(path);
      const source = path.slice(0, path.indexOf('src/'));
      const neighbour = all.findLast((other) => other.startsWith(source));
      const folder = [
        `${dir}/inner`,
        posix.dirname(dir),
        dir,
        posix.dirname(neighbour),
      ][index % 4];

      return [
        'move-module',
        '--from',
        path,
        '--to',
        `${folder}/moved${index}-${name}${ext}`,
      ];
    });
  }

  /** The calls below a folder of a function that a package declares, as `path:line`, by the compiler's own resolution. */
  listCalls(folder, packageName, name) {
    const program = this.#program;
    const checker = program.getTypeChecker();
    const calls = [];

    const visit = (file) => (node) => {
      const symbol =
        ts.isCallExpression(node) &&
        checker.getTypeAtLocation(node.expression).symbol;

      if (
        symbol?.name === name &&
        symbol.declarations[0]
          .getSourceFile()
          .fileName.includes(`/${packageName}/`)
      )
        calls.push(
          `${this.#pathOf(file)}:${file.getLineAndCharacterOfPosition(node.getStart(file)).line + 1}`,
        );
      ts.forEachChild(node, visit(file));
    };

    for (const file of this.#listOwnFiles(program))
      if (this.#pathOf(file).startsWith(folder)) visit(file)(file);

    return calls;
  }

  run(...args) {
    return stepmodJson(this.#root, args, { maxBuffer: Infinity });
  }

  /** Applies the runs one after another, compiles, and undoes them by restoring the files. */
  judge(runs) {
    const touched = new Set();
    const reported = new Set();
    const moves = new Map();
    const result = { changed: 0, todos: 0 };

    for (const args of runs) {
      const command = args[0] === 'rewrite' ? args : ['run', '-t', ...args];
      const { changes, errors, todos } = this.run(...command);

      assert.deepEqual(errors, [], args.join(' '));
      for (const { path } of changes) touched.add(path);
      for (const { path } of todos) reported.add(path);
      if (args[0] === 'move-module') moves.set(args[2], args[4]);
      result.changed += changes.length;
      result.todos += todos.length;
    }

    const errors = touched.size > 0 ? this.#listErrors() : [];

    for (const path of touched)
      this.#restore(join(this.#root, path), this.#originals.get(path));

    const known = this.#errorsBefore.map(
      ({ code, path }) => `${moves.get(path) ?? path} ${code}`,
    );
    const added = errors.filter(({ code, path }) => {
      const index = known.indexOf(`${path} ${code}`);

      return index < 0 || known.splice(index, 1).length === 0;
    });

    return {
      ...result,
      reported: added
        .filter(({ path }) => reported.has(path))
        .map(({ text }) => text),
      silent: added
        .filter(({ path }) => !reported.has(path))
        .map(({ text }) => text),
    };
  }

  #restore(location, bytes) {
    if (!bytes) return fs.rmSync(location, { force: true });
    fs.mkdirSync(dirname(location), { recursive: true });
    fs.writeFileSync(location, bytes);
  }

  #pathOf({ fileName }) {
    return relative(this.#root, fileName);
  }

  #isOwn(file) {
    return !/^\.\.|node_modules/.test(this.#pathOf(file));
  }

  #listOwnFiles(program) {
    return program.getSourceFiles().filter((file) => this.#isOwn(file));
  }

  /** Only its symbols are used, to choose the trials. */
  #createProgram() {
    const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
      join(this.#root, 'tsconfig.json'),
      this.#options,
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic: assert.fail },
    );

    return ts.createProgram(fileNames, options);
  }

  /** The native compiler takes a tenth of the time. It has dropped some old options. */
  #listErrors() {
    const config = join(this.#root, 'tsconfig.judge.json');
    const compilerOptions = {
      ...this.#options,
      baseUrl: null,
      incremental: false,
      moduleResolution: 'bundler',
      noEmit: true,
      target: 'es2022',
    };

    fs.writeFileSync(
      config,
      JSON.stringify({ compilerOptions, extends: './tsconfig.json' }),
    );

    const { stdout } = runNode(
      [
        join(installTool(COMPILER), '.bin/tsc'),
        '-p',
        config,
        '--pretty',
        'false',
      ],
      {
        cwd: this.#root,
        maxBuffer: Infinity,
      },
    );

    fs.rmSync(config);

    return [
      ...stdout.matchAll(/^(.*?)(?:\(\d+,\d+\): )?error TS(\d+).*/gm),
    ].map(([text, path, code]) => {
      assert.match(path, /\.[jt]sx?$/, text);

      return { code, path, text: text.slice(0, 250) };
    });
  }
}

function pick(items, count) {
  const length = Math.min(count, items.length);
  const arbitrary = fc.shuffledSubarray(items, {
    maxLength: length,
    minLength: length,
  });

  return fc.sample(arbitrary, {
    numRuns: 1,
    seed: Number(process.env.SEED ?? 1),
  })[0];
}
