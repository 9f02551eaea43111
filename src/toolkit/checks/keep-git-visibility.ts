// Visibility: git ignores the same content as before.
import { posix } from 'node:path';

import { CodemodError } from '../errors.js';
import { createIgnoreTest } from '../project/git-ignore.js';
import { ancestorsOf, childOf } from '../project/paths.js';
import type { GitListing } from '../runner/git-listing.js';
import type { Comparison } from './comparison.js';
import { appendRules, ruleFor } from './ignore-rules.js';

type IgnoreTest = ReturnType<typeof createIgnoreTest>;

/** A file, or a folder that one rule covers whole. */
type Target = {
  /** For a folder that must be shown for a tracked file's sake alone. */
  readonly hidesOthers?: boolean;
  readonly isFolder: boolean;
  readonly path: string;
};

/** Each round of rules settles one level of folders. */
const MAX_ROUNDS = 20;

function outermostFirst(path: string): Target[] {
  return [
    ...ancestorsOf(path)
      .reverse()
      .map((own) => ({ isFolder: true, path: own })),
    { isFolder: false, path },
  ];
}

class GitVisibility {
  readonly #comparison: Comparison;
  readonly #listing: GitListing | undefined;
  readonly #wasIgnored: IgnoreTest;

  constructor(comparison: Comparison, listing: GitListing | undefined) {
    this.#comparison = comparison;
    this.#listing = listing;
    this.#wasIgnored = createIgnoreTest(comparison.before, listing?.settings);
  }

  run(): Set<string> {
    const { moves } = this.#comparison;
    const shown = [...moves]
      .filter(([from]) => !this.#wasHidden(from))
      .map(([, to]) => to);
    const hidden = [
      ...[...moves]
        .filter(([from]) => this.#wasHidden(from))
        .map(([, to]) => to),
      ...this.#listOrphans(),
    ];

    this.#settle('!', shown, (path, isIgnored) =>
      isIgnored(path) ? this.#findToShow(path, isIgnored) : undefined,
    );
    this.#settle('', hidden, (path, isIgnored) =>
      isIgnored(path) ? undefined : this.#findToHide(path, shown),
    );

    return new Set(hidden);
  }

  #wasHidden(path: string): boolean {
    return (
      this.#listing?.statusOf(path) !== 'tracked' && this.#wasIgnored(path)
    );
  }

  /** The hidden files that stay where a .gitignore has gone. */
  #listOrphans(): string[] {
    const { before, files, goneFiles } = this.#comparison;
    const starts = goneFiles
      .filter((path) => posix.basename(path) === '.gitignore')
      .map((path) => path.slice(0, -'.gitignore'.length));

    return files.filter(
      (path) =>
        starts.some((start) => path.startsWith(start)) &&
        before.kindOf(path) === 'file' &&
        this.#wasHidden(path),
    );
  }

  /** git cannot see a file in an ignored folder, so the outermost such folder needs the rule. */
  #findToShow(path: string, isIgnored: IgnoreTest): Target {
    const comparison = this.#comparison;
    const target = outermostFirst(path).find((own) =>
      isIgnored(own.path, own.isFolder),
    )!;

    if (target.isFolder && this.#wasIgnored(comparison.oldPathOf(path)))
      return { ...target, hidesOthers: true };

    // A rule such as `a/*` hides any new folder, and should still hide what else gets into this one.
    if (
      target.isFolder &&
      !comparison.before.kindOf(target.path) &&
      isIgnored(`${target.path}~any`, true)
    )
      return { ...target, hidesOthers: true };

    if (target.isFolder && comparison.before.kindOf(target.path))
      throw new CodemodError(
        `${comparison.oldPathOf(path)} would move into ${target.path}, which git ignores, and so drop out of the repository. Nothing was changed. Choose another place, or take that folder out of the ignore rules.`,
        { path: comparison.oldPathOf(path) },
      );

    return target;
  }

  #findToHide(path: string, shown: readonly string[]): Target {
    const comparison = this.#comparison;
    const old = comparison.oldPathOf(path);
    const folder = ancestorsOf(old).findLast((own) =>
      this.#wasIgnored(own, true),
    );
    const now = folder && comparison.newPathOf(folder, { mayMerge: false });
    const isWhole =
      now &&
      path.startsWith(`${now}/`) &&
      !shown.some((own) => own.startsWith(`${now}/`));

    return isWhole ? { isFolder: true, path: now } : { isFolder: false, path };
  }

  /** Adds rules until `findTarget` finds nothing. The innermost .gitignore has the last word, so they go there. */
  #settle(
    sign: '' | '!',
    paths: readonly string[],
    findTarget: (path: string, isIgnored: IgnoreTest) => Target | undefined,
  ): void {
    const comparison = this.#comparison;

    for (let round = 0; paths.length > 0; round++) {
      const isIgnored = createIgnoreTest(
        comparison.after,
        this.#listing?.settings,
      );
      const rules = new Map<string, Set<string>>();

      for (const path of paths) {
        const target = findTarget(path, isIgnored);

        if (!target) continue;
        if (round === MAX_ROUNDS)
          throw new CodemodError(
            `No ignore rule was found by which git treats ${path} as it did ${comparison.oldPathOf(path)}. Nothing was changed. Choose another place.`,
            { path },
          );

        const folder =
          ancestorsOf(target.path).find((own) =>
            comparison.after.kindOf(childOf(own, '.gitignore')),
          ) ?? '.';
        const file = childOf(folder, '.gitignore');

        const rule = ruleFor(folder, target.path, target.isFolder);
        const added = (rules.get(file) ?? new Set<string>()).add(sign + rule);

        rules.set(file, target.hidesOthers ? added.add(`${rule}*`) : added);
      }

      if (rules.size === 0) return;

      for (const [file, added] of rules) {
        appendRules(comparison, file, [...added]);
        comparison.note(
          `${file} gains ${[...added].join(', ')}, so that git ${sign ? 'still sees' : 'still ignores'} what it did before.`,
        );
      }
    }
  }
}

/** Gives the files that stay hidden. */
export function keepGitVisibility(
  comparison: Comparison,
  listing: GitListing | undefined,
): Set<string> {
  return new GitVisibility(comparison, listing).run();
}
