// Renames an export, in its module, in the barrels that pass it on, and in all importers.
import { programOf } from '../../ast/edit/names.js';
import { renameMember } from '../../ast/edit/rename-import.js';
import type { Collection } from '../../ast/facade/collection.js';
import { findModuleNames } from '../../ast/facade/helpers/move-imports.js';
import {
  escapes,
  findCallbackParameter,
  listModuleUses,
  listUsesByMarkup,
  type ModuleUse,
} from '../../ast/names/module-uses.js';
import { evaluate } from '../../ast/names/referent.js';
import { todo } from '../../ast/paths/todo.js';
import { UsageError } from '../../errors.js';
import { lineNumberAt } from '../../lines.js';
import { describeUnresolved } from '../../modules/describe-unresolved.js';
import type { Candidate } from '../../modules/find-importers.js';
import { isVariableName } from '../../modules/names.js';
import { peekText } from '../../project/peek.js';
import { parseModule } from '../../modules/read-module.js';
import { readString, syntaxAt } from '../../modules/syntax.js';
import type { Change, Project } from '../../project/types.js';
import { noteUnknownOptions } from '../../project/unknown-options.js';
import {
  Refactoring,
  type RefactoringOptions,
  toProjectPath,
} from './refactoring.js';
import { renameInExporter } from './rename-in-exporter.js';

export type RenameExportOptions = RefactoringOptions & {
  /** The file that exports it. */
  readonly module: string;
  readonly from: string;
  readonly to: string;
};

/** The `*` or the list of an `export`, or the name after `export default`. */
const EXPORT_CLAUSE =
  /\bexport\s*(?:type\s*)?(\*|\/[*/]|\{[^}]*\}|default\s+[\w$]+|import\s)/g;

class ExportRenaming extends Refactoring {
  readonly #from: string;
  readonly #to: string;
  /** Those of the importers, by path. */
  readonly #texts = new Map<string, string>();
  /** The files whose export `from` becomes `to`. */
  readonly #renamed = new Set<string>();
  /** Those, and the files that export one of them as a whole, as `export * as a` does. */
  readonly #carriers = new Set<string>();
  /** `from`, and the names of such exports. */
  readonly #words: Set<string>;

  constructor(project: Project, options: RenameExportOptions) {
    super(project, options);
    this.#from = options.from;
    this.#to = options.to;
    this.#words = new Set([options.from]);
  }

  run(module: string): Change[] {
    const edits: Change[] = [];

    for (const [path, candidates] of this.#findAffected(module)) {
      const text = this.ifParses(path, () => {
        if (
          candidates.some(
            (each) =>
              !each.isByName || !this.graph.resolve(path, each.specifier),
          )
        )
          this.#reportUnseen(path);

        return this.edit(path, (root) => this.#editFile(path, root));
      });

      if (text !== undefined && text !== this.project.readText(path))
        edits.push({ kind: 'edit', path, text });
    }

    return [...this.messages, ...edits];
  }

  /** Goes outwards from the module, through each file that passes the export on. */
  #findAffected(module: string): Map<string, Candidate[]> {
    const affected = new Map<string, Candidate[]>([[module, []]]);
    const countKnown = () =>
      this.#carriers.size + this.#renamed.size + this.#words.size;
    const holdsWord = (text: string) =>
      [...this.#words].some((word) => text.includes(word));
    let known = 0;

    this.#renamed.add(module);
    this.#carriers.add(module);

    while (known < countKnown()) {
      known = countKnown();

      for (const [path, candidates] of this.index.importersOf(this.#carriers)) {
        const holdsModule = candidates.some(({ isByName }) => !isByName);
        const text = this.#texts.get(path) ?? peekText(this.project, path);

        this.#texts.set(path, text);
        if (!holdsModule && !holdsWord(text)) continue;
        affected.set(path, candidates);

        const clauses = text.match(EXPORT_CLAUSE) ?? [];

        if (
          holdsModule
            ? clauses.length > 0
            : clauses.some(
                (clause) => !clause.endsWith('}') || holdsWord(clause),
              )
        )
          this.#classify(path);
      }
    }

    return affected;
  }

  #classify(path: string): void {
    const { graph } = this;
    const { names, stars } = graph.exportsOf(path);
    const starred = stars.map(
      (specifier) => graph.resolve(path, specifier) ?? '',
    );
    const own = names.get(this.#from);
    const passesOn = own
      ? own.kind === 'module' &&
        this.#findRenamedIndex(path, own) === own.members.length - 1
      : starred.some((file) => this.#renamed.has(file));

    if (starred.some((file) => this.#carriers.has(file)))
      this.#carriers.add(path);

    for (const [name, exported] of names) {
      const origin =
        exported.kind === 'module' &&
        this.#carriers.has(graph.resolve(path, exported.source) ?? '') &&
        exported.members.every((member) => this.#words.has(member)) &&
        graph.follow(path, exported.source, exported.members);

      if (
        !origin ||
        origin.members.length > 0 ||
        !this.#carriers.has(origin.module)
      )
        continue;
      this.#carriers.add(path);
      this.#words.add(name);
    }

    if (!passesOn) return;

    if (!graph.findExporter(path, this.#to)) {
      this.#renamed.add(path);
      this.#carriers.add(path);
    } else if (!own) {
      throw new UsageError(
        `${path} passes ${this.#from} on with \`export *\`, and exports another ${this.#to} already. Choose another name.`,
      );
    }
  }

  /** Which of the members on the way from a module is the renamed export. `-1` for none. */
  #findRenamedIndex(
    importer: string,
    { members, source }: Pick<ModuleUse, 'members' | 'source'>,
  ): number {
    return members.findIndex(
      (name, index) =>
        name === this.#from &&
        this.#isRenamedModule(importer, source, members.slice(0, index)),
    );
  }

  #isRenamedModule(
    importer: string,
    source: string,
    members: readonly string[],
  ): boolean {
    const origin = this.graph.follow(importer, source, members);

    return origin.members.length === 0 && this.#renamed.has(origin.module);
  }

  #editFile(path: string, root: Collection): void {
    const isCarrier = (source: string) =>
      this.#carriers.has(this.graph.resolve(path, source) ?? '');
    const uses = listModuleUses(programOf(root), isCarrier);
    const check = `Check whether this reads ${this.#from}, which is now ${this.#to}.`;

    for (const use of uses) {
      const isExported = syntaxAt(use.path.parent).type === 'ExportSpecifier';
      const mayBeModule = use.members.every((member) =>
        this.#words.has(member),
      );

      if (
        mayBeModule &&
        escapes(use) &&
        !isExported &&
        this.#isRenamedModule(path, use.source, use.members)
      )
        todo(use.path, check);
    }

    for (const { members, path: place, source } of listUsesByMarkup(
      programOf(root),
    )) {
      if (
        isCarrier(source) &&
        members.every(
          (member) => member !== this.#from && this.#words.has(member),
        )
      )
        todo(place, check);
    }

    // Whatever takes the promise of `import()` may read any export.
    const names = /\bimport\s*[(/]/.test(this.#texts.get(path) ?? '')
      ? findModuleNames(root).paths()
      : [];

    for (const name of names) {
      const load = name.parent;
      const source = readString(syntaxAt(name)) ?? '';
      const isFollowed = () =>
        syntaxAt(load.parent).type === 'ExpressionStatement' ||
        evaluate(load.parent) !== undefined ||
        findCallbackParameter(load) !== undefined;

      if (
        syntaxAt(load).type === 'ImportExpression' &&
        this.#isRenamedModule(path, source, []) &&
        !isFollowed()
      )
        todo(load, check);
    }

    for (const use of uses) {
      const index = this.#findRenamedIndex(path, use);

      if (index >= 0) renameMember(root, use, index, this.#to);
    }

    if (this.#renamed.has(path)) renameInExporter(root, this.#from, this.#to);
  }

  /** The places that name the module where no binding can be followed. */
  #reportUnseen(path: string): void {
    const text = this.project.readText(path) ?? '';

    if (!text.includes(this.#from)) return;

    for (const { kind, specifier, start } of parseModule({ path, text })
      .references) {
      const target = this.graph.resolve(path, specifier);
      const report = (message: string) =>
        this.todo(path, lineNumberAt(text, start), message);

      if (
        target === undefined &&
        this.graph.guessTarget(path, specifier, this.#renamed)
      )
        report(
          `${describeUnresolved(this.project, path, specifier)} If it is the changed module, rename ${this.#from} to ${this.#to} here.`,
        );
      else if (
        target !== undefined &&
        this.#renamed.has(target) &&
        kind !== 'import'
      )
        report(
          `Check whether this ${kind} is about ${this.#from}, which is now ${this.#to}.`,
        );
    }
  }
}

/**
 * The changes that rename an export across the project. What cannot be followed becomes a todo.
 *
 * @example
 * const step = (project) => renameExport(project, { module: 'src/api.ts', from: 'get', to: 'load' });
 */
export function renameExport(
  project: Project,
  options: RenameExportOptions,
): Change[] {
  const { from, to } = options;
  const module = project.realPath(toProjectPath(project, options.module));
  const text =
    project.kindOf(module) === 'file' ? project.readText(module) : undefined;

  if (text === undefined)
    throw new UsageError(`The module ${options.module} is not a file.`);
  if (from === 'default')
    throw new UsageError(
      'To give a default export a name, run use-named-exports.',
    );
  if (!isVariableName(to))
    throw new UsageError(
      `"${to}" cannot name a variable. Choose another name.`,
    );

  const { names } = parseModule({ path: module, text }).exports;

  if (from === to || (names.has(to) && !names.has(from)))
    return [{ kind: 'note', message: `${module} exports ${to} already.` }];

  const renaming = new ExportRenaming(project, options);
  const exporter = renaming.graph.findExporter(module, from);

  if (!exporter)
    throw new UsageError(
      `${module} has no \`export\` of ${from}. It exports ${[...names.keys()].join(', ') || 'nothing that way'}.`,
    );
  if (exporter !== module)
    throw new UsageError(
      `${module} has ${from} from \`export *\`. Give ${exporter} as the module.`,
    );
  if (renaming.graph.findExporter(module, to))
    throw new UsageError(
      `${module} exports another ${to} already. Choose another name.`,
    );

  const loader = renaming.graph.findLoader(module);

  if (loader?.readsNamedExports)
    renaming.todo(
      module,
      1,
      `${loader.name} loads this file. Check that it does not look for ${from}.`,
    );

  return [
    ...noteUnknownOptions('renameExport', options, [
      'files',
      'from',
      'module',
      'to',
    ]),
    ...renaming.run(module),
  ];
}
