// TypeScript's resolver, git and npm judge a move or a rename: each must say of
// the project what it said before, or the run must have reported the place.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';

import ts from 'typescript';

import { stepmodJson } from '../../helpers/recipes.js';

const SOURCE = /\.([cm]?[jt]s|[jt]sx|svelte|vue)$/;

/** TypeScript reads no components and assets, so it is shown `a.vue.ts` for `a.vue`. */
const STAND_IN = /(?<=\.(css|json|png|scss|svelte|svg|vue))\.ts$/;

const MISSING_EXPORT = new Set([2305, 2339, 2459, 2551, 2614, 2694, 2724]);
const UNKNOWN_NAME = new Set([2304, 2552]);

function readLine(location, number) {
  const lines = fs.readFileSync(location, 'utf8').split('\n');

  return lines[number - 1]?.trim().slice(0, 160);
}

function toRealPath(path) {
  return fs.existsSync(path) ? path : path.replace(STAND_IN, '');
}

function readScript(location) {
  const text = fs.readFileSync(location, 'utf8');

  if (!/\.(svelte|vue)$/.test(location))
    return SOURCE.test(location) ? text : '';

  return Array.from(
    text.matchAll(/<script\b(?:"[^"]*"|[^>"])*>([^]*?)<\/script>/g),
    ([, code]) => code,
  ).join('\n');
}

const host = {
  ...ts.sys,
  fileExists: (path) =>
    ts.sys.fileExists(path) ||
    (STAND_IN.test(path) && ts.sys.fileExists(path.replace(STAND_IN, ''))),
  onUnRecoverableConfigFileDiagnostic: assert.fail,
  readDirectory: () => [],
};

/** One look at the project as it is on disk. */
class Snapshot {
  #options = new Map();
  #packs = {};
  #root;

  constructor(root) {
    this.#root = root;
    this.visible = this.#listByGit(
      '--cached',
      '--others',
      '--exclude-standard',
    );
    this.ignored = new Set(
      this.#listByGit(
        '--others',
        '--ignored',
        '--exclude-standard',
        '--directory',
        '--no-empty-directory',
      ),
    );
  }

  isIgnored(path) {
    try {
      execFileSync('git', ['check-ignore', '-q', path], { cwd: this.#root });

      return true;
    } catch {
      return false;
    }
  }

  /** By file, what each of its imports resolves to. */
  resolveImports() {
    return new Map(
      this.visible
        .filter((path) => SOURCE.test(path))
        .map((path) => [
          path,
          ts
            .preProcessFile(readScript(join(this.#root, path)), true, true)
            .importedFiles.map(({ fileName }) =>
              this.#resolve(
                fileName.replace(/\?.*/, ''),
                join(this.#root, path),
              ),
            )
            .map(
              (found) =>
                found &&
                relative(this.#root, toRealPath(found.resolvedFileName)),
            ),
        ]),
    );
  }

  /** The files that have an error about one of the names. */
  listErrors(codes, names) {
    const holders = this.visible
      .filter(
        (path) =>
          SOURCE.test(path) &&
          names.some((name) =>
            readScript(join(this.#root, path)).includes(name),
          ),
      )
      .map(
        (path) =>
          join(this.#root, path) + (/\.(svelte|vue)$/.test(path) ? '.ts' : ''),
      );
    const options = {
      allowJs: true,
      checkJs: true,
      jsx: ts.JsxEmit.Preserve,
      module: ts.ModuleKind.ESNext,
      noLib: true,
      target: ts.ScriptTarget.ESNext,
      types: [],
    };
    const program = ts.createProgram(holders, options, {
      ...ts.createCompilerHost(options),
      fileExists: host.fileExists,
      getSourceFile: (path, version) =>
        ts.createSourceFile(path, readScript(toRealPath(path)), version),
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => {
          const found = this.#resolve(text, importer);

          return {
            resolvedModule:
              found &&
              !/node_modules|\/\.\w/.test(
                relative(this.#root, found.resolvedFileName),
              )
                ? found
                : undefined,
          };
        }),
    });

    return holders.flatMap((path) =>
      program
        .getSemanticDiagnostics(program.getSourceFile(path))
        .filter(
          ({ code, file, length, start }) =>
            codes.has(code) &&
            names.includes(file.text.slice(start, start + length)),
        )
        .map(() => relative(this.#root, toRealPath(path))),
    );
  }

  /** `undefined` where no published package holds the path. */
  listPacked(path) {
    const manifest = ts.findConfigFile(
      dirname(join(this.#root, path)),
      fs.existsSync,
      'package.json',
    );
    const { private: isPrivate, version } = JSON.parse(
      fs.readFileSync(manifest, 'utf8'),
    );

    if (isPrivate || !version) return undefined;

    const folder = relative(this.#root, dirname(manifest));
    const output = (this.#packs[manifest] ??= execFileSync(
      'npm',
      ['pack', '--dry-run', '--json', '--ignore-scripts'],
      {
        cwd: dirname(manifest),
        encoding: 'utf8',
        maxBuffer: Infinity,
        stdio: 'pipe',
      },
    ));

    return JSON.parse(output.slice(output.search(/^\[$/m)))[0].files.map(
      (file) => posix.join(folder, file.path),
    );
  }

  #listByGit(...flags) {
    return execFileSync('git', ['ls-files', '-z', ...flags], {
      cwd: this.#root,
      encoding: 'utf8',
      maxBuffer: Infinity,
    })
      .split('\0')
      .filter((path) => path && fs.existsSync(join(this.#root, path)));
  }

  #resolve(specifier, importer) {
    const config = ts.findConfigFile(dirname(importer), fs.existsSync);

    if (!this.#options.has(config)) {
      const read = (path) =>
        ts.getParsedCommandLineOfConfigFile(path, {}, host);
      const own = config && read(config);

      // Nuxt's tsconfig has nothing but references.
      const { options } =
        (own && !own.options.paths && own.projectReferences
          ? read(ts.resolveProjectReferencePath(own.projectReferences[0]))
          : own) ?? {};
      const all = {
        ...options,
        allowJs: true,
        module: ts.ModuleKind.ESNext,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
      };

      this.#options.set(config, {
        all,
        cache: ts.createModuleResolutionCache(this.#root, (name) => name, all),
      });
    }

    const { all, cache } = this.#options.get(config);

    return ts.resolveModuleName(specifier, importer, all, host, cache)
      .resolvedModule;
  }
}

export class ToolsJudge {
  #before;
  #imports;
  #root;

  constructor(root) {
    this.#root = root;
    this.#before = new Snapshot(root);
    this.#imports = this.#before.resolveImports();
  }

  get files() {
    return this.#before.visible;
  }

  /** Each export that is declared by name, as `[module, name]`. */
  listExports() {
    return this.files
      .filter((path) => /(?<!\.d)\.tsx?$/.test(path))
      .flatMap((path) =>
        Array.from(
          readScript(join(this.#root, path)).matchAll(
            /^export (?:async )?(?:class|const|function|interface|type) (\w+)/gm,
          ),
          ([, name]) => [path, name],
        ),
      );
  }

  /** Gives the run's todos and the disagreements that it did not report. The project is restored. */
  judgeMove(from, to, args = ['move-module', '--from', from, '--to', to]) {
    const packed = this.#before.listPacked(from);
    const hidden = [...this.#before.ignored].filter((path) =>
      path.startsWith(`${from}/`),
    );

    return this.#judge(args, (after, { changes }) => {
      const newPathOf = createPathMap(from, to, changes);
      const imports = after.resolveImports();
      const broken = [...this.#imports].flatMap(([path, targets]) =>
        targets
          .filter(
            (target, index) =>
              target &&
              !/^\.\w|node_modules/.test(target) &&
              imports.get(newPathOf(path))?.[index] !== newPathOf(target),
          )
          .map((target) => ({
            path: newPathOf(path),
            fault: `no longer imports ${target}`,
          })),
      );
      const visible = new Set(after.visible);
      const wanted = new Set(packed?.map(newPathOf));
      const now = new Set(
        packed && after.listPacked(newPathOf(manifestOf(packed))),
      );
      const isInside = (path) =>
        `/${path}`.startsWith(
          posix.join('/', posix.dirname(newPathOf(manifestOf(packed))), '/'),
        );

      return [
        ...broken,
        ...this.files
          .filter((path) => !visible.has(newPathOf(path)))
          .map((path) => ({ fault: `git no longer sees ${path}` })),
        ...hidden
          .filter((path) => !after.isIgnored(newPathOf(path)))
          .map((path) => ({ fault: `git no longer ignores ${path}` })),
        ...[...now]
          .filter((path) => !wanted.has(path))
          .map((path) => ({ fault: `npm now packs ${path}` })),
        ...[...wanted]
          .filter((path) => !now.has(path) && isInside(path))
          .map((path) => ({
            path: 'package.json',
            fault: `npm no longer packs ${path}`,
          })),
      ];
    });
  }

  judgeRename(
    module,
    from,
    to,
    args = ['rename-export', '--module', module, '--from', from, '--to', to],
  ) {
    const known = this.#before.listErrors(MISSING_EXPORT, [from]);

    // A name that no file declares or imports is one that a framework provides, before and after.
    return this.#judge(args, (after) =>
      after
        .listErrors(new Set([...MISSING_EXPORT, ...UNKNOWN_NAME]), [from, to])
        .filter((path) => !known.includes(path))
        .map((path) => ({ path, fault: `lacks ${from} or ${to}` })),
    );
  }

  #judge(args, findFaults) {
    const run = (...own) =>
      stepmodJson(this.#root, own, { maxBuffer: Infinity });
    const report = run('run', '-t', ...args);

    if (report.errors.length > 0)
      return { refusal: report.errors[0].message, silent: [], todos: [] };

    try {
      const isReported = (path) =>
        path &&
        report.todos.some(
          (todo) => todo.path === path || todo.path.endsWith(`/${path}`),
        );

      return {
        changed: report.changes.length,
        silent: findFaults(new Snapshot(this.#root), report)
          .filter(({ path }) => !isReported(path))
          .map(
            ({ fault, path = '.' }) => `${args.join(' ')}: ${path} ${fault}`,
          ),
        todos: report.todos.map((todo) => ({
          ...todo,
          text: readLine(join(this.#root, todo.path), todo.line),
        })),
      };
    } finally {
      run('undo');
    }
  }
}

function manifestOf(packed) {
  return packed
    .filter((path) => path.endsWith('package.json'))
    .sort((a, b) => a.length - b.length)[0];
}

/** A twin that moved along keeps what follows its name. */
function createPathMap(from, to, changes) {
  const [deleted, created] = ['delete', 'create'].map((kind) =>
    changes.filter((own) => own.kind === kind).map(({ path }) => path),
  );
  const endingOf = (path) => posix.basename(path).replace(/^[^.]*/, '');

  return (path) => {
    if (`${path}/`.startsWith(`${from}/`)) return to + path.slice(from.length);

    return (
      (deleted.includes(path) &&
        created.find(
          (own) => own !== to && endingOf(own) === endingOf(path),
        )) ||
      path
    );
  };
}
