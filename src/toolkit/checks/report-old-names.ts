// Leftovers: the old name of an export, a package or a component, where no import leads to it.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { createLineCounter } from '../lines.js';
import { LocalPackages } from '../modules/local-packages.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';
import { describeLoss, type LostExport } from './lost-exports.js';
import { isProse, isSearched, leftoverAt } from './text-kinds.js';
import { anyOf, escapeRegExp, matchNames, stemOf } from '../words.js';

/** Such as `useCart` or `MAX_SIZE`, which no sentence has by chance. */
const DISTINCT = /[a-z\d][A-Z]|[A-Z]{2}[a-z]|\w_\w|\$/;

/** How a file declares a name of its own, or imports one. It errs towards yes, for speed. */
function matchDeclaration(name: string): RegExp {
  const word = `${escapeRegExp(name)}(?![\\w$])`;

  return new RegExp(
    `^[^*/\\r\\n]*?\\b(?:(?:as|class|const|enum|function\\*?|import|interface|let|namespace|type|var)\\s+${word}|(?:const|import|let|var)\\s+(?:type\\s+|[\\w$]+,\\s*)?[{[][^}\\]]*?(?<![\\w$])${word})`,
    'm',
  );
}

/** Whether the word at an offset is a file's name, a key or a property, and so something else. */
function isOtherThing(text: string, start: number, end: number): boolean {
  return (
    /[\w)\]?]\.$|[\w.~@]\/$|\w-$/.test(
      text.slice(Math.max(0, start - 2), start),
    ) ||
    /^(-\w|\/\w|\.(spec|test|[cm]?[jt]sx?|vue|svelte|md|s?css|html)\b)/.test(
      text.slice(end, end + 8),
    )
  );
}

function looksLikeCode(text: string, start: number, end: number): boolean {
  return (
    (/[`<{]\s?$|, $/.test(text.slice(Math.max(0, start - 2), start)) &&
      /^(`|\(|\s?[,}>/]|\s\w+=)/.test(text.slice(end, end + 20))) ||
    text[end] === '('
  );
}

function reportExport(
  comparison: Comparison,
  loss: LostExport,
  holders: readonly string[],
): void {
  const { after, graphBefore } = comparison;
  const { module, name, successor } = loss;
  const word = matchNames([name], 'g');
  const declaration = matchDeclaration(name);
  const files = holders
    .map((path) => ({ path, text: peekText(after, path) }))
    .filter(({ text }) => text.search(word) >= 0)
    .map((file) => ({
      ...file,
      declares:
        isSourceFile(file.path) &&
        !isProse(file.path) &&
        !/^declare module ['"]/m.test(file.text) &&
        declaration.test(file.text),
    }));
  const isUnique =
    DISTINCT.test(name) &&
    !files.some(
      ({ declares, text }) =>
        declares && !(successor && text.includes(successor)),
    );
  const isAutoImported = graphBefore.findLoader(module)?.importsExports;
  const home = new RegExp(
    `["'\`/](?:${anyOf([stemOf(module.replace(/\/index\.\w+$/, '')), graphBefore.resolver.packages.holding(module)?.name ?? ''])})["'\`/.]`,
  );

  for (const { declares, path, text } of files) {
    const lineOf = createLineCounter(text);
    const isOwn = path === comparison.newPathOf(module);

    // Where the name may be another thing's, it counts only beside the module's or its package's.
    const isNear = isOwn || home.test(text);

    for (const { index } of declares ? [] : text.matchAll(word)) {
      const end = index + name.length;
      const leftover = leftoverAt(path, text, index);
      const isUse =
        isAutoImported &&
        isSourceFile(path) &&
        leftover === 'code' &&
        !/^\??:(?!:)/.test(text.slice(end, end + 2));
      const isMention =
        isUnique ||
        (isNear &&
          (DISTINCT.test(name) ||
            ((leftover === 'prose' || !isSourceFile(path)) &&
              looksLikeCode(text, index, end))));

      // No import shows where a config's `users.handler`, or the result of another `require`, comes from.
      const isLoaded =
        isNear &&
        text[index - 1] === '.' &&
        (isSourceFile(path) ? text.includes('createRequire') : !isProse(path));

      if (isOtherThing(text, index, end) && !isLoaded) continue;

      if (isUse && !isLoaded)
        comparison.todo(
          path,
          lineOf(index),
          `${graphBefore.findLoader(module)!.name} imports ${describeLoss(loss)}.`,
        );
      else if (isMention || isLoaded)
        comparison.todo(
          path,
          lineOf(index),
          `This may mean ${describeLoss(loss)}.`,
          leftover,
        );
    }
  }
}

export function reportOldExportNames(
  comparison: Comparison,
  lost: readonly LostExport[],
  holders: readonly string[],
): void {
  const named = lost.filter(({ name }) => name !== 'default');
  const holdsName = matchNames(named.map(({ name }) => name));
  const files = holders.filter(
    (path) =>
      isSearched(path) && holdsName.test(peekText(comparison.after, path)),
  );

  for (const loss of named) reportExport(comparison, loss, files);
}

/** Reports each place that a regular expression finds, in the files that pass a test. */
export function reportMatches(
  comparison: Comparison,
  pattern: RegExp,
  describe: (match: string) => string,
  {
    isSure,
    isWanted = () => true,
  }: {
    isSure?: boolean;
    isWanted?: (path: string, match: string) => boolean;
  } = {},
): void {
  for (const path of comparison.files) {
    const text = isSearched(path) ? peekText(comparison.after, path) : '';
    const lineOf = createLineCounter(text);

    for (const { 0: match, index } of text.matchAll(pattern)) {
      if (!isWanted(path, match)) continue;

      const leftover = leftoverAt(path, text, index);

      comparison.todo(
        path,
        lineOf(index),
        describe(match),
        isSure && leftover === 'code' ? undefined : leftover,
      );
    }
  }
}

/** The name of a package that was deleted, as a workflow or a changeset may have it. */
export function reportOldPackageNames(comparison: Comparison): void {
  const { packages } = comparison.graphBefore.resolver;
  const manifests = comparison.goneFiles.filter(
    (path) =>
      posix.basename(path) === 'package.json' && comparison.deleted.has(path),
  );
  const staying = manifests.length > 0 && new LocalPackages(comparison.after);
  const names = manifests
    .map((path) => packages.holding(path)?.name)
    .filter((name) => name !== undefined)
    .filter((name) => staying && !staying.named(name));

  if (names.length === 0) return;

  // A plain word, such as `button`, counts only within quotes.
  const plain = anyOf(names.filter((name) => /^[a-z]+$/.test(name)));
  const distinct = anyOf(names.filter((name) => !/^[a-z]+$/.test(name)));

  reportMatches(
    comparison,
    new RegExp(
      `(?<![\\w@/.-])(?:${distinct})(?![\\w-])|(?<=(?:^|from |--filter[ =]|workspace[ =])["']?)(?:${plain})(?=["'/:]|\\s)`,
      'gm',
    ),
    (name) => `This may mean the package ${name}, which is gone.`,
  );
}
