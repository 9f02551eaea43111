// Moves a file or a folder, and mends each specifier that would no longer mean the same file.
import { posix } from 'node:path';

import { SOURCE_EXTENSIONS } from '../../ast/parse/embedded-scripts.js';
import { applySplices, lineNumberAt } from '../../lines.js';
import {
  chooseSpecifier,
  crossesPackages,
} from '../../modules/choose-specifier.js';
import { TOOL } from '../../modules/conventions.js';
import { describeUnresolved } from '../../modules/describe-unresolved.js';
import { parseModule } from '../../modules/read-module.js';
import type { ModuleReference } from '../../modules/read-references.js';
import { Resolver } from '../../modules/resolver.js';
import { isConfig } from '../../modules/shadow-tree.js';
import {
  isExternal,
  isRelative,
  relativeSpecifier,
} from '../../modules/specifier.js';
import type { Change, Project } from '../../project/types.js';
import { noteUnknownOptions } from '../../project/unknown-options.js';
import { hasExtension } from '../../runner/transform.js';
import { updateConfigs } from './paths-in-configs.js';
import { type Moves, planMove } from './plan-move.js';
import { Refactoring, type RefactoringOptions } from './refactoring.js';

export type MoveModuleOptions = RefactoringOptions & {
  /** A file or a folder. */
  readonly from: string;
  readonly to: string;
};

type Report = (message: string) => void;

/** The start of a glob or of a computed specifier. */
function readFixedStart(specifier: string): string {
  return specifier.replace(/(\$\{|[*{]).*/, '');
}

class Move extends Refactoring {
  readonly #after: Resolver;
  readonly #moves: Moves;
  /** By old path. */
  readonly #texts: Map<string, string>;

  constructor(project: Project, moves: Moves, options: RefactoringOptions) {
    super(project, options);

    const overlay = new Map<string, string | null>();

    this.#moves = moves;
    this.#texts = updateConfigs(this, moves);

    for (const [from, to] of moves)
      overlay
        .set(from, null)
        .set(to, isConfig(to) ? (project.readText(from) ?? '') : '');
    for (const [path, text] of this.#texts)
      overlay.set(this.#newPathOf(path), text);
    this.#after = new Resolver(project, overlay);
  }

  run(): Change[] {
    for (const path of this.#findAffected())
      this.ifParses(path, () => this.#mendFile(path));
    for (const [from, to] of this.#moves) this.#reportConvention(from, to);

    const edits = [...this.#texts].map(([path, text]): Change => ({
      kind: 'edit',
      path,
      text,
    }));
    const moves = [...this.#moves].map(([path, to]): Change => ({
      kind: 'move',
      path,
      to,
    }));

    // No edit adds or removes a line, so a todo's line holds afterwards too.
    const messages = this.messages.map((message) =>
      message.kind === 'todo'
        ? { ...message, path: this.#newPathOf(message.path) }
        : message,
    );

    return [...edits, ...moves, ...messages];
  }

  #newPathOf(path: string): string {
    return this.#moves.get(path) ?? path;
  }

  #findAffected(): Set<string> {
    const moved = [...this.#moves.keys()];

    // A new `a.ts` takes the importers of `a/index.ts`.
    const rivals = [...this.#moves.values()].flatMap(
      (path) =>
        this.graph.resolve(
          path,
          `./${posix.basename(path).replace(/(?<=.)\..*/, '')}`,
        ) ?? [],
    );

    return new Set([
      ...moved.filter((path) => hasExtension(path, SOURCE_EXTENSIONS)),
      ...this.index.importersOf(new Set([...moved, ...rivals])).keys(),
      ...this.index
        .filter(
          ({ specifier, stem }, importer) =>
            stem !== undefined &&
            /[*{]|\/$/.test(specifier) &&
            this.#changesMatches(importer, readFixedStart(specifier)),
        )
        .keys(),
    ]);
  }

  /** Whether a moved file starts like this, as seen from the importer, before or after. */
  #changesMatches(importer: string, fixedStart: string): boolean {
    const start = posix
      .join(posix.dirname(importer), fixedStart)
      .replace(/^\.\/?$/, '');

    return [...this.#moves].flat().some((path) => path.startsWith(start));
  }

  #mendFile(path: string): void {
    const text = this.project.readText(path) ?? '';
    const splices = parseModule({ path, text }).references.flatMap(
      (reference) => {
        const { end, start } = reference;
        const specifier = this.#mend(path, reference, (message) =>
          this.todo(path, lineNumberAt(text, start), message),
        );

        if (specifier === undefined || specifier === reference.specifier)
          return [];

        return {
          start,
          end,
          text: specifier.replaceAll(text[start - 1] as string, '\\$&'),
        };
      },
    );

    if (splices.length > 0) this.#texts.set(path, applySplices(text, splices));
  }

  /** The specifier as it must be after the move. `undefined` leaves it. */
  #mend(
    importer: string,
    { kind, specifier }: ModuleReference,
    report: Report,
  ): string | undefined {
    const newImporter = this.#newPathOf(importer);
    const oldFolder = posix.dirname(importer);
    const newFolder = posix.dirname(newImporter);
    const target = this.graph.resolve(importer, specifier);

    if (kind === 'pattern') {
      if (oldFolder !== newFolder || this.#changesMatches(importer, specifier))
        report(
          'This path is a glob or is computed. Check that it still finds its files.',
        );

      return undefined;
    }

    if (target === undefined) {
      const guess = this.graph.guessTarget(
        importer,
        specifier,
        this.#moves.keys(),
      );

      if (guess)
        report(
          `${describeUnresolved(this.project, importer, specifier)} If it is ${guess}, that is now ${this.#newPathOf(guess)}.`,
        );
      if (!isRelative(specifier) || oldFolder === newFolder) return undefined;

      // It may name a file that a build makes, which stays where it is.
      return (
        relativeSpecifier(newFolder, posix.join(oldFolder, specifier)) +
        (specifier.endsWith('/') ? '/' : '')
      );
    }

    const before = { importer, target };
    const after = { importer: newImporter, target: this.#newPathOf(target) };
    const found = this.#after.resolve(newImporter, specifier);

    if (found === after.target) return undefined;

    if (isExternal(target) && !isRelative(specifier)) {
      if (found === undefined)
        report(`"${specifier}" is not installed for this file's new place.`);

      return undefined;
    }

    const chosen = chooseSpecifier(this.#after, specifier, before, after);
    const reachesIn =
      isRelative(chosen ?? '') && crossesPackages(this.#after, after);

    if (chosen === undefined)
      report(
        `This must import ${after.target}, and no specifier for that was found.`,
      );
    else if (
      reachesIn &&
      !(isRelative(specifier) && crossesPackages(this.#after, before))
    )
      report(
        `This now reaches into another package, since that does not export ${after.target}.`,
      );

    return chosen;
  }

  #reportConvention(from: string, to: string): void {
    const loader = this.graph.findLoader(from) ?? this.graph.findLoader(to);

    if (loader && loader !== TOOL && !to.endsWith('.hbs'))
      this.todo(
        from,
        1,
        `${loader.name} loads files here by their path. Check what relied on ${from}, such as a URL or a name in a template.`,
      );
  }
}

/**
 * The changes that move a file or a folder, and update its importers and its own imports.
 * Each specifier keeps its style. What cannot be followed becomes a todo.
 *
 * @example
 * const step = (project) => moveModule(project, { from: 'src/api.ts', to: 'src/server/api.ts' });
 */
export function moveModule(
  project: Project,
  options: MoveModuleOptions,
): Change[] {
  const moves = planMove(project, options.from, options.to);

  return moves.size > 0
    ? [
        ...noteUnknownOptions('moveModule', options, ['files', 'from', 'to']),
        ...new Move(project, moves, options).run(),
      ]
    : [
        {
          kind: 'note',
          message: `There is nothing to move: ${options.to} is in place.`,
        },
      ];
}
