// Node's hooks for ES modules cost each process a thread, so a module becomes a
// generator instead. Its first step defines the exports, and its second runs it.
import type {
  ExportDefaultDeclaration,
  ModuleExportName,
  Node,
  Program,
} from 'oxc-parser';

import {
  boundNames,
  FUNCTION_TYPES,
  isVariable,
  walkScopes,
} from './scopes.js';
import { SourceEdits } from './source-edits.js';

/** Every module gets these, as it does in jscodeshift. */
export const COMMONJS_VARIABLES = [
  'exports',
  'require',
  'module',
  '__filename',
  '__dirname',
];

/** A module that another imports. */
export type Request = {
  /** Whether all its exports are passed on, with `export *`. */
  readonly isStar: boolean;
  /** Whether it need not run, because TypeScript takes only types from it. */
  readonly isUnused: boolean;
  readonly specifier: string;
};

type Dialect = {
  /** Whether its name or its package.json makes it an ES module. */
  readonly isNodeModule: boolean;
  readonly isTypeScript: boolean;
};

export type Rewritten = {
  /** The body of a function. Its first line is added, and the others are the source's. */
  readonly code: string;
  readonly hasAwait: boolean;
  readonly hasExports: boolean;
  /** The name of the parameter that takes the module's `Runtime`. */
  readonly parameter: string;
  readonly requests: readonly Request[];
};

const STATEMENT_LISTS = new Set([
  'BlockStatement',
  'Program',
  'StaticBlock',
  'SwitchCase',
]);

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

const nameOf = (node: ModuleExportName) =>
  node.type === 'Literal' ? node.value : node.name;

function isAwait(node: Node): boolean {
  return (
    node.type === 'AwaitExpression' ||
    (node.type === 'ForOfStatement' && node.await) ||
    (node.type === 'VariableDeclaration' && node.kind === 'await using')
  );
}

function isCallee(node: Node, parent: Node | undefined): boolean {
  return (
    (parent?.type === 'CallExpression' && parent.callee === node) ||
    (parent?.type === 'TaggedTemplateExpression' && parent.tag === node)
  );
}

/** There, a `(` would call the line above if that has no semicolon. */
function startsStatement(node: Node, ancestors: readonly Node[]): boolean {
  return ancestors.some(
    ({ start, type }, depth) =>
      type === 'ExpressionStatement' &&
      start === node.start &&
      STATEMENT_LISTS.has(ancestors[depth - 1]?.type ?? ''),
  );
}

class Rewriter {
  readonly #edits: SourceEdits;
  /** The code that reads each export. */
  readonly #exports = new Map<string, string>();
  /** The code that reads each imported variable. */
  readonly #imports = new Map<string, string>();
  readonly #requests: (Omit<Request, 'isUnused'> & { locals: string[] })[] = [];
  readonly #runtime: string;
  readonly #source: string;
  readonly #usedImports = new Set<string>();
  #hasAwait = false;
  #hasExports = false;
  #prologue = '';

  constructor(source: string) {
    let runtime = 'esm$';

    while (source.includes(runtime)) runtime += '$';
    this.#edits = new SourceEdits(source);
    this.#runtime = runtime;
    this.#source = source;
  }

  rewriteScript(program: Program): Rewritten {
    this.#rewriteExpressions(program, false);

    return this.#finish(`\n${this.#edits.toString()}`);
  }

  rewriteModule(
    program: Program,
    { isNodeModule, isTypeScript }: Dialect,
  ): Rewritten {
    for (const statement of program.body) this.#rewriteStatement(statement);
    this.#rewriteExpressions(program, isNodeModule);

    const runtime = this.#runtime;
    const links = this.#requests.map((_, index) => runtime + index);
    const getters = [...this.#exports.keys()].sort().map((name) => {
      const value = this.#exports.get(name) ?? '';

      return `${runtime}.export(${JSON.stringify(name)}, () => ${this.#imports.get(value) ?? value});`;
    });
    const head = `'use strict'; const [${links.join()}] = ${runtime}.links; return (${this.#hasAwait ? 'async ' : ''}function* () { ${getters.join('')} ${this.#prologue} yield;`;

    return this.#finish(
      `${head}\n${this.#edits.toString()}\n})();`,
      isTypeScript,
    );
  }

  #finish(code: string, dropsUnusedImports = false): Rewritten {
    const used = new Set([...this.#usedImports, ...this.#exports.values()]);

    return {
      code,
      hasAwait: this.#hasAwait,
      hasExports: this.#hasExports,
      parameter: this.#runtime,
      requests: this.#requests.map(({ locals, ...request }) => ({
        ...request,
        isUnused:
          dropsUnusedImports &&
          locals.length > 0 &&
          !locals.some((name) => used.has(name)),
      })),
    };
  }

  /** Gives the code that reads a name from the module, or with none its namespace. */
  #request(
    specifier: string,
    { isStar = false, locals = [] as string[] } = {},
  ): (name?: string) => string {
    const link = this.#runtime + this.#requests.length;

    this.#requests.push({ isStar, locals, specifier });

    return (name) => {
      if (name === undefined) return `${link}.namespace`;
      if (name === 'default') return `${link}.default`;

      return /^[a-z_$][\w$]*$/i.test(name)
        ? `${link}.exports.${name}`
        : `${link}.exports[${JSON.stringify(name)}]`;
    };
  }

  #rewriteStatement(node: Node): void {
    let end = node.end;

    this.#hasExports ||= node.type.startsWith('Export');

    switch (node.type) {
      case 'ImportDeclaration': {
        const read = this.#request(node.source.value, {
          locals: node.specifiers.map(({ local }) => local.name),
        });

        for (const specifier of node.specifiers) {
          const { local, type } = specifier;

          if (type === 'ImportSpecifier')
            this.#imports.set(local.name, read(nameOf(specifier.imported)));
          else if (type === 'ImportDefaultSpecifier')
            this.#imports.set(local.name, read('default'));
          else this.#imports.set(local.name, read());
        }

        break;
      }
      case 'ExportAllDeclaration': {
        const read = this.#request(node.source.value, {
          isStar: !node.exported,
        });

        if (node.exported) this.#exports.set(nameOf(node.exported), read());
        break;
      }
      case 'ExportNamedDeclaration': {
        const read = node.source ? this.#request(node.source.value) : String;

        for (const { exported, local } of node.specifiers)
          this.#exports.set(nameOf(exported), read(nameOf(local)));
        for (const name of boundNames(node)) this.#exports.set(name, name);
        end = node.declaration?.start ?? end;
        break;
      }
      case 'ExportDefaultDeclaration':
        this.#rewriteDefault(node);

        return;
      default:
        return;
    }

    this.#edits.replace(node.start, end, ';');
  }

  #rewriteDefault(node: ExportDefaultDeclaration): void {
    const { declaration, start } = node;
    const [declared] = boundNames(node);
    const name = declared ?? `${this.#runtime}default`;

    this.#exports.set('default', name);

    if (declared) {
      this.#edits.replace(start, declaration.start, ';');
    } else if (declaration.type === 'FunctionDeclaration') {
      // It stays a declaration, because a module in a cycle may call it early.
      const parameters = this.#source
        .slice(declaration.start, declaration.end)
        .replace(COMMENT, (comment) => ' '.repeat(comment.length))
        .indexOf('(');

      this.#edits.replace(start, declaration.start, ';');
      this.#edits.insert(declaration.start + parameters, ` ${name}`);
      this.#prologue = `({}).constructor.defineProperty(${name}, 'name', { value: 'default' });`;
    } else {
      this.#edits.replace(
        start,
        declaration.start,
        `;const ${name} = { default: `,
      );
      this.#edits.insert(declaration.end, ' }.default;');
    }
  }

  #rewriteExpressions(program: Program, isNodeModule: boolean): void {
    const edits = this.#edits;

    if (program.hashbang) edits.replace(0, program.hashbang.end, '');

    walkScopes(program, (node, ancestors, isDeclared) => {
      const { end, start, type } = node;

      if (type === 'ImportExpression') {
        edits.replace(start, start + 6, `${this.#runtime}.import`);
      } else if (type === 'MetaProperty' && node.meta.name === 'import') {
        edits.replace(start, end, `${this.#runtime}.meta`);
      } else if (isAwait(node)) {
        this.#hasAwait ||= !ancestors.some((outer) =>
          FUNCTION_TYPES.has(outer.type),
        );
      } else if (type === 'Identifier' && this.#imports.has(node.name)) {
        if (!isDeclared(node.name))
          this.#rewriteImported(node, node.name, ancestors);
      } else if (
        isNodeModule &&
        type === 'UnaryExpression' &&
        node.operator === 'typeof' &&
        node.argument.type === 'Identifier'
      ) {
        // Code that asks what kind of module it is in gets Node's answer.
        const { name } = node.argument;

        if (
          COMMONJS_VARIABLES.includes(name) &&
          !this.#imports.has(name) &&
          !isDeclared(name)
        )
          edits.replace(node.argument.start, node.argument.end, 'void 0');
      }
    });
  }

  #rewriteImported(node: Node, name: string, ancestors: readonly Node[]): void {
    const parent = ancestors.at(-1) as Node;
    let code = this.#imports.get(name) ?? name;

    if (/^(Import|Export).*Specifier$|^ImportAttribute$/.test(parent.type))
      return;
    if (parent.type === 'ExportAllDeclaration') return;

    if (parent.type === 'Property' && parent.shorthand) {
      this.#usedImports.add(name);

      // The key and the value have one place in the text.
      if (node === parent.value) this.#edits.insert(node.end, `: ${code}`);

      return;
    }

    if (!isVariable(node, parent)) return;
    this.#usedImports.add(name);

    const depth = ancestors.findLastIndex(
      ({ type }) => type !== 'ParenthesizedExpression',
    );

    // The call must not get the exports as its `this`.
    if (isCallee(ancestors[depth + 1] ?? node, ancestors[depth])) {
      const callee = code.replace(/(?<=\d)\.default$/, '.callable');

      code = `${startsStatement(node, ancestors) ? ';' : ''}(0, ${callee})`;
    }

    this.#edits.replace(node.start, node.end, code);
  }
}

export function rewriteModule(
  source: string,
  program: Program,
  dialect: Dialect,
): Rewritten {
  return new Rewriter(source).rewriteModule(program, dialect);
}

/** Sends a CommonJS module's `import()` to the runtime. */
export function rewriteScript(source: string, program: Program): Rewritten {
  return new Rewriter(source).rewriteScript(program);
}
