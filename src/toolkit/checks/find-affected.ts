// The scripts whose specifiers a move may concern. Most files have none of the words for it, and are not parsed.
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { ImporterIndex } from '../modules/find-importers.js';
import { isExternal } from '../modules/specifier.js';
import { holdsMatch } from '../project/peek.js';
import { anyOf, stemOf } from '../words.js';
import type { Comparison } from './comparison.js';

/** The files that are gone, have lost their path to another, or are hidden by one: a new `a.ts` hides `a/index.ts`. */
function listTargets(comparison: Comparison): string[] {
  const { goneFiles, graphBefore, moves } = comparison;

  return [
    ...goneFiles,
    ...[...moves.keys()].filter((path) => comparison.isDisplaced(path)),
    ...[...moves.values()].flatMap(
      (path) => graphBefore.resolve(path, `./${stemOf(path)}`) ?? [],
    ),
  ];
}

/** The dependencies that a moved file may hide, as `baseUrl` lets it. */
function listHiddenPackages({ graphBefore, moves }: Comparison): string[] {
  return [...moves.values()].flatMap((path) =>
    [stemOf(path), posix.basename(posix.dirname(path))].filter(
      (name) =>
        !isBuiltin(name) &&
        (graphBefore.resolver.isDependency(path, name) ||
          isExternal(graphBefore.resolve(path, name) ?? '')),
    ),
  );
}

/** @param aliases Specifiers that may stand for a file without holding its name. */
export function findAffected(
  comparison: Comparison,
  aliases: readonly string[],
): Set<string> {
  const { after, files, graphBefore, moves } = comparison;
  const targets = listTargets(comparison);
  const hidden = listHiddenPackages(comparison);
  const indexFolders = targets
    .filter((path) => stemOf(path) === 'index')
    .map((path) => posix.dirname(path));
  const words = [
    ...targets.map(stemOf),
    ...indexFolders.map((folder) => posix.basename(folder)),
    ...targets.flatMap(
      (path) => graphBefore.resolver.packages.holding(path)?.name ?? [],
    ),
    ...aliases,
  ];
  const links = [...moves]
    .filter(([, to]) => after.readLink(to))
    .map(([from]) => stemOf(from));
  const holders = comparison
    .findHolders([...words, ...hidden])
    .filter(isSourceFile);
  const matching = (pattern: RegExp) =>
    holders.filter((path) => holdsMatch(after, path, pattern));

  // `.` and `..` reach an index file without a word.
  const candidates = new Set([
    ...matching(new RegExp(`["'\`/](?:${anyOf(words)})["'\`/.?]`)),
    ...files.filter((path) =>
      indexFolders.some((own) => own === '.' || path.startsWith(`${own}/`)),
    ),
  ]);

  return new Set([
    ...[...moves.values()].filter(isSourceFile),
    ...new ImporterIndex(graphBefore, [...candidates], after)
      .importersOf(targets)
      .keys(),
    // These may name a folder, or a file without `./`.
    ...matching(
      new RegExp(
        `(?:(?:URL\\(\\s*|<reference path=)["'\`]|@jsxImportSource )[^"'\`\\n]*(?:${anyOf(comparison.goneWords)})`,
      ),
    ),
    ...(hidden.length > 0
      ? matching(new RegExp(`["'](?:${anyOf(hidden)})["'/]`))
      : []),
    // A specifier that goes through a link resolves to a file that may not have moved.
    ...(links.length > 0
      ? matching(new RegExp(`/(?:${anyOf(links)})["'\`/.]`))
      : []),
    ...comparison.patternLoaders,
  ]);
}
