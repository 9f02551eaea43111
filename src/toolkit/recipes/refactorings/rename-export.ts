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
} from '../../ast/names/module-uses.js';
import { evaluate } from '../../ast/names/referent.js';
import { isSourceFile } from '../../ast/parse/embedded-scripts.js';
import type { NodePath } from '../../ast/paths/path.js';
import { todo } from '../../ast/paths/todo.js';
import { UsageError } from '../../errors.js';
import { lineNumberAt } from '../../lines.js';
import { describeUnresolved } from '../../modules/describe-unresolved.js';
import { type Candidate, ImporterIndex } from '../../modules/find-importers.js';
import { isVariableName } from '../../modules/names.js';
import { checkSize, parseModule } from '../../modules/read-module.js';
import {
  argumentsOf,
  calleeNameOf,
  readString,
  syntaxAt,
} from '../../modules/syntax.js';
import { createTwinFinder } from '../../modules/twins.js';
import { peekText } from '../../project/peek.js';
import type { Change, Project } from '../../project/types.js';
import { noteUnknownOptions } from '../../project/unknown-options.js';
import { findWord } from '../../words.js';
import { Carriers } from './find-carriers.js';
import {
  Refactoring,
  type RefactoringOptions,
  toProjectPath,
} from './refactoring.js';
import { renameInExporter } from './rename-in-exporter.js';
import { renameInJsdoc } from './rename-in-jsdoc.js';
import { renamePlainImport } from './rename-plain-import.js';

export type RenameExportOptions = RefactoringOptions & {
  /** The file that exports it. */
  readonly module: string;
  readonly from: string;
  readonly to: string;
};

/** The `a` of `spyOn(module, 'a')`, which reads no other export. */
function readSpiedName(module: NodePath): string | undefined {
  const call = syntaxAt(module.parent);

  return /^(spyOn|spy|stub)$/.test(calleeNameOf(call) ?? '')
    ? readString(argumentsOf(call)[1])
    : undefined;
}

class ExportRenaming extends Refactoring {
  readonly #carriers: Carriers;
  readonly #from: string;
  readonly #to: string;

  constructor(project: Project, options: RenameExportOptions) {
    super(project, options);
    this.#carriers = new Carriers(this.graph, options);
    this.#from = options.from;
    this.#to = options.to;
  }

  run(module: string): Change[] {
    const edits: Change[] = [];

    this.#carriers.search(new ImporterIndex(this.graph, this.files), [
      module,
      ...this.#findTwins(module),
    ]);

    for (const [path, candidates] of this.#carriers.affected) {
      const text = this.ifParses(path, () => this.#rename(path, candidates));

      if (text !== undefined && text !== peekText(this.project, path))
        edits.push({ kind: 'edit', path, text });
    }

    return [...this.messages, ...edits];
  }

  /** The other files of the module that export the name. One that has it in another way is reported. */
  #findTwins(module: string): string[] {
    const { graph, project } = this;
    const { resolver } = graph;
    const { listNamesakes, listTwins } = createTwinFinder(
      project,
      resolver.packages,
    );
    const twins = new Set([
      ...listTwins(module).map(({ path }) => path),
      ...listNamesakes(module),
      ...resolver.listAlternatives(module).map(({ path }) => path),
    ]);

    return [...twins].filter(isSourceFile).filter((path) => {
      const text = peekText(project, path);
      const [place] = findWord(text, this.#from);
      const { names } = graph.exportsOf(path);

      if (place === undefined || !this.files.includes(path)) return false;

      if (!names.has(this.#from) || names.has(this.#to)) {
        this.todo(
          path,
          lineNumberAt(text, place),
          `This file stands in for ${module}. If it exports ${this.#from}, rename that to ${this.#to}.`,
        );

        return false;
      }

      this.messages.push({
        kind: 'note',
        message: `${path} stands in for ${module}, and is renamed too.`,
      });

      return true;
    });
  }

  #rename(path: string, candidates: readonly Candidate[]): string {
    const { renamed, words } = this.#carriers;
    const source = { path, text: this.project.readText(path) ?? '' };
    const names = { from: this.#from, to: this.#to };
    const isRenamed = (specifier: string) =>
      renamed.has(this.graph.resolve(path, specifier) ?? '');

    // Another of the words would be a namespace, through which the file may reach the export too.
    const mayBePlain =
      !renamed.has(path) &&
      (words.size === 1 ||
        candidates.every(({ specifier }) =>
          this.#exportsNoNamespace(path, specifier),
        ));

    checkSize(source);

    let text = mayBePlain
      ? renamePlainImport(source, {
          ...names,
          isRenamed,
          specifiers: [
            ...new Set(candidates.map(({ specifier }) => specifier)),
          ],
        })
      : undefined;

    if (text === undefined) {
      if (
        !candidates.every(
          (own) => own.isByName && this.graph.resolve(path, own.specifier),
        )
      )
        this.#reportUnseen(path);
      text = this.edit(path, (root) => this.#editFile(path, root));
    }

    return renameInJsdoc(source, text, names, isRenamed);
  }

  #exportsNoNamespace(importer: string, specifier: string): boolean {
    const module = this.graph.resolve(importer, specifier) ?? '';

    return [...this.#carriers.words].every(
      (word) => word === this.#from || !this.graph.findExporter(module, word),
    );
  }

  #editFile(path: string, root: Collection): void {
    const isCarrier = (source: string) =>
      this.#carriers.all.has(this.graph.resolve(path, source) ?? '');
    const uses = listModuleUses(programOf(root), isCarrier);
    const check = `Check whether this reads ${this.#from}, which is now ${this.#to}.`;

    for (const use of uses) {
      const isExported = syntaxAt(use.path.parent).type === 'ExportSpecifier';
      const mayBeModule = use.members.every((member) =>
        this.#carriers.words.has(member),
      );

      const spied = readSpiedName(use.path);

      if (
        mayBeModule &&
        (spied === undefined || spied === this.#from) &&
        escapes(use) &&
        !isExported &&
        this.#carriers.isRenamedModule(path, use.source, use.members)
      )
        todo(use.path, check);
    }

    for (const { members, path: place, source } of listUsesByMarkup(
      programOf(root),
    )) {
      if (
        isCarrier(source) &&
        members.every(
          (member) => member !== this.#from && this.#carriers.words.has(member),
        )
      )
        todo(place, check);
    }

    // Whatever takes the promise of `import()` may read any export.
    const names = /\bimport\s*[(/]/.test(peekText(this.project, path))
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
        this.#carriers.isRenamedModule(path, source) &&
        !isFollowed()
      )
        todo(load, check);
    }

    for (const use of uses) {
      const index = this.#carriers.findRenamedIndex(path, use);

      if (index >= 0) renameMember(root, use, index, this.#to);
    }

    if (this.#carriers.renamed.has(path))
      renameInExporter(root, this.#from, this.#to);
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
        this.graph.guessTarget(path, specifier, this.#carriers.renamed)
      )
        report(
          `${describeUnresolved(this.project, path, specifier)} If it is the changed module, rename ${this.#from} to ${this.#to} here.`,
        );
      else if (
        target !== undefined &&
        this.#carriers.renamed.has(target) &&
        kind !== 'import' &&
        kind !== 'comment'
      )
        report(
          `Check whether this ${kind === 'path' ? 'url' : kind} is about ${this.#from}, which is now ${this.#to}.`,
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
