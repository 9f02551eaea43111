// The paths, folders and patterns in package.json and tsconfig.json.
import { posix } from 'node:path';

import { compileGlob } from '../glob.js';
import { lineNumberAt, type Splice } from '../lines.js';
import { isRelative } from '../modules/specifier.js';
import {
  ancestorsOf,
  childOf,
  joinPath,
  leavesRoot,
  unlessUnreachable,
} from '../project/paths.js';
import { peekText } from '../project/peek.js';
import { stemOf } from '../words.js';
import type { Comparison } from './comparison.js';
import {
  isManifest,
  isPackageJson,
  listManifestEntries,
  type ManifestEntry,
} from './manifest-entries.js';
import {
  type Base,
  relocatePattern,
  splitPattern,
} from './relocate-pattern.js';

/** After one of these, the paths of a command may start anywhere. */
const CHANGES_FOLDER =
  /\b(cd|pushd|exec|workspaces?|lerna|turbo|nx|docker|ssh)\s|\s(-C|-F|-w|-r|--(cwd|dir|filter|prefix|root|workspace))\b/;

/** A word of a command that needs no quotes, or one within quotes. */
const PLAIN_WORD = /(?<=^|[\s='"])[\w@.*/+{},-]+(?=$|[\s'";&|)])/g;

class ManifestUpdate {
  readonly #base: Base;
  readonly #comparison: Comparison;
  readonly #entries: readonly ManifestEntry[];
  readonly #path: string;
  readonly #text: string;
  #aliasBase: Base | undefined;

  constructor(comparison: Comparison, path: string, text: string) {
    this.#base = {
      after: posix.dirname(path),
      before: posix.dirname(comparison.oldPathOf(path)),
    };
    this.#comparison = comparison;
    this.#entries = listManifestEntries({ path, text });
    this.#path = path;
    this.#text = text;
  }

  /** Gives the aliases that stand for a path that is gone. */
  run(): string[] {
    const comparison = this.#comparison;
    const isCarried = this.#createCarriedTest();
    const aliases: string[] = [];
    const splices: Splice[] = [];

    for (const entry of this.#entries.filter(isCarried)) {
      const { end, keys, start, value } = entry;
      const written = unlessUnreachable(() => this.#follow(entry));

      if (written !== undefined && written !== value)
        splices.push({
          start,
          end,
          text: JSON.stringify(written).slice(1, -1),
        });
      if (keys[0] === 'imports') aliases.push(keys[1] ?? '');
      if (keys[1] === 'paths' && this.#mayNameGone(value))
        aliases.push(keys[2] ?? '');
    }

    comparison.splice(this.#path, this.#text, splices);

    return aliases.filter((alias) => alias && !alias.includes('*'));
  }

  #mayNameGone(value: string): boolean {
    const name = stemOf(value);

    return this.#comparison.goneFiles.some((path) =>
      [path, posix.dirname(path)].some(
        (own) =>
          stemOf(own) === name && (own === path || stemOf(path) === 'index'),
      ),
    );
  }

  /** A value that a step wrote means what it says. */
  #createCarriedTest(): (entry: ManifestEntry) => boolean {
    const path = this.#comparison.oldPathOf(this.#path);
    const text = peekText(this.#comparison.before, path);
    const identify = ({ keys, value }: ManifestEntry) =>
      [...keys, value].join('\0');
    const old = new Set(listManifestEntries({ path, text }).map(identify));

    return (entry) => old.has(identify(entry));
  }

  #follow(entry: ManifestEntry): string | undefined {
    const { keys, role, value } = entry;

    // The first is followed with the members, and the second is for people.
    if (keys[0] === 'workspaces' || keys[0] === 'description') return undefined;
    if (role === 'command') return this.#followCommand(value);
    if (role === 'path') return this.#followPath(entry);

    const [, prefix = '', path = ''] =
      /^((?:file|link|portal|workspace):|<rootDir>\/)?([^]*)$/.exec(value)!;
    const isPath =
      role === 'range'
        ? prefix !== '' && path.includes('/')
        : prefix !== '' || /[./]/.test(path);

    return isPath ? this.#followIfThere(path)?.replace(/^/, prefix) : undefined;
  }

  /** For a text that is a path only if something is there. */
  #followIfThere(path: string): string | undefined {
    const { after, before, graphBefore } = this.#comparison;
    const { fixed } = splitPattern(path);
    const old = posix.join(this.#base.before, fixed);
    const wasThere =
      before.kindOf(old) ??
      (fixed.includes('/') && graphBefore.resolve('package.json', `./${old}`));
    const isThere = after.kindOf(posix.join(this.#base.after, fixed));

    return wasThere &&
      /^[^/]/.test(fixed) &&
      (!isThere || (isRelative(fixed) && this.#isLeftBehind(old)))
      ? relocatePattern(this.#comparison, path, this.#base)
      : undefined;
  }

  /** Whether a path outside the manifest's folder stays behind, although something else is now where it points. */
  #isLeftBehind(old: string): boolean {
    return leavesRoot(posix.relative(`/${this.#base.before}`, `/${old}`));
  }

  #followCommand(command: string): string | undefined {
    if (CHANGES_FOLDER.test(command)) return undefined;

    return command.replace(PLAIN_WORD, (word) => {
      const written = word.includes('/') && this.#followIfThere(word);

      // A path that would need quotes is reported.
      return written && written.match(PLAIN_WORD)?.[0] === written
        ? written
        : word;
    });
  }

  #followPath({ keys, start, value }: ManifestEntry): string | undefined {
    const comparison = this.#comparison;
    const isAlias = keys[1] === 'paths' && keys[0] === 'compilerOptions';
    const base = isAlias
      ? (this.#aliasBase ??= this.#findAliasBase())
      : this.#base;
    const { fixed } = splitPattern(value);
    const old = posix.join(base.before, fixed);
    const isPackage = keys[0] === 'imports' && !isRelative(value);
    const isAbsolute = /^(\/|\$\{)/.test(value) && keys[0] !== 'files';
    const report = (message: string) =>
      comparison.todo(this.#path, lineNumberAt(this.#text, start), message);

    if (isPackage || isAbsolute) return undefined;

    // Where a step moved the manifest alone, what it names may be meant at its new place.
    if (
      !comparison.keepsNeighbours(this.#path) &&
      fixed !== '' &&
      comparison.after.kindOf(posix.join(base.after, fixed)) &&
      !comparison.before.kindOf(posix.join(base.after, fixed))
    )
      return undefined;

    const written = relocatePattern(comparison, value, base, {
      isModule: isAlias || keys[0] === 'main',
    });

    if (isPackageJson(this.#path) && /^!?\/?\.\.\//.test(written ?? '')) {
      if (comparison.before.kindOf(old))
        report(
          `This names ${comparison.newPathOf(old)}, which is now outside the package.`,
        );

      return undefined;
    }

    if (
      written === undefined &&
      comparison.isGone(old) &&
      base.before === base.after
    )
      report(`This names ${comparison.describeFate(old)}.`);

    return written;
  }

  /** `paths` start at `baseUrl`, which may be inherited. */
  #findAliasBase(): Base {
    const comparison = this.#comparison;
    const { native } = comparison.graphBefore.resolver;
    const [before] = native
      .listExtended(comparison.oldPathOf(this.#path))
      .flatMap((path) =>
        listManifestEntries({ path, text: peekText(comparison.before, path) })
          .filter(
            ({ keys, value }) => keys[1] === 'baseUrl' && !value.includes('${'),
          )
          .map(({ value }) => joinPath(posix.dirname(path), value)),
      );

    return before === undefined
      ? this.#base
      : { after: comparison.newPathOf(before, { mayMerge: false }), before };
  }
}

function createListTest(
  comparison: Comparison,
  path: string,
  version: 'after' | 'before',
  key: string,
): (file: string) => boolean {
  const text = peekText(comparison[version], path);
  const globs = listManifestEntries({ path, text })
    .filter(
      ({ keys }) =>
        keys[0] === key || (key === 'include' && keys[0] === 'files'),
    )
    .map(({ value }) => posix.join(posix.dirname(path), value))
    .flatMap((glob) => [glob, posix.join(glob, '**')])
    .map((glob) =>
      compileGlob(glob.replace(/[[\]()]/g, '\\$&'), {
        hasLiteralStart: true,
        matchesDotFiles: true,
      }),
    );

  return (file) => globs.some((glob) => glob.matches(file));
}

/** Reports a script that has left a tsconfig's `include`, or its `exclude`. */
function reportLostScripts(comparison: Comparison, path: string): void {
  const old = comparison.oldPathOf(path);
  const text = peekText(comparison.after, path);
  const findConfig = (version: 'after' | 'before', file: string) =>
    ancestorsOf(file).find((folder) =>
      comparison[version].kindOf(childOf(folder, 'tsconfig.json')),
    ) ?? '.';

  // In the folder of another tsconfig, a script is that one's concern.
  const moves = [...comparison.moves].filter(
    ([from, to]) =>
      /\.([cmg]?ts|tsx|svelte|vue)$/.test(from) &&
      comparison.newPathOf(findConfig('before', from)) ===
        findConfig('after', to),
  );

  for (const key of moves.length > 0 ? ['include', 'exclude'] : []) {
    const index = text.indexOf(`"${key}"`);

    if (index < 0) continue;

    const had = createListTest(comparison, old, 'before', key);
    const has = createListTest(comparison, path, 'after', key);
    const [first, ...others] = moves.filter(
      ([from, to]) => had(from) && !has(to),
    );

    if (first)
      comparison.todo(
        path,
        lineNumberAt(text, index),
        `"${key}" no longer matches ${first[1]}${others.length > 0 ? ` and ${others.length} more` : ''}.`,
      );
  }
}

/** Gives the aliases without a wildcard, by which an import may name a file in other words than its own. */
export function followManifests(comparison: Comparison): string[] {
  const paths = new Set(comparison.files.filter(isManifest));
  const aliases: string[] = [];

  // The set grows while the loop runs: a config that a tsconfig extends is one too, whatever its name.
  for (const path of paths) {
    aliases.push(
      ...new ManifestUpdate(
        comparison,
        path,
        peekText(comparison.after, path),
      ).run(),
    );
    if (isPackageJson(path)) continue;
    reportLostScripts(comparison, path);

    for (const { keys, value } of listManifestEntries({
      path,
      text: peekText(comparison.after, path),
    })) {
      const base = posix.join(posix.dirname(path), value);

      if (
        keys[0] === 'extends' &&
        isRelative(value) &&
        comparison.files.includes(base)
      )
        paths.add(base);
    }
  }

  return aliases;
}
