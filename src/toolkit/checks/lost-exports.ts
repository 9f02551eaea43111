// References: each import that reached an export still reaches it.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { createLineCounter, lineNumberAt } from '../lines.js';
import { listCandidates } from '../modules/find-importers.js';
import type { Graph } from '../modules/graph.js';
import type { LocalPackage } from '../modules/local-packages.js';
import { describeUnreadable, tryParseModule } from '../modules/read-module.js';
import { readUses, type Use } from '../modules/read-uses.js';
import { isRelative, packageOf } from '../modules/specifier.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';
import { createPatternKey, listPatternLoaders } from './load-patterns.js';
import { findWord, matchNames } from '../words.js';

export type LostExport = {
  /** By its old path. */
  readonly module: string;
  readonly name: string;
  /** Given where the module lost one name and gained one. */
  readonly successor: string | undefined;
};

/** A file's names, and those that it passes on with `export *`. */
function listNames(graph: Graph, path: string): Set<string> {
  return new Set(
    graph
      .listStarred(path)
      .flatMap((file) => (file ? [...graph.exportsOf(file).names.keys()] : [])),
  );
}

/** @param changed The scripts that may export less than they did, by their old paths. */
export function findLostExports(
  comparison: Comparison,
  changed: readonly string[],
): LostExport[] {
  const { graphBefore } = comparison;

  return changed.flatMap((module) => {
    const path = comparison.newPathOf(module);
    const isDeleted = !comparison.after.kindOf(path);
    const was = graphBefore.exportsOf(module);
    const now = isDeleted ? undefined : comparison.graphAfter.exportsOf(path);
    const hasSameStars = !now || was.stars.length <= now.stars.length;
    const old = hasSameStars
      ? new Set(was.names.keys())
      : listNames(graphBefore, module);
    const lost = [...old].filter(
      (name) =>
        !now ||
        (!now.names.has(name) &&
          (!now.isComplete
            ? !peekText(comparison.after, path).includes('exports') &&
              !now.isUnread
            : comparison.graphAfter.hasExport(path, name) === false)),
    );
    const gained = [...(now?.names.keys() ?? [])].filter(
      (name) => !old.has(name),
    );
    const successor =
      lost.length === 1 && gained.length === 1 ? gained[0] : undefined;

    return lost.map((name) => ({ module, name, successor }));
  });
}

/** The files that may use one of them. An import of the default need not say so. */
export function findHolders(
  { after, files }: Comparison,
  lost: readonly LostExport[],
): readonly string[] {
  const names = lost.map(({ name }) => name);
  const holdsName = matchNames(names);

  return names.includes('default')
    ? files
    : files.filter((path) => holdsName.test(peekText(after, path)));
}

export function describeLoss({ module, name, successor }: LostExport): string {
  const subject = name === 'default' ? 'the default' : name;

  return `${subject}, which ${module} ${successor ? `now exports as ${successor}` : 'no longer exports'}`;
}

/** Which of the lost exports a use reached, and no longer does. */
function findLoss(
  comparison: Comparison,
  importer: string,
  { members, source }: Use,
  lost: readonly LostExport[],
): LostExport | undefined {
  const { graphAfter, graphBefore } = comparison;
  const index = members.findIndex((member) =>
    lost.some(({ name }) => name === member),
  );

  if (index < 0) return undefined;

  const name = members[index]!;
  const way = members.slice(0, index);
  const now = graphAfter.follow(importer, source, way);
  const old = comparison.oldPathOf(now.module);

  if (
    now.members.length > 0 ||
    !comparison.before.kindOf(old) ||
    !graphBefore.findExporter(old, name) ||
    graphAfter.findExporter(now.module, name)
  )
    return undefined;

  const passed = graphBefore.listStarred(old);

  return lost.find((own) => own.name === name && passed.includes(own.module));
}

/**
 * The lost exports that a specifier may have given, although the graph cannot
 * tell: it leads into their package or one that depends on that, to a bundle or to a file that is not built yet.
 */
function listOpaque(
  comparison: Comparison,
  importer: string,
  specifier: string,
  lost: readonly LostExport[],
): LostExport[] {
  const { graphAfter } = comparison;
  const { packages } = graphAfter.resolver;
  const path = graphAfter.resolve(importer, specifier);
  const owner = isRelative(specifier)
    ? packages.holding(path ?? posix.join(posix.dirname(importer), specifier))
    : packages.named(packageOf(specifier) ?? '');
  const mayPassOn = (home: LocalPackage | undefined) =>
    home?.folder === owner?.folder ||
    (!isRelative(specifier) &&
      (home?.name ?? '') in (owner?.dependencies ?? {}));
  const isOpaque = (name: string) =>
    path === undefined ||
    comparison.wasIgnored(path) ||
    (graphAfter.hasExport(path, name) === undefined &&
      (!isRelative(specifier) || graphAfter.starsOf(path).length > 0));

  return lost.filter(
    ({ module, name }) =>
      owner &&
      name !== 'default' &&
      mayPassOn(packages.holding(comparison.newPathOf(module))) &&
      isOpaque(name),
  );
}

/** A glob or a computed path gives whole modules, of which the code may read any export. */
export function reportPatternLoaders(
  comparison: Comparison,
  lost: readonly LostExport[],
  files: readonly string[],
): void {
  for (const path of listPatternLoaders(comparison.after, files)) {
    const text = peekText(comparison.after, path);
    const read = lost.filter(
      ({ name }) => name === 'default' || findWord(text, name).length > 0,
    );
    const references =
      (read.length > 0 && tryParseModule({ path, text })?.references) || [];

    for (const reference of references.filter(
      ({ kind }) => kind === 'pattern',
    )) {
      const keyOf = createPatternKey(reference, text);
      const loss = read.find(({ module }) =>
        keyOf(posix.dirname(path), comparison.newPathOf(module)),
      );

      if (loss)
        comparison.todo(
          path,
          lineNumberAt(text, reference.start),
          `This loads files by a pattern, and may read ${describeLoss(loss)}.`,
        );
    }
  }
}

/** Reports each import of an export that is gone. */
export function reportBrokenImports(
  comparison: Comparison,
  lost: readonly LostExport[],
  holders: readonly string[],
): void {
  const { after } = comparison;
  const names = lost.map(({ name }) => name);
  const files = holders.filter(isSourceFile);

  if (files.length === 0) return;

  const { graphAfter } = comparison;
  const modules = new Set(
    lost.map(({ module }) => comparison.newPathOf(module)),
  );
  const verdicts = new Map<string, boolean>();

  // A barrel passes a module on with `export *`, whole or as a namespace.
  function mayCarry(importer: string, specifier: string): boolean {
    const path = graphAfter.resolve(importer, specifier);

    if (listOpaque(comparison, importer, specifier, lost).length > 0)
      return true;
    if (path === undefined) return false;
    if (!verdicts.has(path))
      verdicts.set(
        path,
        modules.has(path) ||
          (names.some((name) => name !== 'default') &&
            graphAfter.mayPassOn(path, modules)),
      );

    return verdicts.get(path)!;
  }

  for (const path of files) {
    const text = peekText(after, path);

    if (
      !listCandidates(text).some(({ specifier }) => mayCarry(path, specifier))
    )
      continue;

    const lineOf = createLineCounter(text);
    const seen = new Set<LostExport>();

    try {
      for (const use of readUses({ path, text }, (source) =>
        mayCarry(path, source),
      )) {
        const loss = findLoss(comparison, path, use, lost);

        const found =
          loss ??
          listOpaque(comparison, path, use.source, lost).find(
            ({ name }) => name === use.members[0],
          );

        if (!found || seen.has(found)) continue;
        seen.add(found);
        comparison.todo(
          path,
          lineOf(use.start),
          `This ${loss ? 'imports' : 'may import'} ${describeLoss(found)}.`,
        );
      }
    } catch (error) {
      const { line, message } = describeUnreadable(error);

      comparison.todo(path, line, message);
    }
  }
}
