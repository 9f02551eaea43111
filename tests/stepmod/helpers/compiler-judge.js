// The TypeScript compiler judges the built-in codemods: a run may add no type
// error, except in a file for which it reports something.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';

import fc from 'fast-check';
import { globSync } from 'glob';
import ts from 'typescript';

import { stepmodJson } from '../../helpers/recipes.js';

export class CompilerJudge {
  #before;
  #options;
  /** The bytes of each file, by path. */
  #originals;
  #root;
  /** By path, with the text that each was parsed from. */
  #sourceFiles = new Map();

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
    this.#before = this.#compile();
  }

  get errorCount() {
    return this.#before.errors.length;
  }

  /** Seeded renames, of exports that another file imports by name. */
  chooseRenames(count) {
    const { program } = this.#before;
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
    const paths = this.#listOwnFiles(this.#before.program)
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

  /** The calls of a function that a package declares, as `path:line`, by the compiler's own resolution. */
  listCalls(packageName, name) {
    const { program } = this.#before;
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

    for (const file of this.#listOwnFiles(program)) visit(file)(file);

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

    const { errors } = this.#compile();

    for (const path of touched)
      this.#restore(join(this.#root, path), this.#originals.get(path));

    const known = this.#before.errors.map(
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

  #compile() {
    const config = ts.getParsedCommandLineOfConfigFile(
      join(this.#root, 'tsconfig.json'),
      { ...this.#options, incremental: false, noEmit: true },
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic: assert.fail },
    );
    const host = ts.createCompilerHost(config.options);

    host.getSourceFile = (path, version) => {
      const text = ts.sys.readFile(path);

      if (text !== undefined && this.#sourceFiles.get(path)?.text !== text)
        this.#sourceFiles.set(path, ts.createSourceFile(path, text, version));

      return text === undefined ? undefined : this.#sourceFiles.get(path);
    };

    const program = ts.createProgram(config.fileNames, config.options, host);
    const errors = this.#listOwnFiles(program)
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ])
      .map(({ code, file, messageText, start }) => {
        const path = this.#pathOf(file);
        const line = file.getLineAndCharacterOfPosition(start).line + 1;
        const message = ts
          .flattenDiagnosticMessageText(messageText, ' ')
          .slice(0, 200);

        return { code, path, text: `${path}:${line} TS${code} ${message}` };
      });

    return { errors, program };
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
