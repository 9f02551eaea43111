// Which file or folder a path in any text meant, and whether it still does.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { isRouteTypes } from '../modules/conventions.js';
import {
  isExternal,
  isRelative,
  withoutExtension,
} from '../modules/specifier.js';
import { ancestorsOf, childOf, leavesRoot } from '../project/paths.js';
import type { Project } from '../project/types.js';
import type { Comparison } from './comparison.js';
import type { Mention } from './find-mentions.js';
import { splitPattern } from './relocate-pattern.js';
import { isProse } from './text-kinds.js';

export type Location = {
  /** The folder that the path started from. None where only its end is known. */
  readonly base?: string;
  /** The old path of what it meant. */
  readonly target: string;
};

/** A server gives these folders the URL `/`. */
const PUBLIC_FOLDERS = ['public', 'static'];

/** What a name without its extension may stand for. */
const EXTENSIONS = [
  'ts',
  'tsx',
  'js',
  'jsx',
  'mjs',
  'cjs',
  'gts',
  'gjs',
  'json',
  'vue',
  'svelte',
  'css',
  'scss',
  'sass',
  'less',
  'md',
  'mdx',
];

/** A link to a file of a repository, up to its branch. */
const REPOSITORY_URL =
  /^\/\/[^/]+\/([^/]+)\/([^/]+)\/(?:-\/)?(?:blob|tree|raw|edit)\/(?:main|master|develop|dev|HEAD)\//;

/** An alias or a variable, in place of some folder. */
const UNKNOWN_START = /^([@~#$]\w*|~~|@@)\/|^[~#]/;

/** What is at a path, also where it lacks its extension, has that of its output, or is a Sass partial. */
function findAt(
  project: Project,
  path: string,
  mayGuess: boolean,
): string | undefined {
  if (leavesRoot(path)) return undefined;
  if (project.kindOf(path)) return path;
  if (!mayGuess || !project.kindOf(posix.dirname(path))) return undefined;

  const stem = /\.[cm]?js$/.test(path) ? withoutExtension(path) : path;
  const partial = childOf(posix.dirname(path), `_${posix.basename(path)}`);

  return [
    ...EXTENSIONS.map((name) => `${stem}.${name}`),
    partial,
    `${partial}.scss`,
  ].find((own) => project.kindOf(own) === 'file');
}

/** The folders that a path in a file may start from, the likeliest first. */
function listBases(
  project: Project,
  holder: string,
  { lead, path }: Mention,
): string[] {
  const folders = [...ancestorsOf(holder), '.'];
  const tops = folders.filter(
    (own) => own === '.' || project.kindOf(childOf(own, 'package.json')),
  );
  const isAppended = /([})>]|\+\s*["'`])$/.test(lead);

  if (path.startsWith('/') && !isAppended)
    return tops.flatMap((top) => [
      top,
      ...PUBLIC_FOLDERS.map((name) => childOf(top, name)),
    ]);

  // A script's `./a` may start from where it runs, and its `../a` hardly does.
  if (path.startsWith('../')) return folders.slice(0, 1);

  return isRelative(path) ? [folders[0]!, ...tops] : folders;
}

function tryJoin(base: string, path: string): string {
  return posix.join(base, path).replace(/(?<=.)\/$/, '');
}

export class MentionLocator {
  /** By the last two segments of each path that is gone, with and without its extension. */
  readonly #byTail = new Map<string, string[]>();
  readonly #comparison: Comparison;

  constructor(comparison: Comparison) {
    this.#comparison = comparison;

    for (const path of [
      ...comparison.goneFiles,
      ...comparison.goneFolders.keys(),
    ]) {
      for (const tail of new Set(
        [path, withoutExtension(path)].map((own) => posix.basename(own)),
      ))
        this.#byTail.set(tail, [...(this.#byTail.get(tail) ?? []), path]);
    }
  }

  /** `undefined` where the path still means what it did, or meant nothing. */
  findBroken(holder: string, mention: Mention): Location | undefined {
    const comparison = this.#comparison;
    const path = splitPattern(mention.path).fixed;
    const location =
      path &&
      !/^\.?\/?$/.test(path) &&
      this.#locate(comparison.oldPathOf(holder), mention, path);

    if (!location) return undefined;

    const { base, target } = location;
    const now = comparison.newPathOf(target);

    if (base === undefined)
      return comparison.isGone(target) &&
        !(now !== target && endsWith(now, path.replace(UNKNOWN_START, ''))) &&
        !this.#resolves(holder, path, now)
        ? location
        : undefined;

    const isWhole = comparison.before.kindOf(tryJoin(base, path)) !== undefined;
    const found = listBases(comparison.after, holder, mention).map((own) =>
      findAt(comparison.after, tryJoin(own, path), !isWhole),
    );

    // A relative path that led from its file must do so still.
    if (
      isRelative(path) &&
      base === posix.dirname(comparison.oldPathOf(holder))
    )
      found.length = 1;

    // What a step has put at the path is meant to be found there.
    const isReplaced =
      found[0] !== undefined &&
      !comparison.before.kindOf(found[0]) &&
      comparison.oldPathOf(found[0]) === found[0];

    return found.includes(now) ||
      isReplaced ||
      this.#resolves(holder, path, now)
      ? undefined
      : location;
  }

  #resolves(holder: string, path: string, target: string): boolean {
    return (
      isSourceFile(holder) &&
      this.#comparison.graphAfter.resolve(holder, path) === target
    );
  }

  #locate(
    holder: string,
    mention: Mention,
    path: string,
  ): Location | undefined {
    const { before, graphBefore } = this.#comparison;

    if (path.startsWith('//')) return this.#locateUrl(path);
    if (isRouteTypes(path)) return undefined;

    const isSpecifier = /\b(from|import|require|mock)\s*\(?\s*["'`]$/.test(
      mention.lead,
    );
    const resolved =
      isSpecifier || UNKNOWN_START.test(path)
        ? graphBefore.resolve(holder, path)
        : undefined;

    if (resolved !== undefined)
      return isExternal(resolved)
        ? undefined
        : {
            ...(isRelative(path) && { base: posix.dirname(holder) }),
            target: resolved,
          };
    if (isSpecifier && graphBefore.resolver.isDependency(holder, path))
      return undefined;

    const mayGuess =
      /[^/]\/[^/]/.test(path) || /\.(css|s[ac]ss|less)$/.test(holder);

    for (const base of listBases(before, holder, mention).slice(
      0,
      isSpecifier && isRelative(path) ? 1 : undefined,
    )) {
      const target = findAt(before, tryJoin(base, path), mayGuess);

      if (target !== undefined) return { base, target };

      // A path that is not there yet, such as a build's, still goes with its folder.
      const folder = ancestorsOf(tryJoin(base, path)).find((own) =>
        before.kindOf(own),
      );

      if (
        folder &&
        !isSpecifier &&
        folder.length > base.length &&
        /\/.*\//.test(path.replace(/^\.?\//, '')) &&
        folder.slice(base.length).includes('/', 1) &&
        this.#comparison.isGone(folder)
      )
        return { target: folder };
    }

    return isRelative(path)
      ? undefined
      : this.#locateByEnd(path, isSpecifier || isProse(holder));
  }

  /** A link into this repository, and not into another that has such a path. */
  #locateUrl(url: string): Location | undefined {
    const { before } = this.#comparison;
    const [start, owner, name] = REPOSITORY_URL.exec(url) ?? [];
    const target = start && url.slice(start.length);
    const homes = ['package.json', '.git/config']
      .map((path) => before.peek?.(path) ?? '')
      .join();

    return target &&
      homes.toLowerCase().includes(`${owner}/${name}`.toLowerCase()) &&
      before.kindOf(target)
      ? { target }
      : undefined;
  }

  /** `~/a/b` or `a/b.ts` for `src/a/b.ts`, where no other file ends like that. */
  #locateByEnd(path: string, isExpected: boolean): Location | undefined {
    const comparison = this.#comparison;
    const end = path.replace(UNKNOWN_START, '').replace(/^\//, '');
    const target = this.#byTail
      .get(posix.basename(end))
      ?.find((own) => endsWith(own, end));
    const isDistinct =
      /.\.\w+$|\/.*\//.test(end) ||
      (path.startsWith('/') || (isExpected && end === path)
        ? end.includes('/')
        : end !== path);

    if (!target || !isDistinct) return undefined;

    const hasRival = comparison.files.some(
      (own) =>
        endsWith(own, end) ||
        (own.includes(`/${end}/`) && comparison.oldPathOf(own) === own),
    );

    return hasRival ? undefined : { target };
  }
}

function endsWith(path: string, end: string): boolean {
  return (
    path.includes(end) &&
    (`/${path}`.endsWith(`/${end}`) ||
      `/${withoutExtension(path)}`.endsWith(`/${end}`))
  );
}
