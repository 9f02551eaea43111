// Mends each specifier that no longer means the same file.
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

import { lineNumberAt, lineStart } from '../lines.js';
import {
  chooseSpecifier,
  crossesPackages,
  losesShortForm,
  type Style,
} from '../modules/choose-specifier.js';
import { isRouteTypes } from '../modules/conventions.js';
import { describeUnresolved } from '../modules/describe-unresolved.js';
import type { Graph } from '../modules/graph.js';
import { describeUnreadable, parseReferences } from '../modules/read-module.js';
import type { ModuleReference } from '../modules/read-references.js';
import {
  extensionOf,
  isExternal,
  isRelative,
  packageOf,
  relativeSpecifier,
} from '../modules/specifier.js';
import { moduleNameOf } from '../modules/twins.js';
import {
  ancestorsOf,
  joinPath,
  leavesRoot,
  unlessUnreachable,
} from '../project/paths.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';
import { findAffected } from './find-affected.js';
import { createPatternKey } from './load-patterns.js';
import { mendPath } from './mend-path.js';

type Report = (message: string) => void;

/** Whether a glob or a computed path finds other files, or the same ones by other paths. */
function changesMatches(
  comparison: Comparison,
  importer: string,
  reference: ModuleReference,
  text: string,
): boolean {
  const oldFolder = posix.dirname(comparison.oldPathOf(importer));
  const newFolder = posix.dirname(importer);
  const start = reference.specifier.replace(/[^/]*$/, '.');
  const keyOf = createPatternKey(reference, text);

  return (
    comparison.newPathOf(posix.join(oldFolder, start)) !==
      posix.join(newFolder, start) ||
    comparison.goneFiles.some(
      (path) =>
        keyOf(oldFolder, path) !== keyOf(newFolder, comparison.moves.get(path)),
    )
  );
}

/** A build writes nothing to a folder that all files have left, unless git ignores it. */
function mayBeBuilt(comparison: Comparison, target: string): boolean {
  const { before, files } = comparison;
  const folder = ancestorsOf(target).find((own) => before.kindOf(own));

  return (
    folder === undefined ||
    comparison.wasIgnored(target) ||
    files.some((path) => path.startsWith(`${folder}/`) && before.kindOf(path))
  );
}

/** A specifier that led nowhere may name a file that a build makes, or use an alias that only a bundler knows. */
function mendUnresolved(
  comparison: Comparison,
  importer: string,
  specifier: string,
  report: Report,
): string | undefined {
  const oldImporter = comparison.oldPathOf(importer);

  if (!isRelative(specifier)) {
    const found =
      comparison.graphBefore.resolver.isDependency(oldImporter, specifier) &&
      !isBuiltin(specifier) &&
      comparison.graphAfter.resolve(importer, specifier);

    if (found && comparison.oldPathOf(found) !== found)
      report(`"${specifier}" meant a package, and now leads to ${found}.`);

    const guess = comparison.graphBefore.guessTarget(
      oldImporter,
      specifier,
      [
        ...comparison.listGoneNamed(specifier.replace(/^[#@~$]/, '')),
        ...comparison.listGoneNamed('index'),
      ].filter((path) => !comparison.goneFolders.has(path)),
    );

    if (
      guess &&
      !comparison.graphAfter.resolve(importer, specifier) &&
      !comparison.graphAfter.guessTarget(
        importer,
        specifier,
        [comparison.newPathOf(guess)].filter((path) => path !== guess),
      )
    )
      report(
        `${describeUnresolved(comparison.before, oldImporter, specifier)} It may be ${comparison.describeFate(guess)}.`,
      );

    return undefined;
  }

  const folder = posix.dirname(importer);
  const spelled = joinPath(posix.dirname(oldImporter), specifier);
  const target = comparison.newPathOf(spelled);

  if (
    joinPath(folder, specifier) === target ||
    (target === spelled &&
      !leavesRoot(target) &&
      !mayBeBuilt(comparison, target)) ||
    comparison.graphAfter.resolve(importer, specifier)
  )
    return undefined;

  return (
    relativeSpecifier(folder, target) + (specifier.endsWith('/') ? '/' : '')
  );
}

/** A hoisted package is found all the same, until the next clean install. */
function losesDependency(
  comparison: Comparison,
  importer: string,
  specifier: string,
): boolean {
  const old = comparison.oldPathOf(importer);
  const name = packageOf(specifier);

  if (!name || old === importer) return false;

  const declares = ({ resolver }: Graph, path: string) => {
    const owner = resolver.packages.holding(path);

    return owner?.name === name || name in (owner?.dependencies ?? {});
  };

  return (
    declares(comparison.graphBefore, old) &&
    ![importer, 'package.json'].some((path) =>
      declares(comparison.graphAfter, path),
    )
  );
}

/** The specifier as it must be now. `undefined` leaves it. */
function mend(
  comparison: Comparison,
  importer: string,
  specifier: string,
  style: Style,
  report: Report,
): string | undefined {
  const oldImporter = comparison.oldPathOf(importer);
  const target = comparison.graphBefore.resolve(oldImporter, specifier);

  if (isRouteTypes(specifier)) return undefined;
  if (losesDependency(comparison, importer, specifier))
    report(
      `This file's new package does not depend on ${packageOf(specifier)}.`,
    );
  if (target === undefined)
    return mendUnresolved(comparison, importer, specifier, report);

  const { resolver } = comparison.graphAfter;
  const before = { importer: oldImporter, target };
  const after = { importer, target: comparison.newPathOf(target) };
  const found = resolver.resolve(importer, specifier);
  const isNew = (path: string) =>
    comparison.oldPathOf(path) === path && !comparison.before.kindOf(path);

  if (found === target && comparison.isDisplaced(target)) {
    const isUnedited =
      peekText(comparison.before, oldImporter) ===
      peekText(comparison.after, importer);

    if (isUnedited)
      report(
        `This imported what is now ${comparison.moves.get(target)}, and gets what was ${comparison.oldPathOf(target)}.`,
      );

    return undefined;
  }

  // A file that a step creates is meant to take the place of the one that it hides.
  if (found && isNew(found) && found !== after.target) return undefined;
  if (
    found === after.target &&
    !(isRelative(specifier) && losesShortForm(before, after))
  )
    return undefined;

  if (isExternal(target) && !isRelative(specifier)) {
    if (found === undefined && !resolver.isDependency(importer, specifier))
      report(`"${specifier}" is not installed for this file's new place.`);
    if (found && !isExternal(found))
      report(`"${specifier}" meant a package, and now leads to ${found}.`);

    return undefined;
  }

  if (comparison.deleted.has(target) && comparison.isGone(target)) {
    if (
      !found ||
      extensionOf(found).startsWith('.d.') ||
      moduleNameOf(found) !== moduleNameOf(target)
    )
      report(`This imports ${comparison.describeFate(target)}.`);

    return undefined;
  }

  // A package's name stays. Its manifest must say where the entry point is now.
  if (
    comparison.graphBefore.resolver.packages.named(specifier) &&
    resolver.packages.holding(after.target)?.name === specifier
  ) {
    report(
      `"${specifier}" led to ${comparison.describeFate(target)}. Give the package that entry point again.`,
    );

    return undefined;
  }

  const chosen = chooseSpecifier(resolver, specifier, before, after, style);
  const reachesIn =
    isRelative(chosen ?? '') && crossesPackages(resolver, after);

  if (chosen && /[#%?]/.test(after.target) && !/[#%?]/.test(target))
    report(
      'An ES module reads "#", "%" and "?" as in a URL. Check that this is still found.',
    );
  else if (chosen === undefined)
    report(
      `This must import ${after.target}, and no specifier for that was found.`,
    );
  else if (
    reachesIn &&
    !(
      isRelative(specifier) &&
      crossesPackages(comparison.graphBefore.resolver, before)
    )
  )
    report(
      `This now reaches into another package, since that does not export ${after.target}.`,
    );

  return chosen;
}

/** A specifier as it stands between the given quotes. */
export function escapeSpecifier(specifier: string, quote: string): string {
  return specifier.replace(
    quote === '`' ? /[\\`]|\$(?=\{)/g : new RegExp(`[\\\\${quote}]`, 'g'),
    '\\$&',
  );
}

function findStatementStart(text: string, offset: number): number {
  const line = lineStart(text, offset);

  return /^\s*\}/.test(text.slice(line, offset))
    ? lineStart(text, Math.max(text.lastIndexOf('{', line), 0))
    : line;
}

/**
 * A specifier that a step wrote means what it says. It may equal one that was
 * there, as after `../a` became `./a` and `./a` became `./b/a`. So in a file
 * that a step has edited, one that leads to a file stays, unless its statement did.
 */
function createCarriedTest(
  comparison: Comparison,
  path: string,
  text: string,
): (reference: ModuleReference) => boolean {
  const old = peekText(comparison.before, comparison.oldPathOf(path));

  return ({ end, kind, specifier, start }) =>
    old === text ||
    (old.includes(text.slice(start - 1, end + 1)) &&
      ((kind !== 'path' && !comparison.graphAfter.resolve(path, specifier)) ||
        old.includes(text.slice(findStatementStart(text, start), end + 1))));
}

/** A bundler also takes a package or an alias in `new URL()`. */
function isModuleUrl(
  comparison: Comparison,
  path: string,
  specifier: string,
): boolean {
  const old = comparison.oldPathOf(path);

  return (
    !isRelative(specifier) &&
    !comparison.before.kindOf(posix.join(posix.dirname(old), specifier)) &&
    comparison.graphBefore.resolve(old, specifier) !== undefined
  );
}

function mendFile(comparison: Comparison, path: string): void {
  const text = peekText(comparison.after, path);
  const isCarried = createCarriedTest(comparison, path, text);
  let references: readonly ModuleReference[];

  try {
    references = parseReferences({ path, text });
  } catch (error) {
    const { line, message } = describeUnreadable(error);

    return comparison.todo(path, line, message);
  }

  const relatives = references.filter(
    ({ kind, specifier }) =>
      kind === 'import' && /^\.[^]*\/[^./]+(\.[cm]?[jt]sx?)?$/.test(specifier),
  );
  const style = {
    hasExtensions:
      relatives.length > 0
        ? relatives.every(({ specifier }) => posix.extname(specifier))
        : undefined,
  };
  const splices = references.flatMap((reference) => {
    const { end, kind, specifier, start } = reference;
    const report = (message: string) =>
      comparison.todo(path, lineNumberAt(text, start), message);

    if (!isCarried(reference)) return [];

    if (kind === 'pattern') {
      if (changesMatches(comparison, path, reference, text))
        report(
          'This path is a glob or is computed. Check that it still finds its files.',
        );

      return [];
    }

    const mended = unlessUnreachable(() =>
      kind === 'path' && !isModuleUrl(comparison, path, specifier)
        ? mendPath(comparison, path, specifier, report)
        : mend(comparison, path, specifier, style, report),
    );

    return mended === undefined || mended === specifier
      ? []
      : { start, end, text: escapeSpecifier(mended, text[start - 1]!) };
  });

  comparison.splice(path, text, splices);
}

/** @param aliases Specifiers that may stand for a file without holding its name. */
export function followSpecifiers(
  comparison: Comparison,
  aliases: readonly string[],
): void {
  for (const path of findAffected(comparison, aliases))
    if (!comparison.after.readLink(path)) mendFile(comparison, path);
}
