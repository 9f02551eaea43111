// Which file or folder a path in any text meant, and whether it still does.
import { posix } from 'node:path';

import { isRouteTypes } from '../modules/conventions.js';
import {
  isExternal,
  isRelative,
  withoutExtension,
} from '../modules/specifier.js';
import {
  ancestorsOf,
  childOf,
  joinPath,
  leavesRoot,
} from '../project/paths.js';
import { peekText } from '../project/peek.js';
import type { Project } from '../project/types.js';
import type { Comparison } from './comparison.js';
import { findAt } from './find-at.js';
import type { Mention } from './find-mentions.js';
import { splitPattern } from './relocate-pattern.js';
import { isLink, isProse, isToolConfig } from './text-kinds.js';

export type Location = {
  /** The folder that the path started from. None where only its end is known. */
  readonly base?: string;
  /** The old path of what it meant. */
  readonly target: string;
};

/** A server gives these folders the URL `/`. */
const PUBLIC_FOLDERS = ['public', 'static'];

/** A link to a file of a repository, up to its branch. */
const REPOSITORY_URL =
  /^\/\/[^/]+\/([^/]+)\/([^/]+)\/(?:-\/)?(?:blob|tree|raw|edit)\/(?:main|master|develop|dev|HEAD)\//;

/** An alias or a variable, in place of some folder. */
const UNKNOWN_START = /^([@~#$]\w*|~~|@@)\/|^[~#]/;

const BEFORE_SPECIFIER = /\b(from|import|require|mock)\s*\(?\s*["'`]$/;

/** After these, a folder stands for its index file. */
const BEFORE_ENTRY =
  /\b(node|tsx|ts-node)\s+$|\b(entry|input|main)["']?:\s*["']$/;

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
  const served = tops.flatMap((top) =>
    PUBLIC_FOLDERS.map((name) => childOf(top, name)),
  );

  if (path.startsWith('/') && !/([})>]|\+\s*["'`])$/.test(lead))
    return [...tops, ...served];

  // A script's `./a` may start from where it runs, and its `../a` hardly does.
  if (
    path.startsWith('..') ||
    (isRelative(path) && BEFORE_SPECIFIER.test(lead))
  )
    return folders.slice(0, 1);

  return isRelative(path) ? [folders[0]!, ...tops] : [...folders, ...served];
}

function endsWith(path: string, end: string): boolean {
  return (
    path.includes(end) &&
    (`/${path}`.endsWith(`/${end}`) ||
      `/${withoutExtension(path)}`.endsWith(`/${end}`))
  );
}

export class MentionLocator {
  readonly #comparison: Comparison;

  constructor(comparison: Comparison) {
    this.#comparison = comparison;
  }

  /** The old path of what a path meant. */
  findTarget(holder: string, mention: Mention): string | undefined {
    return this.#locate(
      this.#comparison.oldPathOf(holder),
      mention,
      mention.path,
    )?.target;
  }

  /** `undefined` where the path still means what it did, or meant nothing. */
  findBroken(holder: string, mention: Mention): Location | undefined {
    const comparison = this.#comparison;
    const path = splitPattern(mention.path).fixed;
    const oldHolder = comparison.oldPathOf(holder);
    const location =
      !/^\.?\/?$/.test(path) &&
      !isRouteTypes(path) &&
      this.#locate(oldHolder, mention, path);

    if (!location) return undefined;

    const { base, target } = location;
    const now = comparison.newPathOf(target);

    if (
      base !== undefined &&
      holder === oldHolder &&
      now === target &&
      !comparison.isGone(target)
    )
      return undefined;

    const holds =
      base === undefined
        ? !comparison.isGone(target) ||
          (now !== target &&
            endsWith(now, path.replace(UNKNOWN_START, '').replace(/^\//, '')))
        : this.#stillLeads(holder, mention, path, { base, target });

    return holds || this.#stillResolves(holder, mention, path, now)
      ? undefined
      : location;
  }

  #stillLeads(
    holder: string,
    mention: Mention,
    path: string,
    { base, target }: Required<Location>,
  ): boolean {
    const comparison = this.#comparison;
    const { after, before } = comparison;
    const now = comparison.newPathOf(target);
    const isWhole = before.kindOf(joinPath(base, path)) !== undefined;

    // A path that led from its file must do so still, unless it may as well start where a command runs.
    const isFromFile =
      base === posix.dirname(comparison.oldPathOf(holder)) &&
      (isRelative(path) ||
        isLink(holder, mention.lead) ||
        !(base === '.' || before.kindOf(childOf(base, 'package.json'))));
    const places = listBases(after, holder, mention)
      .slice(0, isFromFile ? 1 : undefined)
      .map((own) => joinPath(own, path));
    const found = places.map(
      (place) =>
        this.#findSource('after', place) ?? findAt(after, place, !isWhole),
    );
    const [first] = found;

    // What a step has put at the path is meant to be found there.
    const isReplaced =
      first !== undefined &&
      after.kindOf(first) === 'file' &&
      !before.kindOf(first) &&
      comparison.oldPathOf(first) === first;

    return (
      found.includes(now) ||
      isReplaced ||
      ((!isWhole ||
        before.kindOf(target) !== before.kindOf(joinPath(base, path))) &&
        places.some(
          (place) =>
            (before.kindOf(target)
              ? comparison.graphAfter.resolve('index.js', `./${place}`)
              : place) === now,
        ))
    );
  }

  /** A specifier that leads to a file has been judged with the others. */
  #stillResolves(
    holder: string,
    { lead }: Mention,
    path: string,
    target: string,
  ): boolean {
    const comparison = this.#comparison;
    const found = comparison.graphAfter.resolve(holder, path);

    return (
      found === target ||
      (found !== undefined &&
        BEFORE_SPECIFIER.test(lead) &&
        !isProse(holder) &&
        !this.#findSource('before', found))
    );
  }

  /** The source of a file that a build makes, such as `src/cli.ts` for `dist/cli.js`. */
  #findSource(version: 'after' | 'before', path: string): string | undefined {
    const comparison = this.#comparison;

    if (leavesRoot(path) || !/\/([^/.]+|.*\.([cm]?js|d\.ts))$/.test(path))
      return undefined;

    const { resolver } =
      version === 'after' ? comparison.graphAfter : comparison.graphBefore;
    const isOutput =
      !comparison.before.kindOf(path) || comparison.wasIgnored(path);
    const source = isOutput ? resolver.toSource(path) : path;

    return source === path ? undefined : source;
  }

  #locate(
    holder: string,
    mention: Mention,
    path: string,
  ): Location | undefined {
    const { graphBefore } = this.#comparison;
    const isSpecifier = BEFORE_SPECIFIER.test(mention.lead);

    if (path.startsWith('//')) return this.#locateUrl(holder, path);

    // A package keeps its name, whatever its folder is called.
    if (
      graphBefore.resolver.packages.named(path) &&
      !isLink(holder, mention.lead) &&
      !/\b(cd|dir\w*|path|cwd)["']?[:=\s]+["']?$/.test(mention.lead)
    )
      return undefined;

    if (!isRelative(path) && (isSpecifier || UNKNOWN_START.test(path))) {
      const target = graphBefore.resolve(holder, path);

      if (target !== undefined)
        return isExternal(target) ? undefined : { target };
      if (graphBefore.resolver.isDependency(holder, path)) return undefined;
    }

    return (
      this.#locateFromBases(holder, mention, path) ??
      (isRelative(path)
        ? undefined
        : this.#locateByEnd(path, isSpecifier || isProse(holder)))
    );
  }

  #locateFromBases(
    holder: string,
    mention: Mention,
    path: string,
  ): Location | undefined {
    const comparison = this.#comparison;
    const { before } = comparison;
    const mayGuess = /[^/]\/[^/]/.test(path) || isLink(holder, mention.lead);
    const bases = listBases(before, holder, mention);

    for (const base of bases) {
      const place = joinPath(base, path);

      const module =
        (BEFORE_SPECIFIER.test(mention.lead) && isRelative(path)) ||
        BEFORE_ENTRY.test(mention.lead)
          ? comparison.graphBefore.resolve(
              childOf(base, 'index.js'),
              `./${path}`,
            )
          : undefined;

      // A config may name a file's export too, as in `src/users.handler`.
      const target =
        this.#findSource('before', place) ??
        module ??
        findAt(before, place, mayGuess) ??
        (mayGuess && isToolConfig(holder) && /\.[a-z]\w{4,}$/i.test(place)
          ? findAt(before, withoutExtension(place))
          : undefined);

      if (target !== undefined) return { base, target };
    }

    // A path that is not there yet, such as a build's, still goes with its folder.
    const base = bases.find((own) => {
      const folder = ancestorsOf(joinPath(own, path)).find((each) =>
        before.kindOf(each),
      );

      return path.startsWith('../')
        ? isToolConfig(holder) && !BEFORE_SPECIFIER.test(mention.lead)
        : folder &&
            folder.slice(own === '.' ? 0 : own.length + 1).includes('/') &&
            comparison.isGone(folder);
    });

    return base === undefined
      ? undefined
      : { base, target: joinPath(base, path) };
  }

  /** A link into this repository, and not into another that has such a path. */
  #locateUrl(holder: string, url: string): Location | undefined {
    const { before } = this.#comparison;
    const [start, owner, name] = REPOSITORY_URL.exec(url) ?? [];
    const target = start && url.slice(start.length);

    if (!target || !before.kindOf(target)) return undefined;

    const manifests = ['.', ...ancestorsOf(holder), ...ancestorsOf(target)].map(
      (folder) => childOf(folder, 'package.json'),
    );
    const isOwn = [...manifests, '.git/config'].some((path) =>
      peekText(before, path)
        .toLowerCase()
        .includes(`${owner}/${name}`.toLowerCase()),
    );

    return isOwn ? { target } : undefined;
  }

  /** `~/a/b` or `a/b.ts` for `src/a/b.ts`, where no other file ends like that. */
  #locateByEnd(path: string, isExpected: boolean): Location | undefined {
    const comparison = this.#comparison;
    const end = path.replace(UNKNOWN_START, '').replace(/^\//, '');
    const target = comparison
      .listGoneNamed(end)
      .find((own) => endsWith(own, end));
    const isDistinct =
      /.\.\w+$|\/.*\//.test(end) ||
      (path.startsWith('/') || (isExpected && end === path)
        ? end.includes('/')
        : end !== path && (isExpected || path.includes('/')));

    if (!target || !isDistinct) return undefined;

    // The URL `/a/b` is not that of a translation in `pages/fr/a/b`.
    const top = target.slice(0, target.lastIndexOf(end));
    const hasRival = comparison.files.some(
      (own) =>
        (endsWith(own, end) ||
          (own.includes(`/${end}/`) && comparison.oldPathOf(own) === own)) &&
        !(
          path.startsWith('/') &&
          own.startsWith(top) &&
          comparison.oldPathOf(own) === own
        ),
    );

    return hasRival ? undefined : { target };
  }
}
